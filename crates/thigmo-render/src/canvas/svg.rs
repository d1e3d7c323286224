use super::raster::SHADES;
use super::{Anchor, Canvas, DASHES, Figure, Frame, Item, Raster, Style, encode_png, escaped};
use crate::palette::Color;
use base64::prelude::{BASE64_STANDARD, Engine};
use std::fmt::{self, Formatter};

impl Canvas {
    pub(crate) fn svg(&self) -> String {
        fmt::from_fn(|out| self.write_svg(out)).to_string()
    }

    fn write_svg(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let (width, height) = (self.width.ceil(), self.height.ceil());
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="DejaVu Sans,Verdana,sans-serif" stroke-linejoin="round" stroke-linecap="round">"#
        )?;
        writeln!(out, "<title>{}</title>", escaped(&self.title))?;
        writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
        for item in &self.items {
            write_item(out, item)?;
        }
        writeln!(out, "</svg>")
    }
}

fn write_item(out: &mut Formatter<'_>, item: &Item) -> fmt::Result {
    match item {
        Item::Figures(figures, style) => {
            write!(out, "<path")?;
            write_style(out, style)?;
            write!(out, r#" d=""#)?;
            figures
                .iter()
                .try_for_each(|figure| write_figure(out, figure))?;
            writeln!(out, r#""/>"#)
        }
        Item::Raster(raster, color) => writeln!(
            out,
            r#"<image {} preserveAspectRatio="none" href="data:image/png;base64,{}"/>"#,
            placed(&raster.frame),
            BASE64_STANDARD.encode(shaded_png(raster, *color))
        ),
        Item::Text(text, [x, y], lettering) => {
            let anchor = match lettering.anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            let (size, fill) = (lettering.size, paint("fill", lettering.color));
            writeln!(
                out,
                r#"<text x="{x:.1}" y="{y:.1}" font-size="{size:.1}" text-anchor="{anchor}"{fill}>{}</text>"#,
                escaped(text)
            )
        }
        // An inner viewport clips without an id, which could clash with another picture's on a page.
        Item::Clip(Some(frame)) => {
            let [x, y, w, h] = [frame.left, frame.top, frame.width(), frame.height()].map(short);
            writeln!(out, r#"<svg {} viewBox="{x} {y} {w} {h}">"#, placed(frame))
        }
        Item::Clip(None) => writeln!(out, "</svg>"),
    }
}

fn write_style(out: &mut Formatter<'_>, style: &Style) -> fmt::Result {
    match style.fill {
        Some(color) => out.write_str(&paint("fill", color))?,
        None => out.write_str(r#" fill="none""#)?,
    }
    if let Some((color, width)) = style.stroke {
        write!(
            out,
            r#"{} stroke-width="{}""#,
            paint("stroke", color),
            short(width)
        )?;
    }
    if style.dashed {
        write!(out, r#" stroke-dasharray="{} {}""#, DASHES[0], DASHES[1])?;
    }
    Ok(())
}

fn write_figure(out: &mut Formatter<'_>, figure: &Figure) -> fmt::Result {
    match figure {
        Figure::Rect(frame) => {
            let [x0, y0, x1, y1] = frame.sides().map(short);
            write!(out, "M{x0} {y0}H{x1}V{y1}H{x0}z")
        }
        Figure::Disc([x, y], radius) => {
            let (left, y, r) = (short(x - radius), short(*y), short(*radius));
            let d = short(2.0 * r);
            write!(out, "M{left} {y}a{r} {r} 0 0 1 {d} 0a{r} {r} 0 0 1-{d} 0z")
        }
        Figure::Polygon(spots) | Figure::Line(spots) => {
            for (index, spot) in spots.iter().enumerate() {
                let [x, y] = spot.map(short);
                write!(out, "{}{x} {y}", if index == 0 { 'M' } else { ' ' })?;
            }
            out.write_str(if let Figure::Line(_) = figure {
                ""
            } else {
                "z"
            })
        }
    }
}

/// To a hundredth of a pixel.
fn short(length: f64) -> f64 {
    (length * 100.0).round() / 100.0
}

fn placed(frame: &Frame) -> String {
    let [x, y, width, height] = [frame.left, frame.top, frame.width(), frame.height()].map(short);
    format!(r#"x="{x}" y="{y}" width="{width}" height="{height}""#)
}

fn paint(attribute: &str, Color([red, green, blue, alpha]): Color) -> String {
    let solid = format!(r##" {attribute}="#{red:02x}{green:02x}{blue:02x}""##);
    match alpha {
        255 => solid,
        _ => format!(
            r#"{solid} {attribute}-opacity="{:.2}""#,
            f64::from(alpha) / 255.0
        ),
    }
}

fn shaded_png(raster: &Raster, color: Color) -> Vec<u8> {
    let size = raster.size.map(|dots| dots as u32);
    encode_png(size, &raster.shades(), |encoder| {
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(color.0[..3].repeat(SHADES.into()));
        encoder.set_trns(Vec::from_iter(
            (0..SHADES).map(|k| Raster::opacity(k, color)),
        ));
    })
}
