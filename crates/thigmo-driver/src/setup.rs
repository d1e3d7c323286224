//! What a driver is given.

use crate::{Budget, Error, Extension, Watcher};
use std::time::Duration;
use thigmo_sensing::Planner;

/// Gives the time since some fixed moment. It never goes back.
pub type Clock = Box<dyn Fn() -> Duration + Send>;

/// Makes planners for one task, each with all that it is told and all that wraps it.
pub trait Maker<const N: usize>: Send {
    /// A fresh one of the chosen kind. Each must make the same moves.
    fn chosen(&self) -> Result<Box<dyn Planner<N>>, Error>;

    /// One that can take over any moves, with its name.
    fn fallback(&self) -> Result<(String, Box<dyn Planner<N>>), Error>;
}

/// All that a driver needs that has no dimension.
#[expect(missing_debug_implementations, reason = "it is mostly functions")]
pub struct Setup {
    /// Times the planner, and the time budget.
    pub clock: Clock,
    /// The name of the chosen planner.
    pub planner: String,
    /// When to give up.
    pub budget: Budget,
    /// How many moves to foretell with each.
    pub look_ahead: usize,
    /// The area that a cover with no zone is believed to have, for the time left.
    pub floor_area: Option<f64>,
    /// Completes "less memory is needed with …".
    pub memory_advice: &'static str,
    /// Is told of the progress, and may interrupt.
    pub watcher: Option<Watcher>,
    /// What else takes part.
    pub extensions: Vec<Box<dyn Extension>>,
    /// What the user should know from the outset.
    pub warnings: Vec<String>,
    /// The time that it took to read what the planner is told. It counts as planning.
    pub reading: Duration,
}
