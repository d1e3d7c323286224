//! What a driver writes to its journal as the run goes on.

use crate::{Ending, Entry, Error, Glimpse, Recorder, Reply, Standing};
use std::collections::BTreeMap;
use thigmo_geometry::Point;
use thigmo_sensing::Exchange;

pub(super) struct Journaling<const N: usize> {
    pub(super) recorder: Box<dyn Recorder>,
    /// For messages.
    pub(super) name: String,
    /// What the robot had done when the run was resumed. It is kept until the first new move.
    pub(super) backlog: Vec<Exchange<N>>,
    /// What it saw meanwhile, each with the number of moves before.
    pub(super) glimpses: Vec<(usize, Glimpse)>,
    /// The moves that stand for one which was turned aside, by their numbers. The first of each has the
    /// goal that was sent.
    pub(super) asides: BTreeMap<usize, Option<Point<N>>>,
    /// How many of the moves the sightings have been given.
    pub(super) sighted: usize,
    pub(super) standing: Standing,
    /// Whether the planner has been told of the backlog.
    pub(super) caught_up: bool,
}

impl<const N: usize> Journaling<N> {
    pub(super) fn sent(&mut self, goal: Point<N>, is_real: bool) -> Result<(), Error> {
        self.clear();
        self.recorder.write(Entry::Move(goal.0.to_vec()), is_real)
    }

    pub(super) fn clear(&mut self) {
        (self.backlog, self.glimpses, self.asides) = Default::default();
    }

    /// What was seen during the move with this `index` in the backlog.
    pub(super) fn glimpses_of(&self, index: usize) -> &[(usize, Glimpse)] {
        let [first, end] =
            [index, index + 1].map(|moves| self.glimpses.partition_point(|it| it.0 < moves));
        &self.glimpses[first..end]
    }

    pub(super) fn saw(&mut self, glimpse: Glimpse) -> Result<(), Error> {
        if !self.caught_up {
            self.glimpses.push((self.backlog.len(), glimpse.clone()));
        }
        self.recorder.write(Entry::Glimpse(glimpse), false)
    }

    /// Records that so many `moves` stand for that to `goal`.
    pub(super) fn turned_aside(&mut self, goal: Point<N>, moves: usize) -> Result<(), Error> {
        if !self.caught_up {
            note_aside(&mut self.asides, self.backlog.len(), goal, moves);
        }
        self.recorder.write(Entry::Aside(moves), false)
    }

    /// Has a planner take over the backlog, and not repeat it.
    pub(super) fn take_over_all(&mut self) -> Result<(), Error> {
        self.standing.taken_over = self.backlog.len();
        self.recorder.write(Entry::TakeOver, false)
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

pub(super) fn note_aside<const N: usize>(
    asides: &mut BTreeMap<usize, Option<Point<N>>>,
    first: usize,
    goal: Point<N>,
    moves: usize,
) {
    asides.extend((first..first + moves).map(|index| (index, (index == first).then_some(goal))));
}
