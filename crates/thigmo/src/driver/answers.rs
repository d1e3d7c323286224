//! Checks each answer, and adds it to the route and the journal.

use super::{Driver, State, events};
use crate::Error;
use crate::arm::{Arm, Outfit};
use crate::strokes::ArmTouch;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::{Answer, Cause};

impl<const N: usize> Driver<N> {
    /// Takes the robot's answer to the last move.
    ///
    /// An answer that cannot be true is refused and changes nothing: give another, or
    /// [`stop`](Self::stop).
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
        #[cfg(feature = "files")]
        if let Some(journaling) = &mut self.journal {
            let arm = self.outfit.as_ref().map(Outfit::arm);
            let written = journaling.answered(goal, answer, arm, !self.simulated);
            written.inspect_err(|error| self.fail(error))?;
        }
        if !self.simulated {
            self.track.save_if_due();
        }
        Ok(())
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
        let (link, point) = (answer.link, answer.point);
        let touch = self.arm().filter(|_| answer.blocked).map(|arm| {
            let touch = ArmTouch { link, point };
            arm.check_touch(touch, &answer.at.0, self.task.tolerance())
                .map(|()| touch)
        });
        let touch = touch
            .transpose()
            .map_err(|fault| self.refuse(Cause::ImpossibleAnswer, &fault))?;
        if answer.blocked {
            let counted = self.guard.count(&goal.0, &answer.at.0);
            counted.map_err(|fault| {
                let remedy = self.margins.remedy(None);
                self.refuse(Cause::Stuck, &format_args!("{fault}; {remedy}"))
            })?;
        }
        let (route, odometer) = (&mut self.track.route, &mut self.meter.odometer);
        if let Some(length) = self.margins.jump(sent, &answer) {
            events::jumped(length);
            route.mark_jump();
            odometer.count_jump(answer.blocked);
            odometer.sweep(&answer.at.0, &answer.at.0);
        } else {
            let length = self.at.distance(answer.at);
            odometer.count([&self.at.0, &goal.0], length, answer.blocked);
            odometer.sweep(&self.at.0, &answer.at.0);
        }
        let zone = answer
            .bearing
            .and_then(|zone| Some((zone.axis()?, zone.spread)));
        match zone {
            _ if !answer.blocked => route.push(&answer.at.0),
            Some((axis, spread)) => route.push_pressed(&answer.at.0, &goal.0, &axis.0, spread),
            None => route.push_blocked(&answer.at.0, &goal.0, coordinates(&answer.contact)),
        }
        route.arm_touches.extend(touch);
        self.is_exact &= self.margins.is_exact(sent, &answer);
        (self.at, self.refusal) = (answer.at, None);
        Ok(answer)
    }

    pub(super) fn arm(&self) -> Option<&Arm> {
        self.outfit.as_ref().map(Outfit::arm)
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
