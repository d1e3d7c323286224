//! A way through a neck, pushed as far from the touches as it will go.

use std::f64::consts::TAU;
use thigmo_feeler::Evidence;
use thigmo_geometry::{Ball, Point, SortByNumber};
use thigmo_walls::{extend_basis, square_to};

/// The distance between beads, as a share of r + ε.
const SPACING: f64 = 0.25;

/// The beads are spaced afresh this many times, and take so many steps in between.
const ROUNDS: i32 = 8;
const STEPS: usize = 4;

/// The first step as a share of r + ε, and how much shorter each round's is.
const FIRST_STEP: f64 = 0.15;
const SHRINKING: f64 = 0.6;

/// How many ways round a bead are tried.
const SPOKES: u32 = 10;

/// A probe goes so many times ε from its bead.
const THRUST: f64 = 1.5;

/// An axis with less than this square to the band is too unsteady to lay spokes by.
const LEAST_ACROSS: f64 = 0.3;

/// The robot never goes as far as a contact, so ground counts as felt at r and this share of ε.
const FELT: f64 = 0.85;

#[derive(Clone, Debug)]
pub(super) struct Band<const N: usize> {
    pub(super) beads: Vec<Point<N>>,
    /// For each bead, how far it is outside the forbidden balls, up to the room that is plenty.
    pub(super) leeways: Vec<f64>,
}

impl<const N: usize> Band<N> {
    /// The band between the ends of `way` that passes the same touches on the same sides.
    pub(super) fn along(way: &[Point<N>], plenty: f64, evidence: &Evidence<N>) -> Self {
        let wide = evidence.task().body().wide_radius();
        let (mut beads, mut leeways) = (way.to_vec(), Vec::new());
        for round in 0..ROUNDS {
            beads = evenly(&beads, SPACING * wide);
            let step = FIRST_STEP * wide * SHRINKING.powi(round);
            let near = |&bead: &Point<N>| {
                let touches = evidence.touches_near(bead, plenty + STEPS as f64 * step);
                Vec::from_iter(touches.map(|touch| touch.forbidden))
            };
            let balls = Vec::from_iter(beads.iter().map(near));
            for _ in 0..STEPS {
                for index in 1..beads.len() - 1 {
                    let three = [beads[index - 1], beads[index], beads[index + 1]];
                    beads[index] = eased(three, &balls[index], step, plenty);
                }
            }
            let each = beads.iter().zip(&balls);
            leeways = Vec::from_iter(each.map(|(&bead, balls)| room(bead, balls, plenty)));
        }
        Self { beads, leeways }
    }

    /// The index of the bead with the least room.
    pub(super) fn tightest(&self) -> usize {
        (0..self.leeways.len()).fold(0, |a, b| {
            if self.leeways[b] < self.leeways[a] {
                b
            } else {
                a
            }
        })
    }

    /// The tightest bead with less room than `tight` where an obstacle may still be nearer than
    /// r + ε, and moves from it that would touch any such.
    pub(super) fn probes(
        &self,
        tight: f64,
        evidence: &Evidence<N>,
    ) -> Option<(usize, Vec<Point<N>>)> {
        let mut order =
            Vec::from_iter((1..self.beads.len() - 1).filter(|&index| self.leeways[index] < tight));
        order.sort_by_number(|&it| self.leeways[it]);
        let mut each = order.iter().map(|&it| (it, self.spokes(it, evidence)));
        each.find(|(_, goals)| !goals.is_empty())
    }

    fn spokes(&self, index: usize, evidence: &Evidence<N>) -> Vec<Point<N>> {
        let (body, bead) = (evidence.task().body(), self.beads[index]);
        let mut basis =
            Vec::from_iter((self.beads[index + 1] - self.beads[index - 1]).normalized());
        extend_basis(&mut basis, (0..N).map(Point::unit), LEAST_ACROSS);
        let [_, first, second, ..] = basis[..] else {
            return Vec::new();
        };
        let spokes = (0..SPOKES).map(|spoke| {
            let (sin, cos) = (TAU * f64::from(spoke) / f64::from(SPOKES)).sin_cos();
            first * cos + second * sin
        });
        let is_unfelt = |spoke: &Point<N>| {
            let rim = bead + *spoke * (body.radius() + FELT * body.clearance());
            evidence.legs_near(rim, body.radius()).next().is_none()
        };
        let goal = |spoke: Point<N>| bead + spoke * (THRUST * body.clearance());
        spokes.filter(is_unfelt).map(goal).collect()
    }
}

fn room<const N: usize>(point: Point<N>, balls: &[Ball<N>], plenty: f64) -> f64 {
    let gap = |ball: &Ball<N>| ball.center.distance(point) - ball.radius;
    balls.iter().map(gap).fold(plenty, f64::min)
}

/// The middle one of three beads, moved towards the line of the others or away from the `balls`.
fn eased<const N: usize>(
    [before, bead, after]: [Point<N>; 3],
    balls: &[Ball<N>],
    step: f64,
    plenty: f64,
) -> Point<N> {
    let (least, middle) = (room(bead, balls, plenty), before.lerp(after, 0.5));
    let straighter = bead.lerp(middle, (step / bead.distance(middle)).min(1.0));
    if least >= plenty {
        let is_roomy = room(straighter, balls, plenty) >= plenty;
        return if is_roomy { straighter } else { bead };
    }
    // Balls that are nearly the nearest push too, so that a bead can slide along a valley.
    let push = balls.iter().fold(Point::ORIGIN, |sum, ball| {
        let (offset, distance) = (bead - ball.center, bead.distance(ball.center));
        let weight = (2.0 * (least - distance + ball.radius) / step).exp();
        sum + offset * (weight / distance.max(step))
    });
    let along = Vec::from_iter((after - before).normalized());
    let away = (square_to(&along, push).normalized()).unwrap_or(Point::ORIGIN);
    let tried = [bead + away * step, bead + away * (step / 3.0), straighter];
    let better = |best: (Point<N>, f64), place| match room(place, balls, plenty) {
        room if room > best.1 => (place, room),
        _ => best,
    };
    tried.into_iter().fold((bead, least), better).0
}

/// At least three points that divide `way` into equal parts, no longer than `spacing`.
fn evenly<const N: usize>(way: &[Point<N>], spacing: f64) -> Vec<Point<N>> {
    let length: f64 = way.windows(2).map(|leg| leg[0].distance(leg[1])).sum();
    let parts = ((length / spacing).ceil() as usize).max(2);
    let (mut points, mut passed) = (vec![way[0]], 0.0);
    for leg in way.windows(2) {
        let end = passed + leg[0].distance(leg[1]);
        let next = |points: &Vec<_>| length * points.len() as f64 / parts as f64;
        while points.len() < parts && next(&points) < end {
            points.push(leg[0].lerp(leg[1], (next(&points) - passed) / (end - passed)));
        }
        passed = end;
    }
    points.resize(parts + 1, way[way.len() - 1]);
    points
}
