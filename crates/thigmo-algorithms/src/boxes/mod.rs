//! Boxes and CBoxes, the lattice planners of Brown Kramer and Sabalka (arXiv 0903.4696).
//!
//! Space is cut into cells so small that a bump rules one out, and the robot searches them depth
//! first. To navigate or search, it keeps within an ellipsoid that doubles until the target is
//! reached or proved out of reach.
//!
//! ```
//! use thigmo_algorithms::boxes::{Boxes, Improvements};
//! use thigmo_geometry::Body;
//! use thigmo_sensing::{Answer, Outcome, Planner, Step, Task};
//!
//! let task = Task::navigate([0.0, 0.0], [2.0, 1.0], Body::new(0.25, 0.2)?)?;
//! let mut planner = Boxes::builder(&task).with(Improvements::all()).build()?;
//! let outcome = loop {
//!     match planner.next_step() {
//!         Step::Move(goal) => planner.observe(&Answer::arrived(goal)),
//!         Step::Done(outcome) => break outcome,
//!         _ => {}
//!     }
//! };
//! assert_eq!(outcome, Outcome::Reached);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod builder;
pub(crate) mod cell;
mod chart;
mod detours;
mod fit;
mod flood;
mod history;
mod improvement;
mod improvements;
mod layers;
mod layout;
mod mend;
mod passes;
pub(crate) mod pilot;
mod planner;
mod rounds;
mod seen;
mod sketch;
mod stack;
mod state;
mod strategy;
mod tiling;
mod traversal;

pub use builder::BoxesBuilder;
pub use cell::Cell;
pub use chart::Chart;
pub use fit::Bump;
pub use improvement::{BoxesError, Improvement, Improvements};
pub use layout::Layout;
pub use state::Boxes;
pub use strategy::{Choice, Progress, Strategy};
pub use thigmo_grid::Storage;
pub use tiling::Tiling;

pub(crate) use fit::Fit;
