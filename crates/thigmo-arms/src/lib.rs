//! Planning for arms that learn a scene from their touches.
//!
//! A stop rules out only a small ball in joint space, but the obstacle that caused it blocks a vast
//! set of other poses. [`Reach`] is a tactic for Feeler that keeps its beliefs in the workspace, and
//! so steers round all of them. Like any tactic it cannot change a verdict.
//!
//! [`SelfAvoiding`] keeps any planner from sending the arm into itself, and [`felt`] gives what a
//! record of moves makes one believe.
//!
//! # How it plans
//!
//! 1. The arm is taken as a set of balls. All that they have passed through is free, and so are the start and the target.
//! 2. A touch says that one of the balls that were moving outwards met a surface. A link or a point narrows that down.
//! 3. It keeps 32 different scenes of boxes, each of which accounts for the touches and stays out of swept space.
//!    A box that explains several touches is preferred, which joins them into boards and walls.
//! 4. A path costs its length, its nearness to the boxes of many scenes, and its distance from swept space. The last paths,
//!    and new ones from RRT-Connect, are bent downhill on that cost, and the cheapest is tried.
//!
//! When its plans keep failing it rests for longer and longer, and Feeler's proved steps take over. Its random
//! numbers are seeded, so a run repeats and resumes like any other.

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
