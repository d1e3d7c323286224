//! A zone that is the free space of a world.

use std::sync::Arc;
use thigmo_geometry::{Aabb, Ball, Point, Segment};
use thigmo_sensing::Zone;
use thigmo_worlds::{Contact, Fill, Shape, World};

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

/// The obstacles of two worlds at once: what a zone leaves of a world.
pub(crate) struct Both<const N: usize>(pub(crate) [Arc<dyn World<N>>; 2]);

impl<const N: usize> World<N> for Both<N> {
    fn bounds(&self) -> Aabb<N> {
        let [first, second] = self.0.each_ref().map(|world| world.bounds());
        first.intersection(&second).unwrap_or(first)
    }

    fn nearest(&self, point: Point<N>) -> Point<N> {
        let [first, second] = self.0.each_ref().map(|world| world.nearest(point));
        match first.distance(point) <= second.distance(point) {
            true => first,
            false => second,
        }
    }

    fn sweep(&self, path: Segment<N>, radius: f64) -> Option<Contact<N>> {
        let contacts = (self.0.iter()).filter_map(|world| world.sweep(path, radius));
        contacts.min_by(|a, b| (a.at.distance(path.from)).total_cmp(&b.at.distance(path.from)))
    }

    fn shapes(&self, visit: &mut dyn FnMut(&Shape<N>, Fill)) {
        self.0.iter().for_each(|world| world.shapes(visit));
    }
}
