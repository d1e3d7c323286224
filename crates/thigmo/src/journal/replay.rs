use super::given::given;
use crate::{DynWorld, Error, Outcome, Prior, Problem, Reply, Run};
use std::fs::File;
use std::path::Path;
use thigmo_driver::problem::wrong_dimension;
use thigmo_driver::{Ending, Entry, Replay};
use thigmo_records::journal::{Copies, Reader, Subject};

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
        let (copies, dimension) = (Copies::of(path), problem.dimension()?);
        let (mut given, faults) = given(path, &header, &copies, dimension);
        let mut replay = Replay::new(&problem, given.extensions()).map_err(|e| reader.error(e))?;
        reader.entries(&mut |entry| replay.take(entry))?;
        // An arm's prior is of its workspace, and means nothing without it.
        let wanted = match header.arm {
            None => Some(dimension),
            Some(_) => faults.is_empty().then_some(3),
        };
        given.prior = (copies.unpack(Subject::Prior))
            .and_then(|copy| Prior::from_copy(&copy))
            .filter(|prior| Some(prior.world().dimension()) == wanted);
        let (problem, summary, route) = replay.finish();
        let mut run = Self::new(problem, header.planner, summary, route);
        (run.summary.warnings).extend(faults.iter().map(Error::to_string));
        if copies.has(Subject::Prior) && given.prior.is_none() && faults.is_empty() {
            let warning =
                "the journal's copy of the prior is damaged or over 1 GiB, and is left out";
            run.summary.warnings.push(warning.to_owned());
        }
        run.given = given;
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
        let mut replay = Replay::new(problem, Vec::new())?;
        let dimension = problem.dimension()?;
        if let Some(other) = world
            .as_ref()
            .map(DynWorld::dimension)
            .filter(|&n| n != dimension)
        {
            return Err(wrong_dimension("start", dimension, other));
        }
        for (goal, reply) in moves {
            replay.take(Entry::Move(goal))?;
            replay.take(Entry::Answer(reply))?;
        }
        replay.take(Entry::End(Ending::inferred(outcome)))?;
        let (problem, summary, route) = replay.finish();
        let mut run = Self::new(problem, planner.to_owned(), summary, route);
        run.world = world;
        Ok(run)
    }

    /// A run that was put together again, with the zone that it had. Its areas are measured anew.
    #[cfg(feature = "zones")]
    pub fn with_zone(mut self, zone: crate::Zone) -> Result<Self, Error> {
        zone.check(&self.problem)?;
        thigmo_driver::remeasure(&mut self.summary, &self.problem, &self.route, zone.ground());
        self.given.zone = Some(zone);
        Ok(self)
    }
}
