//! Where the cells of a map in the plane lie.

use thigmo_geometry::Point;

/// The place and the size of a grid in the plane, as a ROS map states them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// The outer corner of the first cell.
    pub origin: Point<2>,
    /// The turn about the origin, anticlockwise, in radians.
    pub yaw: f64,
    /// The side of a cell.
    pub resolution: f64,
    /// The numbers of columns and of rows.
    pub size: [u32; 2],
}

impl Frame {
    /// The most cells along one axis that a reader takes.
    pub const LONGEST_SIDE: u32 = 1 << 16;

    /// A frame with these fields.
    pub fn new(origin: Point<2>, yaw: f64, resolution: f64, size: [u32; 2]) -> Self {
        Self {
            origin,
            yaw,
            resolution,
            size,
        }
    }

    /// `point` counted in cells, so that the cell in column x and row y begins at (x, y).
    pub fn to_cells(&self, point: Point<2>) -> Point<2> {
        turned(point - self.origin, -self.yaw) / self.resolution
    }

    /// The inverse of [`to_cells`](Self::to_cells).
    pub fn to_world(&self, cells: Point<2>) -> Point<2> {
        self.origin + turned(cells * self.resolution, self.yaw)
    }
}

fn turned(Point([x, y]): Point<2>, angle: f64) -> Point<2> {
    let (sin, cos) = angle.sin_cos();
    Point([cos * x - sin * y, sin * x + cos * y])
}
