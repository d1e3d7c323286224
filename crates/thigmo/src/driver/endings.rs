//! The ways in which a run ends, and what it leaves.

use super::{Driver, State, audit, events};
use crate::ending::Ending;
use crate::{Error, Problem, Route, Run, Summary};
use std::f64::consts::PI;
use thigmo_geometry::Point;
use thigmo_sensing::{Cause, Outcome};

/// For a planner that does not notice this itself.
const SHUT_IN: &str = "the start is shut in: the robot got no farther from it than radius + clearance, so it has covered next to nothing; start farther from the walls, or give a smaller clearance";

impl<const N: usize> Driver<N> {
    /// Ends the run as stopped, for this reason, unless it has ended.
    ///
    /// The cause is [`Cause::Interrupted`] or, if the last answer was refused, what was wrong with it.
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
        let mut summary = self.meter.summary(match &self.state {
            State::Ended(ending) => ending.clone(),
            _ => Ending::unfinished(),
        });
        summary.warnings = [self.warnings.clone(), self.planner.warnings()].concat();
        (summary.warnings).extend(self.track.failure.as_ref().map(Error::to_string));
        if summary.outcome == Outcome::Covered {
            summary.warnings.extend(self.left_out(&summary));
        }
        summary
    }

    /// The warning for a cover that did far less than its user will have meant, if it has none yet.
    fn left_out(&self, summary: &Summary) -> Option<String> {
        let is_told = |warning: &String| warning.starts_with("the start is shut in");
        if summary.warnings.iter().any(is_told) {
            return None;
        }
        let areas = summary.covered_area.zip(summary.zone_area);
        let is_hemmed = summary.contacts > 0 || self.zone.is_some();
        if is_hemmed && areas.is_none_or(|(done, all)| done < all / 2.0) && self.has_hardly_moved()
        {
            return Some(SHUT_IN.to_owned());
        }
        let footprint = PI * self.task.body().wide_radius().powi(2);
        (self.zone.as_ref()?).unreached(self.meter.odometer.swept.as_ref()?, footprint)
    }

    fn has_hardly_moved(&self) -> bool {
        let (start, wide) = (self.task.start(), self.task.body().wide_radius());
        let place = |vertex: crate::Vertex| Point::from_fn(|axis| vertex.at()[axis]);
        (self.track.route.vertices()).all(|vertex| start.distance(place(vertex)) < wide)
    }

    /// The record of the run, which is stopped if it has not ended.
    pub fn finish(mut self) -> Run {
        self.stop_with(Ending::unfinished());
        let summary = self.summary();
        let route = std::mem::replace(&mut self.track.route, Route::new(&[]));
        let arm = self.arm().cloned();
        let mut run = Run::new(Problem::from(&self.task), self.label, summary, route);
        (run.prior, run.zone, run.arm) = (self.prior, self.zone, arm);
        run.remember(self.planner);
        run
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
        let ending = match &audited {
            Ok(()) => Ending::new(outcome, self.planner.cause()),
            Err(error) => Ending::stopped(Cause::Contradiction, error),
        };
        #[cfg(feature = "files")]
        if ending.blames_the_world() && self.has_just_resumed() {
            self.forget_blocks()?;
            return self.advance();
        }
        self.end(ending).and(audited)
    }

    pub(super) fn audit(&self) -> Result<(), Error> {
        if self.stands_still || self.task.is_changing() {
            return Ok(());
        }
        let body = self.task.body();
        let reaches = audit::Reaches {
            overlap: body.radius() - self.margins.allowance(self.at.magnitude()),
            margins: self.margins,
            on_line: self.is_exact.then(|| self.task.rounding()),
            beyond: body.clearance() / 16.0,
        };
        match audit::contradicted(&self.track.route, self.track.forgotten, &reaches) {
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
        #[cfg(feature = "files")]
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
