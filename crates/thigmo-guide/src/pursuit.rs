//! Plans to a known target: along the best way, or in a hop where that turns into a wall too soon.

use crate::finder::{Finder, Searched};
use crate::terrain::Terrain;
use crate::view::View;
use crate::way::Way;
use thigmo_feeler::{Plan, Proposal, Situation};
use thigmo_geometry::Point;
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
    /// Whether the map has left no way, and so must be wrong somewhere.
    doubts_the_map: bool,
    /// Whether it did so before the first move, though it is not trusted.
    pub(crate) was_shut_off: bool,
    /// The way that is being followed, and the terrain's age when it was found.
    way: Option<(Way<N>, usize)>,
    /// After a failure the core steers until it has made this many discoveries: twice as many more
    /// each time.
    rests_until: usize,
    failures: u32,
}

impl<const N: usize> Pursuit<N> {
    pub(crate) fn new(from: Point<N>, target: Point<N>, terrain: &Terrain<N>) -> Self {
        let has_map = terrain.has_map();
        let finest = if has_map { PITCH } else { PITCH_WITHOUT_MAP };
        let pitch = (finest * terrain.radii.wanted).max(from.distance(target) / most_cells(N));
        Self {
            target,
            finder: Finder::new(target, pitch),
            is_coarse: false,
            doubts_the_map: false,
            was_shut_off: false,
            way: None,
            rests_until: 0,
            failures: 0,
        }
    }

    pub(crate) fn propose(
        &mut self,
        terrain: &Terrain<N>,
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
        let view = &self.view(terrain, situation);
        let horizon = match situation.setbacks() {
            0 => HORIZON * terrain.radii.wanted,
            _ => f64::INFINITY,
        };
        let mut moves = Vec::new();
        while way.position.distance(evidence.position()) < horizon
            && let Some(goal) = way.advance(view)
        {
            moves.push(goal);
        }
        self.way = Some((way, terrain.age()));
        let mut hops = Hops::default();
        hops.early = EARLY;
        let hop = hops.instead_of(&mut moves.iter().copied(), None, situation);
        Proposal::Try(hop.unwrap_or(Plan::through(moves)))
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.finder.memory_bytes() + self.way.as_ref().map_or(0, |(way, _)| way.memory_bytes())
    }

    fn find(
        &mut self,
        terrain: &Terrain<N>,
        situation: &Situation<'_, N>,
    ) -> Result<Way<N>, Proposal<N>> {
        if let Some(pitch) = self.finder.coarser_pitch(&terrain.extent) {
            tracing::debug!(pitch, "the map is searched more coarsely");
            self.finder = Finder::new(self.target, pitch);
            // In many dimensions even the coarsest mesh may be too large.
            if std::mem::replace(&mut self.is_coarse, true) {
                return Err(self.rest(situation));
            }
        }
        match self.finder.find(&self.view(terrain, situation)) {
            // With the tolls of a map that errs, the nearest thin wall is the best to try.
            Searched::Found(way)
                if way.is_walled && terrain.is_map_spotless() && !self.doubts_the_map =>
            {
                let evidence = situation.evidence();
                // A coarser mesh misses doors.
                let is_fine = self.finder.pitch() <= PITCH * terrain.radii.wanted;
                self.was_shut_off =
                    is_fine && evidence.exchanges().is_empty() && !evidence.trusts_a_prior();
                self.doubts_the_map = true;
                Err(Proposal::Think)
            }
            Searched::Found(way) => Ok(way),
            Searched::Unfinished => Err(Proposal::Think),
            Searched::NoWay => Err(self.rest(situation)),
        }
    }

    fn view<'a>(&self, terrain: &'a Terrain<N>, situation: &'a Situation<'_, N>) -> View<'a, N> {
        let tolls = terrain.tolls(self.doubts_the_map);
        View {
            terrain,
            situation,
            grain: self.finder.pitch(),
            tolls,
            edge_tolls: tolls,
            window: terrain.extent,
        }
    }

    fn rest(&mut self, situation: &Situation<'_, N>) -> Proposal<N> {
        tracing::debug!("no way is found by the prior or the memory");
        self.rests_until = situation.evidence().discoveries() + (1 << self.failures.min(20));
        self.failures += 1;
        Proposal::Pass
    }
}

/// The most cells between the robot and the target, so that a search of the mesh stays affordable.
fn most_cells(dimension: usize) -> f64 {
    match dimension {
        2 => 8000.0,
        3 => 200.0,
        4 => 30.0,
        _ => 12.0,
    }
}
