//! Where the centre of a disc may go in the plane.
//!
//! Thickened by the disc's radius, the edge of every obstacle is a stadium. The boundary of free
//! space is made of pieces of their sides and caps.

mod curve;
mod lap;
mod outline;

pub(crate) use curve::{Curve, Stadium};
pub(crate) use lap::{Stretch, lap};
pub(crate) use outline::{Outline, fence_corners};

use thigmo_geometry::Point;

/// `vector` turned anticlockwise by a right angle, in the plane of the first two axes.
pub(crate) fn left<const N: usize>(vector: Point<N>) -> Point<N> {
    let mut turned = Point::ORIGIN;
    (turned[0], turned[1]) = (-vector[1], vector[0]);
    turned
}

/// The first two coordinates.
pub fn flat<const N: usize>(point: Point<N>) -> Point<2> {
    Point([point[0], point[1]])
}

/// The inverse of [`flat`].
pub fn raised<const N: usize>(point: Point<2>) -> Point<N> {
    Point::from_fn(|axis| point.0.get(axis).copied().unwrap_or(0.0))
}
