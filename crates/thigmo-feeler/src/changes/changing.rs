//! The regime of a world in which obstacles come and go, and the position jumps.

use super::jumps::Jumps;
use super::looks::Looks;
use super::regime::Regime;
use super::retries::Retries;
use crate::ending::Ending;
use crate::evidence::{BlockedMove, Reading, Standing, Touch};
use crate::plugin::Tactics;
use crate::scout::{Kind, Move, Scout};
use thigmo_geometry::Point;
use thigmo_sensing::{Goal, Margins};

/// The moves for which the robot waits before it tries an unexpected block again.
const RETRY_WAIT: usize = 16;

#[derive(Default)]
pub(super) struct Changing<const N: usize> {
    jumps: Jumps,
    looks: Looks<N>,
    retries: Retries<N>,
    /// Whether points that were seen are in doubt, and the robot has not waited to see them again.
    owes_a_wait: bool,
}

impl<const N: usize> Regime<N> for Changing<N> {
    fn touches_last(&self) -> bool {
        false
    }

    fn interpret(
        &mut self,
        scout: &mut Scout<N>,
        (from, made): (Point<N>, Move<N>),
        reading: Reading<N>,
        tactics: &Tactics<N>,
    ) -> Option<Reading<N>> {
        let bump = match (reading, made.kind) {
            (Reading::Jumped(shift), _) => {
                self.jump(scout, from, shift);
                return None;
            }
            (Reading::Arrived, Kind::Wait) => return None,
            (_, Kind::Wait) => {
                self.wait_elsewhere(scout);
                return None;
            }
            (Reading::Arrived, _) => None,
            (Reading::Bumped(bump) | Reading::Hindered(bump) | Reading::Doubtful(bump), _) => {
                Some(bump)
            }
        };
        let may_retry = (self.retries).allow(bump.map(|bump| bump.answer.at), wide_radius(scout));
        let Some(bump) = bump else {
            return Some(reading);
        };
        let is_on_the_route = !matches!(reading, Reading::Bumped(_));
        let may_leave = may_retry && scout.evidence.task().is_changing();
        if may_leave && (is_on_the_route || !is_expected(scout, &bump, tactics)) {
            self.retries.begin();
            self.wait(scout, RETRY_WAIT);
            scout.interlude.push_back(made);
            return None;
        }
        Some(Reading::Bumped(bump))
    }

    fn lift_what_has_gone(&mut self, scout: &mut Scout<N>, mut contradicted: Vec<usize>) {
        if let Some(leg) = scout.evidence.legs().next_back() {
            contradicted.extend(scout.evidence.barriers().overlapped_by(leg));
        }
        contradicted.sort_unstable();
        contradicted.dedup();
        lift(scout, &contradicted, Standing::Gone);
    }

    fn breaks_off(&mut self, scout: &mut Scout<N>) -> bool {
        scout.patience.ends_a_spell()
    }

    fn may_get_unstuck(&mut self, scout: &mut Scout<N>) -> bool {
        let place = scout.evidence.position();
        if scout.patience.is_spent() || !self.retries.may_get_unstuck(place, wide_radius(scout)) {
            return false;
        }
        scout.interrupt();
        scout.restore_patience();
        self.doubt_single_touches(scout);
        self.wait(scout, Margins::SECOND_LOOK_MOVES);
        // The retreat may have used up all of the trail that had room.
        if !scout.evidence.allows(place) {
            self.wait_elsewhere(scout);
        }
        true
    }

    fn was_stuck(&self) -> bool {
        self.retries.was_stuck
    }

    fn note_gain(&mut self) {
        self.retries.stuck.clear();
    }

    fn look_again(&mut self, scout: &mut Scout<N>) -> Result<bool, Ending> {
        let task = scout.evidence.task();
        if task.is_best_effort() {
            // Its jumps never cease, so it goes by the frames as they came.
            let looks_twice = task.is_changing() || task.goal() != Goal::Cover;
            scout.evidence.forget_contradictions();
            return Ok(looks_twice && self.doubt_single_touches(scout));
        }
        if self.jumps.keep_spoiling() {
            return Err(Ending::unsettled(self.jumps.count));
        }
        let lost = (self.jumps.take_lost_ground()).filter(|_| scout.evidence.coverage().is_some());
        if let Some(first) = lost {
            tracing::debug!(first, "the ground swept before a jump is required again");
            scout.evidence.forget_ground_before(first);
            scout.chart_again();
        }
        scout.evidence.forget_contradictions();
        Ok(self.doubt_single_touches(scout) || lost.is_some())
    }

    fn doubt_single_touches(&mut self, scout: &mut Scout<N>) -> bool {
        let were_outdated = self.doubt_touches_before_the_jump(scout);
        let single = self.looks.end(&scout.evidence);
        tracing::debug!(single = single.len(), "a look has ended");
        let is_in_doubt = lift(scout, &single, Standing::Doubted) || were_outdated;
        if is_in_doubt {
            self.wait(scout, Margins::SECOND_LOOK_MOVES);
        }
        // The proof may hold without those points, and then there is nothing to wait for.
        let were_seen = scout.evidence.doubt_what_was_seen();
        if were_seen {
            scout.chart_again();
        }
        self.owes_a_wait = were_seen && !is_in_doubt;
        is_in_doubt || were_seen
    }

    fn set_out(&mut self, scout: &mut Scout<N>) {
        if std::mem::take(&mut self.owes_a_wait) {
            self.wait(scout, Margins::SECOND_LOOK_MOVES);
        }
    }

    fn doubt_touches_before_the_jump(&mut self, scout: &mut Scout<N>) -> bool {
        if scout.evidence.task().is_best_effort() {
            return false;
        }
        let first = self.jumps.frame_began;
        let older = (scout.evidence.touches().iter()).take_while(|touch| touch.exchange < first);
        let holding = numbers(older.filter(|touch| touch.standing == Standing::Holds));
        lift(scout, &holding, Standing::Doubted)
    }

    fn wait(&mut self, scout: &mut Scout<N>, moves: usize) {
        let (goals, kind) = (self.retries.wait(moves, &scout.evidence), Kind::Wait);
        scout.interlude = goals.into_iter().map(|goal| Move { goal, kind }).collect();
    }

    fn jumps(&self) -> Jumps {
        self.jumps
    }

    fn memory_bytes(&self) -> usize {
        self.looks.memory_bytes() + self.retries.memory_bytes()
    }
}

impl<const N: usize> Changing<N> {
    /// A wait that is blocked must not press on the wall at each of its steps.
    fn wait_elsewhere(&mut self, scout: &mut Scout<N>) {
        let refuge = self.retries.take_refuge();
        scout.interlude.retain_mut(|next| match next.kind {
            Kind::Wait => refuge.inspect(|&refuge| next.goal = refuge).is_some(),
            _ => true,
        });
    }

    /// Touches farther off still steer, until they would decide something.
    fn jump(&mut self, scout: &mut Scout<N>, from: Point<N>, shift: Point<N>) {
        let (evidence, length) = (&scout.evidence, shift.norm());
        (self.jumps).note(evidence.exchanges().len() - 1, length, evidence.task());
        let position = evidence.within_bounds(evidence.position());
        // In a best effort, the touches from before a short jump are as good as those after it.
        let is_short = evidence.task().is_best_effort() && length < wide_radius(scout);
        let near = evidence.touches_near(position, length + wide_radius(scout));
        let near = numbers(near.filter(|_| !is_short));
        scout.trail.push(evidence.within_bounds(from));
        scout.trail.shift_by(shift, evidence);
        scout.trail.push(position);
        lift(scout, &near, Standing::Doubted);
        scout.patience.note_doubted(near.len());
        scout.interrupt();
        scout.restore_patience();
    }
}

fn wide_radius<const N: usize>(scout: &Scout<N>) -> f64 {
    scout.evidence.task().body().wide_radius()
}

fn is_expected<const N: usize>(
    scout: &Scout<N>,
    bump: &BlockedMove<N>,
    tactics: &Tactics<N>,
) -> bool {
    let touch = scout.evidence.draft_touch(bump, *scout.evidence.margins());
    tactics.expect(&scout.situation(), &touch)
}

/// Returns whether there were any.
fn lift<const N: usize>(scout: &mut Scout<N>, touches: &[usize], standing: Standing) -> bool {
    for &number in touches {
        scout.evidence.lift(number, standing);
    }
    if !touches.is_empty() {
        scout.chart_again();
    }
    !touches.is_empty()
}

fn numbers<'a, const N: usize>(touches: impl Iterator<Item = &'a Touch<N>>) -> Vec<usize> {
    touches.map(|touch| touch.number).collect()
}
