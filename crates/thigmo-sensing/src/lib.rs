//! What passes between a planner and a robot.
//!
//! A [`Planner`] is given a [`Task`] and names one [`Step`] at a time. A [`Robot`] makes each move
//! and gives an [`Answer`]. The run ends in an [`Outcome`].

mod answer;
mod bearing;
mod cause;
mod claim;
pub mod foreknowledge;
mod margins;
mod mark;
mod named_area;
mod narrowing;
mod outcome;
mod pace;
mod planner;
mod robot;
mod sight;
mod task;
mod trace;
mod trust;
mod zone;

pub use answer::{Answer, Exchange};
pub use bearing::Bearing;
pub use cause::Cause;
pub use claim::Claim;
pub use margins::{ImpossibleAnswer, Margins};
pub use mark::{Mark, Tint};
#[doc(hidden)]
pub use named_area::NamedArea;
pub use narrowing::{Finding, Narrowing};
pub use outcome::Outcome;
pub use pace::Pace;
pub use planner::{Planner, Step};
pub use robot::{BoundarySensor, Robot, RobotError};
#[doc(hidden)]
pub use sight::Beams;
pub use sight::{Presence, Scan, Sight, SightError, Sighting, Sightings, View};
pub use task::{Goal, Task, TaskError};
pub use trace::{Trace, Traced};
#[doc(hidden)]
pub use trust::{Remainder, Trust};
pub use zone::Zone;
