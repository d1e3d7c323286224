//! The errors that users see, and the settings that their remedies name.
//!
//! Use these through the crate `thigmo`. What that does not re-export may change in any release.

mod error;
mod setting;

pub use error::{Error, absent_dimension, choose};
pub use setting::{Setting, SettingError, name_remedies};
