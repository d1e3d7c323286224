//! A page of figures and text, which is written as SVG or as PNG.

mod figure;
mod font;
mod raster;
mod skia;
mod svg;

pub(crate) use figure::{Figure, Frame, Spot, edges, twice_area};
pub(crate) use font::text_width;
pub(crate) use raster::Raster;

use crate::palette::Color;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Style {
    pub(crate) fill: Option<Color>,
    /// The colour and the width.
    pub(crate) stroke: Option<(Color, f64)>,
    pub(crate) dashed: bool,
}

impl Style {
    pub(crate) fn fill(color: Color) -> Self {
        Self {
            fill: Some(color),
            ..Self::default()
        }
    }

    pub(crate) fn line(color: Color, width: f64) -> Self {
        Self::default().edged(color, width)
    }

    pub(crate) fn edged(self, color: Color, width: f64) -> Self {
        Self {
            stroke: Some((color, width)),
            ..self
        }
    }
}

const DASHES: [f32; 2] = [6.0, 5.0];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lettering {
    pub(crate) size: f64,
    pub(crate) color: Color,
    pub(crate) anchor: Anchor,
}

impl Lettering {
    pub(crate) const fn new(size: f64, color: Color) -> Self {
        let anchor = Anchor::Start;
        Self {
            size,
            color,
            anchor,
        }
    }

    pub(crate) const fn anchored(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }
}

enum Item {
    Figures(Vec<Figure>, Style),
    Raster(Raster, Color),
    Text(String, Spot, Lettering),
    /// What follows is cut to this frame, or to none.
    Clip(Option<Frame>),
}

#[derive(Default)]
pub(crate) struct Canvas {
    pub(crate) width: f64,
    pub(crate) height: f64,
    pub(crate) title: String,
    items: Vec<Item>,
}

impl Canvas {
    pub(crate) fn figure(&mut self, figure: Figure, style: Style) {
        self.figures(vec![figure], style);
    }

    pub(crate) fn figures(&mut self, figures: Vec<Figure>, style: Style) {
        if !figures.is_empty() {
            self.items.push(Item::Figures(figures, style));
        }
    }

    pub(crate) fn raster(&mut self, raster: Raster, color: Color) {
        self.items.push(Item::Raster(raster, color));
    }

    /// `spot` is on the baseline.
    pub(crate) fn text(&mut self, text: &str, spot: Spot, lettering: Lettering) {
        self.items
            .push(Item::Text(text.to_owned(), spot, lettering));
    }

    /// As [`text`](Self::text), made smaller if it would be wider than `room`.
    pub(crate) fn fitted_text(&mut self, text: &str, spot: Spot, lettering: Lettering, room: f64) {
        let size = lettering.size.min(room / text_width(text, 1.0));
        self.text(text, spot, Lettering { size, ..lettering });
    }

    pub(crate) fn clip(&mut self, frame: Option<Frame>) {
        self.items.push(Item::Clip(frame));
    }
}

/// Text as it must be written in XML and HTML to stay text.
pub(crate) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace(
            |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'),
            " ",
        )
}

/// A PNG file; `describe` sets its colour type.
fn encode_png(
    [width, height]: [u32; 2],
    pixels: &[u8],
    describe: impl FnOnce(&mut png::Encoder<'_, &mut Vec<u8>>),
) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    describe(&mut encoder);
    let written = encoder.write_header().and_then(|mut writer| {
        writer.write_image_data(pixels)?;
        writer.finish()
    });
    written.expect("an image of the stated size, written to memory");
    file
}
