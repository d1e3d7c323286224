//! The end of a cover whose start has no room, or can no longer be reached.
//!
//! The trail from a tight start runs along walls, so the robot first tries to go straight there from
//! beside it. In a changing world a jump may have put the start in a wall. The robot then makes for it
//! from beside the nearest touch, waits, does so again, and stays.

use super::state::{Homing, Pilot, Stage};
use crate::ending::Ending;
use crate::evidence::{Evidence, Standing};
use crate::mission::Mission;
use crate::plugin::Plan;
use crate::scout::Trip;
use thigmo_gaps::NotFound;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::{Answer, Goal, Margins, Outcome};

pub(super) const MAKING_FOR_THE_START: &str = "as near to the start as it can get";

impl<const N: usize> Pilot<N> {
    /// Follows up the last answer, to a move that `was_homing`.
    pub(super) fn watch_the_start(&mut self, was_homing: bool) {
        let evidence = &self.scout.evidence;
        if evidence.task().goal() != Goal::Cover {
            return;
        }
        let number = evidence.exchanges().len() - 1;
        let (last, start) = (evidence.exchanges()[number], evidence.task().start());
        let (stop, is_try) = (last.answer.at, was_homing && last.goal == start);
        let is_same = |first: Point<N>| first.distance(stop) < evidence.task().body().wide_radius();
        self.homing = match self.homing {
            Homing::Untried | Homing::Off if self.start_seems_blocked(&last.answer) => {
                self.scout.drop_retreat();
                Homing::Begun
            }
            homing if !is_try => homing,
            Homing::Untried => Homing::Off,
            _ if !last.answer.blocked || !self.is_near_start(stop) => Homing::Off,
            _ if self.is_at_hand() && !matches!(self.mission, Mission::Return) => {
                // The start is not blocked, and the sweep goes on from there.
                self.scout.trail.cut_at(self.scout.trail.origin());
                Homing::Off
            }
            Homing::Blocked(first, place) if is_same(place) && first >= self.frame_began() => {
                match first + Margins::SECOND_LOOK_MOVES <= number {
                    true => Homing::Over,
                    false => self.homing,
                }
            }
            _ => {
                self.interrupt();
                self.regime
                    .wait(&mut self.scout, Margins::SECOND_LOOK_MOVES);
                Homing::Blocked(number, stop)
            }
        };
    }

    /// Sets out for a start that is tight or blocked, if it is. Returns whether it does.
    pub(super) fn begin_homing(&mut self, anchor: Point<N>) -> bool {
        let (evidence, start) = (&self.scout.evidence, self.scout.trail.start());
        let is_tight = matches!(self.mission, Mission::Return) && !evidence.allows(start);
        let doorsteps = match self.homing {
            Homing::Untried if is_tight => [self.scout.pushed_out(start), None],
            Homing::Untried | Homing::Off => return false,
            _ => [self.before_the_wall(), self.nearest_place_travelled()],
        };
        let is_fit = |&place: &Point<N>| keeps_to_the_zone(Segment::new(place, start), evidence);
        let mut doorsteps = doorsteps.into_iter().flatten().filter(is_fit);
        let Some(doorstep) = doorsteps.next() else {
            return false;
        };
        let fallback = doorsteps.next();
        self.stage = Stage::Homing {
            anchor,
            doorstep,
            fallback,
        };
        true
    }

    pub(super) fn make_for_the_start(
        &mut self,
        anchor: Point<N>,
        doorstep: Point<N>,
        fallback: Option<Point<N>>,
    ) {
        match (self.scout.router.route(anchor, doorstep), fallback) {
            (Ok(course), _) => {
                let plan = Plan::along(course).then(self.scout.trail.start());
                self.adopt(Trip::proved(MAKING_FOR_THE_START, plan));
            }
            (Err(NotFound::Unfinished), _) => {}
            (Err(NotFound::Exhausted), Some(doorstep)) => {
                self.stage = Stage::Homing {
                    anchor,
                    doorstep,
                    fallback: None,
                }
            }
            (Err(NotFound::Exhausted), None) => {
                (self.homing, self.stage) = (Homing::Off, Stage::Idle)
            }
        }
    }

    /// `Some` once the robot is as near to the start as it can get.
    pub(super) fn ending_beside_the_start(&self) -> Option<Ending> {
        (self.homing == Homing::Over).then(|| match self.has_covered_beside_the_start() {
            true => Ending::done(Outcome::Covered),
            false => Ending::beside_the_start(&self.shortfall()),
        })
    }

    pub(super) fn homing_warning(&self) -> Option<String> {
        (self.has_covered_beside_the_start() && !self.is_at_hand()).then(|| self.shortfall())
    }

    /// Otherwise there may be ground behind the block that the cover requires.
    fn has_covered_beside_the_start(&self) -> bool {
        self.homing == Homing::Over && (self.start_is_in_a_wall() || self.is_at_hand())
    }

    /// Whether errors alone could account for the rest of the way to the start.
    fn is_at_hand(&self) -> bool {
        let evidence = &self.scout.evidence;
        evidence.position().distance(evidence.task().start()) <= evidence.allowance()
    }

    fn shortfall(&self) -> String {
        let evidence = &self.scout.evidence;
        let short = evidence.position().distance(evidence.task().start());
        format!(
            "the robot cannot get back to the start, and ends {short:.3} from it; something stands there, or a jump of the position has put it in a wall"
        )
    }

    /// An allowed place straight before the start, going by the wall of the nearest touch.
    fn before_the_wall(&self) -> Option<Point<N>> {
        let start = self.scout.trail.start();
        let latest = self.scout.evidence.touches().iter().rev();
        let holding = (latest.take_while(|touch| touch.exchange >= self.frame_began()))
            .filter(|touch| touch.standing == Standing::Holds && self.is_near_start(touch.stop));
        let nearest =
            holding.min_by(|a, b| a.stop.distance(start).total_cmp(&b.stop.distance(start)))?;
        let normal = self.scout.situation().normal(nearest);
        (self.scout).pushed_out(start + normal * (nearest.stop - start).dot(normal))
    }

    /// The allowed place nearest to the start where a move has ended since the last jump. That wall's
    /// normal may be a poor guess.
    fn nearest_place_travelled(&self) -> Option<Point<N>> {
        let (evidence, start) = (&self.scout.evidence, self.scout.trail.start());
        let ends = evidence.legs().skip(self.frame_began()).map(|leg| leg.to);
        let near = ends.filter(|&end| {
            self.is_near_start(start.lerp(end, 0.5)) && self.scout.may_route_to(end)
        });
        near.min_by(|a, b| a.distance(start).total_cmp(&b.distance(start)))
    }

    /// Whether a robot that has been stuck is blocked near it, or a touch shows so.
    fn start_seems_blocked(&self, answer: &Answer<N>) -> bool {
        let is_near = || answer.blocked && self.is_near_start(answer.at) && !self.is_at_hand();
        self.regime.was_stuck() && is_near()
            || !self.regime.touches_last() && self.start_is_in_a_wall()
    }

    /// Whether the cover is over, and a touch shows that the body does not fit at the start.
    fn start_is_in_a_wall(&self) -> bool {
        let (evidence, start) = (&self.scout.evidence, self.scout.trail.start());
        let mut overlapping = evidence
            .barriers()
            .overlapped_by(Segment::new(start, start));
        matches!(self.mission, Mission::Return)
            && overlapping.any(|number| evidence.touches()[number].exchange >= self.frame_began())
    }

    fn is_near_start(&self, place: Point<N>) -> bool {
        let task = self.scout.evidence.task();
        let jump = self.regime.jumps().longest;
        place.distance(task.start()) < task.body().wide_radius() + jump
    }

    fn frame_began(&self) -> usize {
        self.regime.jumps().frame_began
    }
}

/// A move that the zone's edge cuts short would pass for one that is blocked.
fn keeps_to_the_zone<const N: usize>(leg: Segment<N>, evidence: &Evidence<N>) -> bool {
    let task = evidence.task();
    let safe = task.body().radius() + task.tolerance() + task.rounding();
    let limits = evidence.edge().and_then(|edge| edge.limits.as_ref());
    limits.is_none_or(|zone| zone.stop(leg, safe).is_none())
}
