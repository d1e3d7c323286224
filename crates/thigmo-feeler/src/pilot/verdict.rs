//! What must still be tried once no step is left, before a verdict is given.

use super::{Pilot, Stage};
use crate::ending::Ending;
use crate::mission::Mission;
use crate::plugin::Appeal;
use crate::scout::Errand;
use crate::shut_in;
use thigmo_sensing::Goal;

impl<const N: usize> Pilot<N> {
    /// Acts on the proof that no (r + ε)-path from the start serves the mission.
    pub(super) fn conclude(&mut self) -> Option<Ending> {
        self.stage = Stage::Idle;
        if matches!(self.mission, Mission::Return) {
            // The trail may be as long as the whole cover, and whoever was in the way may have left.
            if !self.scout.doubt_single_touches() {
                let start = self.scout.trail.origin();
                self.adopt(Errand::back_to("back to the start", start));
            }
            return None;
        }
        let start_is_shut_in = shut_in::start_is_shut_in(&mut self.scout);
        if (start_is_shut_in || shut_in::target_is_shut_in(&mut self.scout)) && self.hear_appeal() {
            return None;
        }
        match self.scout.look_again() {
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
                self.adopt(Errand::back_to(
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
        None
    }

    /// Whether a tactic has a last resort, after which the verdict must be proved again.
    fn hear_appeal(&mut self) -> bool {
        let (tactics, situation) = self.brief();
        match tactics.appeal(&situation) {
            None => return false,
            Some((name, Appeal::Try(plan))) => {
                let errand = Errand::tried((name, plan), 0.0, &situation);
                self.adopt(errand);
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
