//! What must still be tried once no step is left, before a verdict is given.

use super::state::{Pilot, Stage};
use crate::ending::Ending;
use crate::evidence::Evidence;
use crate::mission::Mission;
use crate::plugin::Appeal;
use crate::scout::Trip;
use crate::shut_in;
use thigmo_geometry::Ball;
use thigmo_sensing::Goal;
use thigmo_sensing::foreknowledge::Part;

/// A robot that has gone nowhere in so many moves may be jammed, and its stops false.
const JAMMED: usize = 96;

impl<const N: usize> Pilot<N> {
    /// Acts on the proof that no (r + ε)-path from the start serves the mission.
    pub(super) fn conclude(&mut self) -> Option<Ending> {
        self.stage = Stage::Idle;
        if matches!(self.mission, Mission::Return) {
            // The trail may be as long as the whole cover, and whoever was in the way may have left.
            if !self.regime.doubt_single_touches(&mut self.scout) {
                let start = self.scout.trail.origin();
                self.adopt(Trip::back_to("back to the start", start));
            }
            return None;
        }
        let task = self.scout.evidence.task();
        if let (Mission::Reach(target), Some(within)) = (&self.mission, task.within())
            && self.part != Part::Trial
        {
            self.mission = Mission::Approach(Ball::new(*target, within), false);
            return None;
        }
        let start_is_shut_in = shut_in::start_is_shut_in(&mut self.scout);
        if (start_is_shut_in || shut_in::target_is_shut_in(&mut self.scout)) && self.hear_appeal() {
            return None;
        }
        if matches!(self.part, Part::Trial | Part::FirstLook) {
            return Some(Ending::trial());
        }
        match self.regime.look_again(&mut self.scout) {
            Ok(false) => {}
            Ok(true) => {
                if let Mission::Sweep(sweep) = &mut self.mission {
                    sweep.forget_gaps();
                }
                return None;
            }
            Err(ending) => return Some(ending),
        }
        let evidence = &self.scout.evidence;
        if evidence.is_contradicted() {
            return Some(Ending::contradiction(evidence));
        }
        if evidence.task().goal() != Goal::Cover {
            // A robot that has stalled beside its start looks shut in, until it cannot go back.
            let has_stalled =
                evidence.fresh_touch().is_some() && self.scout.trail.home(evidence).is_none();
            if has_stalled && !std::mem::replace(&mut self.has_gone_back, true) {
                self.adopt(Trip::back_to(
                    "back to the start",
                    self.scout.trail.origin(),
                ));
                return None;
            }
            return Some(Ending::unreachable(evidence));
        }
        tracing::debug!("all the ground that must be covered is swept");
        self.warning = start_is_shut_in.then_some(shut_in::WARNING);
        self.mission = Mission::Return;
        if self.scout.evidence.note_proof() {
            self.scout.chart_again();
        }
        None
    }

    /// The ending of a robot that is `stuck`, with whatever is proved all the same.
    pub(super) fn give_up(&self, stuck: Ending) -> Ending {
        let (evidence, task) = (&self.scout.evidence, self.scout.evidence.task());
        if matches!(self.mission, Mission::Return) {
            return stuck.after_the_cover();
        }
        // No (r + ε)-path begins at a tight start, wherever the robot has got to since.
        let is_proved = task.goal() != Goal::Cover
            && began_tight(evidence)
            && self.regime.touches_last()
            && !evidence.is_contradicted();
        match is_proved && can_move(evidence) {
            true => Ending::unreachable(evidence),
            false => stuck,
        }
    }

    /// Whether a tactic has a last resort, after which the verdict must be proved again.
    fn hear_appeal(&mut self) -> bool {
        let (tactics, situation) = self.brief();
        match tactics.appeal(&situation) {
            None => return false,
            Some((name, Appeal::Try(plan))) => {
                let trip = Trip::tried((name, plan), 0.0, &situation);
                self.adopt(trip);
            }
            Some((
                tactic,
                Appeal::Squeeze {
                    places,
                    clearance,
                    most_bumps,
                },
            )) => {
                let scout = &mut self.scout;
                if scout
                    .squeeze
                    .grant(scout.evidence.task(), places, clearance, most_bumps)
                {
                    tracing::debug!(tactic, clearance, "less clearance is asked for");
                    scout.chart_again();
                }
            }
        }
        true
    }
}

/// Whether the zone, or a touch from before the robot left it, leaves the start no room. A later one
/// may be of a door that has closed.
fn began_tight<const N: usize>(evidence: &Evidence<N>) -> bool {
    let (start, wide) = (
        evidence.task().start(),
        evidence.task().body().wide_radius(),
    );
    let near = evidence
        .legs()
        .take_while(|leg| leg.to.distance(start) < wide)
        .count();
    (evidence.edge()).is_some_and(|edge| edge.ball_near(start, 0.0).is_some())
        || (evidence.touches_near(start, 0.0)).any(|touch| touch.exchange < near)
}

fn can_move<const N: usize>(evidence: &Evidence<N>) -> bool {
    (evidence.legs().rev().take(JAMMED)).any(|leg| leg.length() > evidence.allowance())
}
