//! A zone that is the free space of a world.

use std::sync::Arc;
use thigmo_geometry::{Aabb, Ball, Point, Segment};
use thigmo_sensing::Zone;
use thigmo_worlds::World;

/// The robot is not stopped by it, and must keep inside of its own accord.
pub(crate) struct Fence<const N: usize> {
    pub(crate) plot: Arc<dyn World<N>>,
    /// Ground that is only to be crossed.
    pub(crate) crossed: Option<Ball<N>>,
}

impl<const N: usize> Zone<N> for Fence<N> {
    fn bounds(&self) -> Aabb<N> {
        self.plot.bounds()
    }

    fn nearest_outside(&self, point: Point<N>, within: f64) -> Option<Point<N>> {
        Some(self.plot.nearest(point)).filter(|outside| outside.distance(point) < within)
    }

    fn stop(&self, leg: Segment<N>, radius: f64) -> Option<Point<N>> {
        Some(self.plot.sweep(leg, radius)?.at)
    }

    fn may_require(&self, ground: Ball<N>) -> bool {
        (self.crossed)
            .is_none_or(|ball| ball.center.distance(ground.center) + ground.radius >= ball.radius)
    }
}
