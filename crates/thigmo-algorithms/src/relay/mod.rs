//! Layers that hand a run from one planner to the next, each of which takes over all moves so far.

mod baton;
mod staging;
mod trusting;

pub(crate) use staging::{Make, Staging};
pub(crate) use trusting::Trusting;
