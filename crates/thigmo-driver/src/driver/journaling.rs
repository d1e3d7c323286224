//! What a driver writes to its journal as the run goes on.

use crate::{Ending, Entry, Error, Recorder, Reply, Standing};
use thigmo_geometry::Point;
use thigmo_sensing::Exchange;

pub(super) struct Journaling<const N: usize> {
    pub(super) recorder: Box<dyn Recorder>,
    /// For messages.
    pub(super) name: String,
    /// What the robot had done when the run was resumed. It is kept until the first new move.
    pub(super) backlog: Vec<Exchange<N>>,
    pub(super) standing: Standing,
    /// Whether the planner has been told of the backlog.
    pub(super) caught_up: bool,
}

impl<const N: usize> Journaling<N> {
    pub(super) fn sent(&mut self, goal: Point<N>, is_real: bool) -> Result<(), Error> {
        self.backlog = Vec::new();
        self.recorder.write(Entry::Move(goal.0.to_vec()), is_real)
    }

    pub(super) fn answered(
        &mut self,
        exchange: Exchange<N>,
        reply: Reply,
        is_real: bool,
    ) -> Result<(), Error> {
        let doubt = &mut self.standing.doubt;
        if reply.target.is_some() {
            doubt.settle();
        }
        if !self.caught_up {
            self.backlog.push(exchange);
            if is_real && doubt.raise(self.backlog.len()) {
                self.recorder.write(Entry::Repeated, is_real)?;
            }
        }
        self.recorder.write(Entry::Answer(reply), is_real)
    }

    /// Records the end of the run, and gives the ending that stands.
    pub(super) fn ended(&mut self, ending: Ending) -> Result<Ending, Error> {
        let ending = self.standing.doubt.qualify(ending);
        self.recorder
            .write(Entry::End(ending.clone()), true)
            .map(|()| ending)
    }
}
