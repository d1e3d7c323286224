//! Feeler, the default planner, and its standard plug-ins.
//!
//! Each touch rules out a ball that no (r + ε)-path enters. Feeler moves freely between those
//! balls, and gives up only when they close every way. `docs/feeler.md` has the argument.
//!
//! The core is in the crate `thigmo-feeler`, so [`Walls`], [`Hops`], [`Probes`], [`Necks`], [`Lanes`] and
//! [`Docks`] see no more of it than a [`Belief`] or a [`Tactic`] of your own does.

mod directions;
mod docks;
mod glide;
mod guide;
mod hop;
mod hops;
mod lanes;
mod necks;
mod plane;
mod planner;
mod probes;
mod rooms;
mod skirt;
mod slivers;
mod walls;

pub use docks::Docks;
pub use hops::Hops;
pub use lanes::Lanes;
pub use necks::Necks;
pub use planner::{Feeler, FeelerBuilder};
pub use probes::Probes;
pub use rooms::Rooms;
pub use thigmo_feeler::{
    Appeal, Belief, Chore, Course, Coverage, Evidence, Guess, GuessId, Guesses, Plan, Proposal,
    ProvedStep, Situation, Standing, Tactic, Touch,
};
pub use walls::Walls;
