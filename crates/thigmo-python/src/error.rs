//! Errors as Python exceptions.

use pyo3::{PyErr, import_exception};
use std::io;
use thigmo::{Error, Setting, SettingError};

import_exception!(thigmo._errors, InputError);
import_exception!(thigmo._errors, RobotError);

/// The keyword that gives a setting.
pub(crate) fn keyword(setting: Setting) -> String {
    format!("`{}`", setting.name())
}

pub(crate) fn raised(error: impl Into<Error>) -> PyErr {
    refused(error.into().into())
}

/// The exception, which names the keywords that its remedy speaks of.
pub(crate) fn refused(error: SettingError) -> PyErr {
    match error.naming(keyword) {
        Error::Robot(message) => RobotError::new_err(message),
        Error::Io(kind, message) if kind != io::ErrorKind::OutOfMemory => {
            io::Error::new(kind, message).into()
        }
        other => InputError::new_err(other.to_string()),
    }
}
