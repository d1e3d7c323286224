//! The picture that does not move: a heading, one panel or several, and a legend.

mod arm;
mod layer;
mod legend;
mod panel;
mod projection;
mod x_ray;
mod zone;

pub(crate) use legend::{Legend, Swatch};

use crate::Picture;
use crate::canvas::{Canvas, Frame, Lettering};
use crate::palette::{INK, MUTED};
use crate::view::View;
use panel::Panel;
use projection::Projection;

const MARGIN: f64 = 24.0;
/// Room for the numbers to the left of a panel, and for those under it.
const GUTTER: [f64; 2] = [56.0, 44.0];
const NARROWEST_PAGE: f64 = 720.0;
pub(crate) const HEADING_HEIGHT: f64 = 92.0;

pub(crate) fn draw(picture: &Picture<'_>) -> Canvas {
    let view = View::of(picture);
    let (mut canvas, mut legend) = (Canvas::default(), Legend::default());
    let rows = layout(&view);
    let row_width = |row: &Vec<Slot>| row.iter().map(|slot| slot.size[0] + GUTTER[0]).sum::<f64>();
    let widest = rows.iter().map(row_width).fold(0.0, f64::max);
    canvas.width = (widest + 2.0 * MARGIN).max(NARROWEST_PAGE).ceil();
    heading(&mut canvas, &picture.title, &picture.caption);
    let mut top = HEADING_HEIGHT;
    for row in &rows {
        let mut left = ((canvas.width - row_width(row)) / 2.0 - MARGIN / 2.0).round();
        for &Slot { axes, size } in row {
            let frame = Frame::sized([left + GUTTER[0], top], size[0], size[1]);
            let y_down = picture.y_down && view.dimension() == 2;
            let projection = Projection::new(&view.shown, axes, frame, y_down);
            Panel::new(picture, &view, projection, &mut canvas, &mut legend).draw();
            left = frame.right;
        }
        top += row.iter().map(|slot| slot.size[1]).fold(0.0, f64::max) + GUTTER[1] + 12.0;
    }
    canvas.height = legend.draw(&mut canvas, [MARGIN, top + 4.0]);
    canvas
}

pub(crate) fn heading(canvas: &mut Canvas, title: &str, caption: &str) {
    let room = canvas.width - 2.0 * MARGIN;
    title.clone_into(&mut canvas.title);
    canvas.fitted_text(title, [MARGIN, 36.0], Lettering::new(20.0, INK), room);
    canvas.fitted_text(caption, [MARGIN, 59.0], Lettering::new(13.0, MUTED), room);
}

/// The two axes of a panel, and its width and height.
struct Slot {
    axes: [usize; 2],
    size: [f64; 2],
}

/// The rows of panels. Every axis is in some panel, and a panel has one scale for both of its own.
fn layout(view: &View) -> Vec<Vec<Slot>> {
    let slot = |axes: [usize; 2], room: [f64; 2]| {
        let sides = axes.map(|axis| view.shown.side(axis));
        let scale = (room[0] / sides[0]).min(room[1] / sides[1]);
        let size = sides.map(|side| (side * scale).round().max(120.0));
        Slot { axes, size }
    };
    let is_long = view.shown.side(0) > 1.8 * view.shown.side(1);
    match view.dimension() {
        2 => vec![vec![slot([0, 1], [960.0, 760.0])]],
        3 if is_long => vec![
            vec![slot([0, 1], [1040.0, 460.0])],
            vec![slot([0, 2], [1040.0, 340.0])],
            vec![slot([1, 2], [1040.0, 240.0])],
        ],
        3 => vec![
            vec![slot([0, 1], [1016.0, 560.0])],
            [[0, 2], [1, 2]]
                .map(|axes| slot(axes, [480.0, 360.0]))
                .into(),
        ],
        dimension => {
            let mut pairs: Vec<_> = (0..dimension)
                .step_by(2)
                .map(|k| [k, (k + 1) % dimension])
                .collect();
            pairs.extend([[0, 2], [1, 3]]);
            let row = |pairs: &[[usize; 2]]| {
                pairs
                    .iter()
                    .map(|&axes| slot(axes, [480.0, 380.0]))
                    .collect()
            };
            pairs[..4].chunks(2).map(row).collect()
        }
    }
}
