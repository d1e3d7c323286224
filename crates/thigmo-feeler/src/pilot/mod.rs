//! Decides what to do next: go on, go back, or end with a verdict.
//!
//! Each file uses only those before it: `state`, `homing`, `verdict`, `retreat`, `proposals`, `turns`.

mod homing;
mod proposals;
mod retreat;
mod state;
mod turns;
mod verdict;

pub(crate) use state::Pilot;
