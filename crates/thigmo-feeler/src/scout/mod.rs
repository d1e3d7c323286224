//! The robot's dealings with the world: it makes trips, and learns from the answers.

mod anchor;
mod learning;
mod moves;
mod patience;
mod retreat;
mod sight;
mod state;
mod trail;
mod trip;
mod wriggle;

pub(crate) use moves::{Kind, Move};
pub(crate) use state::Scout;
pub(crate) use trail::Foothold;
pub(crate) use trip::Trip;
