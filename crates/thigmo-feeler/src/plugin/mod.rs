//! The traits that steer the core, and the limits that it sets them.

mod belief;
mod guess;
mod guesses;
mod report;
mod retracing;
mod tactic;
mod tactics;

pub use belief::Belief;
pub use guess::Guess;
pub use guesses::{GuessId, Guesses};
pub(crate) use guesses::{Held, News};
pub use report::{Fate, PlannedMove, Report};
pub use tactic::{Appeal, Chore, Plan, Proposal, ProvedStep, Tactic};
pub(crate) use tactics::Tactics;
