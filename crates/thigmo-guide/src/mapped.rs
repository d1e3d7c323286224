//! The map, and what the robot has found of it.

use crate::cost::Cost;
use crate::gaps::GapRecord;
use crate::pieces::pieces;
use crate::radii::{Intruder, Radii};
use crate::trust::{Sign, Trust};
use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;
use thigmo_feeler::{BoxIndex, Touch};
use thigmo_geometry::{Aabb, Ball, Point, Segment};
use thigmo_sensing::Task;
use thigmo_sensing::foreknowledge::Map;

/// The most points of one leg that are held against the map.
const MOST_SAMPLES: f64 = 4096.0;

/// A wall that has gone lowers the tolls within this many times r + ε.
const REACH: f64 = 10.0;

/// Mistakes within this many times r + ε of each other count as one.
const ONE_MISTAKE: f64 = 5.5;

/// A wall's toll is for its two faces, each of which counts as this many times r + ε of length, and
/// for this share of its thickness. So the fewest walls are tried, and of those the nearest, not
/// whichever happens to be the thinnest by a hair.
const FACE: f64 = 0.75;
const THICKNESS: f64 = 0.02;

/// The charge for each unit of length in a wall, however little the map is trusted.
const BURROW: f64 = 8.0;

/// The charge for each unit of length in a map's unknown cells. A scan mostly ends where there is no
/// way on, so it is higher than a memory's, and it doubles with the first few obstacles found there.
const UNKNOWN_TOLL: f64 = 1.5;
const DOUBLINGS: i32 = 3;

/// Two soundings whose normals have a greater cosine than this are of one flat wall.
const ONE_WALL: f64 = 0.999;

/// Deep in a solid, a stretch of this many times r + ε is not looked at more closely.
const BURIED_PIECE: f64 = 8.0;

/// The room of a tight start or target is enough within this many times r + ε of it.
const DOCK: f64 = 4.0;

/// An opening lowers tolls by this power of the distance. They are so high that the fall must be steep.
const STEEPNESS: i32 = 8;

/// A piece of a leg that is judged by three soundings is between these multiples of r + ε.
const SHORTEST_PIECE: f64 = 1.0 / 16.0;
const LONGEST_PIECE: f64 = 1.5;

/// Along a travelled leg the map is asked so many steps ahead, to cross open floor in few questions.
const LOOK_AHEAD: f64 = 4.0;

/// Deep in unknown ground, pieces of this many grains are fine enough.
const DEEP_GRAINS: f64 = 4.0;

/// A point, and the nearest solid if that was near enough to be looked for.
#[derive(Clone, Copy)]
pub(crate) struct Sounding<const N: usize> {
    pub(crate) at: Point<N>,
    pub(crate) solid: Option<Point<N>>,
    /// No solid is nearer.
    room: f64,
}

impl<const N: usize> Sounding<N> {
    /// What is known of `at` without a map.
    pub(crate) fn open(at: Point<N>) -> Self {
        Self {
            at,
            solid: None,
            room: f64::INFINITY,
        }
    }

    pub(crate) fn intruder(&self, radii: &Radii) -> Option<Intruder<N>> {
        let (point, depth) = (self.solid?, radii.aim - self.room);
        (depth > 0.0).then_some(Intruder { point, depth })
    }

    /// Whether both are of one flat wall, if each shows which way its wall faces.
    fn is_like(&self, other: &Self) -> Option<bool> {
        let normal = |it: &Self| (it.at - it.solid?).normalized();
        Some(normal(self)?.dot(normal(other)?) > ONE_WALL)
    }
}

pub(crate) struct Mapped<const N: usize> {
    pub(crate) map: Arc<dyn Map<N>>,
    pub(crate) trust: Trust,
    pub(crate) gaps: GapRecord<N>,
    radii: Radii,
    /// A piece of a leg this short is judged by the solids nearest to its ends and its middle.
    piece: f64,
    /// The start and the target, each with its room, if that is less than the least.
    docks: Vec<(Point<N>, f64)>,
    /// Places where a mapped wall has proved to be gone.
    openings: Vec<Point<N>>,
    opened: BoxIndex<N>,
    /// The touches that the map did not foresee, one for each neighbourhood.
    surprises: BoxIndex<N>,
    /// How many of those were in unknown cells.
    in_unknown: i32,
    /// The points seen that have been held against the map.
    seen: BoxIndex<N>,
}

impl<const N: usize> Mapped<N> {
    pub(crate) fn new(map: Arc<dyn Map<N>>, task: &Task<N>) -> Self {
        let radii = Radii::new(task);
        // A corner between two soundings then cuts into the clearance by at most a quarter of it.
        let safe = (8.0 * radii.wanted * task.body().clearance()).sqrt();
        Self {
            map,
            trust: Trust::new(),
            gaps: GapRecord::default(),
            radii,
            piece: safe.clamp(SHORTEST_PIECE * radii.wanted, LONGEST_PIECE * radii.wanted),
            docks: Vec::new(),
            openings: Vec::new(),
            opened: BoxIndex::default(),
            surprises: BoxIndex::default(),
            in_unknown: 0,
            seen: BoxIndex::default(),
        }
    }

    /// Looks for a solid within `distance` of `at`.
    pub(crate) fn sound(&self, at: Point<N>, distance: f64) -> Sounding<N> {
        let solid = (self.map.nearest_solid(at, distance)).filter(|solid| solid.is_finite());
        let room = solid.map_or(distance, |solid| solid.distance(at));
        Sounding { at, solid, room }
    }

    /// Adds what the map charges between two soundings. A stretch no longer than `grain` that runs
    /// along one wall is not looked at more closely.
    pub(crate) fn charge(&self, [from, to]: [&Sounding<N>; 2], grain: f64, cost: &mut Cost) {
        let (length, Radii { wanted, ample, .. }) = (from.at.distance(to.at), self.radii);
        // Then every point of the leg is r + ε inside the free ball round one of its ends.
        let half_chord = |end: &Sounding<N>| (end.room.powi(2) - ample * ample).sqrt();
        if half_chord(from) + half_chord(to) >= length {
            return;
        }
        let middle = self.sound(from.at.lerp(to.at, 0.5), wanted.hypot(length / 2.0));
        if middle.solid.is_none() && from.room.min(to.room) >= middle.room {
            return;
        }
        let is_buried = from.room + middle.room + to.room == 0.0;
        let is_alike = |end: &Sounding<N>| end.is_like(&middle) == Some(true);
        let is_plain = match is_buried {
            true => length < grain.max(BURIED_PIECE * wanted),
            false => length < grain && is_alike(from) && is_alike(to),
        };
        if length > self.piece.max(grain / MOST_SAMPLES) && !is_plain {
            self.charge([from, &middle], grain, cost);
            return self.charge([&middle, to], grain, cost);
        }
        for (a, b) in [(from, &middle), (&middle, to)] {
            let room = self.least_room([a, b]);
            if room < ample {
                let weight = self.weight(middle.at);
                cost.travel += weight * self.radii.squeeze(room) * length / 2.0;
                cost.is_tight = true;
                let least = self.least_at(middle.at);
                if room < least {
                    let faces = f64::from(u8::from(a.room >= least) + u8::from(b.room >= least));
                    cost.mapped += weight * (faces * FACE * wanted + THICKNESS * length / 2.0);
                    cost.travel += weight * BURROW * length / 2.0;
                }
            }
        }
    }

    /// The robot is at `end`, or must get there, whatever the map says.
    pub(crate) fn admit(&mut self, end: Point<N>, changes: &mut Vec<Ball<N>>) {
        let room = self.sound(end, self.radii.wanted).room;
        if self.overlaps(room) {
            self.refute(end, changes);
        } else if room < self.radii.least {
            self.docks.push((end, room));
        }
    }

    /// Holds a leg that a robot of this `radius` travelled against the map. A wall that it only
    /// grazed may just be a little out of place.
    pub(crate) fn check_leg(&mut self, leg: Segment<N>, radius: f64, changes: &mut Vec<Ball<N>>) {
        let (length, mut along) = (leg.length(), 0.0);
        let step = (self.radii.wanted / 2.0).max(length / MOST_SAMPLES);
        while along < length {
            let place = leg.from.lerp(leg.to, along / length);
            let room = self.sound(place, radius + LOOK_AHEAD * step).room;
            if room <= radius / 2.0 {
                self.refute(place, changes);
            }
            along += step.max(room - radius);
        }
    }

    /// Whether it has a solid where `touch` was made, if reports may be out by `error`.
    pub(crate) fn shows(&self, touch: &Touch<N>, error: f64) -> bool {
        let reach = self.reach(touch) + error;
        self.map.nearest_solid(touch.center(), reach).is_some()
    }

    /// How far from the middle of its forbidden ball the obstacle of `touch` may be.
    fn reach(&self, touch: &Touch<N>) -> f64 {
        let spread = (touch.bearing).map_or(FRAC_PI_2, |it| it.spread.min(FRAC_PI_2));
        (touch.contact).map_or(self.radii.radius * spread.sin(), |_| 0.0)
    }

    /// Holds a touch against the map. Its obstacle is thought to be at `point`, and reports may be out by `error`.
    pub(crate) fn check_touch(&mut self, touch: &Touch<N>, point: Point<N>, error: f64) {
        let (wanted, stop) = (self.radii.wanted, touch.stop);
        if self.shows(touch, error) {
            if !self.overlaps(self.sound(stop, wanted).room + error) {
                self.trust.note(Sign::Wall);
            }
        } else if !self.surprises.has_one_near(point, ONE_MISTAKE * wanted) {
            self.surprises.push(Aabb::around(point, 0.0));
            let reach = self.reach(touch) + error;
            if self.map.nearest_unknown(touch.center(), reach).is_some() {
                self.in_unknown += 1;
                return;
            }
            self.trust.note(Sign::Obstacle);
            let inwards = (point - stop).normalized().unwrap_or(Point::ORIGIN);
            self.gaps.surprise(point, inwards, &*self.map, wanted);
        }
    }

    /// Holds a point that was seen against the map. One counts for each neighbourhood.
    pub(crate) fn check_seen(&mut self, point: Point<N>) {
        if !self
            .seen
            .has_one_near(point, ONE_MISTAKE * self.radii.wanted)
        {
            self.seen.push(Aabb::around(point, 0.0));
            if self
                .map
                .nearest_solid(point, self.radii.wanted - self.radii.radius)
                .is_some()
            {
                self.trust.note(Sign::Wall);
            } else if self.map.nearest_unknown(point, self.radii.wanted).is_none() {
                self.trust.note(Sign::Obstacle);
            }
        }
    }

    /// Finds the walls along `beam` that have gone, since their place `is_open`.
    pub(crate) fn check_beam(
        &mut self,
        beam: Segment<N>,
        is_open: &dyn Fn(Point<N>) -> bool,
        changes: &mut Vec<Ball<N>>,
    ) {
        let (length, mut along) = (beam.length(), 0.0);
        let step = (self.radii.wanted / 2.0).max(length / MOST_SAMPLES);
        while along < length {
            let sounding = self.sound(beam.from.lerp(beam.to, along / length), LOOK_AHEAD * step);
            if let Some(solid) = sounding
                .solid
                .filter(|&solid| sounding.room < step && is_open(solid))
            {
                self.refute(solid, changes);
            }
            along += sounding.room.max(step);
        }
    }

    pub(crate) fn unknown_toll(&self) -> f64 {
        UNKNOWN_TOLL * 2.0_f64.powi(self.in_unknown.min(DOUBLINGS))
    }

    /// How much of `leg` is in unknown cells, or lacks room from them. `grain` is the least length
    /// that is looked at closely.
    pub(crate) fn unknown_length(&self, leg: Segment<N>, grain: f64) -> f64 {
        let (middle, length) = (leg.from.lerp(leg.to, 0.5), leg.length());
        let reach = self.radii.wanted + length / 2.0;
        match self.map.nearest_unknown(middle, reach) {
            None => 0.0,
            Some(unknown) if length > grain * if unknown == middle { DEEP_GRAINS } else { 1.0 } => {
                pieces(leg, length / 2.0, 2)
                    .map(|half| self.unknown_length(half, grain))
                    .sum()
            }
            Some(unknown) => {
                let lack = self.radii.lack(leg.distance(unknown)).max(0.0);
                length * lack.sqrt().min(1.0)
            }
        }
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        size_of_val(&self.openings[..])
            + self.opened.memory_bytes()
            + self.surprises.memory_bytes()
            + self.seen.memory_bytes()
            + self.gaps.memory_bytes()
    }

    /// The least room between two soundings that are near each other, if it is less than is wanted.
    fn least_room(&self, [a, b]: [&Sounding<N>; 2]) -> f64 {
        let (leg, wanted) = (Segment::new(a.at, b.at), self.radii.wanted);
        let solids = [a.solid, b.solid].into_iter().flatten();
        let least = solids
            .map(|solid| leg.distance(solid))
            .fold(wanted, f64::min);
        // A corner between two solid points may be nearer than both.
        match a.solid.zip(b.solid).filter(|_| least >= self.radii.least) {
            Some((first, second)) if first != second && a.is_like(b) == Some(false) => {
                let between = self.sound(leg.nearest(first.lerp(second, 0.5)), self.radii.aim);
                (between.solid).map_or(least, |solid| least.min(leg.distance(solid)))
            }
            _ => least,
        }
    }

    fn overlaps(&self, room: f64) -> bool {
        room == 0.0 || room < self.radii.overlap
    }

    fn least_at(&self, place: Point<N>) -> f64 {
        let is_near = |dock: &&(Point<N>, f64)| dock.0.distance(place) < DOCK * self.radii.wanted;
        let docks = self.docks.iter().filter(is_near);
        docks.fold(self.radii.least, |least, dock| least.min(0.999 * dock.1))
    }

    fn refute(&mut self, place: Point<N>, changes: &mut Vec<Ball<N>>) {
        let wanted = self.radii.wanted;
        if !self.opened.has_one_near(place, ONE_MISTAKE * wanted) {
            self.trust.note(Sign::Opening);
        }
        if !self.opened.has_one_near(place, 2.0 * wanted) {
            self.openings.push(place);
            self.opened.push(Aabb::around(place, 0.0));
            changes.push(Ball::new(place, REACH * wanted));
        }
    }

    /// What the openings nearby multiply a wall's toll by.
    fn weight(&self, place: Point<N>) -> f64 {
        let (reach, mut weight) = (REACH * self.radii.wanted, 1.0);
        self.opened.near(place, reach, |number| {
            let opening = self.openings[number];
            let lowered = (opening.distance(place) / reach).powi(STEEPNESS);
            if lowered < weight && self.is_one_solid(place, opening) {
                weight = lowered;
            }
        });
        weight
    }

    /// What has gone is likely to be all of one solid, but not the wall beside it.
    fn is_one_solid(&self, a: Point<N>, b: Point<N>) -> bool {
        let mut pieces = pieces(Segment::new(a, b), 2.0 * self.radii.wanted, 16).skip(1);
        pieces.all(|it| self.map.nearest_solid(it.from, self.radii.least).is_some())
    }
}
