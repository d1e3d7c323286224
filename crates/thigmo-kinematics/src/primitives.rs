//! Boxes and cylinders as triangles, anticlockwise from outside.

use crate::Triangle;
use glam::{DAffine3, DVec2, DVec3};
use std::f64::consts::{PI, TAU};

/// With so many, the sides are nowhere more than half a percent of the radius from the cylinder.
const SIDES: u32 = 32;

/// The box with sides of these lengths round the origin of `frame`.
pub fn cuboid(size: DVec3, frame: DAffine3) -> Vec<Triangle> {
    let signs = [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]];
    let outline = signs.map(|sign| DVec2::from(sign) * size.truncate() / 2.0);
    prism(&outline, size.z, frame)
}

/// A prism that just holds the cylinder along the third axis of `frame`, round its origin.
pub fn cylinder(radius: f64, length: f64, frame: DAffine3) -> Vec<Triangle> {
    let outer = radius / (PI / f64::from(SIDES)).cos();
    let corner = |side| DVec2::from_angle(TAU * (f64::from(side) + 0.5) / f64::from(SIDES)) * outer;
    prism(&Vec::from_iter((0..SIDES).map(corner)), length, frame)
}

fn prism(outline: &[DVec2], length: f64, frame: DAffine3) -> Vec<Triangle> {
    let corner = |place: usize, side: f64| {
        frame.transform_point3(outline[place % outline.len()].extend(side * length / 2.0))
    };
    let mut triangles = Vec::new();
    for i in 0..outline.len() {
        triangles.push([corner(i, -1.0), corner(i + 1, -1.0), corner(i + 1, 1.0)]);
        triangles.push([corner(i, -1.0), corner(i + 1, 1.0), corner(i, 1.0)]);
        if (1..outline.len() - 1).contains(&i) {
            triangles.push([corner(0, 1.0), corner(i, 1.0), corner(i + 1, 1.0)]);
            triangles.push([corner(0, -1.0), corner(i + 1, -1.0), corner(i, -1.0)]);
        }
    }
    triangles
}
