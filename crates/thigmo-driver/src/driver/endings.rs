//! The ways in which a run ends, and what it leaves.

use super::{Driver, State, audit, events};
use crate::ending::Ending;
use crate::extension::trusted;
use crate::{Coordinates, Cover, Error, Problem, Route, Summary};
use std::f64::consts::PI;
use thigmo_geometry::Point;
use thigmo_sensing::{Cause, Outcome, Planner};

/// For a planner that does not notice this itself.
const SHUT_IN: &str = "the start is shut in: the robot got no farther from it than radius + clearance, so it has covered next to nothing; start farther from the walls, or give a smaller clearance";

/// What a driver leaves.
#[expect(missing_debug_implementations, reason = "planners have none")]
pub struct Finished<const N: usize> {
    /// The task.
    pub problem: Problem,
    /// The outcome and the figures.
    pub summary: Summary,
    /// Where the robot went.
    pub route: Route,
    /// The planner that was last in charge.
    pub planner: Box<dyn Planner<N>>,
    /// Its name.
    pub label: String,
}

impl<const N: usize> Driver<N> {
    /// Ends the run as stopped, for this reason, unless it has ended.
    pub fn stop(&mut self, reason: &str) {
        self.stop_for(self.refusal.unwrap_or(Cause::Interrupted), reason);
    }

    /// As [`stop`](Self::stop), with a cause of your own.
    pub fn stop_for(&mut self, cause: Cause, reason: &str) {
        self.stop_with(Ending::stopped(cause, reason));
    }

    fn stop_with(&mut self, ending: Ending) {
        if self.outcome().is_none()
            && let Err(error) = self.end(ending.clone())
        {
            self.warnings.push(error.to_string());
            self.set_ending(ending);
        }
    }

    /// The figures so far. A run that has not ended counts as stopped.
    pub fn summary(&self) -> Summary {
        let ending = match &self.state {
            State::Ended(ending) => ending.clone(),
            _ => Ending::unfinished(),
        };
        let mut summary = Summary::new(ending, self.progress(), self.meter.planning.as_secs_f64());
        summary.areas = self.track.areas();
        summary.trusted = trusted(&self.track.extensions, &Problem::from(&self.task));
        summary.warnings = [self.warnings.clone(), self.planner.warnings()].concat();
        let is_told = |warning: &String| warning.starts_with("the start is shut in");
        let is_news = summary.outcome == Outcome::Covered && !summary.warnings.iter().any(is_told);
        let is_shut_in = is_news && self.is_shut_in(&summary);
        let footprint = PI * self.task.body().wide_radius().powi(2);
        let swept = self
            .track
            .odometer
            .swept
            .as_ref()
            .filter(|_| is_news && !is_shut_in);
        let cover = swept.map(|swept| Cover { swept, footprint });
        (summary.warnings).extend(
            self.track
                .extensions
                .iter()
                .filter_map(|it| it.warning(cover)),
        );
        summary
            .warnings
            .extend(is_shut_in.then(|| SHUT_IN.to_owned()));
        summary
    }

    /// Whether a cover did far less than its user will have meant.
    fn is_shut_in(&self, summary: &Summary) -> bool {
        let areas = summary.covered_area.zip(summary.zone_area);
        let is_hemmed =
            summary.contacts > 0 || self.track.extensions.iter().any(|it| it.confines());
        is_hemmed && areas.is_none_or(|(done, all)| done < all / 2.0) && self.has_hardly_moved()
    }

    fn has_hardly_moved(&self) -> bool {
        let (start, wide) = (self.task.start(), self.task.body().wide_radius());
        let place = |vertex: crate::Vertex| Point::from_fn(|axis| vertex.at()[axis]);
        (self.track.route.vertices()).all(|vertex| start.distance(place(vertex)) < wide)
    }

    /// The record of the run, which is stopped if it has not ended.
    pub fn finish(mut self) -> Finished<N> {
        self.stop_with(Ending::unfinished());
        Finished {
            problem: Problem::from(&self.task),
            summary: self.summary(),
            label: self.label,
            route: self.track.into_route(),
            planner: self.planner,
        }
    }

    /// Ends the run, unless it has ended, and adds nothing to the journal, which may now end in half
    /// a line.
    #[cold]
    pub(super) fn fail(&mut self, error: &Error) {
        if self.outcome().is_none() {
            let cause = match error {
                Error::Io(..) => Cause::JournalFailed,
                _ => Cause::GaveUp,
            };
            self.set_ending(Ending::stopped(cause, error));
        }
    }

    /// Ends the run as the planner says, if the answers bear that out.
    #[cold]
    pub(super) fn conclude(&mut self, outcome: Outcome) -> Result<(), Error> {
        let audited = match outcome {
            Outcome::Unreachable(_) | Outcome::Covered => self.audit(),
            _ => Ok(()),
        };
        let entries = self
            .planner
            .entries()
            .iter()
            .map(|it| it.0.to_vec())
            .collect();
        let ending = match &audited {
            Ok(()) => Ending {
                entries,
                ..Ending::new(outcome, self.planner.cause())
            },
            Err(error) => Ending::stopped(Cause::Contradiction, error),
        };
        if ending.blames_the_world() && self.has_just_resumed() {
            self.forget_blocks()?;
            return self.advance();
        }
        self.end(ending).and(audited)
    }

    /// A block that the ground travelled contradicts, unless the world may have changed.
    fn contradicted(&self) -> Option<Coordinates> {
        (!self.stands_still && !self.task.is_changing()).then_some(())?;
        audit::contradicted(
            &self.task,
            &self.track.route,
            self.track.forgotten,
            self.is_exact,
        )
    }

    pub(super) fn audit(&self) -> Result<(), Error> {
        if self.task.is_best_effort() {
            return Ok(());
        }
        match self.contradicted() {
            None => Ok(()),
            Some(block) => Err(Error::Robot(format!(
                "the robot was blocked at {block} on ground that it has also travelled, so nothing \
                 is proved; {}",
                self.margins.remedy(None)
            ))),
        }
    }

    pub(super) fn give_up(&mut self, reason: &str) -> Result<(), Error> {
        self.end(Ending::stopped(Cause::GaveUp, reason))
    }

    #[cold]
    pub(super) fn end(&mut self, ending: Ending) -> Result<(), Error> {
        let is_proved =
            || self.task.bears_a_proof() && !self.has_jumped && self.contradicted().is_none();
        let ending = match self.task.is_best_effort() {
            true => ending.of_best_effort(is_proved()),
            false => ending,
        };
        let ending = match &mut self.journal {
            Some(journaling) => journaling.ended(ending)?,
            None => ending,
        };
        self.set_ending(ending);
        Ok(())
    }

    fn set_ending(&mut self, ending: Ending) {
        events::ended(&ending);
        self.state = State::Ended(ending);
        self.track.close();
    }
}
