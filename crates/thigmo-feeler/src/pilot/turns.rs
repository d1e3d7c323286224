//! Where each answer goes, and whose turn it is to think.

use super::homing::MAKING_FOR_THE_START;
use super::state::{Homing, Pilot, Stage};
use crate::ending::Ending;
use crate::mission::Mission;
use crate::scout::{Move, Trip};
use thigmo_gaps::NotFound;
use thigmo_geometry::Segment;
use thigmo_sensing::Answer;
use thigmo_sensing::foreknowledge::Part;

impl<const N: usize> Pilot<N> {
    pub(crate) fn observe(&mut self, made: Move<N>, answer: &Answer<N>) -> Result<(), Ending> {
        let was_homing = self.scout.purpose() == Some(MAKING_FOR_THE_START);
        let (from, scout) = (self.scout.evidence.position(), &mut self.scout);
        let reading = scout.record(made, answer)?;
        let reading = (self.regime).interpret(scout, (from, made), reading, &self.tactics);
        let contradicted = scout.learn(Segment::new(from, made.goal), reading);
        self.regime.lift_what_has_gone(scout, contradicted);
        scout.update_beliefs();
        if let Some(reading) = reading {
            scout.go_on(made, from, reading);
        }
        if scout.is_stuck() || self.regime.breaks_off(scout) {
            if !self.regime.may_get_unstuck(scout) {
                return Err(self.give_up(Ending::stuck(&self.scout.evidence)));
            }
            // What lies on this side of the block comes first.
            (self.tether, self.stage) = (None, Stage::Idle);
        }
        if matches!(self.mission, Mission::Return) && self.scout.evidence.is_proof_undone() {
            (self.mission, self.homing) = (Mission::of(&self.scout.evidence), Homing::Untried);
            self.interrupt();
            return Ok(());
        }
        if let Mission::Approach(near, has_pushed) = &mut self.mission {
            *has_pushed = made.goal == near.center;
        }
        self.watch_the_start(was_homing);
        if let Some(ending) = self.ending_beside_the_start() {
            return Err(ending);
        }
        if self.scout.evidence.target_is_out_of_bounds() {
            return Err(Ending::unreachable(&self.scout.evidence));
        }
        if let Mission::Sweep(sweep) = &self.mission {
            sweep.make_room(&mut self.scout.router.atlas, self.scout.evidence.position());
        }
        if let Some(target) = self.scout.evidence.target()
            && !matches!(self.mission, Mission::Reach(known) if known == target)
            && !matches!(self.mission, Mission::Approach(..))
        {
            self.mission = Mission::Reach(target);
            self.interrupt();
        }
        Ok(())
    }

    /// Does a bounded amount of work towards the scout's next trip, or ends the run.
    pub(crate) fn think(&mut self) -> Option<Ending> {
        match self.stage {
            Stage::Idle => return self.begin(),
            Stage::Tethering { anchor } => {
                match (self.tether.as_mut()).map(|tether| tether.mend(&mut self.scout)) {
                    Some(Ok(())) | None => self.propose(anchor, false),
                    Some(Err(NotFound::Unfinished)) => {}
                    Some(Err(NotFound::Exhausted)) => self.begin_flood(anchor),
                }
            }
            Stage::Proposing { anchor } => self.propose(anchor, false),
            Stage::Approaching { anchor, place } => self.approach(anchor, place),
            Stage::Homing {
                anchor,
                doorstep,
                fallback,
            } => self.make_for_the_start(anchor, doorstep, fallback),
            Stage::Ahead { anchor } => {
                match self.mission.step(&mut self.scout, &self.tactics, anchor) {
                    Ok(step) => self.take(step),
                    Err(NotFound::Unfinished) => {}
                    Err(NotFound::Exhausted) => return self.ask_home(anchor),
                }
            }
            Stage::FromHome { anchor, home } => {
                match self.mission.step(&mut self.scout, &self.tactics, home) {
                    Ok(_) if self.begin_homing(anchor) => {}
                    Ok(_) => self.begin_flood(anchor),
                    Err(NotFound::Unfinished) => {}
                    Err(NotFound::Exhausted) => return self.conclude(),
                }
            }
            Stage::Flood { anchor, hull } => return self.flood(anchor, hull),
            Stage::Leave {
                anchor,
                door,
                outside,
            } => match self.scout.router.route(anchor, door.point) {
                Ok(course) => {
                    self.adopt(Trip::back_by(
                        "out of a closed place",
                        course,
                        door,
                        outside,
                    ));
                }
                Err(NotFound::Unfinished) => {}
                Err(NotFound::Exhausted) => self.begin_flood(anchor),
            },
        }
        None
    }

    pub(crate) fn warnings(&self) -> Vec<String> {
        let all = [
            self.warning.map(str::to_owned),
            self.regime.jumps().warning(),
            self.homing_warning(),
        ];
        (self.tactics.warnings().chain(all.into_iter().flatten())).collect()
    }

    fn begin(&mut self) -> Option<Ending> {
        let is_misled = (self.scout.believed_map.as_ref()).is_some_and(|map| !map.is_believed());
        if self.part == Part::Trial && is_misled && self.scout.evidence.target().is_none() {
            return Some(Ending::trial());
        }
        self.scout.renew_chart();
        self.scout.chart_new_guesses();
        if self.tactics.review(&self.scout.evidence) {
            self.note_gain();
        }
        let Some(anchor) = self.scout.anchor() else {
            return self.back_off();
        };
        let sweeps = matches!(self.mission, Mission::Sweep(_));
        if sweeps
            && (self.tether.as_mut()).is_some_and(|tether| tether.inspect(&self.scout, anchor))
        {
            self.stage = Stage::Tethering { anchor };
        } else {
            self.propose(anchor, false);
        }
        None
    }
}
