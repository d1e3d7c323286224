//! Taking up the plans that tactics propose.

use super::{Pilot, Stage};
use crate::mission::Mission;
use crate::not_found::NotFound;
use crate::plugin::Fate;
use crate::scout::Trip;
use thigmo_geometry::Point;

impl<const N: usize> Pilot<N> {
    pub(super) fn propose(&mut self, anchor: Point<N>, cut_off: bool) {
        let returns = matches!(self.mission, Mission::Return);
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
}
