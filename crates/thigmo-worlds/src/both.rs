use crate::{Contact, Fill, Shape, World};
use std::sync::Arc;
use thigmo_geometry::{Aabb, Point, Segment};

/// The obstacles of two worlds at once.
#[expect(missing_debug_implementations, reason = "worlds have none")]
pub struct Both<const N: usize>(pub [Arc<dyn World<N>>; 2]);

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
