//! All that is believed and felt, as a price for any leg.

use super::cost::{Cost, Tolls};
use super::gaps::{Gap, GapTolls};
use super::mapped::{Mapped, Sounding};
use super::pieces::pieces;
use super::recalled::Recalled;
use super::room::{Intruder, Room};
use super::tracks::Tracks;
use super::trust::Finding;
use crate::foreknowledge::Foreknowledge;
use thigmo_feeler::{Situation, Touch};
use thigmo_geometry::{Aabb, Ball, Point, Segment};
use thigmo_sensing::{Margins, Task};

/// The charge for each unit of length on ground that is neither mapped as free nor travelled. So a
/// short cut through it is tried only if it promises to save well over a quarter.
const STRANGE: f64 = 0.4;

/// The toll of a wall that was felt is at most this. A memory has few facts, and old ones.
const FELT_TOLL: f64 = 200.0;

/// The wall that is expected round a touch changes prices within this many times r + ε.
const TOUCH_REACH: f64 = 5.0;

/// Ground is new if it is this many times r + ε from where this run has been.
const NEW_GROUND: f64 = 4.0;

/// Ground is judged in pieces of at most this many times r + ε.
const PIECE: f64 = 3.5;

pub(super) struct Terrain<const N: usize> {
    pub(super) room: Room,
    /// The length of the edges that are priced. Long ones are looked at less closely.
    pub(super) grain: f64,
    /// A box outside which nothing is known, so that no best way goes far beyond it.
    pub(super) extent: Aabb<N>,
    /// The regions in which prices have changed, oldest first.
    pub(super) changes: Vec<Ball<N>>,
    mapped: Option<Mapped<N>>,
    recalled: Option<Recalled<N>>,
    walked: Tracks<N>,
    /// How many exchanges and touches have been taken in, and where the last of them ended.
    seen: (usize, usize, Point<N>),
}

impl<const N: usize> Terrain<N> {
    pub(super) fn new(task: &Task<N>, foreknowledge: &Foreknowledge<N>) -> Self {
        let (room, start) = (Room::new(task), task.start());
        let mut terrain = Self {
            room,
            grain: room.wanted,
            extent: Aabb::around(start, 0.0),
            changes: Vec::new(),
            mapped: (foreknowledge.map.clone()).map(|map| Mapped::new(map, task)),
            recalled: Recalled::new(foreknowledge, room),
            walked: Tracks::default(),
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
            let mut trust = mapped.trust;
            for leg in &foreknowledge.legs {
                mapped.check_leg(leg.path, leg.radius, &mut Vec::new());
            }
            if mapped.trust.toll() < trust.toll() {
                trust.doubt();
            }
            mapped.trust = trust;
        }
        terrain.admit(start);
        terrain
    }

    /// The robot is at `end`, or must get there.
    pub(super) fn admit(&mut self, end: Point<N>) {
        self.include(end);
        if let Some(mapped) = &mut self.mapped {
            mapped.admit(end, &mut self.changes);
        }
    }

    /// Takes in the answers since the last call.
    pub(super) fn learn(&mut self, situation: &Situation<'_, N>) {
        let (evidence, believed) = (situation.evidence(), self.sources());
        let (exchanges, touches, mut from) = self.seen;
        for exchange in &evidence.exchanges()[exchanges..] {
            let to = exchange.answer.at;
            self.learn_from_leg(Segment::new(std::mem::replace(&mut from, to), to));
        }
        for touch in &evidence.touches()[touches..] {
            self.learn_from_touch(touch, situation);
        }
        self.seen = (evidence.exchanges().len(), evidence.touches().len(), from);
        if self.sources() != believed {
            let [prior, memory] = self.sources();
            tracing::debug!(prior, memory, "what is believed has changed");
            self.changes.push(Ball::new(from, f64::INFINITY));
        }
    }

    /// It grows with every change.
    pub(super) fn age(&self) -> usize {
        self.changes.len()
    }

    /// Whether the map is believed, and whether the memory is.
    pub(super) fn sources(&self) -> [bool; 2] {
        [self.map().is_some(), self.memory().is_some()]
    }

    pub(super) fn is_believed(&self) -> bool {
        self.sources() != [false; 2]
    }

    /// Takes it that the map is wrong somewhere. Returns whether that is news.
    pub(super) fn doubt_the_map(&mut self) -> bool {
        self.mapped
            .as_mut()
            .is_some_and(|mapped| mapped.trust.doubt())
    }

    pub(super) fn tolls(&self) -> Tolls {
        Tolls {
            mapped: self.map().map_or(0.0, |mapped| mapped.trust.toll()),
            recalled: self
                .memory()
                .map_or(FELT_TOLL, |memory| memory.trust.toll().min(FELT_TOLL)),
            gaps: self
                .map()
                .map_or(GapTolls::NONE, |mapped| mapped.gaps.tolls(self.room.wanted)),
        }
    }

    /// What the map shows round `at`, enough to judge a leg of this `length` from there.
    pub(super) fn sound(&self, at: Point<N>, length: f64) -> Sounding<N> {
        let distance = self.room.aim.hypot(length / 2.0);
        self.map()
            .map_or(Sounding::open(at), |mapped| mapped.sound(at, distance))
    }

    /// `None` if a touch of this run blocks the way.
    pub(super) fn cost(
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

    pub(super) fn price(&self, leg: Segment<N>, situation: &Situation<'_, N>) -> Option<f64> {
        Some(self.cost_of(leg, situation)?.total(self.tolls()))
    }

    /// How far `leg` runs before a believed wall, roughly.
    pub(super) fn open_length(&self, leg: Segment<N>, situation: &Situation<'_, N>) -> f64 {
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
    pub(super) fn intruder(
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
    pub(super) fn is_known(&self, place: Point<N>) -> bool {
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

    pub(super) fn gap_at(&self, place: Point<N>) -> Option<Gap> {
        Gap::at(place, &*self.map()?.map, self.room.wanted)
    }

    /// The nearest point that an earlier run travelled, if it is within `distance` of `place`.
    pub(super) fn track_near(&self, place: Point<N>, distance: f64) -> Option<Point<N>> {
        self.memory()?.tracks.nearest(place, distance)
    }

    pub(super) fn memory_bytes(&self) -> usize {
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

    fn include(&mut self, point: Point<N>) {
        if point.is_finite() {
            self.extent = self
                .extent
                .union(&Aabb::around(point, TOUCH_REACH * self.room.wanted));
        }
    }

    fn learn_from_leg(&mut self, leg: Segment<N>) {
        let wanted = self.room.wanted;
        let floor = Finding::Floor(self.walked.length_away(leg, NEW_GROUND * wanted) / wanted);
        self.walked.add(leg, wanted);
        self.include(leg.to);
        if let Some(mapped) = &mut self.mapped {
            mapped.check_leg(leg, self.room.overlap.max(0.0), &mut self.changes);
            mapped.trust.note(floor);
            mapped.gaps.travel(leg);
        }
        if let Some(memory) = &mut self.recalled {
            memory.check_leg(leg, &mut self.changes);
            memory.trust.note(floor);
        }
    }

    fn learn_from_touch(&mut self, touch: &Touch<N>, situation: &Situation<'_, N>) {
        let (evidence, body) = (situation.evidence(), situation.evidence().task().body());
        let point = (touch.contact).unwrap_or(touch.stop - situation.normal(touch) * body.radius());
        let error =
            Margins::new(evidence.task()).allowance(point.magnitude()) + body.clearance() / 4.0;
        self.changes
            .push(Ball::new(point, TOUCH_REACH * self.room.wanted));
        self.include(point);
        // An obstacle that the memory foresaw is no new mistake of the map's.
        let is_foreseen = self
            .recalled
            .as_mut()
            .is_some_and(|memory| memory.check_touch(touch));
        if let Some(mapped) = self.mapped.as_mut().filter(|_| !is_foreseen) {
            mapped.check_touch(touch, point, error);
        }
    }

    fn cost_of(&self, leg: Segment<N>, situation: &Situation<'_, N>) -> Option<Cost> {
        situation.is_clear(leg).then_some(())?;
        let ends = [leg.from, leg.to].map(|end| self.sound(end, leg.length()));
        self.cost(ends.each_ref(), situation)
    }

    /// Adds what the memory charges, and the risk of ground that is neither mapped nor travelled.
    fn charge_ground(&self, leg: Segment<N>, cost: &mut Cost) {
        let (middle, length, wanted) = (leg.from.lerp(leg.to, 0.5), leg.length(), self.room.wanted);
        let is_long = length > (PIECE * wanted).max(self.grain);
        let reach = wanted + if is_long { length / 2.0 } else { 0.0 };
        let unknown = self
            .map()
            .map(|mapped| mapped.map.nearest_unknown(middle, reach));
        let track = self.track_near(middle, reach);
        if is_long && (track.is_some() || unknown.flatten().is_some()) {
            self.charge_ground(Segment::new(leg.from, middle), cost);
            return self.charge_ground(Segment::new(middle, leg.to), cost);
        }
        let unmapped = match unknown {
            Some(unknown) => {
                unknown.map_or(0.0, |unknown| self.room.lack(unknown.distance(middle)))
            }
            None => 1.0,
        };
        let untravelled = track.map_or(1.0, |track| track.distance(middle) / wanted);
        let walls = self
            .memory()
            .map_or(0.0, |memory| memory.spots.charge(leg, cost));
        cost.travel += untravelled * walls + STRANGE * length * unmapped.min(untravelled).max(0.0);
    }
}
