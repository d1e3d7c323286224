//! Errors as Python exceptions.

use pyo3::{PyErr, import_exception};
use thigmo::Error;

import_exception!(thigmo._errors, InputError);
import_exception!(thigmo._errors, RobotError);

/// What messages call things on the command line, and what they are called here.
const TERMS: &[(&str, &str)] = &[
    ("--bounds", "`bounds`"),
    ("--clearance", "`clearance`"),
    ("--count", "`count`"),
    ("--dimension", "`dimension`"),
    ("--length", "`length`"),
    ("--max-memory", "`max_memory`"),
    ("--max-moves", "`max_moves`"),
    ("--max-seconds", "`max_seconds`"),
    ("--max-travel", "`max_travel`"),
    ("--optimal", "`optimal`"),
    ("--planner", "`planner`"),
    ("--radius", "`radius`"),
    ("--resolution", "`resolution`"),
    ("--scale", "`scale`"),
    ("--sensor", "`sensor`"),
    ("--start", "`start`"),
    ("--storage", "`storage`"),
    ("--target", "`target`"),
    ("--tolerance", "`tolerance`"),
    ("--unknown", "`unknown`"),
    ("--with", "`improvements`"),
    ("the drive protocol", "a Planner"),
    ("`nav`", "`thigmo.navigate`"),
];

/// The message with keywords in place of flags. A file name that holds a flag stays as it is.
pub(crate) fn in_python_terms(message: &str) -> String {
    let mut text = format!(" {message}");
    for (term, own) in TERMS {
        text = text.replace(&format!(" {term}"), &format!(" {own}"));
    }
    text.split_off(1)
}

pub(crate) fn raised(error: impl Into<Error>) -> PyErr {
    let error = error.into();
    let message = in_python_terms(&error.to_string());
    match error {
        Error::Robot(_) => RobotError::new_err(message),
        Error::Io(kind, _) => std::io::Error::new(kind, message).into(),
        _ => InputError::new_err(message),
    }
}
