use super::copies::{Copies, Subject};
use super::read::{Entry, Reader};
use crate::arm::Arm;
use crate::ending::Ending;
use crate::odometer::Odometer;
use crate::problem::{in_dimension, wrong_dimension};
use crate::zone::Zone;
use crate::{Coordinates, DynWorld, Error, Outcome, Prior, Problem, Reply, Route, Run, Summary};
use std::fs::File;
use std::path::Path;
use thigmo_geometry::{LARGEST_LENGTH, Segment};
use thigmo_sensing::{Answer, Bearing, Margins};

impl Run {
    /// The run that a journal records, as far as it got. No planner runs, and no world is needed.
    ///
    /// Its [`prior`](Self::prior), its zone and its arm are the journal's copies.
    pub fn from_journal(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let file = File::open(path).map_err(|cause| Error::io("read the journal", path, &cause))?;
        let mut reader = Reader::new(path, &file)?;
        let header = reader.required_header()?;
        let problem = header.problem().map_err(|cause| reader.error(cause))?;
        let zone = super::knowns::zone(path, &header, problem.dimension()?);
        let sound = zone.clone().unwrap_or_default();
        let mut replay = Replay::new(&problem, sound.as_ref()).map_err(|e| reader.error(e))?;
        let arm = super::knowns::arm(path, &header, problem.dimension()?);
        replay.arm = arm.clone().unwrap_or_default();
        reader.entries(&mut |entry| replay.take(entry))?;
        let ending = replay.ending.take().unwrap_or_else(Ending::unfinished);
        let mut run = replay.into_run(&header.planner, ending);
        let faults = zone.err().into_iter().chain(arm.err());
        (run.summary.warnings).extend(faults.map(|fault| fault.to_string()));
        let dimension = if header.arm.is_some() {
            3
        } else {
            run.route().dimension()
        };
        run.zone = sound;
        run.prior = (Copies::of(path).unpack(Subject::Prior))
            .and_then(|copy| Prior::from_copy(&copy))
            .filter(|prior| {
                prior.world().dimension() == dimension && header.arm.is_some() == run.arm.is_some()
            });
        Ok(run)
    }

    /// A run put together again from the robot's replies, so that a stored one can be drawn.
    ///
    /// No planner runs, so the picture shows none of its cells, and the planning time is 0. The
    /// cause is what the outcome's reason tells. Each move is taken to have been sent to where it
    /// ended: if the goals are known, [`from_moves`](Self::from_moves) also has turning and jumps right.
    pub fn from_replies(
        problem: &Problem,
        planner: &str,
        outcome: Outcome,
        world: Option<DynWorld>,
        replies: impl IntoIterator<Item = Reply>,
    ) -> Result<Self, Error> {
        let moves = replies.into_iter().map(|reply| (reply.at.clone(), reply));
        Self::from_moves(problem, planner, outcome, world, moves)
    }

    /// As [`from_replies`](Self::from_replies), with the goal of each move before its reply.
    pub fn from_moves(
        problem: &Problem,
        planner: &str,
        outcome: Outcome,
        world: Option<DynWorld>,
        moves: impl IntoIterator<Item = (Vec<f64>, Reply)>,
    ) -> Result<Self, Error> {
        let mut replay = Replay::new(problem, None)?;
        let dimension = replay.route.dimension();
        if let Some(other) = world
            .as_ref()
            .map(DynWorld::dimension)
            .filter(|&n| n != dimension)
        {
            return Err(wrong_dimension("start", dimension, other));
        }
        if let Some(target) = &problem.target {
            replay.problem.target = Some(replay.point(target)?.to_vec());
        }
        for (goal, reply) in moves {
            replay.goal = replay.point(&goal)?;
            replay.answer(&reply)?;
        }
        let mut run = replay.into_run(planner, Ending::inferred(outcome));
        run.world = world;
        Ok(run)
    }

    /// A run that was put together again, with the zone that it had. Its areas are measured anew.
    #[cfg(feature = "zones")]
    pub fn with_zone(mut self, zone: Zone) -> Result<Self, Error> {
        zone.check(&self.problem)?;
        let mut odometer = Odometer::new(&self.problem, Some(&zone));
        let mut before = None;
        for vertex in self.route().vertices() {
            let from = before.replace(vertex.at()).filter(|_| !vertex.jumped());
            odometer.sweep(&from.unwrap_or(vertex.at()), &vertex.at());
        }
        self.summary.covered_area = odometer.progress.covered_area;
        self.summary.zone_area = odometer.progress.zone_area;
        self.zone = Some(zone);
        Ok(self)
    }
}

fn checked(problem: &Problem) -> Result<Problem, Error> {
    in_dimension!(problem.dimension()?, N => Ok(Problem::from(&problem.task::<N>()?)))
}

struct Replay {
    problem: Problem,
    arm: Option<Arm>,
    margins: Margins,
    route: Route,
    at: Coordinates,
    goal: Coordinates,
    odometer: Odometer,
    ending: Option<Ending>,
}

impl Replay {
    fn new(problem: &Problem, zone: Option<&Zone>) -> Result<Self, Error> {
        let problem = checked(problem)?;
        let start = Coordinates::new(problem.start.as_deref().unwrap_or_default());
        Ok(Self {
            margins: problem.margins()?,
            odometer: Odometer::new(&problem, zone),
            problem,
            arm: None,
            route: Route::new(&start),
            at: start,
            goal: start,
            ending: None,
        })
    }

    fn take(&mut self, entry: Entry) -> Result<(), Error> {
        self.ending = None;
        match entry {
            Entry::Move(goal) => self.goal = self.point(&goal)?,
            Entry::Answer(reply) => self.answer(&reply)?,
            Entry::Repeated | Entry::TakeOver | Entry::Forget => {}
            Entry::Tolerance(raised) => {
                self.problem.tolerance = raised.max(self.problem.tolerance);
                self.margins = self.problem.margins()?;
            }
            Entry::Changing => {
                self.problem.changing = true;
                self.margins = self.problem.margins()?;
            }
            Entry::End(ending) => self.ending = Some(ending),
        }
        Ok(())
    }

    fn answer(&mut self, reply: &Reply) -> Result<(), Error> {
        let at = self.point(&reply.at)?;
        let contact = (reply.contact.as_ref().map(|point| self.point(point))).transpose()?;
        let zone = (reply
            .zone()?
            .map(|(toward, spread)| self.zone(toward, spread)))
        .transpose()?;
        if let Some(target) = &reply.target {
            self.problem.target = Some(self.point(target)?.to_vec());
        }
        let sent = Segment::new(self.at.padded(), self.goal.padded());
        let mut answer = Answer::arrived(at.padded());
        answer.blocked = reply.blocked;
        if self.margins.jump(sent, &answer).is_some() {
            self.route.mark_jump();
            self.odometer.count_jump(reply.blocked);
            self.odometer.sweep(&at, &at);
        } else {
            let length = sent.from.distance(answer.at);
            (self.odometer).count([&self.at, &self.goal], length, reply.blocked);
            self.odometer.sweep(&self.at, &at);
        }
        match zone.filter(|_| contact.is_none()) {
            _ if !reply.blocked => self.route.push(&at),
            Some((axis, spread)) => self.route.push_pressed(&at, &self.goal, &axis, spread),
            None => self.route.push_blocked(&at, &self.goal, contact.as_deref()),
        }
        if let (Some(arm), true) = (&self.arm, reply.blocked) {
            let touch = arm.touch_in(reply)?;
            arm.check_touch(touch, &at, self.problem.tolerance)?;
            self.route.arm_touches.push(touch);
        }
        self.at = at;
        Ok(())
    }

    /// The unit axis and the spread of a zone that some move could have pressed.
    fn zone(&self, toward: &[f64], spread: f64) -> Result<(Coordinates, f64), Error> {
        let (dimension, at) = (self.route.dimension(), self.at.padded());
        let toward = (toward.len() == dimension).then(|| Coordinates::new(toward).padded());
        let is_sound = |toward: &_| {
            let answer = Answer::pressed(at, *toward, spread);
            self.margins.check(Segment::new(at, at), &answer).is_ok()
        };
        match (toward.filter(is_sound)).and_then(|toward| Bearing::new(toward, spread).axis()) {
            Some(axis) => Ok((Coordinates::new(&axis.0[..dimension]), spread)),
            None => Err(Error::Input(format!(
                "`toward` must be a direction of {dimension} numbers, and `spread` from 0 to π"
            ))),
        }
    }

    fn into_run(self, planner: &str, ending: Ending) -> Run {
        let summary = Summary::new(ending, self.odometer.progress, 0.0);
        let mut run = Run::new(self.problem, planner.to_owned(), summary, self.route);
        run.arm = self.arm;
        run
    }

    fn point(&self, point: &[f64]) -> Result<Coordinates, Error> {
        let (dimension, largest) = (self.route.dimension(), 1e3 * LARGEST_LENGTH);
        if point.len() != dimension || !point.iter().all(|x| x.abs() <= largest) {
            return Err(Error::Input(format!(
                "a point must be {dimension} numbers between -{largest:e} and {largest:e}"
            )));
        }
        Ok(Coordinates::new(point))
    }
}
