//! Feeler, the default planner, and its standard plug-ins.
//!
//! Each touch rules out a ball that no (r + ε)-path enters. Feeler moves freely between those
//! balls, and gives up only when they close every way. `docs/feeler.md` has the argument.
//!
//! The core is in the crate `thigmo-feeler`, so [`Walls`], [`Hops`], [`Probes`], [`Necks`], [`Lanes`] and
//! [`Docks`] see no more of it than a [`Belief`] or a [`Tactic`] of your own does.

mod planner;

pub use planner::{Feeler, FeelerBuilder};
pub use thigmo_feeler::{
    Appeal, Belief, BelievedMap, Chore, Course, Coverage, Evidence, Fate, Guess, GuessId, Guesses,
    Plan, PlannedMove, Proposal, ProvedStep, Report, Situation, Standing, Tactic, Touch,
};
pub use thigmo_rooms::Rooms;
pub use thigmo_tactics::{Docks, Hops, Lanes, Necks, Probes};
pub use thigmo_walls::Walls;
