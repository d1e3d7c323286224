//! The core of Feeler, thigmo's default planner.
//!
//! | Part | Holds | May it be wrong? |
//! |---|---|---|
//! | [`Evidence`] | The answers of this run, and what they prove | No |
//! | [`Belief`] | What a move is expected to cost | Yes |
//! | [`Tactic`] | Plans to try | Yes |
//!
//! The [`Core`] owns the evidence and alone gives verdicts. Beliefs and tactics see the evidence
//! and cannot write it, so none can make a verdict false or keep a run from ending.
//!
//! `thigmo_algorithms::feeler` has the planner with its standard plug-ins, and re-exports the rest.

mod atlas;
mod believed;
mod changes;
mod course;
mod ending;
mod evidence;
mod guard;
mod mission;
mod pilot;
mod planner;
mod plugin;
mod precompiled;
mod roam;
mod scout;
mod shut_in;
mod situation;
mod squeeze;
mod sweep;
mod tether;

pub use believed::BelievedMap;
pub use course::Course;
pub use evidence::{Coverage, Evidence, Standing, Touch};
pub use planner::Core;
pub use plugin::{
    Appeal, Belief, Chore, Fate, Guess, GuessId, Guesses, Plan, PlannedMove, Proposal, ProvedStep,
    Report, Tactic,
};
pub use situation::Situation;
pub use thigmo_geometry::BoxIndex;
