//! What the command line calls the library's settings.

use crate::terminal;
use thigmo::{Error, Setting, SettingError};

pub(crate) fn flag(setting: Setting) -> String {
    match setting {
        Setting::Improvements => "--with".to_owned(),
        _ => format!("--{}", setting.name().replace('_', "-")),
    }
}

/// The error, with the options that its remedy speaks of.
pub(crate) fn with_flags(error: impl Into<SettingError>) -> Error {
    error.into().naming(flag)
}

pub(crate) fn warn(warning: &str, setting: Option<Setting>) {
    let flag = setting.map(|setting| format!(" ({})", flag(setting)));
    terminal::note("warning", &format!("{warning}{}", flag.unwrap_or_default()));
}
