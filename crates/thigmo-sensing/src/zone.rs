use thigmo_geometry::{Aabb, Ball, Point, Segment, rounding_slack};

/// The place that the body never leaves: a zone, or all space, less the keep-outs.
///
/// Unlike a map it is known, so verdicts rest on it: all that is outside counts as an obstacle.
pub trait Zone<const N: usize>: Send + Sync {
    /// A finite box that holds all of the edge. Beyond it, all is inside or all is outside.
    fn bounds(&self) -> Aabb<N>;

    /// The nearest point outside, if it is nearer than `within`: `point` itself if that is outside.
    fn nearest_outside(&self, point: Point<N>, within: f64) -> Option<Point<N>>;

    /// Where a ball that fits at `leg.from` must stop on its way to `leg.to`, if it must. Grazing
    /// the edge and backing away from it are free. `radius` is above 0.
    fn stop(&self, leg: Segment<N>, radius: f64) -> Option<Point<N>>;

    /// Whether a cover may require any point of `ground`. It does not require what is only to be
    /// crossed.
    fn may_require(&self, ground: Ball<N>) -> bool {
        let _ = ground;
        true
    }

    /// In the plane, the rings round all that is `from_outside` from the outside, and `from_border`
    /// inside the ground to cover, whose notches are first rounded with this `radius`.
    /// Outlines turn anticlockwise. They only steer, and there may be none.
    fn contours(&self, from_outside: f64, from_border: f64, radius: f64) -> Vec<Vec<Point<2>>> {
        let _ = (from_outside, from_border, radius);
        Vec::new()
    }

    /// Whether `leg` keeps `distance` from the outside or, if it begins nearer, comes no nearer.
    fn keeps(&self, leg: Segment<N>, distance: f64) -> bool {
        let room = (self.nearest_outside(leg.from, distance)).map_or(distance, |outside| {
            outside.distance(leg.from) - rounding_slack(distance, leg.from.magnitude())
        });
        room > 0.0 && self.stop(leg, room).is_none()
    }
}
