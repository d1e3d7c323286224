//! Planning for arms that learn a scene from their touches.
//!
//! A stop rules out only a small ball in joint space, but the obstacle that caused it blocks a vast
//! set of other poses. [`Reach`] is a tactic for Feeler that keeps its beliefs in the workspace, and
//! so steers round all of them. Like any tactic it cannot change a verdict.
//!
//! [`SelfAvoiding`] keeps any planner from sending the arm into itself, and [`felt`] gives what a
//! record of moves makes one believe.

mod belief;
mod dice;
mod felt;
mod motion;
mod navigator;
mod own_answers;
mod pose;
mod precompiled;
mod reach;
mod search;
mod self_avoiding;
mod skeleton;
mod space;
mod way_back;

pub use belief::{Felt, Slab, Spot};
pub use felt::felt;
pub use motion::{Block, Hearsay, Motion};
#[doc(hidden)]
pub use own_answers::add_own_answers;
pub use reach::Reach;
pub use self_avoiding::SelfAvoiding;
