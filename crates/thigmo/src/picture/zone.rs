//! A run's zone, as a picture shows it.

use crate::Zone;
use thigmo_render::{Ground, Shape};

pub(super) fn draw_areas(zone: &Zone, ground: Ground, visit: &mut dyn FnMut(&[[f64; 2]])) {
    let region = zone.plan().and_then(|plan| match ground {
        Ground::ToCover => plan.to_cover.as_ref(),
        Ground::ToCross => Some(&plan.to_cross),
        _ => Some(&plan.keep_outs),
    });
    for ring in region.iter().flat_map(|region| region.rings()) {
        visit(ring);
    }
}

/// What the areas cannot show: in the plane the obstacles that may have no width, and above it all.
pub(super) fn draw_keep_outs(zone: &Zone, visit: &mut dyn FnMut(Shape<'_>)) {
    let is_flat = zone.dimension() == 2;
    for wall in zone.plan().iter().flat_map(|plan| &plan.walls) {
        let (ends, radius) = ([&wall.from.0[..], &wall.to.0], 0.0);
        visit(Shape::Capsule { ends, radius });
    }
    for world in zone.worlds() {
        world.draw(thigmo_worlds::Fill::Solid, &mut |shape| match shape {
            Shape::Box { min, max } if is_flat && min[0] < max[0] && min[1] < max[1] => {}
            Shape::Capsule { radius, .. } | Shape::Ball { radius, .. }
                if is_flat && radius > 0.0 => {}
            Shape::Polygon(_) if is_flat => {}
            _ => visit(shape),
        });
    }
}
