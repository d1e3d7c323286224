//! Feeler, the default planner.

#![allow(dead_code)]

mod atlas;
mod box_index;
mod course;
mod coverage;
mod field;
mod inference;
mod lanes;
mod leap;
mod log;
mod mission;
mod partition;
mod pilot;
mod plan;
mod scout;
mod search;
mod sweep;
mod touch;
mod touches;
mod trail;

use mission::Mission;
use pilot::Pilot;
use plan::Move;
use thigmo_sensing::{Answer, Exchange, Mark, Outcome, Planner, Step, Task, Tint};

macro_rules! tune {
    ($name:ident, $default:expr) => {{
        static V: std::sync::OnceLock<f64> = std::sync::OnceLock::new();
        *V.get_or_init(|| std::env::var(stringify!($name)).ok().map_or($default, |v| v.parse().unwrap()))
    }};
}
use tune;

/// The default planner, for NAV, SEARCH and COVER.
pub struct Feeler<const N: usize> {
    pilot: Pilot<N>,
    /// The move that awaits its answer.
    pending: Option<Move<N>>,
    outcome: Option<Outcome>,
}

impl<const N: usize> Feeler<N> {
    /// A planner for `task`.
    pub fn new(task: &Task<N>) -> Self {
        Self { pilot: Pilot::new(task), pending: None, outcome: None }
    }
}

impl<const N: usize> Planner<N> for Feeler<N> {
    fn next_step(&mut self) -> Step<N> {
        if self.outcome.is_none() && self.pending.is_none() {
            self.outcome = self.pilot.success();
        }
        if self.outcome.is_none() && self.pending.is_none() {
            self.pending = self.pilot.scout.next_move();
            if self.pending.is_none() {
                self.outcome = self.pilot.think();
            }
        }
        match (&self.outcome, self.pending) {
            (Some(outcome), _) => Step::Done(outcome.clone()),
            (None, Some(pending)) => Step::Move(pending.goal),
            (None, None) => Step::Think,
        }
    }

    fn observe(&mut self, answer: &Answer<N>) {
        if let Some(made) = self.pending.take() {
            self.outcome = self.pilot.observe(made, answer).err().map(Outcome::Stopped);
        }
    }

    fn take_over(&mut self, history: &[Exchange<N>]) -> bool {
        for exchange in history {
            if self.outcome.is_none() {
                self.pending = Some(Move { goal: exchange.goal, back_to: None });
                self.observe(&exchange.answer);
            }
        }
        true
    }

    fn memory_bytes(&self) -> usize {
        let sweep = match &self.pilot.mission {
            Mission::Sweep(sweep) => sweep.memory_bytes(),
            Mission::Reach(_) | Mission::Return => 0,
        };
        self.pilot.scout.memory_bytes() + sweep
    }

    fn sketch(&self, draw: &mut dyn FnMut(Mark<N>)) {
        for touch in self.pilot.scout.touches().all() {
            draw(Mark::Ball(touch.forbidden, Tint::Forbidden));
        }
    }
}
