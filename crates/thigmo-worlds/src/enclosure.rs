use crate::sweep::{Ray, nearest_wall, sweep_wall};
use crate::{Contact, Fill, Shape, World};
use thigmo_geometry::{Aabb, Point, Segment};

/// An empty room: the outer wall alone. A [`World`] written elsewhere can leave its wall to this.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Enclosure<const N: usize>(pub Aabb<N>);

impl<const N: usize> World<N> for Enclosure<N> {
    fn bounds(&self) -> Aabb<N> {
        self.0
    }

    fn nearest(&self, point: Point<N>) -> Point<N> {
        nearest_wall(&self.0, point)
    }

    fn sweep(&self, path: Segment<N>, radius: f64) -> Option<Contact<N>> {
        let ray = Ray::along(path)?;
        Some(sweep_wall(&self.0, &ray, self.reach(radius))?.contact(&ray))
    }

    fn shapes(&self, _: &mut dyn FnMut(&Shape<N>, Fill)) {}
}
