//! What the lines between a journal's moves and answers mean for the run.

use crate::ending::Ending;
use crate::{Entry, TaskKind};
use thigmo_geometry::Segment;
use thigmo_sensing::{Answer, Cause, Exchange, Margins, Outcome, Task};

/// Where a run stands after the entries so far.
#[derive(Debug)]
pub struct Standing {
    moves: usize,
    /// How many moves a planner took over, the last time that one did.
    pub(crate) taken_over: usize,
    /// How many moves were made in a world that has changed since.
    pub forgotten: usize,
    /// Whether a search may have missed a touch.
    pub doubt: Doubt,
    /// Whether the run stopped as stuck or contradicted, and has not gone on since.
    pub(crate) is_stuck: bool,
    /// Whether it has run out of time since its last move was sent.
    pub(crate) timed_out: bool,
}

impl Standing {
    /// Before the first entry.
    pub fn new(kind: TaskKind) -> Self {
        Self {
            moves: 0,
            taken_over: 0,
            forgotten: 0,
            doubt: match kind {
                TaskKind::Search => Doubt::None,
                TaskKind::Navigate | TaskKind::Cover => Doubt::Moot,
            },
            is_stuck: false,
            timed_out: false,
        }
    }

    /// Takes the next entry.
    pub fn note(&mut self, entry: &Entry) {
        match entry {
            Entry::Move(_) => (self.is_stuck, self.timed_out) = (false, false),
            Entry::Answer(reply) => {
                self.moves += 1;
                if reply.target.is_some() {
                    self.doubt.settle();
                }
            }
            Entry::Repeated => drop(self.doubt.raise(self.moves + 1)),
            Entry::TakeOver => self.taken_over = self.moves,
            Entry::Forget => {
                (self.taken_over, self.forgotten, self.is_stuck) = (self.moves, self.moves, false);
            }
            Entry::Tolerance(_)
            | Entry::Changing
            | Entry::BestEffort
            | Entry::Glimpse(_)
            | Entry::Aside(_)
            | Entry::Transit => {}
            Entry::End(ending) => {
                self.is_stuck |= ending.blames_the_world();
                self.timed_out |= ending.cause == Some(Cause::TimeBudget);
            }
        }
    }
}

/// Turns each blocked move into one that was sent to where it stopped. In a world that has changed
/// old blocks prove nothing, but the ground was still travelled.
pub fn without_blocks<const N: usize>(history: &mut [Exchange<N>], task: &Task<N>) {
    let (margins, mut position) = (Margins::new(task), task.start());
    for exchange in history {
        let Answer { at, target, .. } = exchange.answer;
        let sent = Segment::new(std::mem::replace(&mut position, at), exchange.goal);
        if !exchange.answer.blocked {
            continue;
        }
        // A jump keeps the goal that it missed, or its leg would pass for ground.
        if margins.jump(sent, &exchange.answer).is_none() {
            exchange.goal = task.bounds().map_or(at, |bounds| bounds.nearest(at));
        }
        exchange.answer = Answer::arrived(at);
        exchange.answer.target = target;
    }
}

/// Whether a search may have touched its target unheard.
///
/// A robot that is sent on a move again starts from where it stands, and may by then be past it.
#[derive(Clone, Copy, Debug)]
pub enum Doubt {
    /// Not so far.
    None,
    /// The number of the first move that was sent again.
    Move(usize),
    /// The task is no search, or its target has been felt.
    Moot,
}

impl Doubt {
    /// Notes that the move of this number was sent again, and says whether that matters.
    pub(crate) fn raise(&mut self, number: usize) -> bool {
        if let Self::None = self {
            *self = Self::Move(number);
        }
        !matches!(self, Self::Moot)
    }

    pub(crate) fn settle(&mut self) {
        *self = Self::Moot;
    }

    /// The ending that stands in place of this one.
    pub fn qualify(self, ending: Ending) -> Ending {
        match (self, &ending.outcome) {
            (Self::Move(number), Outcome::Unreachable(_)) => Ending {
                proved: ending.proved.map(|_| false),
                ..Ending::stopped(
                    Cause::RepeatedMove,
                    format!(
                        "the search is over and no target was felt, but that proves nothing: move {number} \
                 was sent again after a break, and a touch on it may have been lost; check the \
                 ground of each repeated move, or search with a new journal"
                    ),
                )
            },
            _ => ending,
        }
    }
}
