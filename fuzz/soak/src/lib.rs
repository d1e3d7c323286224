//! Small cases made from bytes, and the judge of runs in them.
//!
//! The fuzz targets and the soak share these. The crate does without `thigmo`, so that the soak
//! is quick to rebuild after a change to a planner.

mod case;
mod dice;
mod mix;
pub mod oracle;
mod site;
mod tally;
mod walk;

pub use case::Case;
pub use dice::{Dice, noise};
pub use mix::{Trial, trial};
pub use tally::Tally;
pub use walk::{Failure, MOST_STEPS, Walk};
