//! One of the areas that a cover does in turn: the one rule for planners and the verifier.

use crate::Zone;
use std::sync::Arc;
use thigmo_geometry::{Aabb, Ball, Body, Point, Segment};

/// The cover of an area keeps within so many times r + ε of the box round it.
const SURROUNDINGS: f64 = 4.0;

/// A connected part of an area.
#[derive(Clone)]
#[expect(missing_debug_implementations, reason = "zones have none")]
pub struct NamedArea<const N: usize> {
    /// The whole zone, with only the areas of this name to cover.
    pub zone: Arc<dyn Zone<N>>,
    /// The box round it.
    pub extent: Aabb<N>,
    /// A point in it.
    pub inside: Point<N>,
}

impl<const N: usize> NamedArea<N> {
    /// Whether `point` is in it.
    pub fn holds(&self, point: Point<N>) -> bool {
        self.extent.contains(point) && self.zone.may_require(Ball::new(point, 0.0))
    }

    /// The zone of a cover that begins at `entry`. If that is in the area, the cover keeps near, so
    /// that it need prove nothing of the rest of the house. With a trusted prior that proof is free.
    pub fn zone_from(&self, entry: Point<N>, body: Body, trusts_a_prior: bool) -> Arc<dyn Zone<N>> {
        let room = self.extent.grown(SURROUNDINGS * body.wide_radius());
        match self.holds(entry) && !trusts_a_prior {
            true => Arc::new(Fenced(self.zone.clone(), room)),
            false => self.zone.clone(),
        }
    }
}

/// What a box holds of a zone.
struct Fenced<const N: usize>(Arc<dyn Zone<N>>, Aabb<N>);

impl<const N: usize> Zone<N> for Fenced<N> {
    fn bounds(&self) -> Aabb<N> {
        self.1
    }

    fn nearest_outside(&self, point: Point<N>, within: f64) -> Option<Point<N>> {
        if !self.1.contains(point) {
            return Some(point);
        }
        let on_face = |axis: usize, side: Point<N>| {
            Point::from_fn(|i| if i == axis { side[i] } else { point[i] })
        };
        let faces =
            (0..N).flat_map(|axis| [self.1.min, self.1.max].map(|side| on_face(axis, side)));
        let near = faces
            .filter(|it| it.distance(point) < within)
            .chain(self.0.nearest_outside(point, within));
        near.min_by(|a, b| a.distance(point).total_cmp(&b.distance(point)))
    }

    fn stop(&self, leg: Segment<N>, radius: f64) -> Option<Point<N>> {
        let (room, step) = (self.1.grown(-radius), leg.to - leg.from);
        let slack = thigmo_geometry::rounding_slack(radius, leg.to.magnitude());
        let shares = (0..N).filter_map(|axis| {
            let limit = if step[axis] > 0.0 {
                room.max[axis]
            } else {
                room.min[axis]
            };
            let is_passed =
                step[axis] != 0.0 && (leg.to[axis] - limit) * step[axis].signum() > slack;
            is_passed.then(|| ((limit - leg.from[axis]) / step[axis]).max(0.0))
        });
        let stops = shares
            .map(|share| leg.from.lerp(leg.to, share))
            .chain(self.0.stop(leg, radius));
        stops.min_by(|a, b| a.distance(leg.from).total_cmp(&b.distance(leg.from)))
    }

    fn may_require(&self, ground: Ball<N>) -> bool {
        self.0.may_require(ground)
    }

    fn contours(&self, from_outside: f64, from_border: f64, radius: f64) -> Vec<Vec<Point<2>>> {
        let mut rings = self.0.contours(from_outside, from_border, radius);
        let is_inside =
            |corner: &Point<2>| Point::from_slice(&corner.0).is_some_and(|it| self.1.contains(it));
        rings.retain(|ring| ring.iter().all(is_inside));
        rings
    }
}
