//! The two files of a ROS map, as its map saver writes them.

use super::cells::{Cells, Class};
use std::io::{self, Write};
use thigmo_formats::Frame;

/// `image` is the name of a file beside this one, without control characters.
pub(super) fn write_yaml(frame: &Frame, image: &str, out: &mut dyn Write) -> io::Result<()> {
    // Readers trim a name, and some expand a tilde.
    let folder = match image.starts_with(|first: char| first.is_whitespace() || first == '~') {
        true => "./",
        false => "",
    };
    let quoted = String::from_iter(image.chars().map(|letter| match letter {
        '"' | '\\' => format!("\\{letter}"),
        ' '..='~' => letter.to_string(),
        _ if letter.is_alphanumeric() => letter.to_string(),
        _ => format!("\\U{:08X}", u32::from(letter)),
    }));
    let [x, y, yaw, resolution] = [
        frame.origin[0],
        frame.origin[1],
        frame.yaw,
        frame.resolution,
    ]
    .map(real);
    // Grey 205 is an occupancy of 0.19608, so a larger `free_thresh` would make it free.
    write!(
        out,
        "image: \"{folder}{quoted}\"\nmode: trinary\nresolution: {resolution}\n\
         origin: [{x}, {y}, {yaw}]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n"
    )
}

/// With a point and no exponent, which every version of YAML takes for a real number.
fn real(number: f64) -> String {
    match number.fract() == 0.0 {
        true => format!("{number:.1}"),
        false => number.to_string(),
    }
}

/// A binary PGM, whose top row is the map's last.
pub(super) fn write_image(cells: &Cells, out: &mut dyn Write) -> io::Result<()> {
    let [columns, rows] = cells.frame.size;
    write!(out, "P5\n{columns} {rows}\n255\n")?;
    cells
        .classes
        .chunks(columns as usize)
        .rev()
        .try_for_each(|row| {
            out.write_all(&Vec::from_iter(row.iter().map(|class| match class {
                Class::Occupied | Class::Touched => 0,
                Class::Free | Class::Travelled => 254,
                Class::Unknown => 205,
            })))
        })
}
