//! Checks each answer, and adds it to the route and the journal.

use super::{Driver, State, events};
use crate::extension::{answer_in, reply_of};
use crate::{Error, Reply};
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::{Answer, Cause, Exchange};

impl<const N: usize> Driver<N> {
    /// Takes the robot's answer to the last move.
    pub fn observe(&mut self, answer: &Answer<N>) -> Result<(), Error> {
        let State::Moving(goal) = self.state else {
            return Err(Error::input(
                "no move is waiting for an answer; ask for the next move first",
            ));
        };
        let answer = self.record(goal, answer)?;
        let [contact, target] = [&answer.contact, &answer.target].map(coordinates);
        let zone = (answer.bearing.as_ref()).map(|zone| (&zone.toward.0[..], zone.spread));
        events::answered(&answer.at.0, answer.blocked, contact, zone, target);
        self.state = State::Planning(Some(answer));
        if let Some(journaling) = &mut self.journal {
            let reply = reply_of(&answer, &self.track.extensions);
            let written = journaling.answered(Exchange::new(goal, answer), reply, !self.simulated);
            written.inspect_err(|error| self.fail(error))?;
        }
        if !self.simulated {
            self.track.follow();
        }
        Ok(())
    }

    /// The same for a reply, which the extensions help to read.
    pub fn observe_reply(&mut self, reply: &Reply) -> Result<(), Error> {
        let answer = answer_in(reply, &self.track.extensions);
        let answer = answer.map_err(|fault| self.refuse(Cause::RobotFailed, &fault))?;
        self.observe(&answer)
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
        self.is_exact &= self.margins.is_exact(sent, &answer);
        (self.at, self.refusal) = (answer.at, None);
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
