//! STL, as binary records or as text. Stored normals are ignored.
//!
//! It is read here since `stl_io` takes text only line by line, in lower case, with one solid.

use super::stl_records::{RECORD_BYTES, is_binary_stl, split};
use super::{MOST_TRIANGLES, Mesh, stl_text, too_many};
use crate::{Description, FormatError, text};
use thigmo_geometry::LARGEST_LENGTH;

pub(crate) fn read_stl(bytes: &[u8], scale: f64) -> Result<Description, FormatError> {
    let mut mesh = Mesh::new(scale);
    let text = (!is_binary_stl(bytes)).then(|| text::decode(bytes));
    // Trailing zeros are a text file that was not written to its end.
    match text.filter(|text| !text.trim_end_matches('\0').contains('\0') && !has_count(bytes)) {
        Some(text) => stl_text::read(&text, &mut mesh)?,
        None => read_binary(bytes, &mut mesh)?,
    }
    mesh.finish()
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
    // What is left over may be padding, or the end of records that a stray byte has shifted.
    let has_leftover = !is_binary_stl(bytes);
    for record in counted {
        let numbers = std::array::from_fn(|index| f32::from_le_bytes(record.as_chunks().0[index]));
        if has_leftover && !is_plausible(&numbers) {
            return Err(FormatError::new(
                "the records of the binary STL do not fill the file, and are no triangles; export \
                 it again, or copy it as binary",
            ));
        }
        let corner = |first: usize| [0, 1, 2].map(|axis| numbers[first + axis].into());
        mesh.add([corner(3), corner(6), corner(9)])?;
    }
    Ok(())
}

/// Whether a record's normal and corners could be a program's, and not those of others read askew.
fn is_plausible(numbers: &[f32; 12]) -> bool {
    let corners = numbers[3..].iter().map(|x| f64::from(x.abs()));
    let size = corners.fold(0.0, f64::max);
    !numbers.iter().any(|x| x.is_subnormal())
        && (size == 0.0 || (1.0 / LARGEST_LENGTH..=LARGEST_LENGTH).contains(&size))
}
