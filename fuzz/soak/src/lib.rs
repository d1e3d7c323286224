//! The soak's mix of cases and planners, and its tally.
//!
//! The crate does without `thigmo`, so that it is quick to rebuild after a change to a planner.

mod arm;
mod cost;
mod mix;
mod tally;

pub use arm::arm_trial;
pub use cost::Cost;
pub use mix::{Trial, Wanted, extra_trial, improvements, trial, variant_trial};
pub use tally::Tally;
