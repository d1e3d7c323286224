use std::io;
use std::path::Path;
use thigmo_geometry::BodyError;
use thigmo_sensing::TaskError;

/// Why a run cannot begin or go on. The message is one line that names the cause and the remedy.
///
/// A target that cannot be reached and a budget that is used up are not errors but
/// [`Outcome`](thigmo_sensing::Outcome)s.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number, an option or the contents of a file cannot be used.
    #[error("{0}")]
    Input(String),
    /// The robot did not answer, or its answer cannot be true.
    #[error("{0}")]
    Robot(String),
    /// A file cannot be read or written.
    #[error("{1}")]
    Io(io::ErrorKind, String),
}

impl Error {
    #[doc(hidden)]
    pub fn input(cause: impl ToString) -> Self {
        Self::Input(cause.to_string())
    }

    /// `action` completes "cannot …", as in "write the journal".
    #[doc(hidden)]
    pub fn io(action: &str, path: &Path, cause: &io::Error) -> Self {
        let remedy = match cause.kind() {
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
                "; the disk is full: free some space and run the same command again"
            }
            io::ErrorKind::NotFound => "; check the path, and that its folder exists",
            _ => "",
        };
        let message = format!("cannot {action} {}: {cause}{remedy}", path.display());
        Self::Io(cause.kind(), message)
    }
}

impl From<BodyError> for Error {
    fn from(cause: BodyError) -> Self {
        Self::input(cause)
    }
}

impl From<TaskError> for Error {
    fn from(cause: TaskError) -> Self {
        Self::input(cause)
    }
}

/// The one of `choices` that `text` names, whatever its letter case and with `_` for `-`.
pub fn choose<T: Copy>(
    what: &str,
    text: &str,
    choices: &[T],
    name: impl Fn(T) -> &'static str,
) -> Result<T, Error> {
    let wanted = text.trim().to_ascii_lowercase().replace('_', "-");
    let found = choices.iter().find(|&&choice| name(choice) == wanted);
    found.copied().ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|&choice| name(choice)).collect();
        Error::Input(format!(
            "there is no {what} {text:?}; choose from {}",
            names.join(", ")
        ))
    })
}

#[doc(hidden)]
pub fn absent_dimension(dimension: usize) -> Error {
    match dimension {
        2..=8 => Error::Input(format!(
            "this build of thigmo lacks the dimension {dimension}; \
             build it with {dimension} in THIGMO_DIMENSIONS, or without that setting"
        )),
        other => thigmo_sensing::TaskError::Dimension(other).into(),
    }
}
