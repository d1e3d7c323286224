use super::copies::{Copies, Subject};
use super::read::{Entry, Reader};
use crate::ending::Ending;
use crate::problem::{in_dimension, wrong_dimension};
use crate::{
    Coordinates, DynWorld, Error, Outcome, Prior, Problem, Progress, Reply, Route, Run, Summary,
};
use std::fs::File;
use std::path::Path;
use thigmo_geometry::LARGEST_LENGTH;

impl Run {
    /// The run that a journal records, as far as it got. No planner runs, and no world is needed.
    ///
    /// Its [`prior`](Self::prior) is the journal's copy.
    pub fn from_journal(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let file = File::open(path).map_err(|cause| Error::io("read the journal", path, &cause))?;
        let mut reader = Reader::new(path, &file)?;
        let header = reader.required_header()?;
        let problem = header.problem().and_then(checked);
        let mut replay = Replay::new(problem.map_err(|cause| reader.error(cause))?);
        reader.entries(&mut |entry| replay.take(entry))?;
        let ending = replay.ending.take().unwrap_or_else(Ending::unfinished);
        let mut run = replay.into_run(&header.planner, ending);
        run.prior = (Copies::of(path).unpack(Subject::Prior))
            .and_then(|copy| Prior::from_copy(&copy))
            .filter(|prior| prior.world().dimension() == run.route().dimension());
        Ok(run)
    }

    /// A run put together again from the robot's replies, so that a stored one can be drawn.
    ///
    /// No planner runs, so the picture shows none of its cells, and the planning time is 0. The
    /// cause is what the outcome's reason tells.
    pub fn from_replies(
        problem: &Problem,
        planner: &str,
        outcome: Outcome,
        world: Option<DynWorld>,
        replies: impl IntoIterator<Item = Reply>,
    ) -> Result<Self, Error> {
        let mut replay = Replay::new(checked(problem.clone())?);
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
        for reply in replies {
            replay.goal = replay.point(&reply.at)?;
            replay.take(Entry::Answer(reply))?;
        }
        let mut run = replay.into_run(planner, Ending::inferred(outcome));
        run.world = world;
        Ok(run)
    }
}

fn checked(problem: Problem) -> Result<Problem, Error> {
    in_dimension!(problem.dimension()?, N => Ok(Problem::from(&problem.task::<N>()?)))
}

struct Replay {
    problem: Problem,
    route: Route,
    at: Coordinates,
    goal: Coordinates,
    progress: Progress,
    ending: Option<Ending>,
}

impl Replay {
    fn new(problem: Problem) -> Self {
        let start = Coordinates::new(problem.start.as_deref().unwrap_or_default());
        Self {
            problem,
            route: Route::new(&start),
            at: start,
            goal: start,
            progress: Progress::default(),
            ending: None,
        }
    }

    fn take(&mut self, entry: Entry) -> Result<(), Error> {
        self.ending = None;
        match entry {
            Entry::Move(goal) => self.goal = self.point(&goal)?,
            Entry::Answer(reply) => {
                let at = self.point(&reply.at)?;
                let contact = reply.contact.map(|point| self.point(&point)).transpose()?;
                if let Some(target) = reply.target {
                    self.problem.target = Some(self.point(&target)?.to_vec());
                }
                if reply.blocked {
                    self.route.push_blocked(&at, &self.goal, contact.as_deref());
                } else {
                    self.route.push(&at);
                }
                let length = self.at.padded().distance(at.padded());
                self.progress.count_move(length, reply.blocked);
                self.at = at;
            }
            Entry::Repeated | Entry::TakeOver | Entry::Forget => {}
            Entry::Tolerance(raised) => self.problem.tolerance = raised,
            Entry::End(ending) => self.ending = Some(ending),
        }
        Ok(())
    }

    fn into_run(self, planner: &str, ending: Ending) -> Run {
        let summary = Summary::new(ending, self.progress, 0.0);
        Run::new(self.problem, planner.to_owned(), summary, self.route)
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
