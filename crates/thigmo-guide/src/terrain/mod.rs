//! All that is believed and felt, as a price for any leg.

mod learning;
mod shape;

pub(crate) use shape::Vias;

use crate::cost::{Cost, Tolls};
use crate::gaps::{Gap, GapTolls};
use crate::mapped::{Mapped, Sounding};
use crate::pieces::pieces;
use crate::recalled::Recalled;
use crate::room::{Intruder, Room};
use crate::tracks::Tracks;
use thigmo_feeler::Situation;
use thigmo_geometry::{Aabb, Ball, Point, Segment};
use thigmo_sensing::Task;
use thigmo_sensing::foreknowledge::Foreknowledge;

/// The charge for each unit of length on ground that no earlier run has travelled. So a
/// short cut through it is tried only if it promises to save well over a quarter.
const STRANGE: f64 = 0.4;

/// The toll of a wall that was felt is at most this. A memory has few facts, and old ones.
const FELT_TOLL: f64 = 200.0;

/// Ground is judged in pieces of at most this many times r + ε.
const PIECE: f64 = 3.5;

pub(crate) struct Terrain<const N: usize> {
    pub(crate) room: Room,
    /// The length of the edges that are priced. Long ones are looked at less closely.
    pub(crate) grain: f64,
    /// A box outside which nothing is known, so that no best way goes far beyond it.
    pub(crate) extent: Aabb<N>,
    /// The regions in which prices have changed, oldest first.
    pub(crate) changes: Vec<Ball<N>>,
    mapped: Option<Mapped<N>>,
    recalled: Option<Recalled<N>>,
    walked: Tracks<N>,
    /// How many exchanges and touches have been taken in, and where the last of them ended.
    seen: (usize, usize, Point<N>),
}

impl<const N: usize> Terrain<N> {
    pub(crate) fn new(task: &Task<N>, foreknowledge: &Foreknowledge<N>) -> Self {
        let (room, start) = (Room::new(task), task.start());
        let mut terrain = Self {
            room,
            grain: room.wanted,
            extent: Aabb::around(start, 0.0),
            changes: Vec::new(),
            mapped: (foreknowledge.map.clone()).map(|map| Mapped::new(map, task)),
            recalled: Recalled::new(foreknowledge, room),
            walked: Tracks::new(room.wanted),
            seen: (0, 0, start),
        };
        let corners =
            (foreknowledge.map.iter()).flat_map(|map| [map.bounds().min, map.bounds().max]);
        let past = corners.chain(foreknowledge.bumps.iter().map(|bump| bump.stop));
        past.chain(foreknowledge.legs.iter().map(|leg| leg.path.to))
            .for_each(|point| terrain.include(point));
        if let Some(mapped) = &mut terrain.mapped {
            // The memory is the newer, so it corrects the map. It holds many runs' worth of mistakes,
            // which would sink a map that is only stale, so trust is left to this run.
            for leg in &foreknowledge.legs {
                mapped.check_leg(leg.path, leg.radius, &mut Vec::new());
            }
            mapped.trust.clear_score();
        }
        terrain.admit(start);
        terrain
    }

    /// It grows with every change.
    pub(crate) fn age(&self) -> usize {
        self.changes.len()
    }

    /// Whether the map is believed, and whether the memory is.
    pub(crate) fn sources(&self) -> [bool; 2] {
        [self.map().is_some(), self.memory().is_some()]
    }

    pub(crate) fn is_believed(&self) -> bool {
        self.sources() != [false; 2]
    }

    /// Takes it that the map is wrong somewhere. Returns whether that is news.
    pub(crate) fn doubt_the_map(&mut self) -> bool {
        self.mapped
            .as_mut()
            .is_some_and(|mapped| mapped.trust.doubt())
    }

    pub(crate) fn tolls(&self) -> Tolls {
        Tolls {
            mapped: self.map().map_or(0.0, |mapped| mapped.trust.toll()),
            recalled: self
                .memory()
                .map_or(FELT_TOLL, |memory| memory.trust.toll().min(FELT_TOLL)),
            strange: self.map().map_or(STRANGE, Mapped::unknown_toll),
            gaps: self
                .map()
                .map_or(GapTolls::NONE, |mapped| mapped.gaps.tolls(self.room.wanted)),
        }
    }

    /// What the map shows round `at`, enough to judge a leg of this `length` from there.
    pub(crate) fn sound(&self, at: Point<N>, length: f64) -> Sounding<N> {
        let distance = self.room.aim.hypot(length / 2.0);
        self.map()
            .map_or(Sounding::open(at), |mapped| mapped.sound(at, distance))
    }

    /// `None` if a touch of this run blocks the way.
    pub(crate) fn cost(
        &self,
        ends: [&Sounding<N>; 2],
        situation: &Situation<'_, N>,
    ) -> Option<Cost> {
        let leg = Segment::new(ends[0].at, ends[1].at);
        let mut cost = Cost {
            travel: situation.price(leg)?,
            ..Cost::default()
        };
        if let Some(mapped) = self.map() {
            mapped.charge(ends, self.grain / 4.0, &mut cost);
        }
        self.charge_ground(leg, &mut cost);
        Some(cost)
    }

    pub(crate) fn price(&self, leg: Segment<N>, situation: &Situation<'_, N>) -> Option<f64> {
        Some(self.cost_of(leg, situation)?.total(self.tolls()))
    }

    /// How far `leg` runs before a believed wall, roughly.
    pub(crate) fn open_length(&self, leg: Segment<N>, situation: &Situation<'_, N>) -> f64 {
        let is_open = |(number, piece): &(usize, Segment<N>)| {
            // A lane may well begin by a wall.
            *number == 0 || (self.cost_of(*piece, situation)).is_none_or(|cost| cost.is_open())
        };
        let pieces = pieces(leg, 2.0 * self.room.wanted, 1024).enumerate();
        pieces
            .take_while(is_open)
            .map(|(_, piece)| piece.length())
            .sum()
    }

    /// The obstacle point that is most in the way at a place.
    pub(crate) fn intruder(
        &self,
        place: &Sounding<N>,
        situation: &Situation<'_, N>,
    ) -> Option<Intruder<N>> {
        let mut worst = place.intruder(&self.room);
        if let Some(memory) = self.memory() {
            memory.spots.intruder(place.at, &mut worst);
        }
        for touch in situation.evidence().touches_near(place.at, 0.0) {
            let depth = touch.forbidden.radius - touch.center().distance(place.at);
            Intruder::keep(&mut worst, touch.center(), depth);
        }
        worst
    }

    /// Whether `place` is known to the map, or in an area that earlier runs have been all over.
    pub(crate) fn is_known(&self, place: Point<N>) -> bool {
        let wanted = self.room.wanted;
        let is_trodden = |offset: Point<N>| self.track_near(place + offset, wanted).is_some();
        let is_wide = |axis: usize| {
            [-3.0, 3.0]
                .into_iter()
                .any(|way| is_trodden(Point::unit(axis) * (way * wanted)))
        };
        self.map()
            .is_some_and(|mapped| mapped.map.nearest_unknown(place, self.room.least).is_none())
            || is_trodden(Point::ORIGIN) && (0..N).all(is_wide)
    }

    pub(crate) fn gap_at(&self, place: Point<N>) -> Option<Gap> {
        Gap::at(place, &*self.map()?.map, self.room.wanted)
    }

    /// The nearest point that an earlier run travelled, if it is within `distance` of `place`.
    pub(crate) fn track_near(&self, place: Point<N>, distance: f64) -> Option<Point<N>> {
        self.memory()?.tracks.nearest(place, distance)
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.mapped.as_ref().map_or(0, Mapped::memory_bytes)
            + self.recalled.as_ref().map_or(0, Recalled::memory_bytes)
            + self.walked.memory_bytes()
            + size_of_val(&self.changes[..])
    }

    fn map(&self) -> Option<&Mapped<N>> {
        self.mapped
            .as_ref()
            .filter(|mapped| mapped.trust.is_believed())
    }

    fn memory(&self) -> Option<&Recalled<N>> {
        self.recalled
            .as_ref()
            .filter(|memory| memory.trust.is_believed())
    }

    fn cost_of(&self, leg: Segment<N>, situation: &Situation<'_, N>) -> Option<Cost> {
        situation.is_clear(leg).then_some(())?;
        let ends = [leg.from, leg.to].map(|end| self.sound(end, leg.length()));
        self.cost(ends.each_ref(), situation)
    }

    /// Adds what the memory charges, and the length on strange ground.
    fn charge_ground(&self, leg: Segment<N>, cost: &mut Cost) {
        let (middle, length, wanted) = (leg.from.lerp(leg.to, 0.5), leg.length(), self.room.wanted);
        let is_long = length > (PIECE * wanted).max(self.grain);
        let track = self.track_near(middle, wanted + if is_long { length / 2.0 } else { 0.0 });
        if is_long && track.is_some() {
            return pieces(leg, length / 2.0, 2).for_each(|half| self.charge_ground(half, cost));
        }
        let untravelled = track.map_or(1.0, |track| track.distance(middle) / wanted);
        let walls = self
            .memory()
            .map_or(0.0, |memory| memory.spots.charge(leg, cost));
        let grain = wanted.max(self.grain / 2.0);
        cost.travel += untravelled * walls;
        cost.strange += untravelled
            * self
                .map()
                .map_or(length, |mapped| mapped.unknown_length(leg, grain));
    }
}
