//! What a driver writes to its journal as the run goes on.

use super::Factory;
use crate::arm::Arm;
use crate::ending::Ending;
use crate::journal::{Journal, Standing};
use crate::{Error, Reply};
use thigmo_algorithms::foreknowledge::Foreknowledge;
use thigmo_geometry::Point;
use thigmo_sensing::{Answer, Exchange};

pub(super) struct Journaling<const N: usize> {
    pub(super) file: Journal,
    pub(super) factory: Factory<N>,
    pub(super) foreknowledge: Foreknowledge<N>,
    /// What the robot had done when the run was resumed. It is kept until the first new move.
    pub(super) backlog: Vec<Exchange<N>>,
    pub(super) standing: Standing,
    /// Whether the planner has been told of the backlog.
    pub(super) caught_up: bool,
}

impl<const N: usize> Journaling<N> {
    pub(super) fn sent(&mut self, goal: Point<N>, is_real: bool) -> Result<(), Error> {
        self.backlog = Vec::new();
        self.file.write_move(&goal.0, is_real)
    }

    pub(super) fn answered(
        &mut self,
        goal: Point<N>,
        answer: Answer<N>,
        arm: Option<&Arm>,
        is_real: bool,
    ) -> Result<(), Error> {
        let doubt = &mut self.standing.doubt;
        if answer.target.is_some() {
            doubt.settle();
        }
        if !self.caught_up {
            self.backlog.push(Exchange::new(goal, answer));
            if is_real && doubt.raise(self.backlog.len()) {
                self.file.write_repeated();
            }
        }
        self.file.write_answer(&Reply::of(&answer, arm), is_real)
    }

    /// Records the end of the run, and gives the ending that stands.
    pub(super) fn ended(&mut self, ending: Ending) -> Result<Ending, Error> {
        let ending = self.standing.doubt.qualify(ending);
        self.file.write_end(&ending).map(|()| ending)
    }
}
