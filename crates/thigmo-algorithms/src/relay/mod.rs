//! Layers that hand a run from one planner to the next, each of which takes over all moves so far.

mod baton;
mod past;
mod staging;
mod trusting;

pub(crate) use past::Past;
pub(crate) use staging::{Make, Staging};
pub(crate) use trusting::Trusting;
