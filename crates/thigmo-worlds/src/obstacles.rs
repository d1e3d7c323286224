use crate::sweep::Ray;
use crate::{Contact, Reach, Scene, Shape, WorldError};
use thigmo_geometry::{Aabb, LARGEST_LENGTH, Point, Segment};

/// [`Shape`]s in open space, under a spatial index: a [`Scene`] with no outer wall.
#[derive(Clone, Debug)]
pub struct Obstacles<const N: usize>(Scene<N>);

impl<const N: usize> Obstacles<N> {
    /// The shapes may overlap each other.
    pub fn new(shapes: Vec<Shape<N>>) -> Result<Self, WorldError> {
        // No query looks at the scene's wall, nor at its reach, which depends on the wall.
        Scene::new(Aabb::around(Point::ORIGIN, LARGEST_LENGTH), shapes).map(Self)
    }

    /// The shapes, as they were given.
    pub fn shapes(&self) -> &[Shape<N>] {
        &self.0.shapes
    }

    /// The nearest obstacle point, if it is nearer than `within`: `point` itself in a solid.
    #[inline(never)]
    pub fn nearest(&self, point: Point<N>, within: f64) -> Option<Point<N>> {
        self.0.nearest_shape(point, within)
    }

    /// As [`World::sweep`](crate::World::sweep).
    #[inline(never)]
    pub fn sweep(&self, path: Segment<N>, radius: f64) -> Option<Contact<N>> {
        let reach = Reach::new(radius, path.from.magnitude().max(path.to.magnitude()));
        let ray = Ray::along(path)?;
        Some(self.0.sweep_shapes(&ray, reach, None)?.contact(&ray))
    }
}
