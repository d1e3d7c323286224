//! Decides what to do next: go on, go back, or end with a verdict.

use super::mission::Mission;
use super::plan::{Move, Plan};
use super::scout::Scout;
use super::search::{Miss, Verdict};
use super::sweep::Sweep;
use super::tether::Tether;
use super::trail::Foothold;
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_sensing::{Answer, Goal, Outcome, Task};

/// How far the making of the next plan has come. Each stage may take many calls.
#[derive(Clone, Copy)]
enum Stage<const N: usize> {
    Idle,
    /// Checking that `anchor`, beside the robot, is not cut off from the start.
    Tethering {
        anchor: Point<N>,
    },
    /// Planning from `anchor`.
    Ahead {
        anchor: Point<N>,
    },
    /// That failed, which proves nothing if the robot has squeezed into a closed place. So: is
    /// there a plan from `home`, where its trail begins?
    FromHome {
        anchor: Point<N>,
        home: Point<N>,
    },
    /// There is. Finding the closed place's cells, which `hull` bounds so far.
    Flood {
        anchor: Point<N>,
        hull: Aabb<N>,
    },
    /// Planning the way to `door`, where the trail first came in.
    Leave {
        anchor: Point<N>,
        door: Foothold<N>,
    },
}

/// Feeler without its guard.
pub(super) struct Pilot<const N: usize> {
    pub(super) scout: Scout<N>,
    pub(super) mission: Mission<N>,
    stage: Stage<N>,
    /// `None` once the start has proved to be in a dock, which the robot is meant to leave.
    tether: Option<Tether<N>>,
}

impl<const N: usize> Pilot<N> {
    pub(super) fn new(task: &Task<N>) -> Self {
        let sweep = || Mission::Sweep(Box::new(Sweep::new(task)));
        Self {
            scout: Scout::new(task),
            mission: task.target().map_or_else(sweep, Mission::Reach),
            stage: Stage::Idle,
            tether: Some(Tether::new(task.start())),
        }
    }

    pub(super) fn observe(&mut self, made: Move<N>, answer: &Answer<N>) -> Result<(), String> {
        let from = self.scout.position();
        self.scout.observe(made, answer)?;
        if let Mission::Sweep(sweep) = &mut self.mission {
            sweep.record(
                Segment::new(from, self.scout.position()),
                &mut self.scout.search.atlas,
            );
            if let Some(target) = self.scout.target {
                self.mission = Mission::Reach(target);
                self.scout.interrupt();
            }
        }
        Ok(())
    }

    /// `Some` if the robot stands where its mission ends.
    pub(super) fn success(&self) -> Option<Outcome> {
        let at = |end: Point<N>| self.scout.position().distance(end) <= self.scout.task.rounding();
        match self.mission {
            Mission::Reach(target) if at(target) => Some(Outcome::Reached),
            Mission::Return if at(self.scout.task.start()) => Some(Outcome::Covered),
            _ => None,
        }
    }

    /// Does a bounded amount of work towards the scout's next plan, or ends the run.
    pub(super) fn think(&mut self) -> Option<Outcome> {
        match self.stage {
            Stage::Idle => return self.begin(),
            Stage::Tethering { anchor } => match self
                .tether
                .as_mut()
                .map(|tether| tether.mend(&mut self.scout))
            {
                Some(Ok(())) | None => self.begin_ahead(anchor),
                Some(Err(Miss::Unfinished)) => {}
                Some(Err(Miss::Exhausted)) => self.begin_flood(anchor),
            },
            Stage::Ahead { anchor } => match self.mission.plan(&mut self.scout, anchor) {
                Ok(plan) => self.adopt(plan),
                Err(Miss::Unfinished) => {}
                Err(Miss::Exhausted) => return self.ask_home(anchor),
            },
            Stage::FromHome { anchor, home } => match self.mission.is_open(&mut self.scout, home) {
                Ok(()) => self.begin_flood(anchor),
                Err(Miss::Unfinished) => {}
                Err(Miss::Exhausted) => return self.conclude(),
            },
            Stage::Flood { anchor, hull } => return self.flood(anchor, hull),
            Stage::Leave { anchor, door } => match self.scout.search.route(anchor, door.point) {
                Ok(course) => {
                    let outside = self.scout.trail.before(door, self.scout.touches());
                    self.adopt(Plan::back_by(course, door, outside));
                }
                Err(Miss::Unfinished) => {}
                Err(Miss::Exhausted) => self.begin_flood(anchor),
            },
        }
        None
    }

    pub(super) fn memory_bytes(&self) -> usize {
        let sweep = match &self.mission {
            Mission::Sweep(sweep) => sweep.memory_bytes(),
            Mission::Reach(_) | Mission::Return => 0,
        };
        self.scout.memory_bytes() + sweep
    }

    fn adopt(&mut self, plan: Plan<N>) {
        self.scout.follow(plan);
        self.stage = Stage::Idle;
    }

    fn begin(&mut self) -> Option<Outcome> {
        let Some(anchor) = self.scout.anchor() else {
            return self.back_off();
        };
        let sweeps = matches!(self.mission, Mission::Sweep(_));
        if sweeps
            && self
                .tether
                .as_mut()
                .is_some_and(|tether| tether.inspect(&self.scout, anchor))
        {
            self.stage = Stage::Tethering { anchor };
        } else {
            self.begin_ahead(anchor);
        }
        None
    }

    fn begin_ahead(&mut self, anchor: Point<N>) {
        self.mission.begin(&mut self.scout, anchor);
        self.stage = Stage::Ahead { anchor };
    }

    /// Goes back along the trail to the last place that is still allowed.
    fn back_off(&mut self) -> Option<Outcome> {
        let (trail, touches) = (&self.scout.trail, self.scout.touches());
        let last = trail.footholds(touches, |_| true).next_back();
        match last.or_else(|| trail.home(touches)) {
            Some(foothold) => self.adopt(Plan::back_to(foothold)),
            None => return self.conclude(),
        }
        None
    }

    fn ask_home(&mut self, anchor: Point<N>) -> Option<Outcome> {
        let home = self
            .scout
            .trail
            .home(self.scout.touches())
            .map(|home| home.point);
        let Some(home) = home.filter(|&home| home != anchor) else {
            return self.conclude();
        };
        self.mission.begin(&mut self.scout, home);
        self.stage = Stage::FromHome { anchor, home };
        None
    }

    fn begin_flood(&mut self, anchor: Point<N>) {
        self.scout.search.begin_at(anchor);
        self.stage = Stage::Flood {
            anchor,
            hull: Aabb::around(anchor, 0.0),
        };
    }

    fn flood(&mut self, anchor: Point<N>, mut hull: Aabb<N>) -> Option<Outcome> {
        let flooded = self.scout.search.explore(|atlas, id, _| {
            hull = hull.union(&atlas.cell(id).region);
            Verdict::<()>::Pass
        });
        self.stage = Stage::Flood { anchor, hull };
        if matches!(flooded, Err(Miss::Exhausted)) {
            let search = &self.scout.search;
            let door = (self.scout.trail)
                .footholds(self.scout.touches(), |leg| leg.bounds().intersects(&hull))
                .find(|foothold| {
                    search
                        .field
                        .cost(search.atlas.locate(foothold.point))
                        .is_some()
                });
            match door {
                Some(door) if self.scout.is_docked(door.point) && self.tether.take().is_some() => {
                    self.stage = Stage::Idle
                }
                Some(door) => self.stage = Stage::Leave { anchor, door },
                None => return self.back_off(),
            }
        }
        None
    }

    /// Acts on the proof that no (r + ε)-path from the start serves the mission.
    fn conclude(&mut self) -> Option<Outcome> {
        self.stage = Stage::Idle;
        if matches!(self.mission, Mission::Return) {
            self.adopt(Plan::back_to(self.scout.trail.origin()));
            return None;
        }
        if self.scout.relent() {
            return None;
        }
        if self.scout.contradicted {
            let reason = "the robot was blocked on ground that it had already travelled, so its touches prove nothing; check that the world stands still";
            return Some(Outcome::Stopped(reason.into()));
        }
        if self.scout.task.goal() == Goal::Cover {
            self.mission = Mission::Return;
            return None;
        }
        Some(Outcome::Unreachable(self.why_unreachable().into()))
    }

    fn why_unreachable(&self) -> &'static str {
        let (task, touches) = (&self.scout.task, self.scout.touches());
        match self.scout.target {
            _ if !touches.allow(task.start()) => {
                "the start is nearer to an obstacle than radius + clearance, and no way on was found; try a smaller clearance"
            }
            Some(target) if !touches.allow(target) => {
                "the target is nearer to an obstacle than radius + clearance"
            }
            Some(_) => {
                "the obstacles touched leave no way from the start to the target with room for radius + clearance"
            }
            None => "the target is nowhere that can be reached with room for radius + clearance",
        }
    }
}
