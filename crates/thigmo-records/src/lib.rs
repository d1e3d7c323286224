//! What runs leave behind: the journal, the memory, and maps of what was felt.
//!
//! Use these through the crate `thigmo`. What that does not re-export may change in any release.

#[cfg(feature = "files")]
mod disk;
#[doc(hidden)]
pub mod felt;
#[cfg(feature = "files")]
#[doc(hidden)]
pub mod journal;
#[cfg(feature = "files")]
#[doc(hidden)]
pub mod map;
#[doc(hidden)]
pub mod memory;
#[cfg(feature = "files")]
#[doc(hidden)]
pub mod protocol;

#[cfg(feature = "files")]
pub use map::{MapOptions, SavedMap};
pub use memory::Memory;
#[cfg(feature = "files")]
pub use protocol::{Link, Order};

use thigmo_driver::{Problem, Route, coordinates};
use thigmo_errors::Error;
#[cfg(feature = "files")]
use thigmo_errors::{Setting, SettingError};
