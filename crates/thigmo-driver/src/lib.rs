//! Takes a planner through a task: checks each answer, keeps the budgets, and records the route.
//!
//! The [`Driver`] reads no clock and no file, and knows no planner. It is given a [`Clock`], a
//! [`Maker`] of planners, any [`Extension`]s, and perhaps a [`Recorder`].
//!
//! Use these through the crate `thigmo`. What that does not re-export may change in any release.

mod budget;
pub mod coordinates;
mod dimensions;
mod driver;
mod ending;
mod extension;
mod glimpse;
mod hindsight;
mod odometer;
mod pace;
pub mod problem;
mod progress;
mod recorder;
mod replay;
mod reply;
mod route;
mod setup;
mod standing;
mod stopwatch;
mod summary;
mod swept;
mod task_options;
mod track;
mod transits;

pub use budget::Budget;
pub use coordinates::Coordinates;
pub use driver::{Driver, Enough, Finished};
pub use ending::Ending;
pub use extension::{Cover, Extension, History, answer_in, trusted};
pub use glimpse::Glimpse;
pub use hindsight::add_what_was_seen;
pub use odometer::remeasure;
pub use problem::{Problem, TaskKind};
pub use progress::{Progress, Watcher};
pub use recorder::{Entry, Recorder, Taker, of_another_task};
pub use replay::Replay;
pub use reply::Reply;
pub use route::{Detail, Route, Seen, Vertex, mix};
pub use setup::{Clock, Maker, Setup};
pub use standing::{Doubt, Standing, without_blocks};
pub use summary::{AreaDone, Summary};
pub use swept::{Ground, Swept};
pub use task_options::{Field, TASK_OPTIONS, TaskOption};
pub use thigmo_errors::absent_dimension;
pub use transits::Transits;

use thigmo_errors::{Error, Setting, SettingError};
