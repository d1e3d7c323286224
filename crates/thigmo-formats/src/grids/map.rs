//! Moving AI `.map`: a header, and then one letter for each cell.
//!
//! It is read here since the format is a few lines, and errors must name the line and the remedy.

use super::{Frame, side, unit_cells};
use crate::text::{self, Line};
use crate::{Description, FormatError};
use thigmo_geometry::Point;
use thigmo_worlds::{Fill, Grid};

pub(crate) fn read_map(bytes: &[u8]) -> Result<Description, FormatError> {
    let text = text::decode(bytes);
    let last_line = text.lines().count().max(1);
    let mut lines = text::lines(&text);
    let [width, height] = header(&mut lines, last_line)?;
    let mut grid = Grid::new([width, height]);
    for y in 0..height {
        let line = lines.next().ok_or_else(|| {
            let message =
                format!("the map ends after {y} of its {height} rows; is the file cut off?");
            FormatError::on_line(last_line, message)
        })?;
        read_row(&line, y, width, &mut grid)?;
    }
    match lines.next() {
        Some(line) => Err(line.error(format!(
            "the map goes on after its {height} rows; correct `height`"
        ))),
        None => {
            let mut description = unit_cells(grid)?;
            description.frame = Some(Frame::new(Point::ORIGIN, 0.0, 1.0, [width, height]));
            Ok(description)
        }
    }
}

/// The width and the height.
fn header<'a>(
    lines: &mut impl Iterator<Item = Line<'a>>,
    last_line: usize,
) -> Result<[u32; 2], FormatError> {
    let (mut width, mut height) = (None, None);
    for line in lines.filter(|line| !line.text.starts_with('#')) {
        let (keyword, mut words) = line.keyword();
        match (&*keyword, width, height) {
            ("type", ..) => {}
            ("width", None, _) => {
                width = Some(line.take::<_, 1>(&mut words, side, "`width W`")?[0])
            }
            ("height", _, None) => {
                height = Some(line.take::<_, 1>(&mut words, side, "`height H`")?[0])
            }
            ("map", Some(width), Some(height)) => return Ok([width, height]),
            (_, None, None) => return Err(line.expected("`type octile`, `height H` or `width W`")),
            (_, _, None) => return Err(line.expected("`height H`")),
            (_, None, _) => return Err(line.expected("`width W`")),
            _ => return Err(line.expected("`map`")),
        }
    }
    Err(FormatError::on_line(
        last_line,
        "the file ends before the line `map`; is it cut off?",
    ))
}

fn read_row(line: &Line, y: u32, width: u32, grid: &mut Grid<2>) -> Result<(), FormatError> {
    let mut length = 0;
    for letter in line.text.chars() {
        match letter.to_ascii_uppercase() {
            '.' | 'G' | 'S' | 'B' | 'E' => {}
            '@' | 'O' | 'T' | 'W' => grid.fill([length, y], [length + 1, y + 1], Fill::Solid)?,
            _ => {
                return Err(line.error(format!(
                    "column {} has {letter:?}; write `.` for an open cell and `@` for a blocked one",
                    length + 1
                )));
            }
        }
        length += 1;
    }
    if length == width {
        return Ok(());
    }
    let advice = if length < width {
        "is the file cut off?"
    } else {
        "correct `width`"
    };
    Err(line.error(format!(
        "the row has {length} cells, but the width is {width}; {advice}"
    )))
}
