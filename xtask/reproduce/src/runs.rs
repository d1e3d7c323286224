//! Runs a planner on a simulated robot. It keeps no route, since some have a hundred million moves.

use crate::Result;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Instant;
use thigmo_algorithms::boxes::Boxes;
use thigmo_algorithms::bug::Bug;
use thigmo_algorithms::feeler::Feeler;
use thigmo_geometry::Point;
use thigmo_sensing::{Outcome, Planner, Robot, Step, Task};
use thigmo_worlds::{SimulatedRobot, World};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Contender {
    Feeler,
    Boxes,
    Bug1,
    Cbug,
}

impl Contender {
    fn planner<const N: usize>(self, task: &Task<N>) -> Result<Box<dyn Planner<N>>> {
        Ok(match self {
            Self::Feeler => Box::new(Feeler::new(task)),
            Self::Boxes => Box::new(Boxes::new(task)),
            Self::Bug1 => Box::new(Bug::bug1(task)?),
            Self::Cbug => Box::new(Bug::cbug(task)?),
        })
    }

    /// Gives `watch` each vertex of the route after the start. `None` if `deadline` passes, or
    /// `watch` has seen enough.
    pub(crate) fn run<const N: usize>(
        self,
        world: Arc<dyn World<N>>,
        task: &Task<N>,
        deadline: Instant,
        watch: &mut dyn FnMut(Point<N>) -> ControlFlow<()>,
    ) -> Result<Option<Outcome>> {
        let (mut planner, mut robot) = (self.planner(task)?, SimulatedRobot::new(world, task)?);
        let mut flow = ControlFlow::Continue(());
        while flow.is_continue() && Instant::now() < deadline {
            match planner.next_step() {
                Step::Move(goal) => {
                    planner.observe(&robot.move_towards(goal)?);
                    flow = watch(robot.position());
                }
                Step::Trace(request) => {
                    let sensor = robot.boundary_sensor().ok_or("the robot cannot trace")?;
                    let traced = sensor.trace(&request)?;
                    planner.observe_trace(&traced);
                    flow = traced.path.into_iter().try_for_each(&mut *watch);
                }
                Step::Done(outcome) => return Ok(Some(outcome)),
                _ => {}
            }
        }
        Ok(None)
    }

    /// The travel of a run that must succeed. `None` if `deadline` passes.
    pub(crate) fn travel<const N: usize>(
        self,
        world: Arc<dyn World<N>>,
        task: &Task<N>,
        deadline: Instant,
    ) -> Result<Option<f64>> {
        let (mut at, mut travel) = (task.start(), 0.0);
        let outcome = self.run(world, task, deadline, &mut |next| {
            travel += at.distance(next);
            at = next;
            ControlFlow::Continue(())
        })?;
        match outcome {
            None => Ok(None),
            Some(Outcome::Reached | Outcome::Covered) => Ok(Some(travel)),
            Some(other) => Err(format!("{self:?} ended as {other:?} for {task:?}").into()),
        }
    }
}
