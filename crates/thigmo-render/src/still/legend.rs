use crate::canvas::{Canvas, Figure, Frame, Lettering, Spot, Style, text_width};
use crate::palette::INK;
use std::f64::consts::PI;

const LETTERING: Lettering = Lettering::new(12.0, INK);
const LINE_HEIGHT: f64 = 22.0;

#[derive(Clone, Copy)]
pub(crate) enum Swatch {
    Patch,
    Line,
    Dot,
    Star,
    Diamond,
    Cross,
}

impl Swatch {
    pub(crate) fn figure(self, [x, y]: Spot, size: f64) -> Figure {
        match self {
            Self::Patch => Figure::Rect(Frame::between([x, y], [x, y]).grown(size)),
            Self::Line => Figure::Line(vec![[x - 1.4 * size, y], [x + 1.4 * size, y]]),
            Self::Dot => Figure::Disc([x, y], 0.75 * size),
            Self::Diamond => Figure::polygon(vec![
                [x - size, y],
                [x, y - size],
                [x + size, y],
                [x, y + size],
            ]),
            Self::Cross => {
                let arm = [[0.0, -0.35], [0.65, -1.0], [1.0, -0.65]];
                let arms = std::iter::successors(Some(arm), |arm| Some(arm.map(|[u, v]| [-v, u])));
                let corners = arms
                    .take(4)
                    .flatten()
                    .map(|[u, v]| [x + size * u, y + size * v]);
                Figure::polygon(corners.collect())
            }
            Self::Star => {
                let corner = |k: u32| {
                    let reach = size * if k.is_multiple_of(2) { 1.35 } else { 0.6 };
                    let (sin, cos) = (f64::from(k) * PI / 5.0).sin_cos();
                    [x + reach * sin, y - reach * cos]
                };
                Figure::polygon((0..10).map(corner).collect())
            }
        }
    }
}

/// The meaning of each kind of mark that was drawn.
#[derive(Default)]
pub(crate) struct Legend(Vec<(String, Swatch, Style)>);

impl Legend {
    pub(crate) fn add(&mut self, label: &str, swatch: Swatch, style: Style) {
        if self.0.iter().all(|(known, ..)| known != label) {
            self.0.push((label.to_owned(), swatch, style));
        }
    }

    /// Draws it from `corner` on, in as many lines as it takes, and gives where the page ends.
    pub(crate) fn draw(&self, canvas: &mut Canvas, corner: Spot) -> f64 {
        let [mut x, mut y] = corner;
        for (label, swatch, style) in &self.0 {
            let width = 24.0 + text_width(label, LETTERING.size);
            if x > corner[0] && x + width > canvas.width - corner[0] {
                (x, y) = (corner[0], y + LINE_HEIGHT);
            }
            canvas.figure(swatch.figure([x + 9.0, y], 6.0), *style);
            canvas.text(label, [x + 24.0, y + 4.0], LETTERING);
            x += width + 18.0;
        }
        y + 24.0
    }
}
