use super::{Anchor, Canvas, DASHES, Figure, Frame, Item, Raster, Style, encode_png, font};
use crate::palette::Color;
use tiny_skia::{
    ColorU8, FillRule, LineCap, LineJoin, Mask, Paint, Path, PathBuilder, Pixmap, PixmapPaint,
    Rect, Stroke, StrokeDash, Transform,
};

const SCALE: f32 = 2.0;

impl Canvas {
    pub(crate) fn png(&self) -> Vec<u8> {
        let size = [self.width, self.height].map(|x| (x.ceil() as f32 * SCALE) as u32);
        let mut painter = Painter {
            pixmap: Pixmap::new(size[0], size[1]).expect("a page of moderate size"),
            clip: None,
        };
        painter.pixmap.fill(tiny_skia::Color::WHITE);
        for item in &self.items {
            // What has no extent yields no path, and needs no drawing.
            painter.draw(item);
        }
        let (pixels, _) = painter.pixmap.data().as_chunks::<4>();
        let opaque: Vec<u8> = pixels.iter().flat_map(|&[r, g, b, _]| [r, g, b]).collect();
        encode_png(size, &opaque, |encoder| {
            encoder.set_color(png::ColorType::Rgb)
        })
    }
}

struct Painter {
    pixmap: Pixmap,
    clip: Option<Mask>,
}

impl Painter {
    fn draw(&mut self, item: &Item) -> Option<()> {
        match item {
            Item::Figures(figures, style) => self.paint(&path(figures)?, style),
            Item::Raster(raster, color) => self.blend(raster, *color)?,
            Item::Text(text, [x, y], lettering) => {
                let before = font::text_width(text, lettering.size)
                    * match lettering.anchor {
                        Anchor::Start => 0.0,
                        Anchor::Middle => 0.5,
                        Anchor::End => 1.0,
                    };
                let origin = [(x - before) as f32, *y as f32];
                let outline = font::outline(text, origin, lettering.size as f32)?;
                self.paint(&outline, &Style::fill(lettering.color));
            }
            Item::Clip(None) => self.clip = None,
            Item::Clip(Some(frame)) => {
                let mut mask = Mask::new(self.pixmap.width(), self.pixmap.height())?;
                let window = PathBuilder::from_rect(rect(frame)?);
                mask.fill_path(&window, FillRule::Winding, false, magnified());
                self.clip = Some(mask);
            }
        }
        Some(())
    }

    fn paint(&mut self, path: &Path, style: &Style) {
        let clip = self.clip.as_ref();
        if let Some(color) = style.fill {
            (self.pixmap).fill_path(path, &paint(color), FillRule::Winding, magnified(), clip);
        }
        if let Some((color, width)) = style.stroke {
            let stroke = Stroke {
                width: width as f32,
                line_cap: LineCap::Round,
                line_join: LineJoin::Round,
                dash: StrokeDash::new(DASHES.to_vec(), 0.0).filter(|_| style.dashed),
                ..Stroke::default()
            };
            (self.pixmap).stroke_path(path, &paint(color), &stroke, magnified(), clip);
        }
    }

    fn blend(&mut self, raster: &Raster, color: Color) -> Option<()> {
        let mut layer = Pixmap::new(raster.size[0] as u32, raster.size[1] as u32)?;
        let Color([red, green, blue, _]) = color;
        for (pixel, shade) in layer.pixels_mut().iter_mut().zip(raster.shades()) {
            let alpha = Raster::opacity(shade, color);
            *pixel = ColorU8::from_rgba(red, green, blue, alpha).premultiply();
        }
        let corner = [raster.frame.left, raster.frame.top];
        let [x, y] = corner.map(|length| (length as f32 * SCALE).round() as i32);
        let (plain, unmoved) = (PixmapPaint::default(), Transform::identity());
        (self.pixmap).draw_pixmap(x, y, layer.as_ref(), &plain, unmoved, None);
        Some(())
    }
}

fn magnified() -> Transform {
    Transform::from_scale(SCALE, SCALE)
}

fn paint(Color([red, green, blue, alpha]): Color) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, alpha);
    paint
}

fn rect(frame: &Frame) -> Option<Rect> {
    let [left, top, right, bottom] = frame.sides().map(|x| x as f32);
    Rect::from_ltrb(left, top, right, bottom)
}

fn path(figures: &[Figure]) -> Option<Path> {
    let mut path = PathBuilder::new();
    for figure in figures {
        match figure {
            Figure::Rect(frame) => rect(frame).into_iter().for_each(|r| path.push_rect(r)),
            Figure::Disc([x, y], radius) => path.push_circle(*x as f32, *y as f32, *radius as f32),
            Figure::Polygon(spots) | Figure::Line(spots) => {
                for (index, &[x, y]) in spots.iter().enumerate() {
                    match index {
                        0 => path.move_to(x as f32, y as f32),
                        _ => path.line_to(x as f32, y as f32),
                    }
                }
                if let Figure::Polygon(_) = figure {
                    path.close();
                }
            }
        }
    }
    path.finish()
}
