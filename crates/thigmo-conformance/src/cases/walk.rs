//! One robot's moves, whoever chose them, and the judgement of their outcome.

use super::case::Change;
use super::driven::Record;
use super::oracle::{fits_along, is_clear};
use super::rig::Rig;
use super::{Case, Dice};
use crate::Failure;
use std::fmt;
use std::time::Instant;
use thigmo_driver::{Glimpse, add_what_was_seen};
use thigmo_geometry::{Ball, Point, Segment};
use thigmo_sensing::{
    Answer, Exchange, Goal, Margins, Outcome, Planner, Presence, Sighting, Step, Zone,
};
use thigmo_verify::{Objection, verify_knowing};
use thigmo_worlds::check_coverage;

/// Far more than any case needs: a run that takes this many steps is taken for endless.
pub const MOST_STEPS: usize = 3_000_000;

/// Far more than the verifier needs for any case.
const MOST_BYTES: usize = 1 << 30;

/// The robot of a case, and what it has done.
pub struct Walk<'a, const N: usize> {
    case: &'a Case<N>,
    robot: Rig<'a, N>,
    /// Where the robot truly was.
    route: Vec<Point<N>>,
    history: Vec<Exchange<N>>,
    glimpses: Vec<(usize, Glimpse)>,
    /// Where each jump put the robot, by its report and truly.
    landings: Vec<Point<N>>,
    /// The travel since it was at its dock.
    outing: f64,
    /// When to take the run for endless.
    pub deadline: Option<Instant>,
    pub(crate) look_ahead: usize,
}

impl<const N: usize> fmt::Debug for Walk<'_, N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} moves in {:?}", self.history.len(), self.case)
    }
}

impl<'a, const N: usize> Walk<'a, N> {
    /// No move yet.
    pub fn new(case: &'a Case<N>) -> Self {
        let robot = Rig::new(case);
        Self {
            case,
            route: vec![robot.position()],
            robot,
            history: Vec::new(),
            glimpses: Vec::new(),
            landings: Vec::new(),
            outing: 0.0,
            deadline: None,
            look_ahead: case.look_ahead,
        }
    }

    /// The moves and answers so far.
    pub fn history(&self) -> &[Exchange<N>] {
        &self.history
    }

    /// Makes moves that no planner would.
    pub fn stray(&mut self, dice: &mut Dice<'_>) -> Result<(), Failure> {
        let Case { task, site, .. } = self.case;
        let region = task.bounds().unwrap_or(site.world.bounds());
        (0..dice.number(1..=12)).try_for_each(|_| self.go(dice.point_in(&region)).map(drop))
    }

    /// Obeys `planner` until it is done, or for `most_steps`.
    pub fn follow(
        &mut self,
        planner: &mut dyn Planner<N>,
        most_steps: usize,
    ) -> Result<Option<Outcome>, Failure> {
        for step in 0..most_steps {
            match planner.next_step() {
                Step::Move(goal) => {
                    if self.look_ahead > 0 {
                        self.check_ahead(&planner.ahead(self.look_ahead), goal)?;
                    }
                    planner.observe(&self.go(goal)?.answer);
                }
                Step::Done(outcome) => return Ok(Some(outcome)),
                _ => {}
            }
            if step % 64 == 0 && self.is_overdue() {
                return Err(self.endless("the time allowed"));
            }
        }
        Ok(None)
    }

    /// Obeys `planner`, which must be done within `most_steps`.
    pub fn finish(
        &mut self,
        planner: &mut dyn Planner<N>,
        most_steps: usize,
    ) -> Result<Outcome, Failure> {
        let outcome = self.follow(planner, most_steps)?;
        outcome.ok_or_else(|| self.endless("the steps allowed"))
    }

    /// As [`finish`](Self::finish), through the driver, which a robot that sees needs.
    pub fn drive(
        &mut self,
        planner: Box<dyn Planner<N>>,
        most_steps: usize,
    ) -> Result<Outcome, Failure> {
        let (record, refused) = (Record::default(), |error| {
            Failure::Stuck(format!("{error}"))
        });
        let mut driver = record
            .driver(self.case.task, planner, self.look_ahead)
            .map_err(refused)?;
        let ending = (|| {
            while let Some(goal) = driver.next_move().map_err(refused)? {
                if self.route.len() > most_steps {
                    return Err(self.endless("the steps allowed"));
                }
                self.check_ahead(driver.ahead(), goal)?;
                let answer = self.go(goal)?.answer;
                driver
                    .observe(&answer, &self.robot.look())
                    .map_err(refused)?;
            }
            Ok(driver.summary().outcome)
        })();
        (self.history, self.glimpses) = record.read();
        ending
    }

    /// Holds `outcome` against the world.
    pub fn judge(&self, outcome: &Outcome) -> Result<(), Failure> {
        let Case { task, site, .. } = self.case;
        let ends_at = |end: Point<N>| {
            let gap = self.robot.position().distance(end);
            let is_against_a_wall = task.goal() == Goal::Cover
                && !site
                    .world
                    .fits(end, task.body().radius() + task.tolerance());
            let errors = if is_against_a_wall { 3.0 } else { 2.0 };
            let allowed = errors * task.tolerance() + task.body().clearance() / 100.0;
            (gap > allowed).then(|| format!("the robot ends {gap} from {end}"))
        };
        let fault = match (outcome, task.goal()) {
            (Outcome::Unreachable(_), _) if !task.bears_a_proof() => {
                Some("nothing is proved".to_owned())
            }
            _ if !task.bears_a_proof() => None,
            // No move may leave the bounds, so a way back that lies outside them is lost.
            (Outcome::Stopped(_), _) if self.is_stranded() => None,
            // A thin wall seems to have gone when it is seen end on, and Boxes cannot take a cell back.
            (Outcome::Stopped(why), _) if why.starts_with("an obstacle that was seen has gone") => {
                None
            }
            (Outcome::Stopped(why), _) if why.starts_with("no charge lasts") => {
                ends_at(task.dock())
            }
            (Outcome::Stopped(why), _) => return Err(Failure::Stuck(why.clone())),
            _ if self.robot.may_have_misled(&self.history) => None,
            (Outcome::Reached, _)
                if task.within().is_some_and(|within| {
                    self.robot.position().distance(site.ends[1]) <= within + task.tolerance()
                }) =>
            {
                None
            }
            (Outcome::Reached, Goal::Navigate(_) | Goal::Search) => ends_at(site.ends[1]),
            (Outcome::Unreachable(_), Goal::Navigate(_) | Goal::Search) => {
                (self.case.is_surely_solvable()).then(|| "an (r + ε)-path is open".to_owned())
            }
            // Ground that was swept in a wrong frame may count, so only the verifier can judge it.
            (Outcome::Covered, Goal::Cover) if matches!(self.case.change, Change::Shifts(_)) => {
                ends_at(task.start())
            }
            (Outcome::Covered, Goal::Cover) => ends_at(task.start()).or_else(|| {
                let spacing = task.body().wide_radius() * N.min(4) as f64 / 5.0;
                let coverage =
                    check_coverage(&*self.case.ground(), task, &self.route, &site.path, spacing);
                let is_required = |point: &&Point<N>| {
                    (self.zone()).is_none_or(|zone| zone.may_require(Ball::new(**point, 0.0)))
                };
                (coverage.missed.iter().find(is_required))
                    .map(|point| format!("the route misses {point}"))
            }),
            _ => Some("the task cannot end so".to_owned()),
        };
        fault.map_or(Ok(()), |fault| {
            Err(Failure::Wrong(format!("{outcome:?}, but {fault}")))
        })
    }

    /// Holds `outcome` against the answers, and the verifier against any path that is known.
    pub fn verify(&self, outcome: &Outcome) -> Result<(), Failure> {
        let Case { task, site, .. } = self.case;
        if !task.bears_a_proof() {
            return Ok(());
        }
        let mut told = self.case.zone();
        add_what_was_seen(&mut told, task, &self.history, &self.glimpses, 0);
        let verify = |outcome: &Outcome| -> Result<(), Objection> {
            let is_overdue = &mut || self.is_overdue();
            verify_knowing(task, &told, &self.history, outcome, MOST_BYTES, is_overdue)
        };
        verify(outcome).map_err(|why| Failure::Unverified(format!("{outcome:?}, but {why}")))?;
        // A search may have felt its target in a wrong frame only.
        let is_misled = self.robot.may_have_misled(&self.history)
            || self.has_seen_a_visitor_twice(&told.sightings)
            || task.goal() == Goal::Search && matches!(self.case.change, Change::Shifts(_));
        if !site.path.is_empty()
            && !is_misled
            && verify(&Outcome::Unreachable(String::new())).is_ok()
        {
            let fault = "the verifier would bear out `unreachable`, but an (r + ε)-path is open";
            return Err(Failure::Wrong(fault.to_owned()));
        }
        Ok(())
    }

    /// Whether a point that counts after a second look is on no obstacle of the world itself.
    fn has_seen_a_visitor_twice(&self, sightings: &[Sighting<N>]) -> bool {
        let is_a_visitor = |it: &Sighting<N>| {
            it.holds()
                && it.presence != Presence::Single
                && self.case.ground().distance(it.point) > it.error + self.case.task.tolerance()
        };
        matches!(self.case.change, Change::Visitors(..)) && sightings.iter().any(is_a_visitor)
    }

    /// Whether a wrong frame has led the robot out of the bounds or reports it there at the end, or a
    /// jump has put it over the zone's edge. A wall may then stand between it and where it may go.
    fn is_stranded(&self) -> bool {
        let task = &self.case.task;
        let is_outside = |place: &Point<N>| {
            (task.bounds()).is_some_and(|bounds| bounds.distance(*place) > task.tolerance())
        };
        let radius = task.body().radius() + task.tolerance() + task.rounding();
        let is_over =
            |place| (self.zone()).is_some_and(|zone| zone.nearest_outside(place, radius).is_some());
        let last_report = self.history.last().map(|one| &one.answer.at);
        matches!(self.case.change, Change::Shifts(_))
            && (self.route.iter().chain(last_report).any(is_outside)
                || self.landings.iter().copied().any(is_over))
    }

    /// A robot may set out on the legs that are foretold, so they must be as safe as moves.
    fn check_ahead(&self, goals: &[Point<N>], mut from: Point<N>) -> Result<(), Failure> {
        for &goal in goals {
            let leg = Segment::new(std::mem::replace(&mut from, goal), goal);
            let is_inside = (self.case.task.bounds()).is_none_or(|bounds| bounds.contains(goal));
            if !is_inside || self.is_over_the_edge(leg) {
                let fault = format!("the foretold {leg:?} leaves the bounds or the zone");
                return Err(Failure::Wrong(fault));
            }
        }
        Ok(())
    }

    fn go(&mut self, goal: Point<N>) -> Result<Exchange<N>, Failure> {
        let Case { task, site, .. } = self.case;
        if task.bounds().is_some_and(|bounds| !bounds.contains(goal)) {
            return Err(Failure::Wrong(format!("{goal} is out of bounds")));
        }
        let from = self.robot.position();
        let answer = self.robot.move_towards(goal);
        let exchange = Exchange::new(goal, answer.map_err(|why| Failure::Wrong(why.to_string()))?);
        let leg = Segment::new(
            if exchange.answer.carried {
                self.robot.position()
            } else {
                from
            },
            self.robot.position(),
        );
        self.outing += leg.length();
        if task.range().is_some_and(|range| self.outing > range) {
            return Err(Failure::Stuck(format!("the battery is flat at {}", leg.to)));
        } else if task.has_docked(goal, exchange.answer.at) {
            self.outing = 0.0;
        }
        if !fits_along(&*site.world, leg, task.body().radius()) {
            return Err(Failure::Wrong(format!("overlap on {leg:?}")));
        }
        if self.is_over_the_edge(leg) {
            return Err(Failure::Wrong(format!("over the zone's edge on {leg:?}")));
        }
        let Answer {
            at,
            blocked,
            paused,
            ..
        } = exchange.answer;
        if !blocked && !paused && at.distance(goal) > Margins::new(task).allowance(goal.magnitude())
        {
            self.landings.extend([at, leg.to]);
        }
        self.route.push(leg.to);
        self.history.push(exchange);
        Ok(exchange)
    }

    fn zone(&self) -> Option<&dyn Zone<N>> {
        Some(&**self.case.fence.as_ref()?)
    }

    /// Whether the body truly left the zone on `leg`. In a wrong frame no planner can help that.
    fn is_over_the_edge(&self, leg: Segment<N>) -> bool {
        let (task, fence) = (&self.case.task, self.case.fence.as_ref());
        let forgiven = Margins::new(task).allowance(leg.to.magnitude()) - 2.0 * task.tolerance();
        let radius = (task.body().radius() - forgiven).max(0.0);
        !matches!(self.case.change, Change::Shifts(_))
            && fence.is_some_and(|fence| !is_clear(&*fence.plot, &[leg.from, leg.to], radius))
    }

    fn is_overdue(&self) -> bool {
        self.deadline.is_some_and(|end| Instant::now() > end)
    }

    fn endless(&self, limit: &str) -> Failure {
        let (moves, at) = (self.history.len(), self.robot.position());
        Failure::Stuck(format!("no end in {limit}; at {at} after {moves} moves"))
    }
}
