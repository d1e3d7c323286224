//! A rasteriser for crowded layers. `tiny-skia` draws the page, but paints each path dot by dot and in
//! 8 bits. Here a span costs two additions, and millions of faint ones add up without rounding.

use super::{Figure, Frame, Spot, edges};
use crate::palette::Color;

/// Dots to a pixel of the page, each way.
const DENSITY: f64 = 2.0;

/// The shades of a raster, the clear one included. Few shades make a small file.
pub(super) const SHADES: u8 = 16;

/// Ink of one colour on a grid of dots, for layers with too many figures to list.
pub(crate) struct Raster {
    pub(super) frame: Frame,
    pub(super) size: [usize; 2],
    /// Each dot's ink less that of the dot to its left, so that a span costs two additions.
    changes: Vec<f64>,
    /// The dots that a line has passed through.
    passed: Vec<bool>,
    /// Whether more ink is darker, as in an X-ray.
    graded: bool,
}

impl Raster {
    pub(crate) fn new(frame: Frame, graded: bool) -> Self {
        let size = [frame.width(), frame.height()].map(|x| ((x * DENSITY).round() as usize).max(1));
        Self {
            frame,
            size,
            changes: vec![0.0; (size[0] + 1) * size[1]],
            passed: vec![false; size[0] * size[1]],
            graded,
        }
    }

    fn dot(&self, [x, y]: Spot) -> Spot {
        [
            (x - self.frame.left) * DENSITY,
            (y - self.frame.top) * DENSITY,
        ]
    }

    /// The dots along `axis` whose middles are from `low` to `high`.
    fn between(&self, axis: usize, low: f64, high: f64) -> std::ops::Range<usize> {
        let index = |x: f64| (x.round() as usize).min(self.size[axis]);
        index(low)..index(high)
    }

    fn span(&mut self, row: usize, left: f64, right: f64, ink: f64) {
        let columns = self.between(0, left, right);
        let first = row * (self.size[0] + 1);
        self.changes[first + columns.start] += ink;
        self.changes[first + columns.end] -= ink;
    }

    pub(crate) fn fill(&mut self, figure: &Figure, ink: f64) {
        match figure {
            Figure::Rect(frame) => self.rect(frame, ink),
            Figure::Disc(center, radius) => self.disc(self.dot(*center), radius * DENSITY, ink),
            Figure::Polygon(corners) => self.polygon(corners, ink),
            Figure::Line(spots) => {
                for pair in spots.windows(2) {
                    self.along(pair[0], pair[1], |raster, dot| raster.disc(dot, 1.0, ink));
                }
            }
        }
    }

    fn rect(&mut self, frame: &Frame, ink: f64) {
        let [left, top] = self.dot([frame.left, frame.top]);
        let [right, bottom] = self.dot([frame.right, frame.bottom]);
        // What is thinner than a dot still shows, with as much less ink.
        let share = |length: f64| if length > 0.0 { length.min(1.0) } else { 1.0 };
        let ink = ink * share(right - left) * share(bottom - top);
        for row in self.between(1, top, bottom.max(top + 1.0)) {
            self.span(row, left, right.max(left + 1.0), ink);
        }
    }

    fn disc(&mut self, [x, y]: Spot, radius: f64, ink: f64) {
        let radius = radius.max(0.71);
        for row in self.between(1, y - radius, y + radius) {
            let rise = row as f64 + 0.5 - y;
            let half = (radius * radius - rise * rise).max(0.0).sqrt();
            self.span(row, x - half, x + half, ink);
        }
    }

    fn polygon(&mut self, corners: &[Spot], ink: f64) {
        // Going down the page an edge ends a span, and going up it begins one.
        for (from, to) in edges(corners) {
            let ([x0, y0], [x1, y1]) = (self.dot(from), self.dot(to));
            for row in self.between(1, y0.min(y1), y0.max(y1)) {
                let x = x0 + (x1 - x0) * (row as f64 + 0.5 - y0) / (y1 - y0);
                self.span(row, x, f64::INFINITY, if y1 < y0 { ink } else { -ink });
            }
        }
    }

    /// Draws a line of this width. Dots that an earlier one passed through cost next to nothing.
    pub(crate) fn stroke(&mut self, from: Spot, to: Spot, width: f64) {
        self.along(from, to, |raster, [x, y]| {
            let index = y as usize * raster.size[0] + x as usize;
            if !std::mem::replace(&mut raster.passed[index], true) {
                raster.disc(
                    [x.floor() + 0.5, y.floor() + 0.5],
                    width * DENSITY / 2.0,
                    1.0,
                );
            }
        });
    }

    fn along(&mut self, from: Spot, to: Spot, mut visit: impl FnMut(&mut Self, Spot)) {
        let ([x0, y0], [x1, y1]) = (self.dot(from), self.dot(to));
        let steps = (x1 - x0).abs().max((y1 - y0).abs()).ceil().clamp(1.0, 1e5);
        let [width, height] = self.size.map(|dots| 0.0..dots as f64);
        for step in 0..steps as u32 {
            let t = f64::from(step) / steps;
            let dot = [x0 + (x1 - x0) * t, y0 + (y1 - y0) * t];
            if width.contains(&dot[0]) && height.contains(&dot[1]) {
                visit(self, dot);
            }
        }
    }

    fn inks(&self) -> impl Iterator<Item = f64> {
        self.changes.chunks(self.size[0] + 1).flat_map(|row| {
            row[..self.size[0]].iter().scan(0.0, |ink, change| {
                *ink += change;
                Some(*ink)
            })
        })
    }

    pub(super) fn opacity(shade: u8, color: Color) -> u8 {
        (u16::from(color.0[3]) * u16::from(shade) / u16::from(SHADES - 1)) as u8
    }

    /// The shade of each dot, row by row: 0 for no ink, and below [`SHADES`].
    pub(super) fn shades(&self) -> Vec<u8> {
        let darkest = SHADES - 1;
        let most = self.inks().fold(0.0, f64::max).min(1.0);
        let shade = |ink: f64| match self.graded {
            _ if ink < 1e-9 => 0,
            true => 2 + (f64::from(darkest - 2) * (ink / most).min(1.0).powf(0.7)) as u8,
            false => darkest,
        };
        self.inks().map(shade).collect()
    }
}
