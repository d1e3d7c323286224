//! An arm in its last pose, and what it believed then.

use super::Swatch;
use super::layer::Layer;
use super::panel::Panel;
use crate::canvas::{Figure, Style};
use crate::palette;

impl Panel<'_> {
    pub(super) fn arm(&mut self) {
        let last = self.picture.hunches.iter().map(|it| it.moves.end).max();
        let held = (self.picture.hunches.iter()).filter(|it| Some(it.moves.end) == last);
        let line =
            |ends: [&[f64; 3]; 2]| Figure::Line(ends.map(|end| self.projection.spot(end)).into());
        let edges = Vec::from_iter(held.flat_map(|hunch| hunch.edges()).map(line));
        if !edges.is_empty() {
            let style = Style::line(palette::HUNCH, 1.0);
            self.canvas.figures(edges, style);
            self.legend.add("believed solid", Swatch::Line, style);
        }
        let mut layer = Layer::new(self.frame, false);
        (self.picture.scene).arm(&mut |shape| layer.add(self.projection.figure(&shape)));
        let style = Style::fill(palette::ARM);
        if layer.draw(self.canvas, palette::ARM, style.edged(palette::ARM, 0.7)) {
            self.legend.add("arm", Swatch::Patch, style);
        }
    }
}
