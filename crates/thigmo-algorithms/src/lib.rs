//! Planners for a ball that knows only its position and what it bumps into.
//!
//! Each is a [`Planner`](thigmo_sensing::Planner): a state machine that names the next move and is
//! told what happened. None can see a world, and none does I/O.

pub mod boxes;
pub mod bug;
mod confined;
pub mod dstar_lite;
pub mod feeler;
mod jobs;
mod precompiled;
mod relay;

pub use confined::Confined;
pub use jobs::equip;
pub use thigmo_sensing::foreknowledge;
