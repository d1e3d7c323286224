//! Plans to a known target: along the best way, or in a hop where that turns into a wall too soon.

use crate::finder::{Finder, Finding};
use crate::taut::Way;
use crate::terrain::Terrain;
use crate::view::View;
use thigmo_feeler::{Plan, Proposal, Situation};
use thigmo_geometry::{Point, Segment};
use thigmo_tactics::Hops;

/// The side of the mesh's cells, in multiples of r + ε. Much above 2, doors begin to be missed.
/// A memory's doors have tracks through them, which the nodes are put on.
const PITCH: f64 = 1.7;
const PITCH_WITHOUT_MAP: f64 = 2.0;

/// A plan after progress is this many times r + ε long, since a bump may soon outdate the rest.
const HORIZON: f64 = 8.0;

/// A way that goes into the wall within this many hops is put off.
const EARLY: f64 = 3.0;

pub(crate) struct Pursuit<const N: usize> {
    target: Point<N>,
    finder: Finder<N>,
    /// Whether the mesh has had to be made coarser.
    is_coarse: bool,
    /// The way that is being followed, and the terrain's age when it was found.
    way: Option<(Way<N>, usize)>,
    /// After a failure the core steers until it has made this many discoveries: twice as many more
    /// each time.
    rests_until: usize,
    failures: u32,
}

impl<const N: usize> Pursuit<N> {
    pub(crate) fn new(from: Point<N>, target: Point<N>, terrain: &mut Terrain<N>) -> Self {
        let most_cells = match N {
            2 => 8000.0,
            3 => 200.0,
            4 => 30.0,
            _ => 12.0,
        };
        let [has_map, _] = terrain.sources();
        let finest = if has_map { PITCH } else { PITCH_WITHOUT_MAP };
        let pitch = (finest * terrain.room.wanted).max(from.distance(target) / most_cells);
        terrain.admit(target);
        terrain.grain = pitch;
        Self {
            target,
            finder: Finder::new(target, pitch),
            is_coarse: false,
            way: None,
            rests_until: 0,
            failures: 0,
        }
    }

    pub(crate) fn propose(
        &mut self,
        terrain: &mut Terrain<N>,
        situation: &Situation<'_, N>,
    ) -> Proposal<N> {
        let evidence = situation.evidence();
        if evidence.discoveries() < self.rests_until || !evidence.allows(self.target) {
            return Proposal::Pass;
        }
        let goes_on = |(way, age): &(Way<N>, usize)| {
            *age == terrain.age() && way.position == evidence.position()
        };
        let mut way = match self.way.take().filter(goes_on) {
            Some((way, _)) => way,
            None => match self.find(terrain, situation) {
                Ok(way) => way,
                Err(proposal) => return proposal,
            },
        };
        let price = |leg: Segment<N>| terrain.price(leg, situation);
        let wanted = terrain.room.wanted;
        let horizon = match situation.setbacks() {
            0 => HORIZON * wanted,
            _ => f64::INFINITY,
        };
        let mut moves = Vec::new();
        while way.position.distance(evidence.position()) < horizon
            && let Some(goal) = way.advance(&price)
        {
            moves.push(goal);
        }
        self.way = Some((way, terrain.age()));
        let mut hops = Hops::default();
        hops.early = EARLY;
        let hop = hops.instead_of(moves.iter().copied(), None, situation);
        Proposal::Try(hop.unwrap_or(Plan::through(moves)))
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.finder.memory_bytes() + self.way.as_ref().map_or(0, |(way, _)| way.memory_bytes())
    }

    fn find(
        &mut self,
        terrain: &mut Terrain<N>,
        situation: &Situation<'_, N>,
    ) -> Result<Way<N>, Proposal<N>> {
        if let Some(pitch) = self.finder.coarser_pitch(&terrain.extent) {
            tracing::debug!(pitch, "the map is searched more coarsely");
            (self.finder, terrain.grain) = (Finder::new(self.target, pitch), pitch);
            // In many dimensions even the coarsest mesh may be too large.
            if std::mem::replace(&mut self.is_coarse, true) {
                return Err(self.rest(situation));
            }
        }
        match self.finder.find(View::new(terrain, situation)) {
            // A map that leaves no way is wrong somewhere, and the nearest thin wall is the best to try.
            Finding::Found(way) if way.is_walled && terrain.doubt_the_map() => Err(Proposal::Think),
            Finding::Found(way) => Ok(way),
            Finding::Searching => Err(Proposal::Think),
            Finding::NoWay => Err(self.rest(situation)),
        }
    }

    fn rest(&mut self, situation: &Situation<'_, N>) -> Proposal<N> {
        tracing::debug!("no way is found by the prior or the memory");
        self.rests_until = situation.evidence().discoveries() + (1 << self.failures.min(20));
        self.failures += 1;
        Proposal::Pass
    }
}
