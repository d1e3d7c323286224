//! Which setting a fault in a file speaks of.

use crate::{FormatError, LoadOption};
use thigmo_errors::{Error, Setting, SettingError};

impl From<FormatError> for Error {
    fn from(cause: FormatError) -> Self {
        Self::input(cause)
    }
}

impl From<FormatError> for SettingError {
    fn from(cause: FormatError) -> Self {
        Self::input(cause.option().map(LoadOption::setting).as_slice(), cause)
    }
}

impl LoadOption {
    /// What a command or a binding knows it as.
    #[doc(hidden)]
    pub fn setting(self) -> Setting {
        match self {
            Self::Unknown => Setting::Unknown,
            Self::Resolution => Setting::Resolution,
            Self::Scale => Setting::Scale,
            Self::Srdf => Setting::Srdf,
            Self::Joints => Setting::Joints,
        }
    }
}
