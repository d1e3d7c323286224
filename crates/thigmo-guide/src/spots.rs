//! The bumps of earlier runs, as walls that are believed.

use crate::buckets::Buckets;
use crate::cost::Cost;
use crate::radii::{Intruder, Radii};
use std::f64::consts::FRAC_PI_2;
use thigmo_feeler::Guess;
use thigmo_geometry::{Aabb, Ball, Point, Segment};
use thigmo_sensing::foreknowledge::PastBump;
use thigmo_walls::{Wall, length_inside, normal_from_stops, usual_wall};

/// A leg that is deeper than this share of ε in a spot's ball is in its wall. Hops leave gaps between
/// their touches that are only a little too narrow, and those must count as shut.
const IN_WALL: f64 = 0.05;

/// A spot is at most this many times r + ε in radius.
const WIDEST: f64 = 4.0;

/// Two bare stops whose normals differ by less than this are on one flat wall.
const IN_LINE: f64 = 0.02;

/// One bump.
struct Spot<const N: usize> {
    stop: Point<N>,
    normal: Point<N>,
    /// Where the robot's centre should not go.
    ball: Ball<N>,
    /// Where the obstacle is likely to be.
    point: Point<N>,
    /// `None` once it has proved to be gone.
    wall: Option<Wall<N>>,
}

pub(crate) struct Spots<const N: usize> {
    radii: Radii,
    spots: Vec<Spot<N>>,
    /// The largest radius of a ball, and at least r + ε.
    widest: f64,
    centers: Buckets<N>,
    walls: Buckets<N>,
}

impl<const N: usize> Spots<N> {
    pub(crate) fn new(radii: Radii) -> Self {
        Self {
            radii,
            spots: Vec::new(),
            widest: radii.wanted,
            centers: Buckets::new(1.5 * radii.wanted),
            walls: Buckets::new(2.0 * radii.wanted),
        }
    }

    pub(crate) fn add(&mut self, bump: &PastBump<N>) {
        let (stop, contact, radius) = (bump.stop, bump.contact, bump.radius);
        // A larger robot's touches are farther apart, and the gaps between them are no doors.
        let clearance = self.radii.wanted - self.radii.radius;
        let wanted = (radius + clearance)
            .max(self.radii.wanted)
            .min(WIDEST * self.radii.wanted);
        // A bare stop's normal is a guess unless its wall is flat, and a ball of the full size in the
        // wrong place would shut a door.
        let zone = bump.bearing.and_then(|it| Some((it.axis()?, it.spread)));
        let earlier = self.spots.iter().map(|spot| (spot.stop, spot.normal));
        let normal = (contact.and_then(|contact| (stop - contact).normalized()))
            .unwrap_or_else(|| normal_from_stops(stop, bump.heading, wanted, earlier));
        let is_in_line = |last: &Spot<N>| {
            last.normal.distance(normal) < IN_LINE && last.stop.distance(stop) > wanted / 2.0
        };
        let (center, unsure) = match (contact, zone) {
            (Some(contact), _) => (contact, 0.0),
            _ if self.spots.last().is_some_and(is_in_line) => (stop - normal * radius, 0.0),
            (None, Some((axis, spread))) if (0.0..FRAC_PI_2).contains(&spread) => (
                stop + axis * (radius * spread.cos()),
                (wanted - clearance) * spread.sin(),
            ),
            _ => (stop, wanted - clearance),
        };
        let normal = (stop - center).normalized().unwrap_or(normal);
        let point = contact.unwrap_or(stop - normal * radius);
        let ball = Ball::new(center, wanted - unsure);
        if !ball.center.is_finite() {
            return;
        }
        let wall = usual_wall(ball, normal);
        self.widest = self.widest.max(ball.radius);
        self.centers.push(Aabb::around(ball.center, 0.0));
        self.walls.push(wall.bounds().union(&ball.bounds()));
        self.spots.push(Spot {
            stop,
            normal,
            ball,
            point,
            wall: Some(wall),
        });
    }

    pub(crate) fn has_one_near(&self, place: Point<N>) -> bool {
        let mut found = false;
        self.centers.near(place, self.widest, |_| found = true);
        found
    }

    /// The nearest obstacle point that has not proved to be gone, if it is nearer than `within`.
    pub(crate) fn nearest(&self, place: Point<N>, mut within: f64) -> Option<Point<N>> {
        let mut nearest = None;
        // A bare stop's obstacle is up to its robot's radius from the middle of its ball.
        (self.centers).near(place, within + WIDEST * self.radii.wanted, |number| {
            let Spot { point, wall, .. } = &self.spots[number];
            if wall.is_some() && point.distance(place) < within {
                (nearest, within) = (Some(*point), point.distance(place));
            }
        });
        nearest
    }

    pub(crate) fn intruder(&self, place: Point<N>, worst: &mut Option<Intruder<N>>) {
        self.centers.near(place, self.widest, |number| {
            let Spot { ball, wall, .. } = &self.spots[number];
            let depth = ball.radius - ball.center.distance(place);
            if wall.is_some() {
                Intruder::keep(worst, ball.center, depth);
            }
        });
    }

    /// Adds what the balls charge, and returns what the walls expected round them would.
    pub(crate) fn charge(&self, leg: Segment<N>, cost: &mut Cost) -> f64 {
        let (radii, mut walls) = (self.radii, 0.0);
        self.walls.along(leg, |number| {
            let Spot { ball, wall, .. } = &self.spots[number];
            let Some(wall) = wall else { return };
            walls += wall.charge(&leg);
            let depth = ball.radius - leg.distance(ball.center);
            if radii.wanted - depth < radii.ample {
                let inside = length_inside(ball, &leg);
                cost.travel += radii.squeeze(radii.wanted - depth) * inside;
                if depth > IN_WALL * (radii.wanted - radii.radius) {
                    cost.recalled += inside;
                }
            }
        });
        walls
    }

    /// The middle of a spot whose obstacle `leg` passes within `distance` of.
    pub(crate) fn passed_by(&self, leg: Segment<N>, distance: f64) -> Option<Point<N>> {
        let mut passed = None;
        self.walls.along(leg, |number| {
            let spot = &self.spots[number];
            if spot.wall.is_some() && leg.distance(spot.point) < distance {
                passed = passed.or(Some(spot.ball.center));
            }
        });
        passed
    }

    pub(crate) fn forget_near(&mut self, place: Point<N>, distance: f64) {
        (self.centers).near(place, distance, |number| self.spots[number].wall = None);
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        size_of_val(&self.spots[..]) + self.centers.memory_bytes() + self.walls.memory_bytes()
    }
}
