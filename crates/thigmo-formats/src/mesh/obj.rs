//! Wavefront OBJ: vertices and faces. Materials, normals, lines and curves are ignored.
//!
//! It is read here since `tobj` wants UTF-8 and lower case, and passes over surfaces with no word.

use super::Mesh;
use crate::text::{self, Line};
use crate::{Description, FormatError};
use std::iter::Peekable;

/// Statements that say nothing about surfaces.
const HARMLESS: [&str; 13] = [
    "vt", "vn", "vp", "o", "g", "s", "mg", "l", "p", "mtllib", "usemtl", "maplib", "usemap",
];

pub(crate) fn read_obj(bytes: &[u8], scale: f64) -> Result<Description, FormatError> {
    let text = text::decode(bytes);
    let (mut mesh, mut vertices, mut ignored) = (Mesh::new(scale), Vec::new(), None);
    let mut lines = text::lines(&text).peekable();
    while let Some(first) = lines.next() {
        let statement = statement(first.text, &mut lines);
        let line = Line {
            text: &statement,
            ..first
        };
        let (keyword, mut words) = line.keyword();
        match &*keyword {
            "v" => vertices.push(line.take(&mut words, Line::real, "`v x y z`")?),
            "f" | "fo" => {
                let corners = words.map(|word| corner(&line, word, &vertices));
                let corners = corners.collect::<Result<Vec<_>, _>>()?;
                if corners.len() < 3 && lines.peek().is_none() && !text.ends_with('\n') {
                    return Err(line.error("the face has under 3 corners; is the file cut off?"));
                }
                (mesh.add_face(&corners)).map_err(|fault| line.error(fault))?;
            }
            other if other.is_empty() || HARMLESS.contains(&other) => {}
            other => {
                let warning = || {
                    format!(
                        "line {}: {} is not read, so a surface may be missing",
                        line.number,
                        text::quoted(other)
                    )
                };
                ignored.get_or_insert_with(|| crate::error::printable(&warning()));
            }
        }
    }
    let mut description = mesh.finish()?;
    description.warnings.extend(ignored);
    Ok(description)
}

/// A line without its comment, joined to those that continue it after a backslash.
fn statement<'a>(first: &'a str, lines: &mut Peekable<impl Iterator<Item = Line<'a>>>) -> String {
    let uncommented = |text: &'a str| text.split('#').next().unwrap_or_default();
    let mut statement = uncommented(first).to_owned();
    while statement.ends_with('\\') {
        statement.pop();
        statement.push(' ');
        // A name may end in that byte, as a folder does on Windows or a letter in Shift JIS.
        let next = lines.next_if(|next| !matches!(&*next.keyword().0, "v" | "f" | "fo"));
        statement.extend(next.map(|line| uncommented(line.text)));
    }
    statement
}

/// The vertex of a corner written `v`, `v/vt`, `v//vn` or `v/vt/vn`. A negative `v` counts back.
fn corner(line: &Line, word: &str, vertices: &[[f64; 3]]) -> Result<[f64; 3], FormatError> {
    let number = word
        .split('/')
        .next()
        .and_then(|number| number.parse::<isize>().ok());
    let index = number.and_then(|number| match number {
        1.. => Some(number as usize - 1),
        _ => vertices.len().checked_add_signed(number),
    });
    index
        .and_then(|index| vertices.get(index))
        .copied()
        .ok_or_else(|| {
            line.error(format!(
                "the corner {} names none of the {} vertices so far, which count from 1",
                text::quoted(word),
                vertices.len()
            ))
        })
}
