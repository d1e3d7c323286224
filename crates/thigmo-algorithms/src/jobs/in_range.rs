//! The ground that a charge reaches, as a zone.

use std::sync::Arc;
use thigmo_geometry::{Aabb, Ball, Point, Segment, rounding_slack};
use thigmo_sensing::Zone;

/// What a zone has within a ball round the dock, and outside some others that lie too far by the ways known.
pub(super) struct InRange<const N: usize> {
    pub(super) zone: Option<Arc<dyn Zone<N>>>,
    pub(super) around: Ball<N>,
    pub(super) too_far: Vec<Ball<N>>,
}

impl<const N: usize> Zone<N> for InRange<N> {
    fn bounds(&self) -> Aabb<N> {
        Aabb::around(self.around.center, self.around.radius)
    }

    fn nearest_outside(&self, point: Point<N>, within: f64) -> Option<Point<N>> {
        let holds = |ball: &Ball<N>| ball.center.distance(point) <= ball.radius;
        if !holds(&self.around) || self.too_far.iter().any(holds) {
            return Some(point);
        }
        let on_rim = |ball: &Ball<N>| {
            ball.center + (point - ball.center).normalized().unwrap_or(Point::unit(0)) * ball.radius
        };
        let rims = self
            .too_far
            .iter()
            .chain([&self.around])
            .map(on_rim)
            .filter(|it| it.distance(point) < within);
        let edge = self
            .zone
            .as_ref()
            .and_then(|zone| zone.nearest_outside(point, within));
        rims.chain(edge)
            .min_by(|a, b| a.distance(point).total_cmp(&b.distance(point)))
    }

    fn stop(&self, leg: Segment<N>, radius: f64) -> Option<Point<N>> {
        let (along, slack) = (
            (leg.to - leg.from).normalized()?,
            rounding_slack(self.around.radius, leg.to.magnitude()),
        );
        // Where the line is `distance` from `center`: first, or with the `side` 1, last.
        let meeting = |center: Point<N>, distance: f64, side: f64| {
            let ahead = (center - leg.from).dot(along);
            let half_chord = (distance * distance + ahead * ahead
                - center.distance_squared(leg.from))
            .max(0.0)
            .sqrt();
            leg.from + along * (ahead + side * half_chord).clamp(0.0, leg.length())
        };
        let (center, room) = (self.around.center, self.around.radius - radius);
        let exit = (leg.to.distance(center) > room + slack).then(|| meeting(center, room, 1.0));
        let met = self
            .too_far
            .iter()
            .filter(|ball| leg.distance(ball.center) < ball.radius + radius - slack);
        let entries = met.map(|ball| meeting(ball.center, ball.radius + radius, -1.0));
        let edge = self.zone.as_ref().and_then(|zone| zone.stop(leg, radius));
        entries
            .chain(exit)
            .chain(edge)
            .min_by(|a, b| a.distance(leg.from).total_cmp(&b.distance(leg.from)))
    }

    fn may_require(&self, ground: Ball<N>) -> bool {
        self.zone
            .as_ref()
            .is_none_or(|zone| zone.may_require(ground))
    }

    fn contours(&self, from_outside: f64, from_border: f64, radius: f64) -> Vec<Vec<Point<2>>> {
        self.zone
            .iter()
            .flat_map(|zone| zone.contours(from_outside, from_border, radius))
            .collect()
    }
}
