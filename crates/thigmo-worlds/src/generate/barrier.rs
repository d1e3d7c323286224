//! Walls of no thickness with one hole, at any angle and in any dimension.

use crate::plane::left;
use crate::{Shape, Shell};
use std::f64::consts::TAU;
use thigmo_geometry::{Ball, Point};

/// In the plane a sphere is a chain of this many straight walls.
const LINKS: usize = 48;

/// The surface of `sphere`, with a hole of radius `hole` towards the unit vector `axis`.
///
/// The chain that stands for it in the plane is within 1% of its radius.
pub(super) fn sphere<const N: usize>(sphere: Ball<N>, axis: Point<N>, hole: f64) -> Vec<Shape<N>> {
    if N > 2 {
        return vec![Shape::Shell(Shell::new(sphere, axis, hole))];
    }
    let rim = (hole / sphere.radius).asin();
    let corner = |link: usize| {
        let angle = rim + (TAU - 2.0 * rim) * link as f64 / LINKS as f64;
        let (sin, cos) = if link == LINKS {
            (-rim).sin_cos()
        } else {
            angle.sin_cos()
        };
        sphere.center + (axis * cos + left(axis) * sin) * sphere.radius
    };
    let links = (0..LINKS).map(|link| Shape::capsule(corner(link), corner(link + 1), 0.0));
    links.collect()
}
