//! The moves that are foretold with each move.

use super::{Driver, State};
use thigmo_geometry::Point;

/// Each goal costs planning at every move, and no robot brakes so far ahead.
const MOST_AHEAD: usize = 64;

impl<const N: usize> Driver<N> {
    /// The goals that are planned to follow the move which awaits its answer.
    pub fn ahead(&self) -> &[Point<N>] {
        match self.state {
            State::Moving(_) => &self.ahead,
            State::Planning(_) | State::Tracing(_) | State::Ended(_) => &[],
        }
    }

    /// Asks the planner what follows the move to `goal`. A robot may begin on those moves unasked, so
    /// they end before the first that is out of bounds or that a budget would refuse.
    pub(super) fn foretell(&mut self, goal: Point<N>) {
        // A simulated robot needs only the next corner, and only to be timed.
        let most = match self.simulated {
            true => self
                .look_ahead
                .min(self.progress().seconds.is_some().into()),
            false => self.look_ahead.min(MOST_AHEAD),
        };
        if most == 0 {
            return;
        }
        let began = self.meter.now();
        let planned = self.planner.ahead(most);
        self.meter.planned_since(began);
        let (mut from, mut so_far) = (goal, self.progress());
        let mut length = self.at.distance(goal);
        let is_allowed = |&next: &Point<N>| {
            (so_far.moves, so_far.travel) = (so_far.moves + 1, so_far.travel + length);
            length = std::mem::replace(&mut from, next).distance(next);
            next.is_finite()
                && (self.task.bounds()).is_none_or(|bounds| bounds.contains(next))
                && self.meter.allow_move(so_far, length).is_ok()
        };
        self.ahead = Vec::from_iter(planned.into_iter().take(most).take_while(is_allowed));
    }
}
