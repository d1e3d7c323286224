//! The seam for keeping a run, so that it can be resumed.

use crate::{Ending, Error, Glimpse, Reply};

/// One thing that happened in a run. Moves and answers alternate.
#[derive(Clone, Debug, PartialEq)]
#[expect(
    clippy::large_enum_variant,
    reason = "they are passed on one at a time"
)]
pub enum Entry {
    /// The robot was sent towards this point.
    Move(Vec<f64>),
    /// That move was marked as one that only crosses.
    Transit,
    /// It answered.
    Answer(Reply),
    /// It saw this during the move that awaits its answer.
    Glimpse(Glimpse),
    /// It was turned aside on its way. That move gets no answer, and so many follow that stand for it.
    Aside(usize),
    /// In a search, the next answer is to a move that was sent again.
    Repeated,
    /// Here a planner took over moves that it would not have chosen.
    TakeOver,
    /// The same, in a world that has changed: the blocks so far prove nothing.
    Forget,
    /// Here the tolerance was raised to this.
    Tolerance(f64),
    /// From here the run allows for a changing world.
    Changing,
    /// From here it is a best effort.
    BestEffort,
    /// Here the run ended. If it was resumed, more follows.
    End(Ending),
}

/// Keeps the entries of a run.
pub trait Recorder: Send {
    /// Adds an entry. If the robot `is_real`, a move must be safe from a crash when this returns.
    fn write(&mut self, entry: Entry, is_real: bool) -> Result<(), Error>;
}

/// Is given the entries that a recorder holds, oldest first, and may refuse one.
pub type Taker<'a> = &'a mut dyn FnMut(Entry) -> Result<(), Error>;

/// The error for the journal of this `name`, whose task is not the run's.
pub fn of_another_task(name: &str, difference: &str) -> Error {
    Error::Input(format!(
        "the journal {name} is of another task: {difference}; it is left as it is, so repeat its \
         command or name a new file"
    ))
}
