use std::fmt;
use std::path::{Path, PathBuf};
use thigmo_worlds::WorldError;

/// A field of [`LoadOptions`](crate::LoadOptions), or a choice for an arm, that an error or a warning speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LoadOption {
    /// What unknown cells are.
    Unknown,
    /// The side of a pixel.
    Resolution,
    /// The factor on a mesh's coordinates.
    Scale,
    /// An arm's SRDF.
    Srdf,
    /// The joints of an arm that are to move.
    Joints,
}

/// Why a file cannot be read. It prints as one line, with the file and the line where known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FormatError {
    path: Option<PathBuf>,
    line: Option<usize>,
    message: String,
    option: Option<LoadOption>,
}

impl FormatError {
    pub(crate) fn new(message: impl ToString) -> Self {
        Self {
            path: None,
            line: None,
            message: message.to_string(),
            option: None,
        }
    }

    pub(crate) fn on_line(line: usize, message: impl ToString) -> Self {
        Self {
            line: Some(line),
            ..Self::new(message)
        }
    }

    pub(crate) fn about(option: LoadOption, message: impl ToString) -> Self {
        Self {
            option: Some(option),
            ..Self::new(message)
        }
    }

    /// Names the file, unless one that it refers to is named already.
    pub(crate) fn in_file(mut self, path: &Path) -> Self {
        self.path.get_or_insert_with(|| path.to_owned());
        self
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The option to give, change or leave out, if that is the remedy.
    pub fn option(&self) -> Option<LoadOption> {
        self.option
    }
}

impl fmt::Display for FormatError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let path = self
            .path
            .as_ref()
            .map(|path| format!("{}: ", path.display()));
        let line = self.line.map(|line| format!("line {line}: "));
        let text = path.unwrap_or_default() + &line.unwrap_or_default() + &self.message;
        out.write_str(&printable(&text))
    }
}

impl std::error::Error for FormatError {}

impl From<WorldError> for FormatError {
    fn from(error: WorldError) -> Self {
        Self::new(error)
    }
}

/// `text` as one line that cannot steer a terminal.
pub(crate) fn printable(text: &str) -> String {
    let visible = |character: char| match character {
        '\t' | '\n' => ' ',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.chars().map(visible).collect()
}
