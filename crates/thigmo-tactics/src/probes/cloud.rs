//! The normals that the wall of a bare stop may have, each with its weight.

use crate::directions::direction;
use thigmo_feeler::{Situation, Touch};
use thigmo_geometry::{Point, Segment, SortByNumber};
use thigmo_walls::Surroundings;

const SAMPLES: u32 = 600;
const MOST_NEIGHBOURS: usize = 6;

/// A normal that a move speaks against loses weight over about this angle.
const SOFTNESS: f64 = 0.05;

/// The odds that a neighbour gives the normal of its own wall, if this stop is on that too.
const SAME_WALL: f64 = 10.0;

/// The odds of a plane that holds many stops exactly, against all other normals together.
const ON_PLANE: f64 = 5.0;

/// The odds of a wall that the move only grazed. Facing the move adds up to 1.
const GRAZED: f64 = 0.2;

/// Another wall may have blocked a probe. So a normal keeps these odds if it would have let the
/// probe pass, or if the probe's stop is off its plane by a greater sine than the last number.
const BLOCKED_ELSEWHERE: f64 = 0.02;
const OFF_PLANE: f64 = 0.05;
const FLAT: f64 = 0.08;

/// A neighbour is on the same wall within about these shares of r and of its distance, and if the
/// cosine between the normals lacks about the last number.
const ROUGH_BY_RADIUS: f64 = 0.15;
const ROUGH_BY_DISTANCE: f64 = 0.1;
const WOBBLE: f64 = 0.15;

/// Free ground is looked at this share of the reach along a leg: near, where the wall is still flat.
const ALONG: f64 = 0.4;

/// Shorter shares of the reach show no direction: to another stop, and to free ground.
const LEAST_CHORD: f64 = 1.0 / 16.0;
const LEAST_OFFSET: f64 = 1.0 / 25.0;

pub(super) struct Cloud<const N: usize>(Vec<(Point<N>, f64)>);

impl<const N: usize> Cloud<N> {
    /// Moves within `reach` of the stop were made to feel for its wall.
    pub(super) fn new(touch: &Touch<N>, situation: &Situation<'_, N>, reach: f64) -> Self {
        let (stop, radius) = (touch.stop, situation.evidence().task().body().radius());
        let around = Surroundings::new(situation);
        let (here, mut apart): (Vec<_>, Vec<&Touch<N>>) =
            (around.neighbours(touch).into_iter()).partition(|it| it.stop.distance(stop) < reach);
        apart.dedup_by(|a, b| a.stop.distance(b.stop) < reach);
        apart.truncate(MOST_NEIGHBOURS);
        let arrival = here.last().map_or(touch.heading, |first| first.heading);
        let free = free_offsets(touch, situation, reach);
        let against = |excess: f64| (-(excess.max(0.0) / SOFTNESS).powi(2)).exp().max(1e-6);
        let weight = |normal: Point<N>| {
            let mut weight = (-normal.dot(arrival)).max(0.0) + GRAZED;
            if let Some(bearing) = touch.bearing {
                weight *= against(bearing.spread.cos() + normal.dot(bearing.toward));
            }
            for offset in &free {
                weight *=
                    against(-normal.dot(*offset) / offset.norm() - offset.norm() / (2.0 * radius));
            }
            for other in &here {
                let chord = other.stop - stop;
                let off = chord.dot(normal).abs() / chord.norm().max(LEAST_CHORD * reach);
                weight *= (BLOCKED_ELSEWHERE + against(normal.dot(other.heading)))
                    * (OFF_PLANE + against(off - FLAT));
            }
            let support = apart.iter().map(|other| {
                let chord = other.stop - stop;
                let off = chord.dot(normal)
                    / (ROUGH_BY_RADIUS * radius + ROUGH_BY_DISTANCE * chord.norm());
                (-off * off + (normal.dot(situation.normal(other)) - 1.0) / WOBBLE).exp()
            });
            weight * (1.0 + SAME_WALL * support.sum::<f64>())
        };
        let opposing = |it: Point<N>| it * -it.dot(touch.heading).signum();
        let normals = (1..=SAMPLES).map(direction).map(opposing);
        let mut cloud = Vec::from_iter(normals.map(|normal| (normal, weight(normal))));
        let plane = around.plane_through(touch);
        cloud.extend(plane.map(|normal| (normal, ON_PLANE * f64::from(SAMPLES) * weight(normal))));
        Self(cloud)
    }

    pub(super) fn mean(&self) -> Option<Point<N>> {
        let weighted = self.0.iter().map(|&(normal, weight)| normal * weight);
        (weighted.fold(Point::ORIGIN, |sum, it| sum + it)).normalized()
    }

    /// The least angle above `along`, towards `up`, at which a move has at most this `risk` of a block.
    pub(super) fn lift(&self, along: Point<N>, up: Point<N>, risk: f64) -> f64 {
        let lift = |normal: Point<N>| (-normal.dot(along)).atan2(normal.dot(up));
        let mut lifts = Vec::from_iter(self.0.iter().map(|&(it, weight)| (lift(it), weight)));
        lifts.sort_by_number(|it| -it.0);
        let mut left = risk * lifts.iter().map(|it| it.1).sum::<f64>();
        let last = lifts.iter().find(|it| {
            left -= it.1;
            left < 0.0
        });
        last.map_or(0.0, |it| it.0)
    }

    /// Keeps the normals that would let a move in this `direction` pass.
    pub(super) fn suppose_free(&mut self, direction: Point<N>) {
        self.0.retain(|(normal, _)| normal.dot(direction) >= 0.0);
    }
}

/// Places near the stop where the robot has just been, as seen from there.
fn free_offsets<const N: usize>(
    touch: &Touch<N>,
    situation: &Situation<'_, N>,
    reach: f64,
) -> Vec<Point<N>> {
    let exchanges = situation.evidence().exchanges();
    let recent = exchanges[exchanges.len().saturating_sub(6 * N)..].windows(2);
    let legs = recent.map(|pair| Segment::new(pair[0].answer.at, pair[1].answer.at));
    let offsets = (legs.filter(|leg| leg.distance(touch.stop) < reach)).flat_map(|leg| {
        let foot = leg.nearest(touch.stop);
        let towards = |end| foot.lerp(end, (ALONG * reach / foot.distance(end)).min(1.0));
        [leg.from, leg.to].map(|end| towards(end) - touch.stop)
    });

    Vec::from_iter(offsets.filter(|offset| offset.norm() > LEAST_OFFSET * reach))
}
