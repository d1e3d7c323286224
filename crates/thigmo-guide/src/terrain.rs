//! The map and the memory, with their record in this run.

use crate::cost::{Cost, Tolls};
use crate::gaps::{Gap, GapTolls};
use crate::mapped::{Mapped, Sounding};
use crate::pieces::pieces;
use crate::radii::{Intruder, Radii};
use crate::recalled::Recalled;
use crate::tracks::Tracks;
use crate::trust::Sign;
use thigmo_feeler::{BelievedMap, Evidence, Guesses, Touch};
use thigmo_geometry::{Aabb, Ball, Point, Segment};
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{Beams, Margins, Sight, Task};

/// The charge for each unit of length on ground that no earlier run has travelled. So a
/// short cut through it is tried only if it promises to save well over a quarter.
const STRANGE: f64 = 0.4;

/// The toll of a wall that was felt is at most this. A memory has few facts, and old ones.
const FELT_TOLL: f64 = 200.0;

/// Ground is judged in pieces of at most this many times r + ε.
const PIECE: f64 = 3.5;

/// The wall that is expected round a touch changes prices within this many times r + ε.
const TOUCH_REACH: f64 = 5.0;

/// Ground is new if it is this many times r + ε from where this run has been.
const NEW_GROUND: f64 = 4.0;

/// Ground counts as explored if tracks also run this many times r + ε to its side, along every axis.
const EXPLORED: f64 = 3.0;

/// The share of ε by which a map may be out and still show a touch.
const MAP_ERROR: f64 = 0.25;

/// So many beams must go through an obstacle for it to have gone, so it is enough to follow one in so many.
const FEWEST_BEAMS: usize = 4;

pub(crate) struct Terrain<const N: usize> {
    pub(crate) radii: Radii,
    /// A box outside which nothing is known, so that no best way goes far beyond it.
    pub(crate) extent: Aabb<N>,
    /// The regions in which prices have changed, oldest first.
    pub(crate) changes: Vec<Ball<N>>,
    mapped: Option<Mapped<N>>,
    recalled: Option<Recalled<N>>,
    walked: Tracks<N>,
    /// How many exchanges and touches have been taken in, and where the last of them ended.
    learnt: (usize, usize, Point<N>),
    /// How many changes in sight have.
    seen: usize,
    has_target: bool,
}

impl<const N: usize> Terrain<N> {
    pub(crate) fn new(task: &Task<N>, foreknowledge: &Foreknowledge<N>) -> Self {
        let (radii, start) = (Radii::new(task), task.start());
        let mut terrain = Self {
            radii,
            extent: Aabb::around(start, 0.0),
            changes: Vec::new(),
            mapped: (foreknowledge.map.clone()).map(|map| Mapped::new(map, task)),
            recalled: Recalled::new(foreknowledge, radii),
            walked: Tracks::new(radii.wanted),
            learnt: (0, 0, start),
            seen: 0,
            has_target: task.target().is_some(),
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
        for end in [start].into_iter().chain(task.target()) {
            terrain.admit(end);
        }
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

    /// Whether there is a map, believed or not.
    pub(crate) fn has_map(&self) -> bool {
        self.mapped.is_some()
    }

    /// Whether the map is believed, and has never been found wrong.
    pub(crate) fn is_map_spotless(&self) -> bool {
        self.map().is_some_and(|mapped| mapped.trust.is_spotless())
    }

    /// A map that `is_doubted` is taken to be wrong somewhere, whatever its record.
    pub(crate) fn tolls(&self, is_doubted: bool) -> Tolls {
        let (map, memory) = (self.map(), self.memory());
        Tolls {
            mapped: map.map_or(0.0, |it| it.trust.toll(is_doubted)),
            recalled: memory.map_or(FELT_TOLL, |it| it.trust.toll(false).min(FELT_TOLL)),
            strange: map.map_or(STRANGE, Mapped::unknown_toll),
            gaps: map.map_or(GapTolls::NONE, |it| it.gaps.tolls(self.radii.wanted)),
        }
    }

    /// What the map shows round `at`, enough to judge a leg of this `length` from there.
    pub(crate) fn sound(&self, at: Point<N>, length: f64) -> Sounding<N> {
        let distance = self.radii.aim.hypot(length / 2.0);
        self.map()
            .map_or(Sounding::open(at), |mapped| mapped.sound(at, distance))
    }

    /// Adds what is believed of the leg between `ends`. The longer the `grain`, the less closely it looks.
    pub(crate) fn charge(&self, ends: [&Sounding<N>; 2], grain: f64, cost: &mut Cost) {
        if let Some(mapped) = self.map() {
            mapped.charge(ends, grain / 4.0, cost);
        }
        self.charge_ground(Segment::new(ends[0].at, ends[1].at), grain, cost);
    }

    /// The believed obstacle point that is most in the way at a place.
    pub(crate) fn intruder(&self, place: &Sounding<N>) -> Option<Intruder<N>> {
        let mut worst = place.intruder(&self.radii);
        if let Some(memory) = self.memory() {
            memory.spots.intruder(place.at, &mut worst);
        }
        worst
    }

    /// Whether the map or the memory, as far as they are believed, has an obstacle at `bump`.
    pub(crate) fn foresees(&self, bump: &Touch<N>) -> bool {
        let error = (self.radii.wanted - self.radii.radius) / 2.0;
        self.map().is_some_and(|mapped| mapped.shows(bump, error))
            || (self.memory()).is_some_and(|memory| memory.spots.has_one_near(bump.center()))
    }

    pub(crate) fn gap_at(&self, place: Point<N>) -> Option<Gap> {
        Gap::at(place, &*self.map()?.map, self.radii.wanted)
    }

    /// The nearest point that an earlier run travelled, if it is within `distance` of `place`.
    pub(crate) fn track_near(&self, place: Point<N>, distance: f64) -> Option<Point<N>> {
        self.memory()?.tracks.nearest(place, distance)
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

    /// Adds what the memory charges, and the length on strange ground.
    fn charge_ground(&self, leg: Segment<N>, grain: f64, cost: &mut Cost) {
        let (middle, length, wanted) =
            (leg.from.lerp(leg.to, 0.5), leg.length(), self.radii.wanted);
        let is_long = length > (PIECE * wanted).max(grain);
        let track = self.track_near(middle, wanted + if is_long { length / 2.0 } else { 0.0 });
        if is_long && track.is_some() {
            return pieces(leg, length / 2.0, 2)
                .for_each(|half| self.charge_ground(half, grain, cost));
        }
        let untravelled = track.map_or(1.0, |track| track.distance(middle) / wanted);
        let walls = (self.memory()).map_or(0.0, |memory| memory.spots.charge(leg, cost));
        let unknown = |mapped: &Mapped<N>| mapped.unknown_length(leg, wanted.max(grain / 2.0));
        cost.travel += untravelled * walls;
        cost.strange += untravelled * self.map().map_or(length, unknown);
    }

    /// The robot is at `end`, or must get there.
    fn admit(&mut self, end: Point<N>) {
        self.include(end);
        if let Some(mapped) = &mut self.mapped {
            mapped.admit(end, &mut self.changes);
        }
    }

    fn include(&mut self, point: Point<N>) {
        if point.is_finite() {
            let around = Aabb::around(point, TOUCH_REACH * self.radii.wanted);
            self.extent = self.extent.union(&around);
        }
    }

    fn learn_from_leg(&mut self, leg: Segment<N>) {
        let wanted = self.radii.wanted;
        let floor = Sign::Floor(self.walked.length_away(leg, NEW_GROUND * wanted) / wanted);
        self.walked.add(leg);
        self.include(leg.to);
        if let Some(mapped) = &mut self.mapped {
            mapped.check_leg(leg, self.radii.overlap.max(0.0), &mut self.changes);
            mapped.trust.note(floor);
            mapped.gaps.travel(leg);
        }
        if let Some(memory) = &mut self.recalled {
            memory.check_leg(leg, &mut self.changes);
            memory.trust.note(floor);
        }
    }

    fn learn_from_sight(&mut self, evidence: &Evidence<N>) {
        let all = evidence.changes_in_sight();
        let points = &all[std::mem::replace(&mut self.seen, all.len())..];
        let hull = points
            .iter()
            .map(|&it| Aabb::around(it, 0.0))
            .reduce(|a, b| a.union(&b));
        let Some(hull) = hull else { return };
        self.changes.push(Ball::new(
            hull.center(),
            hull.size().norm() / 2.0 + self.radii.wanted,
        ));
        [hull.min, hull.max]
            .into_iter()
            .for_each(|corner| self.include(corner));
        if let Some(mapped) = &mut self.mapped {
            points.iter().for_each(|&point| mapped.check_seen(point));
        }
    }

    fn learn_from_touch(&mut self, touch: &Touch<N>, normal: Point<N>, task: &Task<N>) {
        let (body, reach) = (task.body(), TOUCH_REACH * self.radii.wanted);
        let point = (touch.contact).unwrap_or(touch.stop - normal * body.radius());
        let error = Margins::new(task).allowance(point.magnitude()) + MAP_ERROR * body.clearance();
        self.changes.push(Ball::new(point, reach));
        self.include(point);
        // An obstacle that the memory foresaw is no new mistake of the map's.
        let is_foreseen = (self.recalled.as_mut()).is_some_and(|memory| memory.check_touch(touch));
        if let Some(mapped) = self.mapped.as_mut().filter(|_| !is_foreseen) {
            mapped.check_touch(touch, point, error);
        }
    }
}

impl<const N: usize> BelievedMap<N> for Terrain<N> {
    fn learn(&mut self, evidence: &Evidence<N>, guesses: &Guesses<N>) {
        let (believed, (exchanges, touches, mut from)) = (self.sources(), self.learnt);
        for exchange in &evidence.exchanges()[exchanges..] {
            let to = exchange.answer.at;
            self.learn_from_leg(Segment::new(std::mem::replace(&mut from, to), to));
        }
        for touch in &evidence.touches()[touches..] {
            self.learn_from_touch(touch, guesses.normal(touch), evidence.task());
        }
        self.learn_from_sight(evidence);
        self.learnt = (evidence.exchanges().len(), evidence.touches().len(), from);
        if self.sources() != believed {
            let [prior, memory] = self.sources();
            tracing::debug!(prior, memory, "what is believed has changed");
            self.changes.push(Ball::new(from, f64::INFINITY));
        }
        if let Some(target) = evidence.target().filter(|_| !self.has_target) {
            self.has_target = true;
            self.admit(target);
        }
    }

    fn see(&mut self, sight: &Sight<N>) {
        let beams = Beams::returned(sight);
        let is_open = |place| beams.pass_through(Ball::new(place, self.radii.wanted), FEWEST_BEAMS);
        for &end in sight.points.iter().step_by(FEWEST_BEAMS) {
            let beam = Segment::new(sight.from, end);
            if let Some(mapped) = &mut self.mapped {
                mapped.check_beam(beam, &is_open, &mut self.changes);
            }
            if let Some(memory) = &mut self.recalled {
                memory.check_beam(beam, &is_open, &mut self.changes);
            }
        }
    }

    fn is_believed(&self) -> bool {
        self.sources() != [false; 2]
    }

    fn nearest_solid(&self, point: Point<N>, within: f64) -> Option<Point<N>> {
        let mapped = self.map().and_then(|it| it.sound(point, within).solid);
        let within = mapped.map_or(within, |solid| solid.distance(point));
        let recalled = self.memory().and_then(|it| it.spots.nearest(point, within));
        recalled.or(mapped)
    }

    fn is_open(&self, leg: Segment<N>) -> bool {
        let ends = [leg.from, leg.to].map(|end| self.sound(end, leg.length()));
        let mut cost = Cost::default();
        self.charge(ends.each_ref(), self.radii.wanted, &mut cost);
        cost.is_open()
    }

    fn is_known(&self, place: Point<N>) -> bool {
        let Radii { wanted, least, .. } = self.radii;
        let is_trodden = |offset: Point<N>| self.track_near(place + offset, wanted).is_some();
        let aside = |axis: usize| Point::unit(axis) * (EXPLORED * wanted);
        let is_wide = |axis: usize| is_trodden(-aside(axis)) || is_trodden(aside(axis));
        (self.map()).is_some_and(|mapped| mapped.map.nearest_unknown(place, least).is_none())
            || is_trodden(Point::ORIGIN) && (0..N).all(is_wide)
    }

    fn memory_bytes(&self) -> usize {
        self.mapped.as_ref().map_or(0, Mapped::memory_bytes)
            + self.recalled.as_ref().map_or(0, Recalled::memory_bytes)
            + self.walked.memory_bytes()
            + size_of_val(&self.changes[..])
    }
}
