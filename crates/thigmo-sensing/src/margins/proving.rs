//! What a blocked answer proves.

use super::sizes::{Margins, printing_angle};
use crate::{Answer, Bearing, Sighting};
use std::f64::consts::PI;
use thigmo_geometry::{Ball, Point, Segment};

/// Only a bearing with a smaller spread is worth a second ball.
const NARROW: f64 = 0.9;
/// In the plane, the ball of a bearing with a smaller spread than this reaches nearly as far by itself.
const SHARP: f64 = 0.15;

impl Margins {
    /// The largest open ball that no (r + ε)-path enters, given a checked answer that is blocked.
    ///
    /// That of a bumper's zone lies ahead, and need not hold the stop. [`around_stop`](Self::around_stop)
    /// is forbidden as well.
    #[inline]
    pub fn forbidden<const N: usize>(&self, answer: &Answer<N>) -> Ball<N> {
        match (answer.contact, self.bearing(answer)) {
            (Some(contact), _) => Ball::new(contact, self.radius + self.margin),
            (None, Some(bearing)) => self.toward(answer.at, bearing),
            (None, None) => self.around_stop(answer.at),
        }
    }

    /// The ball that a `sighting` forbids, if the task's [sight proves](crate::Task::sight_proves).
    pub fn seen<const N: usize>(&self, sighting: &Sighting<N>) -> Ball<N> {
        Ball::new(sighting.point, self.radius + self.margin - sighting.error)
    }

    /// The ball that any block forbids. Some obstacle point is r from `stop`, so all that is within
    /// ε is too near to it.
    #[inline]
    pub fn around_stop<const N: usize>(&self, stop: Point<N>) -> Ball<N> {
        Ball::new(stop, self.margin)
    }

    /// The largest ball that is forbidden if the body was touched within `bearing` at `stop`.
    pub fn toward<const N: usize>(&self, stop: Point<N>, bearing: Bearing<N>) -> Ball<N> {
        match bearing.on(Ball::new(stop, self.radius)) {
            Some(zone) => Ball::new(zone.center, self.radius - zone.radius + self.margin),
            None => self.around_stop(stop),
        }
    }

    /// A smaller ball that is forbidden too, between the stop and that of [`toward`](Self::toward),
    /// if the bearing is narrow. In the plane it is the one that reaches farthest along the wall.
    /// Above that, it closes the ways behind the edge between two walls.
    pub fn halfway<const N: usize>(&self, stop: Point<N>, bearing: Bearing<N>) -> Option<Ball<N>> {
        let (radius, (sin, cos)) = (self.radius, bearing.spread.sin_cos());
        let depth = match N {
            // The ground that an exact robot travels narrows its bearings, which proves more.
            2 if self.tolerance == 0.0 || bearing.spread < SHARP => return None,
            // It is on the line from one end of the zone to the last place that this end forbids.
            2 => {
                let along = ((radius + self.margin).powi(2) - (radius * cos).powi(2)).sqrt();
                radius * cos * (1.0 - radius * sin / along)
            }
            _ => radius / 2.0,
        };
        // No point of the zone is farther from there than its rim.
        let farthest = (radius * sin).hypot(radius * cos - depth);
        let center = stop + bearing.axis()? * depth;
        (bearing.spread < NARROW).then(|| Ball::new(center, radius - farthest + self.margin))
    }

    /// The part of the line of a `planned` move that an imprecise robot has surely been within its
    /// tolerance of, though it reports a stop `at` a place beside that line.
    pub fn commanded_part<const N: usize>(
        &self,
        planned: Segment<N>,
        at: Point<N>,
    ) -> Option<Segment<N>> {
        let doubt = self.allowance(at.magnitude());
        let length = planned.from.distance(planned.nearest(at)) - doubt;
        (self.tolerance > 0.0 && length > self.reach()).then(|| {
            Segment::new(
                planned.from,
                planned.from.lerp(planned.to, length / planned.length()),
            )
        })
    }

    /// The zone of a checked answer, with a unit axis, and wider by the angle that is forgiven.
    #[inline]
    pub fn bearing<const N: usize>(&self, answer: &Answer<N>) -> Option<Bearing<N>> {
        let bearing = answer.bearing?;
        let spread = (bearing.spread + printing_angle(N)).min(PI);
        Some(Bearing::new(bearing.axis()?, spread))
    }

    /// The part of a `forbidden` ball, made with these margins, in which the body would overlap the
    /// obstacle. A route that enters it contradicts the block.
    pub fn overlap<const N: usize>(&self, forbidden: Ball<N>) -> Option<Ball<N>> {
        let radius = forbidden.radius - self.margin - self.allowance(forbidden.center.magnitude());
        (radius > 0.0).then(|| Ball::new(forbidden.center, radius))
    }
}
