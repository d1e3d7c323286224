//! Obstacles above the plane, as the shadow that they cast on two axes.

use super::projection::Projection;
use crate::canvas::{Figure, Raster, edges, twice_area};
use crate::view::Extent;
use crate::{Scene, Shape};

pub(super) type Lister = fn(&dyn Scene, &mut dyn FnMut(Shape<'_>));

/// Shades each spot by how much obstacle lies behind it, within `in_sight`. `None` if none does.
pub(super) fn of(
    scene: &dyn Scene,
    list: Lister,
    projection: &Projection,
    in_sight: &Extent,
) -> Option<Raster> {
    let dimension = in_sight.0.len();
    let hidden = (0..dimension).filter(|axis| !projection.axes.contains(axis));
    let mut raster = None;
    list(scene, &mut |shape| {
        if in_sight.meets(&shape) {
            let share = |axis| in_sight.overlap(&shape, axis) / in_sight.side(axis);
            let depth = hidden.clone().map(share).sum::<f64>() / (dimension - 2) as f64;
            let raster = raster.get_or_insert_with(|| Raster::new(projection.frame, true));
            expose(raster, &shape, projection.figure(&shape), depth);
        }
    });
    raster
}

/// Adds the shadow of one obstacle, which fills the share `depth` of the way behind it.
fn expose(raster: &mut Raster, shape: &Shape<'_>, figure: Figure, depth: f64) {
    const SHELLS: u32 = 16;
    const SHEET: f64 = 0.02;
    match (shape, &figure) {
        (_, &Figure::Disc(center, radius)) => {
            for shell in 0..SHELLS {
                let height = f64::from(shell) / f64::from(SHELLS);
                let disc = Figure::Disc(center, radius * (1.0 - height * height).sqrt());
                raster.fill(&disc, depth / f64::from(SHELLS));
            }
        }
        // A sheet seen edge on has no area, yet it is the wall that matters most.
        (Shape::Polygon(_), Figure::Polygon(corners)) => {
            let rim: f64 = edges(corners)
                .map(|(a, b)| crate::view::distance(&a, &b))
                .sum();
            if twice_area(corners) < rim {
                raster.fill(&Figure::Line(corners.clone()), depth / 4.0);
            } else {
                raster.fill(&figure, SHEET);
            }
        }
        _ => raster.fill(&figure, depth.max(1e-3)),
    }
}
