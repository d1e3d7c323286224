use crate::shape::rectangle;
use thigmo_geometry::{Aabb, Point};

/// A rotation about a pivot, in the plane of the first two axes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Turn<const N: usize> {
    pivot: Point<N>,
    sin: f64,
    cos: f64,
}

impl<const N: usize> Turn<N> {
    pub(crate) fn new(pivot: Point<N>, yaw: f64) -> Self {
        let (sin, cos) = yaw.sin_cos();
        Self { pivot, sin, cos }
    }

    pub(crate) fn apply(&self, point: Point<N>) -> Point<N> {
        self.rotate(point, self.sin)
    }

    pub(crate) fn undo(&self, point: Point<N>) -> Point<N> {
        self.rotate(point, -self.sin)
    }

    /// The turned corners of a rectangle, anticlockwise.
    pub(crate) fn corners(&self, aabb: &Aabb<N>) -> [Point<N>; 4] {
        rectangle(aabb).map(|corner| self.apply(corner))
    }

    fn rotate(&self, mut point: Point<N>, sin: f64) -> Point<N> {
        let (x, y) = (point[0] - self.pivot[0], point[1] - self.pivot[1]);
        point[0] = self.pivot[0] + (self.cos * x - sin * y);
        point[1] = self.pivot[1] + (sin * x + self.cos * y);
        point
    }
}
