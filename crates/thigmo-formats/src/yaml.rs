//! What the readers of YAML share.

use crate::FormatError;

/// The line of the parser's complaint.
pub(crate) fn line_of(error: &yaml_serde::Error) -> usize {
    error.location().map_or(1, |place| place.line())
}

/// If the complaint is of a key that is repeated, an error on the line that repeats it.
pub(crate) fn repeated_key(error: &yaml_serde::Error, text: &str) -> Option<FormatError> {
    let (complaint, line) = (error.to_string(), line_of(error));
    let key = complaint
        .split_once("duplicate ")?
        .1
        .split(['"', '`'])
        .nth(1)?;
    Some(FormatError::on_line(
        second_line_with(key, text, line).unwrap_or(line),
        format!("the key `{key}` is given twice; remove one"),
    ))
}

/// The parser names only the line `first` on which the mapping begins.
fn second_line_with(key: &str, text: &str, first: usize) -> Option<usize> {
    let entries = (1..).zip(text.lines()).skip(first.saturating_sub(1));
    let entries = entries.filter_map(|(number, line)| {
        let entry = line.trim_start_matches([' ', '-']);
        let name = entry.split_once(':').filter(|_| !entry.starts_with('#'))?.0;
        Some((
            number,
            line.len() - entry.len(),
            name.trim_matches([' ', '"', '\'']),
        ))
    });
    let depth = entries.clone().next()?.1;
    let mut own = entries.filter(|entry| (entry.1, entry.2) == (depth, key));
    own.nth(1).map(|entry| entry.0)
}
