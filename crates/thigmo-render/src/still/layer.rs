//! Figures of one style: listed while they are few, and painted into a bitmap after that.

use crate::canvas::{Canvas, Figure, Frame, Raster, Spot, Style};
use crate::palette::Color;

const MOST_FIGURES: usize = 5000;
const MOST_VERTICES: usize = 12_000;

pub(super) struct Layer {
    frame: Frame,
    /// Whether the figures are cells, which keep a gap between them in a bitmap.
    tiled: bool,
    figures: Vec<Figure>,
    raster: Option<Raster>,
}

impl Layer {
    pub(super) fn new(frame: Frame, tiled: bool) -> Self {
        Self {
            frame,
            tiled,
            figures: Vec::new(),
            raster: None,
        }
    }

    pub(super) fn add(&mut self, figure: Figure) {
        self.figures.push(figure);
        if self.figures.len() > MOST_FIGURES {
            self.paint();
        }
    }

    fn paint(&mut self) {
        let raster = (self.raster).get_or_insert_with(|| Raster::new(self.frame, false));
        for mut figure in self.figures.drain(..) {
            if let (true, Figure::Rect(cell)) = (self.tiled, &mut figure)
                && cell.width().min(cell.height()) >= 3.0
            {
                (cell.right, cell.bottom) = (cell.right - 0.5, cell.bottom - 0.5);
            }
            raster.fill(&figure, 1.0);
        }
    }

    /// Returns whether there was anything to draw.
    pub(super) fn draw(mut self, canvas: &mut Canvas, color: Color, mut style: Style) -> bool {
        if self.raster.is_some() {
            self.paint();
        }
        let is_tiny =
            |figure: &Figure| matches!(figure, Figure::Rect(r) if r.width().min(r.height()) < 3.0);
        if self.tiled && self.figures.iter().all(is_tiny) {
            style.stroke = None;
        }
        let any = self.raster.is_some() || !self.figures.is_empty();
        match self.raster {
            Some(raster) => canvas.raster(raster, color),
            None => canvas.figures(self.figures, style),
        }
        any
    }
}

/// A line through many spots.
pub(super) struct Trail {
    frame: Frame,
    color: Color,
    width: f64,
    /// The stretches before the last gap, and the number of their spots.
    earlier: (Vec<Vec<Spot>>, usize),
    spots: Vec<Spot>,
    raster: Option<Raster>,
}

impl Trail {
    pub(super) fn new(frame: Frame, color: Color, width: f64) -> Self {
        Self {
            frame,
            color,
            width,
            earlier: Default::default(),
            spots: Vec::new(),
            raster: None,
        }
    }

    pub(super) fn add(&mut self, spot: Spot) {
        match self.spots.as_mut_slice() {
            [.., last] if *last == spot => {}
            [.., before, last] if goes_straight_on(*before, *last, spot) => *last = spot,
            _ => self.spots.push(spot),
        }
        if self.earlier.1 + self.spots.len() > MOST_VERTICES {
            self.paint();
        }
    }

    /// Leaves a gap before the next spot.
    pub(super) fn lift(&mut self) {
        self.earlier.1 += self.spots.len();
        self.earlier.0.push(std::mem::take(&mut self.spots));
    }

    fn paint(&mut self) {
        let raster = (self.raster).get_or_insert_with(|| Raster::new(self.frame, false));
        let (earlier, _) = std::mem::take(&mut self.earlier);
        for pair in (earlier.iter().chain([&self.spots])).flat_map(|spots| spots.windows(2)) {
            raster.stroke(pair[0], pair[1], self.width);
        }
        self.spots.drain(..self.spots.len().saturating_sub(1));
    }

    pub(super) fn draw(mut self, canvas: &mut Canvas) {
        if self.raster.is_some() {
            self.paint();
        }
        match self.raster {
            Some(raster) => canvas.raster(raster, self.color),
            None => {
                for spots in self.earlier.0.into_iter().chain([self.spots]) {
                    canvas.figure(Figure::Line(spots), Style::line(self.color, self.width));
                }
            }
        }
    }
}

fn goes_straight_on(a: Spot, b: Spot, c: Spot) -> bool {
    let (u, v) = ([b[0] - a[0], b[1] - a[1]], [c[0] - b[0], c[1] - b[1]]);
    let (along, across) = (u[0] * v[0] + u[1] * v[1], u[0] * v[1] - u[1] * v[0]);
    along > 0.0 && across.abs() <= 1e-9 * along
}
