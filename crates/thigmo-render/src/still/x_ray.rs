//! Obstacles above the plane, as the shadow that they cast on two axes.

use super::Swatch;
use super::panel::{Lister, Panel};
use crate::canvas::{Figure, Raster, Style, edges, twice_area};
use crate::palette::{self, Color};
use crate::{Scene, Shape};

impl<'a> Panel<'a> {
    pub(super) fn x_ray(&mut self) {
        self.shadow(Scene::keep_outs, "keep-out", palette::KEEP_OUT_EDGE, 55);
        self.shadow(Scene::prior, "prior map", palette::PRIOR_SHADOW, 55);
        let label = "obstacles at the route's depth (darker is thicker)";
        self.shadow(Scene::obstacles, label, palette::OBSTACLE, 75);
    }

    /// Shades each spot by how much of what is listed lies behind it, and in sight.
    fn shadow(&mut self, list: Lister<'a>, label: &str, color: Color, opacity: u16) {
        let (projection, in_sight) = (&self.projection, &self.in_sight);
        let dimension = in_sight.0.len();
        let hidden = (0..dimension).filter(|axis| !projection.axes.contains(axis));
        let mut raster = None;
        list(self.picture.scene, &mut |shape| {
            if in_sight.meets(&shape) {
                let share = |axis| in_sight.overlap(&shape, axis) / in_sight.side(axis);
                let depth = hidden.clone().map(share).sum::<f64>() / (dimension - 2) as f64;
                let raster = raster.get_or_insert_with(|| Raster::new(projection.frame, true));
                expose(raster, &shape, projection.figure(&shape), depth);
            }
        });
        if let Some(raster) = raster {
            self.canvas.raster(raster, color.faded(opacity));
            self.legend
                .add(label, Swatch::Patch, Style::fill(color.faded(50)));
        }
    }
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
