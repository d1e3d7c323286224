//! Feeler, the default planner.
//!
//! Each touch rules out a ball that no (r + ε)-path enters. Feeler moves freely between those
//! balls, and gives up only when they close every way. `docs/feeler.md` has the argument.

mod atlas;
mod box_index;
mod course;
mod field;
mod guard;
mod inference;
mod leap;
mod log;
mod mission;
mod pilot;
mod plan;
mod scout;
mod search;
mod sweep;
mod tether;
mod touch;
mod touches;
mod trail;

use crate::boxes::Boxes;
use guard::{Guard, Ruling};
use pilot::Pilot;
use plan::Move;
use thigmo_geometry::Segment;
use thigmo_sensing::{Answer, Exchange, Mark, Outcome, Planner, Step, Task, Tint};

/// The default planner, for NAV, SEARCH and COVER.
///
/// It succeeds whenever a ball of radius r + ε could, and ends in every bounded world. If its
/// travel ever passes the worst case of [`Boxes`], Boxes takes over.
///
/// ```
/// use thigmo_algorithms::feeler::Feeler;
/// use thigmo_geometry::Body;
/// use thigmo_sensing::{Answer, Outcome, Planner, Step, Task};
///
/// let task = Task::navigate([0.0, 0.0], [3.0, 4.0], Body::new(0.5, 0.1)?)?;
/// let mut planner = Feeler::new(&task);
/// let outcome = loop {
///     match planner.next_step() {
///         Step::Move(goal) => planner.observe(&Answer::arrived(goal)),
///         Step::Done(outcome) => break outcome,
///         _ => {}
///     }
/// };
/// assert_eq!(outcome, Outcome::Reached);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Feeler<const N: usize> {
    pilot: Pilot<N>,
    guard: Guard<N>,
    /// The planner in charge, once the guard has fired.
    successor: Option<Box<Boxes<N>>>,
    /// The move that awaits its answer.
    pending: Option<Move<N>>,
    outcome: Option<Outcome>,
}

impl<const N: usize> Feeler<N> {
    /// A planner for `task`.
    pub fn new(task: &Task<N>) -> Self {
        Self {
            pilot: Pilot::new(task),
            guard: Guard::new(task),
            successor: None,
            pending: None,
            outcome: None,
        }
    }

    /// Does a bounded amount of work towards a move or an outcome.
    fn decide(&mut self) {
        self.outcome = self.pilot.success();
        if self.outcome.is_some() {
            return;
        }
        match self.guard.rule(&mut self.pilot) {
            Ruling::GoOn => {
                self.pending = self.pilot.scout.next_move();
                if self.pending.is_none() {
                    self.outcome = self.pilot.think();
                }
            }
            Ruling::Deliberating => {}
            Ruling::HandOver => {
                let mut boxes = Boxes::new(&self.pilot.scout.task);
                boxes.take_over(self.pilot.scout.log.exchanges());
                self.successor = Some(Box::new(boxes));
            }
        }
    }
}

impl<const N: usize> Planner<N> for Feeler<N> {
    fn next_step(&mut self) -> Step<N> {
        if let Some(boxes) = &mut self.successor {
            return boxes.next_step();
        }
        if self.outcome.is_none() && self.pending.is_none() {
            self.decide();
        }
        match (&self.outcome, self.pending) {
            (Some(outcome), _) => Step::Done(outcome.clone()),
            (None, Some(pending)) => Step::Move(pending.goal),
            (None, None) => Step::Think,
        }
    }

    fn observe(&mut self, answer: &Answer<N>) {
        if let Some(boxes) = &mut self.successor {
            boxes.observe(answer);
        } else if let Some(made) = self.pending.take() {
            let from = self.pilot.scout.position();
            self.outcome = self.pilot.observe(made, answer).err().map(Outcome::Stopped);
            self.guard
                .record(Segment::new(from, self.pilot.scout.position()));
        }
    }

    fn take_over(&mut self, history: &[Exchange<N>]) -> bool {
        for exchange in history {
            if self.outcome.is_none() {
                self.pending = Some(Move {
                    goal: exchange.goal,
                    back_to: None,
                });
                self.observe(&exchange.answer);
                self.pilot.scout.forgive();
            }
        }
        true
    }

    fn memory_bytes(&self) -> usize {
        let successor = self
            .successor
            .as_ref()
            .map_or(0, |boxes| boxes.memory_bytes());
        self.pilot.memory_bytes() + self.guard.memory_bytes() + successor
    }

    fn sketch(&self, draw: &mut dyn FnMut(Mark<N>)) {
        if let Some(boxes) = &self.successor {
            boxes.sketch(draw);
        }
        for touch in self.pilot.scout.touches().all() {
            draw(Mark::Ball(touch.forbidden, Tint::Forbidden));
        }
    }
}
