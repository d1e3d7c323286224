//! A world in which all that is outside a zone is solid.

use crate::Limits;
use std::sync::Arc;
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_sensing::Zone;
use thigmo_worlds::{Contact, Fill, Reach, Shape, World, raised};

impl<const N: usize> Limits<N> {
    /// What these limits leave of `world`, for the offline optimum.
    pub fn confine(self: Arc<Self>, world: Arc<dyn World<N>>) -> Arc<dyn World<N>> {
        Arc::new(Confined(world, self))
    }
}

struct Confined<const N: usize>(Arc<dyn World<N>>, Arc<Limits<N>>);

impl<const N: usize> World<N> for Confined<N> {
    fn bounds(&self) -> Aabb<N> {
        let own = self.0.bounds();
        (self.1.extent().and_then(|zone| zone.intersection(&own))).unwrap_or(own)
    }

    fn nearest(&self, point: Point<N>) -> Point<N> {
        let solid = self.0.nearest(point);
        (self.1.nearest_outside(point, solid.distance(point))).unwrap_or(solid)
    }

    fn sweep(&self, path: Segment<N>, radius: f64) -> Option<Contact<N>> {
        let contact = self.0.sweep(path, radius);
        let is_first = |stop: &Point<N>| {
            contact.is_none_or(|it| stop.distance(path.from) < it.at.distance(path.from))
        };
        let stop = self.1.stop(path, radius).filter(is_first);
        (stop.map(|at| Contact::new(at, self.nearest(at)))).or(contact)
    }

    fn shapes(&self, visit: &mut dyn FnMut(&Shape<N>, Fill)) {
        self.0.shapes(visit);
        self.1.obstacles(visit);
        let layout = self.1.layout.iter();
        for edge in layout.flat_map(|it| it.outside.edges.shapes()) {
            if let Shape::Capsule { axis, radius } = *edge {
                let edge = Shape::capsule(raised(axis.from), raised(axis.to), radius);
                visit(&edge, Fill::Solid);
            }
        }
    }

    fn reach(&self, radius: f64) -> Reach {
        self.0.reach(radius)
    }
}
