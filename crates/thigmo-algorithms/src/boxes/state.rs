//! What the planner holds. `passes`, `traversal` and `history` work on it, each calling only those
//! before it, and `planner` takes turns among them.

use super::{BoxesError, Bump, Cell, Chart, Strategy};
use super::{flood::Proof, mend::Mend, pilot::Pilot, rounds::Rounds, seen::Seen, stack::Stack};
use std::fmt;
use thigmo_geometry::Point;
use thigmo_sensing::{Cause, Outcome};

/// Boxes for NAV and SEARCH, and CBoxes for COVER. See the [module](super) for an example.
///
/// Travel is at most of the order of lₒₚₜⁿ / εⁿ⁻¹. With no strategy and dense storage, a move takes
/// constant time, and a cell of a well-filled region about one byte.
pub struct Boxes<const N: usize> {
    pub(super) chart: Chart<N>,
    pub(super) strategies: Vec<Box<dyn Strategy<N>>>,
    pub(super) pilot: Pilot<N>,
    pub(super) stack: Stack<N>,
    pub(super) rounds: Rounds<N>,
    pub(super) seen: Seen<N>,
    pub(super) phase: Phase<N>,
    pub(super) options: Vec<Cell<N>>,
    /// Whether to try a straight move to the target next.
    pub(super) dash_due: bool,
    /// After a take-over, the way from the start to where the traversal has its root.
    pub(super) way_home: Vec<Point<N>>,
}

/// What the planner is doing. A phase waits while the pilot has a move to make.
pub(super) enum Phase<const N: usize> {
    /// Colouring the contacts of a history.
    Recall(Vec<Bump<N>>),
    /// Going back along a history to a place from which to join the lattice.
    Join {
        missed: bool,
    },
    /// On the move from a history to this cell.
    Joining(Cell<N>),
    /// Going back along a history to the start; then the task is either done, or begun again.
    Home {
        done: bool,
    },
    /// At a cell, about to pick the next.
    Explore,
    /// On the move between two cells.
    Probe {
        from: Cell<N>,
        to: Cell<N>,
        again: bool,
    },
    /// On the move from this cell to the target.
    Dash(Cell<N>),
    /// Looking for cells that a pass has left out.
    Mend(Box<Mend<N>>),
    /// Looking for a proof that the target is out of reach.
    Judge(Box<Proof<N>>),
    Over(Outcome, Option<Cause>),
}

impl<const N: usize> Boxes<N> {
    pub(super) fn arrive(&mut self) {
        self.phase = Phase::Over(Outcome::Reached, None);
    }

    pub(super) fn end_cover(&mut self) {
        self.vouch(Outcome::Covered, None);
    }

    pub(super) fn rule_out(&mut self, cause: Cause, reason: &str) {
        self.vouch(Outcome::Unreachable(reason.to_owned()), Some(cause));
    }

    pub(super) fn stop(&mut self, cause: Cause, reason: String) {
        self.phase = Phase::Over(Outcome::Stopped(reason), Some(cause));
    }

    /// Gives a verdict that rests on blocked moves, unless the answers contradict each other.
    fn vouch(&mut self, verdict: Outcome, cause: Option<Cause>) {
        if self.chart.task().may_jump() {
            return self.stop(Cause::GaveUp, BoxesError::Changing.to_string());
        }
        if self.seen.is_spoilt() {
            let reason = "an obstacle that was seen has gone, so what was seen proves nothing; choose the default planner";
            return self.stop(Cause::Contradiction, reason.to_owned());
        }
        match &self.pilot.doubt {
            None => self.phase = Phase::Over(verdict, cause),
            Some(doubt) => {
                let remedy = self.pilot.remedy();
                let reason = format!("{doubt}, so its answers prove nothing; {remedy}");
                self.stop(Cause::Contradiction, reason);
            }
        }
    }

    pub(super) fn reset_strategies(&mut self) {
        self.strategies
            .iter_mut()
            .for_each(|strategy| strategy.reset());
    }

    pub(super) fn turn_home(&mut self, done: bool) {
        self.return_to_history();
        self.phase = Phase::Home { done };
    }

    pub(super) fn return_to_history(&mut self) {
        if let Some(&place) = self.way_home.last() {
            self.pilot.return_to(place);
        }
    }
}

impl<const N: usize> fmt::Debug for Boxes<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Boxes")
            .field("chart", &self.chart)
            .finish_non_exhaustive()
    }
}
