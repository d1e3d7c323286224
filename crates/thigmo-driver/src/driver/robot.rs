//! The loop that joins a driver to a [`Robot`].

use super::{Driver, State, cannot_trace};
use crate::Error;
use thigmo_sensing::{Cause, Robot, RobotError, Trace};

/// Is shown where the robot stands after each step, and says whether to leave off.
pub type Enough<'a> = &'a mut dyn FnMut(&[f64]) -> bool;

impl<const N: usize> Driver<N> {
    /// Sends `robot` on every move until the run ends.
    pub fn drive(&mut self, robot: &mut dyn Robot<N>) -> Result<(), Error> {
        self.drive_until(robot, &mut |_| false)
    }

    /// Returns early, with the run not ended, once the robot stands where `is_enough` says so.
    fn drive_until(
        &mut self,
        robot: &mut dyn Robot<N>,
        is_enough: Enough<'_>,
    ) -> Result<(), Error> {
        while !is_enough(&self.at.0) {
            self.advance().inspect_err(|error| self.fail(error))?;
            let done = match self.state {
                State::Moving(goal) => match robot.move_towards(goal) {
                    Ok(answer) => self.observe(&answer, &robot.look()),
                    Err(fault) => Err(self.robot_failed(&fault)),
                },
                State::Tracing(trace) => self.trace(&trace, robot),
                State::Planning(_) | State::Ended(_) => return Ok(()),
            };
            let cause = self.refusal.unwrap_or(Cause::GaveUp);
            done.inspect_err(|error| self.stop_for(cause, &error.to_string()))?;
        }
        Ok(())
    }

    /// The same for a simulated robot that stands at the start, until `is_enough` says so.
    pub fn simulate(
        &mut self,
        robot: &mut dyn Robot<N>,
        stands_still: bool,
        is_enough: Enough<'_>,
    ) -> Result<(), Error> {
        (self.simulated, self.stands_still) = (true, stands_still);
        self.repeat_history(robot)?;
        self.drive_until(robot, is_enough)
    }

    pub(super) fn begin_trace(&mut self, trace: Trace<N>) -> Result<(), Error> {
        if self.journal.is_some() {
            return Err(Error::input(
                "a journal cannot record the tracing of a boundary",
            ));
        }
        self.state = State::Tracing(trace);
        (self.meter.allow_move(self.progress(), 0.0)).or_else(|ending| self.end(ending))
    }

    /// Each straight piece of the slide counts as a move.
    #[cold]
    fn trace(&mut self, request: &Trace<N>, robot: &mut dyn Robot<N>) -> Result<(), Error> {
        let sensor = robot.boundary_sensor().ok_or_else(cannot_trace)?;
        let traced = (sensor.trace(request)).map_err(|fault| self.robot_failed(&fault))?;
        for &vertex in &traced.path {
            let length = self.at.distance(vertex);
            // A simulated robot can be held back after the fact.
            if let (true, Err(ending)) = (
                self.simulated,
                self.meter.allow_move(self.progress(), length),
            ) {
                return self.end(ending);
            }
            self.track.route.push(&vertex.0);
            (self.track.odometer).count([&self.at.0, &vertex.0], length, false);
            self.track.odometer.sweep(&self.at.0, &vertex.0);
            self.track.odometer.read_time(&vertex.0);
            self.at = vertex;
        }
        let began = self.meter.now();
        self.planner.observe_trace(&traced);
        self.meter.planned_since(began);
        self.state = State::Planning(None);
        Ok(())
    }

    fn robot_failed(&mut self, fault: &RobotError) -> Error {
        self.refuse(
            Cause::RobotFailed,
            &format_args!("the robot failed: {fault}"),
        )
    }
}
