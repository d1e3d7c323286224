//! Feeler, the default planner, and its standard plug-ins.
//!
//! Each touch rules out a ball that no (r + ε)-path enters. Feeler moves freely between those
//! balls, and gives up only when they close every way. `docs/feeler.md` has the argument.
//!
//! The standard plug-ins are outside the core's crate, so they see no more of it than a [`Belief`]
//! or a [`Tactic`] of your own does. Yours can also use what they share: [`Surroundings`], [`plane`],
//! [`Hops::towards`], [`Hops::instead_of`] and [`Lanes::plan`].

mod planner;

pub use planner::{Feeler, FeelerBuilder};
pub use thigmo_feeler::{
    Appeal, Belief, BelievedMap, Chore, Course, Coverage, Evidence, Fate, Guess, GuessId, Guesses,
    Plan, PlannedMove, Proposal, ProvedStep, Report, Situation, Standing, Tactic, Touch,
};
pub use thigmo_rooms::Rooms;
pub use thigmo_tactics::{Docks, Hops, Lanes, Necks, Probes, Slivers};
pub use thigmo_walls::{Surroundings, Walls, plane};
