//! Putting a run together again from its entries, with no planner.

use crate::coordinates::{MOST_AXES, Padded};
use crate::extension::{detail_in, trusted};
use crate::track::Track;
use crate::{
    Coordinates, Ending, Entry, Error, Extension, Glimpse, Problem, Reply, Route, Summary,
    in_dimension,
};
use thigmo_geometry::{LARGEST_LENGTH, Point, Segment};
use thigmo_sensing::{Answer, Bearing, Margins, Sightings, Task};

/// A run so far. Unlike a driver, it takes any answer that it can draw.
#[expect(missing_debug_implementations, reason = "extensions have none")]
pub struct Replay {
    problem: Problem,
    margins: Margins,
    track: Track,
    lookout: Box<dyn Lookout>,
    at: Coordinates,
    goal: Coordinates,
    ending: Option<Ending>,
}

/// [`Sightings`] without their dimension.
trait Lookout {
    fn see(&mut self, glimpse: Glimpse, route: &mut Route) -> Result<(), Error>;
    /// Takes a move, where it ended, and its reply.
    fn follow(&mut self, goal: &[f64], end: (&[f64], &Reply), route: &mut Route);
}

impl<const N: usize> Lookout for (Task<N>, Sightings<N>) {
    fn see(&mut self, glimpse: Glimpse, route: &mut Route) -> Result<(), Error> {
        let sights = glimpse
            .checked(&self.0)?
            .sights(&self.0)
            .unwrap_or_default();
        sights
            .iter()
            .for_each(|sight| route.note_seen(&self.1.see(sight)));
        Ok(())
    }

    fn follow(&mut self, goal: &[f64], (at, reply): (&[f64], &Reply), route: &mut Route) {
        let mut answer = Answer::arrived(Point::from_fn(|axis| at[axis]));
        (answer.blocked, answer.carried) = (reply.blocked, reply.carried);
        route.note_seen(&self.1.follow(Point::from_fn(|axis| goal[axis]), &answer));
    }
}

impl Replay {
    /// At the start of `given`.
    pub fn new(given: &Problem, extensions: Vec<Box<dyn Extension>>) -> Result<Self, Error> {
        let checked: Result<_, Error> = in_dimension!(given.dimension()?, N => {
            let task = given.task::<N>()?;
            Ok((Problem::from(&task), Box::new((task, Sightings::new(&task))) as _))
        });
        let (problem, lookout) = checked?;
        let start = Coordinates::new(problem.start.as_deref().unwrap_or_default());
        let mut replay = Self {
            margins: problem.margins()?,
            track: Track::new(&problem, extensions),
            lookout,
            problem,
            at: start,
            goal: start,
            ending: None,
        };
        replay.note_target(given.target.as_deref())?;
        Ok(replay)
    }

    /// Takes the next entry.
    pub fn take(&mut self, entry: Entry) -> Result<(), Error> {
        self.ending = None;
        match entry {
            Entry::Move(goal) => self.goal = self.point(&goal)?,
            Entry::Answer(reply) => self.answer(&reply)?,
            Entry::Glimpse(glimpse) => self.lookout.see(glimpse, &mut self.track.route)?,
            Entry::Aside(_)
            | Entry::Transit
            | Entry::Repeated
            | Entry::TakeOver
            | Entry::Forget => {}
            Entry::Tolerance(raised) => {
                self.loosen(|it| it.tolerance = raised.max(it.tolerance))?
            }
            Entry::Changing => self.loosen(|it| it.changing = true)?,
            Entry::BestEffort => self.loosen(|it| it.best_effort = true)?,
            Entry::End(ending) => self.ending = Some(ending),
        }
        Ok(())
    }

    fn loosen(&mut self, change: impl FnOnce(&mut Problem)) -> Result<(), Error> {
        change(&mut self.problem);
        self.problem.margins().map(|margins| self.margins = margins)
    }

    fn answer(&mut self, reply: &Reply) -> Result<(), Error> {
        let at = self.point(&reply.at)?;
        let mut answer = Answer::arrived(at.padded());
        (answer.blocked, answer.carried) = (reply.blocked, reply.carried);
        let sent = Segment::new(self.at.padded(), self.goal.padded());
        let has_jumped = self.margins.jump(sent, &answer).is_some();
        let contact = reply.contact.as_ref().map(|point| self.point(point));
        answer.contact = contact.transpose()?.map(Coordinates::padded);
        let zone = (reply.zone()?).map(|(toward, spread)| self.zone(toward, spread));
        answer.bearing = zone.transpose()?.filter(|_| answer.contact.is_none());
        self.note_target(reply.target.as_deref())?;
        if reply.blocked {
            let detail = detail_in(reply, &self.track.extensions)?;
            self.track.check(detail, &at, self.problem.tolerance)?;
            (answer.link, answer.point) = (detail.link, detail.point);
        }
        self.track.add(at.len(), sent, &answer, has_jumped);
        self.lookout
            .follow(&self.goal, (&at, reply), &mut self.track.route);
        self.at = at;
        Ok(())
    }

    fn note_target(&mut self, target: Option<&[f64]>) -> Result<(), Error> {
        if let Some(target) = target {
            self.problem.target = Some(self.point(target)?.to_vec());
        }
        Ok(())
    }

    /// A zone of the bumper that some move could have pressed.
    fn zone(&self, toward: &[f64], spread: f64) -> Result<Bearing<MOST_AXES>, Error> {
        let (dimension, at) = (self.at.len(), self.at.padded());
        let toward = (toward.len() == dimension).then(|| Coordinates::new(toward).padded());
        let is_sound = |toward: &Padded| {
            let answer = Answer::pressed(at, *toward, spread);
            self.margins.check(Segment::new(at, at), &answer).is_ok()
        };
        let zone = toward
            .filter(is_sound)
            .map(|toward| Bearing::new(toward, spread));
        zone.filter(|zone| zone.axis().is_some()).ok_or_else(|| {
            Error::Input(format!(
                "`toward` must be a direction of {dimension} numbers, and `spread` from 0 to π"
            ))
        })
    }

    /// The task as it last stood, the figures, and the route.
    pub fn finish(self) -> (Problem, Summary, Route) {
        let ending = self.ending.unwrap_or_else(Ending::unfinished);
        let mut summary = Summary::new(ending, self.track.odometer.progress, 0.0);
        summary.areas = self.track.areas();
        summary.trusted = trusted(&self.track.extensions, &self.problem);
        (self.problem, summary, self.track.into_route())
    }

    fn point(&self, point: &[f64]) -> Result<Coordinates, Error> {
        let (dimension, largest) = (self.at.len(), 1e3 * LARGEST_LENGTH);
        if point.len() != dimension || !point.iter().all(|x| x.abs() <= largest) {
            return Err(Error::Input(format!(
                "a point must be {dimension} numbers between -{largest:e} and {largest:e}"
            )));
        }
        Ok(Coordinates::new(point))
    }
}
