//! Checks each answer, and adds it to the route and the journal.

use super::journaling::Journaling;
use super::{Driver, State, events};
use crate::extension::{answer_in, reply_of};
use crate::{Error, Glimpse, Reply};
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::{Answer, Cause, Exchange, View};

impl<const N: usize> Driver<N> {
    /// Takes the robot's answer to the last move, and what it saw there.
    pub fn observe(&mut self, answer: &Answer<N>, view: &View) -> Result<(), Error> {
        let State::Moving(goal) = self.state else {
            return Err(Error::input(
                "no move is waiting for an answer; ask for the next move first",
            ));
        };
        let glimpse = (!view.is_empty() && answer.at.is_finite())
            .then(|| Glimpse::new(view, &answer.at.0, self.margins.sight_grain()));
        let glimpse = glimpse
            .transpose()
            .map_err(|fault| self.refuse(Cause::RobotFailed, &fault))?;
        // Robots were free to use these two keys before jobs had them.
        let mut answer = *answer;
        answer.carried &= self.planner.may_be_carried();
        answer.range = answer.range.filter(|_| self.task.range().is_some());
        if answer.paused && !answer.blocked && !answer.carried {
            return self.pause(goal, &answer, glimpse);
        }
        // What it sees where it was put down is no part of the move.
        let glimpse = glimpse.filter(|_| !answer.carried);
        (answer.paused, answer.target) =
            (false, self.pause.and_then(|it| it.target).or(answer.target));
        let answer = self.record(goal, &answer)?;
        self.state = State::Planning(Some(answer));
        self.take_glimpse(glimpse)?;
        self.take_answer(goal, answer)
    }

    /// The same for a reply, which the extensions help to read.
    pub fn observe_reply(&mut self, reply: &Reply) -> Result<(), Error> {
        let answer = answer_in(reply, &self.track.extensions);
        let answer = answer.map_err(|fault| self.refuse(Cause::RobotFailed, &fault))?;
        if let Some(fault) = &reply.unread {
            // Robots were free to use these keys before sight had them.
            if self.task.sight_error().is_some() {
                return Err(self.refuse(Cause::RobotFailed, fault));
            }
            let warning = format!("{fault}, and is ignored");
            self.warnings
                .extend((!self.warnings.contains(&warning)).then_some(warning));
        }
        self.observe(&answer, &reply.view)
    }

    /// Passes on an answer that is in the route, to all but the planner.
    pub(super) fn take_answer(&mut self, goal: Point<N>, answer: Answer<N>) -> Result<(), Error> {
        let [contact, target] = [&answer.contact, &answer.target].map(coordinates);
        let zone = (answer.bearing.as_ref()).map(|zone| (&zone.toward.0[..], zone.spread));
        events::answered(&answer.at.0, answer.blocked, contact, zone, target);
        if !self.is_behind() {
            let news = self.sightings.follow(goal, &answer);
            self.pass_on(&news, true);
        }
        if self.journal.is_some() {
            let (reply, is_real) = (reply_of(&answer, &self.track.extensions), !self.simulated);
            self.write(|it| it.answered(Exchange::new(goal, answer), reply, is_real))?;
        }
        if !self.simulated {
            self.track.follow();
        }
        Ok(())
    }

    /// Adds to the journal, if there is one.
    pub(super) fn write(
        &mut self,
        add: impl FnOnce(&mut Journaling<N>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        (self.journal.as_mut().map_or(Ok(()), add)).inspect_err(|error| self.fail(error))
    }

    #[inline]
    pub(super) fn record(
        &mut self,
        goal: Point<N>,
        answer: &Answer<N>,
    ) -> Result<Answer<N>, Error> {
        let sent = Segment::new(self.at, goal);
        let checked = self.margins.check(sent, answer);
        let answer = checked.map_err(|fault| self.refuse(Cause::ImpossibleAnswer, &fault))?;
        if answer.blocked {
            let checked = (self.track).check((&answer).into(), &answer.at.0, self.task.tolerance());
            checked.map_err(|fault| self.refuse(Cause::ImpossibleAnswer, &fault))?;
            let counted = self.guard.count(&goal.0, &answer.at.0);
            counted.map_err(|fault| {
                let remedy = self.margins.remedy(None);
                self.refuse(Cause::Stuck, &format_args!("{fault}; {remedy}"))
            })?;
        }
        let jump = self.margins.jump(sent, &answer).map(events::jumped);
        self.track.add(N, sent, &answer, jump.is_some());
        self.has_jumped |= jump.is_some() && !answer.carried;
        self.transits
            .iter_mut()
            .for_each(|it| it.follow(goal, &answer));
        self.is_exact &= self.margins.is_exact(sent, &answer);
        self.place = if answer.blocked || jump.is_some() {
            answer.at
        } else {
            goal
        };
        (self.at, self.pause, self.refusal) = (answer.at, None, None);
        Ok(answer)
    }

    #[cold]
    pub(super) fn refuse(&mut self, cause: Cause, fault: &dyn ToString) -> Error {
        self.refusal = Some(cause);
        Error::Robot(fault.to_string())
    }
}

fn coordinates<const N: usize>(point: &Option<Point<N>>) -> Option<&[f64]> {
    point.as_ref().map(|point| &point.0[..])
}
