//! What the scout does in a world that changes. In one that stands still, all of this does nothing.

use super::{Kind, Move, Scout};
use crate::changes::Changes;
use crate::ending::Ending;
use crate::evidence::{Bump, Reading, Standing, Touch};
use crate::plugin::Tactics;
use thigmo_geometry::Point;
use thigmo_sensing::Margins;

/// The moves for which the robot waits before it tries an unexpected block again.
const RETRY_WAIT: usize = 16;

impl<const N: usize> Scout<N> {
    /// What an answer amounts to if the past may be out of date. `None` if it has been dealt with.
    pub(super) fn allow_for_change(
        &mut self,
        (from, made): (Point<N>, Move<N>),
        reading: Reading<N>,
        tactics: &Tactics<N>,
    ) -> Option<Reading<N>> {
        let bump = match (reading, made.kind) {
            (Reading::Jumped(shift), _) => {
                self.jump(from, shift);
                return None;
            }
            (Reading::Arrived, Kind::Wait) => return None,
            (_, Kind::Wait) => {
                self.wait_elsewhere();
                return None;
            }
            (Reading::Arrived, _) => None,
            (Reading::Bumped(bump) | Reading::Hindered(bump) | Reading::Doubtful(bump), _) => {
                Some(bump)
            }
        };
        let (stop, wide) = (bump.map(|bump| bump.answer.at), self.wide_radius());
        let may_retry = self.changes.as_mut()?.retries.allow(stop, wide);
        let Some(bump) = bump else {
            return Some(reading);
        };
        let is_on_the_route = !matches!(reading, Reading::Bumped(_));
        if may_retry && (is_on_the_route || !self.is_expected(&bump, tactics)) {
            self.changes.as_mut()?.retries.begin();
            self.wait(RETRY_WAIT);
            self.interlude.push_back(made);
            return None;
        }
        Some(Reading::Bumped(bump))
    }

    /// Lifts the touches that the last move has `contradicted`, or has gone through.
    pub(super) fn lift_what_has_gone(&mut self, mut contradicted: Vec<usize>) {
        if let Some(leg) = self.evidence.legs().next_back() {
            contradicted.extend(self.evidence.barriers().overlapped_by(leg));
        }
        contradicted.sort_unstable();
        contradicted.dedup();
        self.lift(&contradicted, Standing::Gone);
    }

    /// Called with a verdict in hand. Returns whether it must be proved again, since it may rest on
    /// what was touched only once, or on what was reported before a jump.
    pub(crate) fn look_again(&mut self) -> Result<bool, Ending> {
        let Some(changes) = &mut self.changes else {
            return Ok(false);
        };
        if changes.jumps.keep_spoiling() {
            return Err(Ending::unsettled(changes.jumps.count));
        }
        let lost =
            (changes.jumps.take_lost_ground()).filter(|_| self.evidence.coverage().is_some());
        if let Some(first) = lost {
            tracing::debug!(first, "the ground swept before a jump is required again");
            self.evidence.forget_ground_before(first);
            self.chart_again();
        }
        self.evidence.forget_contradictions();
        Ok(self.doubt_single_touches() || lost.is_some())
    }

    /// Ends the look, and waits if that leaves any touch in doubt. Returns whether it does.
    pub(crate) fn doubt_single_touches(&mut self) -> bool {
        let were_outdated = self.doubt_touches_before_the_jump();
        let Some(changes) = &mut self.changes else {
            return false;
        };
        let single = changes.looks.end(&self.evidence);
        tracing::debug!(single = single.len(), "a look has ended");
        let is_in_doubt = self.lift(&single, Standing::Doubted) || were_outdated;
        if is_in_doubt {
            self.wait(Margins::SECOND_LOOK_MOVES);
        }
        is_in_doubt
    }

    /// Returns whether there were any. They may close a way that is open.
    pub(crate) fn doubt_touches_before_the_jump(&mut self) -> bool {
        let first = (self.changes.as_ref()).map_or(0, |changes| changes.jumps.frame_began);
        let older = (self.evidence.touches().iter()).take_while(|touch| touch.exchange < first);
        let holding = older.filter(|touch| touch.standing == Standing::Holds);
        self.lift(&numbers(holding), Standing::Doubted)
    }

    /// Called when the robot is stuck. Returns whether it is to wait, and look again.
    pub(crate) fn may_get_unstuck(&mut self) -> bool {
        let (place, wide) = (self.evidence.position(), self.wide_radius());
        let may_wait = |changes: &mut Changes<N>| changes.retries.may_get_unstuck(place, wide);
        if self.patience.is_spent() || !self.changes.as_mut().is_some_and(may_wait) {
            return false;
        }
        self.interrupt();
        self.restore_patience();
        self.doubt_single_touches();
        self.wait(Margins::SECOND_LOOK_MOVES);
        // The retreat may have used up all of the trail that had room.
        if !self.evidence.allows(place) {
            self.wait_elsewhere();
        }
        true
    }

    fn wide_radius(&self) -> f64 {
        self.evidence.task().body().wide_radius()
    }

    fn is_expected(&self, bump: &Bump<N>, tactics: &Tactics<N>) -> bool {
        let touch = self.evidence.draft_touch(bump, *self.evidence.margins());
        tactics.expect(&self.situation(), &touch)
    }

    pub(crate) fn wait(&mut self, moves: usize) {
        if let Some(changes) = &mut self.changes {
            let (goals, kind) = (changes.retries.wait(moves, &self.evidence), Kind::Wait);
            self.interlude = goals.into_iter().map(|goal| Move { goal, kind }).collect();
        }
    }

    /// A wait that is blocked must not press on the wall at each of its steps.
    fn wait_elsewhere(&mut self) {
        let refuge = (self.changes.as_mut()).and_then(|changes| changes.retries.take_refuge());
        self.interlude.retain_mut(|next| match next.kind {
            Kind::Wait => refuge.inspect(|&refuge| next.goal = refuge).is_some(),
            _ => true,
        });
    }

    /// Touches farther off still steer, until they would decide something.
    fn jump(&mut self, from: Point<N>, shift: Point<N>) {
        let length = shift.norm();
        let (evidence, reach) = (&self.evidence, length + self.wide_radius());
        if let Some(changes) = &mut self.changes {
            (changes.jumps).note(evidence.exchanges().len() - 1, length, evidence.task());
        }
        let position = evidence.within_bounds(evidence.position());
        let near = numbers(evidence.touches_near(position, reach));
        self.trail.push(evidence.within_bounds(from));
        self.trail.shift_by(shift, evidence);
        self.trail.push(position);
        self.lift(&near, Standing::Doubted);
        self.patience.note_doubted(near.len());
        self.interrupt();
        self.restore_patience();
    }

    /// Returns whether there were any.
    fn lift(&mut self, touches: &[usize], standing: Standing) -> bool {
        for &number in touches {
            self.evidence.lift(number, standing);
        }
        if !touches.is_empty() {
            self.chart_again();
        }
        !touches.is_empty()
    }
}

fn numbers<'a, const N: usize>(touches: impl Iterator<Item = &'a Touch<N>>) -> Vec<usize> {
    touches.map(|touch| touch.number).collect()
}
