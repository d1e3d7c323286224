//! The zone in the plane: its ground under the route, and its edges over it.

use super::Swatch;
use super::layer::Layer;
use super::panel::Panel;
use crate::Ground;
use crate::canvas::{Figure, Style};
use crate::palette::{self, Color};

impl Panel<'_> {
    /// What the covered ground will hide of the rest is what a cover did.
    pub(super) fn ground(&mut self) {
        let has_zone = self.picture.zone_bounds.is_some();
        let (label, color) = match self.picture.shows_left_out {
            true => ("left out", palette::LEFT_OUT),
            false => ("zone", palette::ZONE),
        };
        if has_zone {
            self.areas(Ground::ToCross, "only crossed", palette::TO_CROSS);
            self.areas(Ground::ToCover, label, color);
        } else if self.picture.shows_left_out {
            (self.canvas).figure(Figure::Rect(self.frame), Style::fill(color));
            self.legend.add(label, Swatch::Patch, Style::fill(color));
        }
    }

    pub(super) fn edges(&mut self) {
        // A tool that passes there has done nothing that was asked.
        self.areas(Ground::ToCross, "only crossed", palette::TO_CROSS.faded(75));
        self.areas(Ground::KeepOut, "keep-out", palette::KEEP_OUT);
        for (ground, color, width) in [
            (Ground::ToCross, palette::MUTED, 1.0),
            (Ground::ToCover, palette::ZONE_EDGE, 1.6),
            (Ground::KeepOut, palette::KEEP_OUT_EDGE, 1.6),
        ] {
            let mut layer = Layer::new(self.frame, false);
            self.picture.scene.areas(ground, &mut |ring| {
                let closed = ring.iter().chain(ring.first());
                layer.add(Figure::Line(
                    closed.map(|at| self.projection.spot(at)).collect(),
                ));
            });
            let style = Style::line(color, width);
            if layer.draw(self.canvas, color, style) && ground == Ground::ToCover {
                self.legend.add("edge of the zone", Swatch::Line, style);
            }
        }
    }

    fn areas(&mut self, ground: Ground, label: &str, color: Color) {
        let mut layer = Layer::new(self.frame, false);
        (self.picture.scene).areas(ground, &mut |ring| layer.add(self.projection.ring(ring)));
        if layer.draw(self.canvas, color, Style::fill(color)) {
            self.legend.add(label, Swatch::Patch, Style::fill(color));
        }
    }
}
