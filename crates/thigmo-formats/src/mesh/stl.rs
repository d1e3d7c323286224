//! STL, as binary records or as text. Stored normals are ignored.

use super::{MOST_TRIANGLES, Mesh, too_many};
use crate::text::{self, Line};
use crate::{Description, FormatError};

const COMMENT_BYTES: usize = 80;
const RECORD_BYTES: usize = 50;

/// Whether the length is exactly what the count calls for. A binary file may begin with `solid`.
pub(crate) fn is_binary_stl(bytes: &[u8]) -> bool {
    split(bytes).is_some_and(|(count, records)| records.len() as u64 == count * RECORD_BYTES as u64)
}

pub(crate) fn read_stl(bytes: &[u8], scale: f64) -> Result<Description, FormatError> {
    let mut mesh = Mesh::new(scale);
    let text = (!is_binary_stl(bytes)).then(|| text::decode(bytes));
    // Trailing zeros are a text file that was not written to its end.
    match text.filter(|text| !text.trim_end_matches('\0').contains('\0') && !has_count(bytes)) {
        Some(text) => read_text(&text, &mut mesh)?,
        None => read_binary(bytes, &mut mesh)?,
    }
    mesh.finish()
}

/// The count of a binary file, and the bytes after it.
fn split(bytes: &[u8]) -> Option<(u64, &[u8])> {
    let (count, records) = bytes.get(COMMENT_BYTES..)?.split_first_chunk()?;
    Some((u32::from_le_bytes(*count).into(), records))
}

/// Whether the count is one that text in no encoding could spell.
fn has_count(bytes: &[u8]) -> bool {
    let narrow = !bytes
        .iter()
        .take(4)
        .any(|byte| matches!(byte, 0 | 0xFE | 0xFF));
    narrow && split(bytes).is_some_and(|(count, _)| (1..1 << 24).contains(&count))
}

fn read_binary(bytes: &[u8], mesh: &mut Mesh) -> Result<(), FormatError> {
    let cut_off =
        |how: String| FormatError::new(format!("the binary STL {how}; is the file cut off?"));
    let (count, records) = split(bytes).ok_or_else(|| cut_off("ends inside its header".into()))?;
    let records = records.as_chunks::<RECORD_BYTES>().0;
    if (records.len() as u64) < count {
        return Err(cut_off(format!(
            "has {} of its {count} triangles",
            records.len()
        )));
    }
    if records.len() > MOST_TRIANGLES {
        return Err(too_many());
    }
    let (counted, extra) = records.split_at(count as usize);
    if extra
        .as_flattened()
        .iter()
        .any(|&byte| byte != 0 && !byte.is_ascii_whitespace())
    {
        return Err(FormatError::new(format!(
            "the binary STL counts {count} triangles but has room for {}; export it again",
            records.len()
        )));
    }
    for record in counted {
        let numbers = record.as_chunks().0;
        let corner =
            |first: usize| [0, 1, 2].map(|axis| f32::from_le_bytes(numbers[first + axis]).into());
        mesh.add([corner(3), corner(6), corner(9)])?;
    }
    Ok(())
}

fn read_text(text: &str, mesh: &mut Mesh) -> Result<(), FormatError> {
    let (mut corners, mut open, mut last) = (Vec::new(), false, 1);
    for line in text::lines(text).filter(|line| !line.text.starts_with('#')) {
        last = line.number;
        // Some programs write a whole facet on one line, so words count and lines do not.
        let lower = line.text.to_ascii_lowercase();
        let has_loop = lower.contains("outer loop");
        let mut words = lower.split_whitespace().peekable();
        while let Some(word) = words.next() {
            match word {
                "vertex" => corners.push(line.take(&mut words, Line::real, "`vertex x y z`")?),
                "endsolid" | "end" if word == "endsolid" || words.peek() == Some(&"solid") => {
                    close_facet(&line, &mut corners, mesh)?;
                    open = false;
                    break;
                }
                "endloop" | "endfacet" | "end" => close_facet(&line, &mut corners, mesh)?,
                "solid" | "normal" | "color" => {
                    open = true;
                    // A name, or numbers that are not needed and often are not numbers.
                    while words
                        .next_if(|next| !has_loop || *next != "outer")
                        .is_some()
                    {}
                }
                "facet" | "outer" | "loop" => open = true,
                _ if open => return Err(line.expected("`facet`, `vertex` or `endsolid`")),
                _ => return Err(line.expected("`solid`")),
            }
        }
    }
    if open || !corners.is_empty() {
        return Err(FormatError::on_line(
            last,
            "the file ends before `endsolid`; is it cut off?",
        ));
    }
    Ok(())
}

fn close_facet(
    line: &Line,
    corners: &mut Vec<[f64; 3]>,
    mesh: &mut Mesh,
) -> Result<(), FormatError> {
    match corners[..] {
        [] => {}
        [a, b, c] => mesh.add([a, b, c])?,
        _ => {
            return Err(line.error(format!(
                "the facet has {} vertices, and needs 3",
                corners.len()
            )));
        }
    }
    corners.clear();
    Ok(())
}
