//! Line plots. They are drawn here so that they share the canvas, the font and the escaping of every
//! other picture, where a charting crate would bring a second set of each.

use crate::canvas::{Anchor, Canvas, Figure, Frame, Lettering, Style};
use crate::palette::{INK, MUTED, RULE, SERIES};
use crate::readable;
use crate::still::{HEADING_HEIGHT, Legend, Swatch, heading};
use crate::ticks::ticks;

/// Line plots side by side, under one heading and over one legend.
///
/// ```
/// use thigmo_render::{Chart, Plot, Series};
///
/// let mut plot = Plot::new("length", "travel");
/// plot.logarithmic = [true, true];
/// plot.series.push(Series::new("boxes", vec![[10.0, 2e3], [20.0, 9e3]]));
/// assert!(Chart::new("Growth", vec![plot]).svg().contains("boxes"));
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Chart {
    /// The heading.
    pub title: String,
    /// The line under the heading.
    pub caption: String,
    /// The plots, from left to right. Series of the same name have the same colour in all.
    pub plots: Vec<Plot>,
}

/// One pair of axes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plot {
    /// What the horizontal axis and the vertical one measure.
    pub labels: [String; 2],
    /// Whether each is logarithmic. Points that are not positive there are left out.
    pub logarithmic: [bool; 2],
    /// The lines.
    pub series: Vec<Series>,
}

/// One line of a [`Plot`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Series {
    /// Its name in the legend.
    pub name: String,
    /// Its points, in order.
    pub points: Vec<[f64; 2]>,
    /// Whether it is dashed and has no dots, as suits a bound.
    pub dashed: bool,
}

impl Series {
    /// A solid line.
    pub fn new(name: impl Into<String>, points: Vec<[f64; 2]>) -> Self {
        Self {
            name: name.into(),
            points,
            dashed: false,
        }
    }
}

impl Plot {
    /// Linear axes with no lines yet.
    pub fn new(across: impl Into<String>, up: impl Into<String>) -> Self {
        Self {
            labels: [across.into(), up.into()],
            logarithmic: [false; 2],
            series: Vec::new(),
        }
    }

    /// The points of `series` that can be shown, as logarithms where the axis takes them.
    fn scaled(&self, series: &Series) -> Vec<[f64; 2]> {
        let scale = |point: &[f64; 2]| {
            [0, 1].map(|k| {
                if self.logarithmic[k] {
                    point[k].log10()
                } else {
                    point[k]
                }
            })
        };
        let points = series.points.iter().map(scale);
        points
            .filter(|[x, y]| x.is_finite() && y.is_finite())
            .collect()
    }

    fn axis(&self, which: usize) -> Axis {
        let points = self.series.iter().flat_map(|series| self.scaled(series));
        let values: Vec<_> = points.map(|point| point[which]).collect();
        let low = values.iter().copied().reduce(f64::min).unwrap_or(0.0);
        let high = values.iter().copied().reduce(f64::max).unwrap_or(1.0);
        let margin = if high > low { 0.04 * (high - low) } else { 0.5 };
        Axis {
            low: low - margin,
            high: high + margin,
            logarithmic: self.logarithmic[which],
        }
    }

    fn draw(&self, canvas: &mut Canvas, frame: Frame, mut style: impl FnMut(&Series) -> Style) {
        let (across, up) = (self.axis(0), self.axis(1));
        let x = |value| frame.left + across.share(value) * frame.width();
        let y = |value| frame.bottom - up.share(value) * frame.height();
        let (grid, numbers) = (Style::line(RULE, 0.7), Lettering::new(11.0, MUTED));
        for (value, label) in across.ticks() {
            let (top, foot) = ([x(value), frame.top], [x(value), frame.bottom]);
            canvas.figure(Figure::Line(vec![top, foot]), grid);
            canvas.text(
                &label,
                [foot[0], foot[1] + 16.0],
                numbers.anchored(Anchor::Middle),
            );
        }
        for (value, label) in up.ticks() {
            let (left, right) = ([frame.left, y(value)], [frame.right, y(value)]);
            canvas.figure(Figure::Line(vec![left, right]), grid);
            let spot = [left[0] - 6.0, left[1] + 4.0];
            canvas.fitted_text(&label, spot, numbers.anchored(Anchor::End), 62.0);
        }
        canvas.figure(Figure::Rect(frame), Style::line(MUTED, 0.8));
        let names = Lettering::new(12.0, INK);
        let under = [f64::midpoint(frame.left, frame.right), frame.bottom + 36.0];
        canvas.text(&self.labels[0], under, names.anchored(Anchor::Middle));
        canvas.text(&self.labels[1], [frame.left, frame.top - 8.0], names);
        for series in &self.series {
            let line = style(series);
            let spots: Vec<_> = self
                .scaled(series)
                .iter()
                .map(|p| [x(p[0]), y(p[1])])
                .collect();
            if let (Some((color, _)), false, ..=30) = (line.stroke, series.dashed, spots.len()) {
                let dots = spots.iter().map(|&spot| Figure::Disc(spot, 2.8));
                canvas.figures(dots.collect(), Style::fill(color));
            }
            canvas.figure(Figure::Line(spots), line);
        }
    }
}

struct Axis {
    low: f64,
    high: f64,
    logarithmic: bool,
}

impl Axis {
    fn share(&self, value: f64) -> f64 {
        (value - self.low) / (self.high - self.low)
    }

    fn ticks(&self) -> Vec<(f64, String)> {
        let (low, high) = (self.low, self.high);
        if !self.logarithmic {
            return ticks(low, high, 7.0);
        }
        let values: Vec<f64> = if high - low < 0.8 {
            let plain = ticks(10_f64.powf(low), 10_f64.powf(high), 6.0);
            plain.into_iter().map(|(value, _)| value).collect()
        } else {
            let factors: &[f64] = if high - low < 2.4 {
                &[1.0, 2.0, 5.0]
            } else {
                &[1.0]
            };
            let powers = (low.floor() as i32..=high as i32).step_by(1 + (high - low) as usize / 6);
            powers
                .flat_map(|k| factors.iter().map(move |f| f * 10_f64.powi(k)))
                .collect()
        };
        let label = |value: f64| match value {
            1e-3..1e6 => readable(value),
            _ => format!("{value:.1e}").replace(".0e", "e"),
        };
        let labelled = values
            .into_iter()
            .map(|value| (value.log10(), label(value)));
        labelled
            .filter(|(at, _)| (low..=high).contains(at))
            .collect()
    }
}

impl Chart {
    /// A chart with no caption.
    pub fn new(title: impl Into<String>, plots: Vec<Plot>) -> Self {
        Self {
            title: title.into(),
            caption: String::new(),
            plots,
        }
    }

    /// The chart as SVG.
    pub fn svg(&self) -> String {
        self.canvas().svg()
    }

    /// The chart as PNG.
    pub fn png(&self) -> Vec<u8> {
        self.canvas().png()
    }

    fn canvas(&self) -> Canvas {
        const GUTTER: f64 = 72.0;
        const HEIGHT: f64 = 320.0;
        let width = if self.plots.len() > 1 { 340.0 } else { 620.0 };
        let (mut canvas, mut legend) = (Canvas::default(), Legend::default());
        canvas.width = (width + GUTTER) * self.plots.len().max(1) as f64 + 32.0;
        heading(&mut canvas, &self.title, &self.caption);
        let mut names = Vec::new();
        for (column, plot) in (0..).zip(&self.plots) {
            let corner = [
                GUTTER + f64::from(column) * (width + GUTTER),
                HEADING_HEIGHT,
            ];
            plot.draw(&mut canvas, Frame::sized(corner, width, HEIGHT), |series| {
                let index = names.iter().position(|name| *name == series.name);
                let index = index.unwrap_or_else(|| {
                    names.push(series.name.clone());
                    names.len() - 1
                });
                let mut style = Style::line(SERIES[index % SERIES.len()], 1.8);
                style.dashed = series.dashed || index >= SERIES.len();
                legend.add(&series.name, Swatch::Line, style);
                style
            });
        }
        canvas.height = legend.draw(&mut canvas, [24.0, HEADING_HEIGHT + HEIGHT + 64.0]);
        canvas
    }
}
