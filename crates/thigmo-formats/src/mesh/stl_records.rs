//! The layout of a binary STL.

const COMMENT_BYTES: usize = 80;
pub(super) const RECORD_BYTES: usize = 50;

/// Whether the length is exactly what the count calls for. A binary file may begin with `solid`.
pub(crate) fn is_binary_stl(bytes: &[u8]) -> bool {
    split(bytes).is_some_and(|(count, records)| records.len() as u64 == count * RECORD_BYTES as u64)
}

/// The count of a binary file, and the bytes after it.
pub(super) fn split(bytes: &[u8]) -> Option<(u64, &[u8])> {
    let (count, records) = bytes.get(COMMENT_BYTES..)?.split_first_chunk()?;
    Some((u32::from_le_bytes(*count).into(), records))
}
