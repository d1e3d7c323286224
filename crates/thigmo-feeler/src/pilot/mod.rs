//! Decides what to do next: go on, go back, or end with a verdict.

mod homing;
mod proposals;
mod retreat;
mod verdict;

use crate::ending::Ending;
use crate::mission::Mission;
use crate::not_found::NotFound;
use crate::plugin::{Plan, ProvedStep, Tactics};
use crate::scout::{Foothold, Move, Scout, Trip};
use crate::situation::Situation;
use crate::sweep::Sweep;
use crate::tether::Tether;
use homing::Homing;
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_sensing::{Answer, Cause, Outcome, Sight};

/// How far the making of the next trip has come. Each stage may take many calls.
#[derive(Clone, Copy)]
enum Stage<const N: usize> {
    Idle,
    /// Checking that `anchor`, beside the robot, is not cut off from the start.
    Tethering {
        anchor: Point<N>,
    },
    /// Asking the tactics for plans of their own.
    Proposing {
        anchor: Point<N>,
    },
    /// Looking for the way to where a proposal begins.
    Approaching {
        anchor: Point<N>,
        place: Point<N>,
    },
    /// Looking for the way to `doorstep`, beside a start that is tight or blocked, or else to `fallback`.
    Homing {
        anchor: Point<N>,
        doorstep: Point<N>,
        fallback: Option<Point<N>>,
    },
    /// Looking for a proved step from `anchor`.
    Ahead {
        anchor: Point<N>,
    },
    /// That failed, which proves nothing if the robot has squeezed into a closed place. So: is
    /// there a step from `home`, where its trail begins?
    FromHome {
        anchor: Point<N>,
        home: Point<N>,
    },
    /// There is. Finding the closed place's cells, which `hull` bounds so far.
    Flood {
        anchor: Point<N>,
        hull: Aabb<N>,
    },
    /// Planning the way to `door`, where the trail first came in from `outside`.
    Leave {
        anchor: Point<N>,
        door: Foothold<N>,
        outside: Foothold<N>,
    },
}

/// The core without its guard.
pub(crate) struct Pilot<const N: usize> {
    pub(crate) scout: Scout<N>,
    pub(crate) mission: Mission<N>,
    warning: Option<&'static str>,
    tactics: Tactics<N>,
    stage: Stage<N>,
    /// The proposal that waits for its approach.
    proposal: Option<(&'static str, Plan<N>)>,
    /// Whether the robot has been sent back to a start that has no room.
    has_gone_back: bool,
    homing: Homing<N>,
    /// `None` once the start has proved to be in a tight place, which the robot is meant to leave.
    tether: Option<Tether<N>>,
}

impl<const N: usize> Pilot<N> {
    pub(crate) fn new(scout: Scout<N>, tactics: Tactics<N>) -> Self {
        let evidence = &scout.evidence;
        let mission = match (evidence.target(), evidence.coverage()) {
            (Some(target), _) => Mission::Reach(target),
            (None, Some(coverage)) => Mission::Sweep(Box::new(Sweep::new(evidence, coverage))),
            (None, None) => Mission::Return,
        };
        Self {
            tether: Some(Tether::new(evidence.task().start())),
            scout,
            mission,
            warning: None,
            tactics,
            stage: Stage::Idle,
            proposal: None,
            has_gone_back: false,
            homing: Homing::Untried,
        }
    }

    pub(crate) fn observe(&mut self, made: Move<N>, answer: &Answer<N>) -> Result<(), Ending> {
        let was_homing = self.scout.purpose() == Some(homing::MAKING_FOR_THE_START);
        match self.scout.observe(made, answer, &self.tactics) {
            Err(ending) if ending.cause == Some(Cause::Stuck) && self.scout.may_get_unstuck() => {
                // What lies on this side of the block comes first.
                (self.tether, self.stage) = (None, Stage::Idle);
            }
            Err(ending) if ending.cause == Some(Cause::Stuck) => return Err(self.give_up(ending)),
            observed => observed?,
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
        {
            self.mission = Mission::Reach(target);
            self.interrupt();
        }
        Ok(())
    }

    /// Drops the trip, and any work towards the next.
    pub(crate) fn interrupt(&mut self) {
        self.scout.interrupt();
        self.stage = Stage::Idle;
    }

    /// `Some` if the robot stands where its mission ends.
    pub(crate) fn success(&self) -> Option<Outcome> {
        let evidence = &self.scout.evidence;
        let is_at = |end: Point<N>| evidence.position().distance(end) <= evidence.task().rounding();
        match self.mission {
            Mission::Reach(target) if is_at(target) => Some(Outcome::Reached),
            Mission::Return if self.scout.is_at_start() => Some(Outcome::Covered),
            _ => None,
        }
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
        let jumps = (self.scout.changes.as_ref()).and_then(|changes| changes.jumps.warning());
        let all = [
            self.warning.map(str::to_owned),
            jumps,
            self.homing_warning(),
        ];
        all.into_iter().flatten().collect()
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        (self.scout.memory_bytes()).saturating_add(self.tactics.memory_bytes())
    }

    pub(crate) fn see(&mut self, sight: &Sight<N>) {
        self.scout.see(sight);
        let (tactics, situation) = self.show();
        tactics.see(&situation, sight);
    }

    /// Readies the tactics to be asked for a plan. No trip is under way.
    fn brief(&mut self) -> (&mut Tactics<N>, Situation<'_, N>) {
        let report = std::mem::take(&mut self.scout.report);
        let (tactics, situation) = self.show();
        tactics.report(&situation, &report);
        (tactics, situation)
    }

    /// The tactics, and what they are shown.
    fn show(&mut self) -> (&mut Tactics<N>, Situation<'_, N>) {
        let mut situation = self.scout.situation();
        (situation.fence, situation.setbacks) = (self.mission.fence(), self.tactics.setbacks());
        situation
            .evidence()
            .coverage()
            .inspect(|coverage| coverage.renew_allowance());
        (&mut self.tactics, situation)
    }

    fn adopt(&mut self, trip: Trip<N>) {
        self.scout.follow(trip);
        self.stage = Stage::Idle;
    }

    fn begin(&mut self) -> Option<Ending> {
        self.scout.chart_new_guesses();
        if self.tactics.review(&self.scout.evidence) {
            self.scout.note_gain();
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

    /// The target, if the line to it is clear and nothing is expected on it.
    fn free_line(&self) -> Option<Point<N>> {
        let evidence = &self.scout.evidence;
        let line = Segment::new(evidence.position(), evidence.target()?);
        self.scout.situation().price_up_to(line, line.length())?;
        evidence.allows(line.to).then_some(line.to)
    }

    /// Sets out on `step`, or on what a tactic offers for it.
    fn take(&mut self, step: ProvedStep<N>) {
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
