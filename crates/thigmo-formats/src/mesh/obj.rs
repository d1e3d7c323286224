//! Wavefront OBJ: vertices and faces. Materials, normals, lines and curves are ignored.

use super::Mesh;
use crate::text::{self, Line};
use crate::{Description, FormatError};
use earcut::Earcut;

const MOST_CORNERS: usize = 10_000;

/// Statements that say nothing about surfaces.
const HARMLESS: [&str; 13] = [
    "vt", "vn", "vp", "o", "g", "s", "mg", "l", "p", "mtllib", "usemtl", "maplib", "usemap",
];

pub(crate) fn read_obj(bytes: &[u8], scale: f64) -> Result<Description, FormatError> {
    let text = text::decode(bytes);
    let (mut mesh, mut vertices, mut ignored) = (Mesh::new(scale), Vec::new(), None);
    let mut lines = text::lines(&text);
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
                add_face(&line, &corners.collect::<Result<Vec<_>, _>>()?, &mut mesh)?;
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
                ignored.get_or_insert_with(|| text::printable(&warning()));
            }
        }
    }
    let mut description = mesh.finish()?;
    description.warnings.extend(ignored);
    Ok(description)
}

/// A line without its comment, joined to those that continue it after a backslash.
fn statement<'a>(first: &'a str, lines: &mut impl Iterator<Item = Line<'a>>) -> String {
    let uncommented = |text: &'a str| text.split('#').next().unwrap_or_default();
    let mut statement = uncommented(first).to_owned();
    while statement.ends_with('\\') {
        statement.pop();
        statement.push(' ');
        statement.extend(lines.next().map(|line| uncommented(line.text)));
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

fn add_face(line: &Line, corners: &[[f64; 3]], mesh: &mut Mesh) -> Result<(), FormatError> {
    if corners.len() < 3 {
        return Err(line.error("the face has under 3 corners; is the file cut off?"));
    }
    if corners.len() > MOST_CORNERS {
        return Err(line.error(format!(
            "the face has over {MOST_CORNERS} corners; export triangles"
        )));
    }
    let (flat, mut indices) = (flattened(corners), Vec::<usize>::new());
    // A fan would close the notch of a concave face.
    if corners.len() > 3 && !is_convex(&flat) {
        Earcut::new().earcut(flat, &[], &mut indices);
    }
    if indices.is_empty() {
        indices.extend((2..corners.len()).flat_map(|last| [0, last - 1, last]));
    }
    let mut triangles = indices.as_chunks::<3>().0.iter();
    triangles.try_for_each(|triangle| mesh.add(triangle.map(|index| corners[index])))
}

/// The face as seen along the axis from which it looks largest.
fn flattened(corners: &[[f64; 3]]) -> Vec<[f64; 2]> {
    let view = |axis: usize| {
        let (u, v) = ((axis + 1) % 3, (axis + 2) % 3);
        corners
            .iter()
            .map(move |corner| [corner[u] - corners[0][u], corner[v] - corners[0][v]])
    };
    let area = |axis: usize| {
        let sides = view(axis).zip(view(axis).skip(1));
        sides
            .map(|(a, b)| a[0] * b[1] - a[1] * b[0])
            .sum::<f64>()
            .abs()
    };
    let best = (0..3).max_by(|&a, &b| area(a).total_cmp(&area(b)));
    view(best.unwrap_or(0)).collect()
}

fn is_convex(corners: &[[f64; 2]]) -> bool {
    let turn = |index: usize| {
        let [a, b, c] = [0, 1, 2].map(|step| corners[(index + step) % corners.len()]);
        (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0])
    };
    let turns = || (0..corners.len()).map(turn);
    turns().all(|turn| turn > 0.0) || turns().all(|turn| turn < 0.0)
}
