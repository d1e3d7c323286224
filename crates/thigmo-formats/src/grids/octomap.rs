//! OctoMap `.bt`: a text header, and then a tree with two bits for each child.
//!
//! It is read here since its leaves go straight into blocks of cells, with no tree in between.

use crate::text::{self, Line};
use crate::{Description, FormatError, Unknown};
use std::sync::Arc;
use thigmo_geometry::Point;
use thigmo_worlds::{Fill, Grid};

/// The side of the root, in cells. Its middle is the origin.
const ROOT_SIDE: u32 = 1 << 16;

const NOT_BINARY: &str = "this is a full OctoMap tree (.ot), not a binary one (.bt); \
                          convert it with OctoMap's `convert_octree map.ot map.bt`";

#[derive(Clone, Copy, PartialEq)]
enum Leaf {
    Unknown,
    Free,
    Occupied,
}

struct Header<'a> {
    nodes: u64,
    resolution: f64,
    tree: &'a [u8],
}

pub(crate) fn read_octomap(bytes: &[u8], unknown: Unknown) -> Result<Description, FormatError> {
    let header = header(text::without_mark(bytes))?;
    let (mut low, mut high, mut any_free) = ([ROOT_SIDE; 3], [0; 3], false);
    walk(&header, &mut |leaf, corner, side| {
        if leaf != Leaf::Unknown {
            low = std::array::from_fn(|axis| low[axis].min(corner[axis]));
            high = std::array::from_fn(|axis| high[axis].max(corner[axis] + side));
        }
        any_free |= leaf == Leaf::Free;
        Ok(())
    })?;
    if low[0] >= high[0] {
        return Err(FormatError::new(
            "the map is empty; save it after it has seen something",
        ));
    }
    let local =
        |corner: [u32; 3]| std::array::from_fn(|axis| corner[axis].saturating_sub(low[axis]));
    let mut grid = Grid::new(local(high));
    walk(&header, &mut |leaf, corner, side| {
        let fill = match (leaf, unknown) {
            (Leaf::Occupied, _) => Fill::Solid,
            (Leaf::Unknown, Unknown::Solid) => Fill::Unknown,
            (Leaf::Free | Leaf::Unknown, _) => return Ok(()),
        };
        Ok(grid.fill(local(corner), local(corner.map(|k| k + side)), fill)?)
    })?;
    let origin = Point(low.map(|k| f64::from(k) - f64::from(ROOT_SIDE / 2))) * header.resolution;
    let mut description = Description::new(Arc::new(grid.build(origin, header.resolution, 0.0)?));
    description.has_made_up_wall = unknown == Unknown::Free;
    if !any_free && unknown == Unknown::Solid {
        let advice = "the map marks no cell as free, so all of it is solid; try taking unknown cells as free";
        description.warn_of_unknown(advice);
    }
    Ok(description)
}

fn header(bytes: &[u8]) -> Result<Header<'_>, FormatError> {
    let (mut nodes, mut resolution, mut used, mut begun) = (None, None, 0, false);
    for (number, raw) in (1..).zip(bytes.split_inclusive(|&byte| byte == b'\n')) {
        used += raw.len();
        let text = String::from_utf8_lossy(raw.trim_ascii());
        let line = Line {
            number,
            text: &text,
        };
        let (keyword, mut words) = line.keyword();
        match &*keyword {
            "" => {}
            _ if !begun => begun = check_first_line(&line).map(|()| true)?,
            "size" => nodes = Some(line.take::<_, 1>(&mut words, Line::whole, "`size NODES`")?[0]),
            "res" => {
                resolution = Some(line.take::<_, 1>(&mut words, Line::real, "`res METRES`")?[0])
            }
            "data" => {
                let missing = |key| line.error(format!("the header has no `{key}` before `data`"));
                return Ok(Header {
                    nodes: nodes.ok_or_else(|| missing("size"))?,
                    resolution: resolution.ok_or_else(|| missing("res"))?,
                    tree: &bytes[used..],
                });
            }
            _ => {}
        }
    }
    Err(FormatError::new(
        "the header has no line `data`; is the file cut off?",
    ))
}

fn check_first_line(line: &Line) -> Result<(), FormatError> {
    let lower = line.text.to_lowercase();
    let words: Vec<_> = lower.split_whitespace().take(4).collect();
    match words[..] {
        ["#", "octomap", "octree", "binary"] => Ok(()),
        ["#", "octomap", "octree", "file"] => Err(line.error(NOT_BINARY)),
        _ if line.text.starts_with("\x03\0\0\0") => Err(FormatError::new(
            "this is OctoMap's obsolete format without a header; save it again with `convert_octree`",
        )),
        _ => Err(line.expected("`# Octomap OcTree binary file`")),
    }
}

type Visit<'a> = dyn FnMut(Leaf, [u32; 3], u32) -> Result<(), FormatError> + 'a;

/// Gives `visit` each leaf with its low corner and its side, in cells.
fn walk(header: &Header, visit: &mut Visit) -> Result<(), FormatError> {
    if header.nodes == 0 {
        return Ok(());
    }
    let damaged = |how: &str| {
        FormatError::new(format!(
            "the tree {how}; save or copy the file again, as binary"
        ))
    };
    let mut records = header.tree.as_chunks().0.iter();
    let (mut pending, mut nodes) = (vec![([0; 3], ROOT_SIDE)], 1);
    while let Some((corner, side)) = pending.pop() {
        let record = records.next().ok_or_else(|| damaged("is cut off"))?;
        let half = side / 2;
        // Last child first, so that the first is the next to be popped.
        for child in (0..8).rev() {
            let corner = std::array::from_fn(|axis| corner[axis] + half * (child >> axis & 1));
            let code = u16::from_le_bytes(*record) >> (2 * child) & 3;
            nodes += u64::from(code != 0);
            match code {
                0 => visit(Leaf::Unknown, corner, half)?,
                1 => visit(Leaf::Free, corner, half)?,
                2 => visit(Leaf::Occupied, corner, half)?,
                _ if half > 1 => pending.push((corner, half)),
                _ => return Err(damaged("is deeper than 16 levels")),
            }
        }
    }
    if nodes != header.nodes {
        return Err(damaged(&format!(
            "has {nodes} nodes where the header says {}",
            header.nodes
        )));
    }
    Ok(())
}
