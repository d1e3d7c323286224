//! Taking up the plans that tactics propose, or else a step of the core's own.

use super::state::{Pilot, Stage};
use crate::mission::Mission;
use crate::plugin::{Fate, Plan, ProvedStep};
use crate::scout::Trip;
use thigmo_gaps::NotFound;
use thigmo_geometry::{Point, Segment};

impl<const N: usize> Pilot<N> {
    pub(super) fn propose(&mut self, anchor: Point<N>, cut_off: bool) {
        let returns = matches!(self.mission, Mission::Approach(..) | Mission::Return);
        let (tactics, mut situation) = self.brief();
        situation.cut_off = cut_off;
        let proposal = if returns {
            Err(NotFound::Exhausted)
        } else {
            tactics.propose(&situation)
        };
        let situation = match proposal.as_ref().ok().and_then(|(_, plan)| plan.seal) {
            Some(place) => {
                let margin = self.scout.evidence.margins().margin();
                self.scout.router.atlas.examine(place, margin);
                self.scout.situation()
            }
            None => situation,
        };
        match proposal {
            Ok((name, plan)) => match plan.approach {
                None => {
                    let trip = Trip::tried((name, plan), 0.0, &situation);
                    self.adopt(trip);
                }
                Some(place) if self.scout.may_route_to(place) => {
                    let finest = 2.0 * self.scout.evidence.task().body().wide_radius();
                    for end in [anchor, place] {
                        self.scout.router.atlas.focus_on(end, finest);
                    }
                    self.proposal = Some((name, plan));
                    self.stage = Stage::Approaching { anchor, place };
                }
                Some(_) => {
                    self.scout.report.fate = Fate::NoWay;
                    self.go_ahead(anchor);
                }
            },
            Err(NotFound::Unfinished) => self.stage = Stage::Proposing { anchor },
            Err(NotFound::Exhausted) => self.go_ahead(anchor),
        }
    }

    pub(super) fn approach(&mut self, anchor: Point<N>, place: Point<N>) {
        let course = match self.scout.router.route(anchor, place) {
            Ok(course) => course,
            Err(NotFound::Unfinished) => return,
            Err(NotFound::Exhausted) => {
                self.scout.report.fate = Fate::NoWay;
                // The search has been all round the place. If it found the start, the robot is shut in.
                let home = self.scout.trail.home(&self.scout.evidence);
                return match home.is_some_and(|home| !self.scout.router.has_reached(home.point)) {
                    true => self.propose(anchor, true),
                    false => self.go_ahead(anchor),
                };
            }
        };
        if let Some((name, mut plan)) = self.proposal.take() {
            let length = course.length();
            plan.course = Some(course);
            self.adopt(Trip::tried((name, plan), length, &self.scout.situation()));
        }
    }

    /// Begins on a step of the core's own.
    fn go_ahead(&mut self, anchor: Point<N>) {
        match self.free_line() {
            Some(target) => self.adopt(Trip::proved(
                "straight to the target",
                Plan::through([target]),
            )),
            None if matches!(self.mission, Mission::Return) && self.begin_homing(anchor) => {}
            None => {
                self.mission.begin(&mut self.scout, anchor);
                self.stage = Stage::Ahead { anchor };
            }
        }
    }

    /// The target, if the line to it is clear and nothing is expected on it, or if the robot is near enough.
    fn free_line(&self) -> Option<Point<N>> {
        let evidence = &self.scout.evidence;
        let line = Segment::new(evidence.position(), evidence.target()?);
        if let Mission::Approach(near, _) = self.mission {
            return (line.length() <= near.radius).then_some(line.to);
        }
        self.scout.situation().price_up_to(line, line.length())?;
        evidence.allows(line.to).then_some(line.to)
    }

    /// Sets out on `step`, or on what a tactic offers for it.
    pub(super) fn take(&mut self, step: ProvedStep<N>) {
        let trail = &self.scout.trail;
        let why = match (&self.mission, trail.home(&self.scout.evidence)) {
            (Mission::Return, Some(home)) => {
                return self.adopt(Trip::back_by(
                    "back to the start",
                    step.course,
                    home,
                    trail.origin(),
                ));
            }
            (Mission::Sweep(_), _) => "the cheapest way to a gap",
            _ => "the cheapest way to the target",
        };
        let (tactics, situation) = self.brief();
        let trip = match tactics.improve(&situation, &step) {
            Some(plan) => Trip::tried(plan, step.course.length(), &situation),
            None => Trip::proved(why, Plan::along(step.course)),
        };
        self.adopt(trip);
    }
}
