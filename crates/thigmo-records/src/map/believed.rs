//! A prior in the plane, as cells.

use super::cells::{Cells, Class, center};
use thigmo_formats::Frame;
use thigmo_geometry::{Aabb, Point};
use thigmo_worlds::{Fill, Shape, World};

/// The share of a cell that is rounding error.
const HAIR: f64 = 1e-4;

/// Copies a prior that is a grid itself, whose frame `own` has the same axes.
pub(super) fn copy_grid(cells: &mut Cells, prior: &dyn World<2>, own: Frame) {
    let mut fill = |corners: [Point<2>; 2], class| {
        let [min, max] = corners.map(|corner| cells.frame.to_cells(corner));
        for cell in cells.within(Aabb::new(min, max).grown(-HAIR)) {
            // At another resolution a cell holds several, and a wall among them counts most.
            if cells.get(cell) != Some(Class::Occupied) {
                cells.set(cell, class);
            }
        }
    };
    let far_corner = own.to_world(Point(own.size.map(f64::from)));
    fill([own.origin, far_corner], Class::Free);
    prior.shapes(&mut |shape, kind| {
        let class = match kind {
            Fill::Solid => Class::Occupied,
            _ => Class::Unknown,
        };
        match shape {
            Shape::Box(block) => fill([block.min, block.max], class),
            // The block of a turned grid. Its triangles lie outside it.
            Shape::Polygon(corners) if corners.len() == 4 => fill([corners[0], corners[2]], class),
            _ => {}
        }
    });
}

/// Makes cells of any other prior. Walls of no thickness stay closed.
pub(super) fn rasterise(cells: &mut Cells, prior: &dyn World<2>) {
    let (frame, bounds) = (cells.frame, prior.bounds());
    let side = frame.resolution;
    let [min, max] = [bounds.min, bounds.max].map(|corner| frame.to_cells(corner));
    for cell in cells.within(Aabb::new(min, max).grown(1.0)) {
        let point = frame.to_world(center(cell));
        let is_solid = prior
            .nearest_of(Fill::Solid, point, (0.5 + HAIR) * side)
            .is_some_and(|solid| {
                // A surface on the cell's very edge belongs to the cell behind it, if that is solid.
                let behind = solid + (solid - point) * (4.0 * HAIR);
                solid.distance(point) < (0.5 - HAIR) * side
                    || prior.distance(behind) > 0.0
                    || !bounds.contains(point)
            });
        if is_solid {
            cells.set(cell, Class::Occupied);
        } else if prior
            .nearest_of(Fill::Unknown, point, HAIR * side)
            .is_none()
        {
            cells.set(cell, Class::Free);
        }
    }
}
