//! The map, and what the robot has found of it.

use crate::cost::Cost;
use crate::gaps::GapRecord;
use crate::pieces::pieces;
use crate::room::{Intruder, Room};
use crate::trust::{Sign, Trust};
use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;
use thigmo_feeler::{BoxIndex, Touch};
use thigmo_geometry::{Aabb, Ball, Point, Segment};
use thigmo_sensing::Task;
use thigmo_sensing::foreknowledge::Map;

/// The most points of one travelled leg that are held against the map.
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

/// A point, and the nearest solid if that was near enough to be looked for.
#[derive(Clone, Copy)]
pub(crate) struct Sounding<const N: usize> {
    pub(crate) at: Point<N>,
    solid: Option<Point<N>>,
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

    pub(crate) fn intruder(&self, room: &Room) -> Option<Intruder<N>> {
        let (point, depth) = (self.solid?, room.aim - self.room);
        (depth > 0.0).then_some(Intruder { point, depth })
    }

    fn normal(&self) -> Option<Point<N>> {
        (self.at - self.solid?).normalized()
    }
}

pub(crate) struct Mapped<const N: usize> {
    pub(crate) map: Arc<dyn Map<N>>,
    pub(crate) trust: Trust,
    pub(crate) gaps: GapRecord<N>,
    room: Room,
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
}

impl<const N: usize> Mapped<N> {
    pub(crate) fn new(map: Arc<dyn Map<N>>, task: &Task<N>) -> Self {
        let room = Room::new(task);
        // A corner between two soundings then cuts into the clearance by at most a quarter of it.
        let safe = (8.0 * room.wanted * task.body().clearance()).sqrt();
        Self {
            map,
            trust: Trust::new(),
            gaps: GapRecord::default(),
            room,
            piece: safe.clamp(room.wanted / 16.0, 1.5 * room.wanted),
            docks: Vec::new(),
            openings: Vec::new(),
            opened: BoxIndex::default(),
            surprises: BoxIndex::default(),
            in_unknown: 0,
        }
    }

    /// Looks for a solid within `distance` of `at`.
    pub(crate) fn sound(&self, at: Point<N>, distance: f64) -> Sounding<N> {
        let solid = self
            .map
            .nearest_solid(at, distance)
            .filter(|solid| solid.is_finite());
        let room = solid.map_or(distance, |solid| solid.distance(at));
        Sounding { at, solid, room }
    }

    /// Adds what the map charges between two soundings. A stretch no longer than `grain` that runs
    /// along one wall is not looked at more closely.
    pub(crate) fn charge(&self, [from, to]: [&Sounding<N>; 2], grain: f64, cost: &mut Cost) {
        let (length, Room { wanted, ample, .. }) = (from.at.distance(to.at), self.room);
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
        let is_alike = |end: &Sounding<N>| {
            end.normal()
                .zip(middle.normal())
                .is_some_and(|(a, b)| a.dot(b) > 0.999)
        };
        let is_plain = match is_buried {
            true => length < grain.max(8.0 * wanted),
            false => length < grain && is_alike(from) && is_alike(to),
        };
        if length > self.piece.max(grain / 4096.0) && !is_plain {
            self.charge([from, &middle], grain, cost);
            return self.charge([&middle, to], grain, cost);
        }
        for (a, b) in [(from, &middle), (&middle, to)] {
            let room = self.least_room([a, b]);
            if room < ample {
                let weight = self.weight(middle.at);
                cost.travel += weight * self.room.squeeze(room) * length / 2.0;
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
        let room = self.sound(end, self.room.wanted).room;
        if self.overlaps(room) {
            self.refute(end, changes);
        } else if room < self.room.least {
            self.docks.push((end, room));
        }
    }

    /// Holds a leg that a robot of this `radius` travelled against the map. A wall that it only
    /// grazed may just be a little out of place.
    pub(crate) fn check_leg(&mut self, leg: Segment<N>, radius: f64, changes: &mut Vec<Ball<N>>) {
        let (length, mut along) = (leg.length(), 0.0);
        let step = (self.room.wanted / 2.0).max(length / MOST_SAMPLES);
        while along < length {
            let place = leg.from.lerp(leg.to, along / length);
            let room = self.sound(place, radius + 4.0 * step).room;
            if room <= radius / 2.0 {
                self.refute(place, changes);
            }
            along += step.max(room - radius);
        }
    }

    /// Whether it has a solid where `touch` was made, if reports may be out by `error`.
    pub(crate) fn shows(&self, touch: &Touch<N>, error: f64) -> bool {
        (self
            .map
            .nearest_solid(touch.center(), self.reach(touch) + error))
        .is_some()
    }

    /// How far from the middle of its forbidden ball the obstacle of `touch` may be.
    fn reach(&self, touch: &Touch<N>) -> f64 {
        let spread = touch
            .bearing
            .map_or(FRAC_PI_2, |bearing| bearing.spread.min(FRAC_PI_2));
        touch
            .contact
            .map_or(self.room.radius * spread.sin(), |_| 0.0)
    }

    /// Holds a touch against the map. Its obstacle is thought to be at `point`, and reports may be out by `error`.
    pub(crate) fn check_touch(&mut self, touch: &Touch<N>, point: Point<N>, error: f64) {
        let (wanted, stop) = (self.room.wanted, touch.stop);
        if self.shows(touch, error) {
            if !self.overlaps(self.sound(stop, wanted).room + error) {
                self.trust.note(Sign::Wall);
            }
        } else if !self.surprises.has_one_near(point, ONE_MISTAKE * wanted) {
            self.surprises.push(Aabb::around(point, 0.0));
            if (self
                .map
                .nearest_unknown(touch.center(), self.reach(touch) + error))
            .is_some()
            {
                self.in_unknown += 1;
                return;
            }
            self.trust.note(Sign::Obstacle);
            let inwards = (point - stop).normalized().unwrap_or(Point::ORIGIN);
            self.gaps.surprise(point, inwards, &*self.map, wanted);
        }
    }

    pub(crate) fn unknown_toll(&self) -> f64 {
        UNKNOWN_TOLL * 2.0_f64.powi(self.in_unknown.min(DOUBLINGS))
    }

    /// How much of `leg` is in unknown cells, or lacks room from them. `grain` is the least length
    /// that is looked at closely.
    pub(crate) fn unknown_length(&self, leg: Segment<N>, grain: f64) -> f64 {
        let (middle, length) = (leg.from.lerp(leg.to, 0.5), leg.length());
        match self
            .map
            .nearest_unknown(middle, self.room.wanted + length / 2.0)
        {
            None => 0.0,
            Some(unknown) if length > grain * if unknown == middle { 4.0 } else { 1.0 } => {
                pieces(leg, length / 2.0, 2)
                    .map(|half| self.unknown_length(half, grain))
                    .sum()
            }
            Some(unknown) => {
                length
                    * self
                        .room
                        .lack(leg.distance(unknown))
                        .max(0.0)
                        .sqrt()
                        .min(1.0)
            }
        }
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        size_of_val(&self.openings[..])
            + self.opened.memory_bytes()
            + self.surprises.memory_bytes()
            + self.gaps.memory_bytes()
    }

    /// The least room between two soundings that are near each other, if it is less than is wanted.
    fn least_room(&self, [a, b]: [&Sounding<N>; 2]) -> f64 {
        let (leg, wanted) = (Segment::new(a.at, b.at), self.room.wanted);
        let solids = [a.solid, b.solid].into_iter().flatten();
        let least = solids
            .map(|solid| leg.distance(solid))
            .fold(wanted, f64::min);
        // A corner between two solid points may be nearer than both.
        match a
            .solid
            .zip(b.solid)
            .filter(|(first, second)| first != second && least >= self.room.least)
        {
            Some((first, second))
                if a.normal()
                    .zip(b.normal())
                    .is_some_and(|(m, n)| m.dot(n) < 0.999) =>
            {
                let between = self.sound(leg.nearest(first.lerp(second, 0.5)), self.room.aim);
                between
                    .solid
                    .map_or(least, |solid| least.min(leg.distance(solid)))
            }
            _ => least,
        }
    }

    fn overlaps(&self, room: f64) -> bool {
        room == 0.0 || room < self.room.overlap
    }

    fn least_at(&self, place: Point<N>) -> f64 {
        let is_near = |dock: &&(Point<N>, f64)| dock.0.distance(place) < 4.0 * self.room.wanted;
        let docks = self.docks.iter().filter(is_near);
        docks.fold(self.room.least, |least, dock| least.min(0.999 * dock.1))
    }

    fn refute(&mut self, place: Point<N>, changes: &mut Vec<Ball<N>>) {
        let wanted = self.room.wanted;
        if !self.opened.has_one_near(place, ONE_MISTAKE * wanted) {
            self.trust.note(Sign::Opening);
        }
        if !self.opened.has_one_near(place, 2.0 * wanted) {
            self.openings.push(place);
            self.opened.push(Aabb::around(place, 0.0));
            changes.push(Ball::new(place, REACH * wanted));
        }
    }

    /// What the openings nearby multiply a wall's toll by. Tolls are so high that its fall must be steep.
    fn weight(&self, place: Point<N>) -> f64 {
        let (reach, mut weight) = (REACH * self.room.wanted, 1.0);
        self.opened.near(place, reach, |number| {
            let opening = self.openings[number];
            let lowered = (opening.distance(place) / reach).powi(8);
            if lowered < weight && self.is_one_solid(place, opening) {
                weight = lowered;
            }
        });
        weight
    }

    /// What has gone is likely to be all of one solid, but not the wall beside it.
    fn is_one_solid(&self, a: Point<N>, b: Point<N>) -> bool {
        let mut pieces = pieces(Segment::new(a, b), 2.0 * self.room.wanted, 16).skip(1);
        pieces.all(|piece| {
            self.map
                .nearest_solid(piece.from, self.room.least)
                .is_some()
        })
    }
}
