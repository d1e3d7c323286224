//! Which setting a fault in a file speaks of.

use crate::ZoneError;
use thigmo_errors::{Error, Setting, SettingError};

impl From<ZoneError> for SettingError {
    fn from(cause: ZoneError) -> Self {
        let setting = matches!(cause, ZoneError::Datum(_)).then_some(Setting::Datum);
        Self::input(setting.as_slice(), cause)
    }
}

impl From<ZoneError> for Error {
    fn from(cause: ZoneError) -> Self {
        Self::input(cause)
    }
}
