//! The one place where bytes become text, lines and numbers.

use crate::FormatError;
use std::borrow::Cow;
use thigmo_geometry::LARGEST_LENGTH;

const LONGEST_QUOTE: usize = 40;

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Latin-1. Every line
/// then ends in `\n` or `\r\n`, and the only blanks are ASCII.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes).into(),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=255, ..] => utf32(bytes, u32::from_be_bytes).into(),
        [0xFF, 0xFE, ..] | [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes).into(),
        [0xFE, 0xFF, ..] | [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes).into(),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => Cow::Borrowed(text),
            Err(_) => without_mark(bytes)
                .iter()
                .map(|&byte| char::from(byte))
                .collect(),
        },
    };
    let lone_return = |(index, _)| !text[index + 1..].starts_with('\n');
    let odd = ['\u{feff}', '\u{a0}', '\u{1a}'];
    let is_plain = text.is_ascii() && !text.contains('\u{1a}');
    if (is_plain || !text.contains(odd)) && !text.match_indices('\r').any(lone_return) {
        return text;
    }
    // Byte-order marks pile up when files are joined, and DOS ends a file with Ctrl-Z.
    let text = text
        .replace(['\u{feff}', '\u{1a}'], "")
        .replace('\u{a0}', " ");
    text.replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .into()
}

/// `bytes` without the byte-order mark of UTF-8.
pub(crate) fn without_mark(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let characters = char::decode_utf16(bytes.as_chunks().0.iter().map(|&pair| unit(pair)));
    characters
        .map(|one| one.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let characters = bytes
        .as_chunks()
        .0
        .iter()
        .map(|&four| char::from_u32(unit(four)));
    characters
        .map(|one| one.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

/// A line that is not blank, trimmed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line<'a> {
    pub(crate) number: usize,
    pub(crate) text: &'a str,
}

pub(crate) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let numbered = (1..).zip(text.lines());
    numbered
        .map(|(number, text)| Line {
            number,
            text: text.trim(),
        })
        .filter(|line| !line.text.is_empty())
}

impl<'a> Line<'a> {
    pub(crate) fn error(&self, message: impl ToString) -> FormatError {
        FormatError::on_line(self.number, message)
    }

    /// The error for a line that is not `what` it should be.
    pub(crate) fn expected(&self, what: &str) -> FormatError {
        self.error(format!("expected {what}, found {}", quoted(self.text)))
    }

    /// The first word in lower case, and the others.
    pub(crate) fn keyword(&self) -> (Cow<'a, str>, std::str::SplitWhitespace<'a>) {
        let mut words = self.text.split_whitespace();
        let first = words.next().unwrap_or_default();
        if first.bytes().any(|byte| byte.is_ascii_uppercase()) {
            (first.to_ascii_lowercase().into(), words)
        } else {
            (first.into(), words)
        }
    }

    pub(crate) fn real(&self, word: &str) -> Result<f64, FormatError> {
        let number = word
            .parse::<f64>()
            .ok()
            .filter(|x| x.abs() <= LARGEST_LENGTH);
        number.ok_or_else(|| {
            let hint = if word.contains(',') { ", with a point for decimals" } else { "" };
            self.error(format!(
                "{} is not a usable number; give one between -{LARGEST_LENGTH:e} and {LARGEST_LENGTH:e}{hint}",
                quoted(word)
            ))
        })
    }

    /// A count or an index. Numeric tools write these as `3.0` or `3e0` too.
    pub(crate) fn whole(&self, word: &str) -> Result<u64, FormatError> {
        let as_real = || {
            word.parse::<f64>()
                .ok()
                .filter(|x| *x >= 0.0 && x.fract() == 0.0)
        };
        let number = word.parse().ok().or_else(|| as_real().map(|x| x as u64));
        number.ok_or_else(|| {
            self.error(format!(
                "{} is not a whole number of 0 or more",
                quoted(word)
            ))
        })
    }

    /// The next `N` of `words`, each read by `read`. `what` describes the whole line.
    pub(crate) fn take<'w, T: Copy + Default, const N: usize>(
        &self,
        words: &mut impl Iterator<Item = &'w str>,
        read: fn(&Self, &str) -> Result<T, FormatError>,
        what: &str,
    ) -> Result<[T; N], FormatError> {
        let mut values = [T::default(); N];
        for value in &mut values {
            let cut_off = || {
                self.error(format!(
                    "expected {what}, found only {}; is the file cut off?",
                    quoted(self.text)
                ))
            };
            *value = read(self, words.next().ok_or_else(cut_off)?)?;
        }
        Ok(values)
    }
}

/// A piece of a file, short enough for a message.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(LONGEST_QUOTE) {
        Some((end, _)) => format!("`{}...`", &text[..end]),
        None => format!("`{text}`"),
    }
}
