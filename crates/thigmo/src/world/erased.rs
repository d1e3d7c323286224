//! The little that is compiled for each dimension of a [`DynWorld`](super::DynWorld).

use super::Simulation;
use crate::driver::Enough;
use crate::{Driver, Error, Options, Problem, Run, TaskKind};
use std::any::Any;
use std::sync::Arc;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::Task;
use thigmo_worlds::{SimulatedRobot, World};

/// Every point must have as many coordinates as the world has dimensions.
pub(super) trait Erased: Any + Send + Sync {
    fn bounds(&self) -> (Vec<f64>, Vec<f64>);
    fn distance(&self, point: &[f64]) -> f64;
    fn is_clear(&self, from: &[f64], to: &[f64], radius: f64) -> bool;
    fn simulate(
        &self,
        problem: &Problem,
        options: &Options,
        simulation: &Simulation,
        is_enough: Enough<'_>,
    ) -> Result<Run, Error>;
    #[cfg(feature = "pictures")]
    fn draw(&self, fill: thigmo_worlds::Fill, visit: &mut dyn FnMut(thigmo_render::Shape<'_>));
}

fn typed<const N: usize>(point: &[f64]) -> Point<N> {
    Point::from_fn(|axis| point[axis])
}

impl<const N: usize> Erased for Arc<dyn World<N>> {
    fn bounds(&self) -> (Vec<f64>, Vec<f64>) {
        let bounds = World::bounds(&**self);
        (bounds.min.0.into(), bounds.max.0.into())
    }

    fn distance(&self, point: &[f64]) -> f64 {
        World::distance(&**self, typed(point))
    }

    fn is_clear(&self, from: &[f64], to: &[f64], radius: f64) -> bool {
        self.sweep(Segment::new(typed(from), typed(to)), radius)
            .is_none()
    }

    fn simulate(
        &self,
        problem: &Problem,
        options: &Options,
        simulation: &Simulation,
        is_enough: Enough<'_>,
    ) -> Result<Run, Error> {
        let task = problem.task::<N>()?;
        // A start that is outside the zone may be outside the open ground round it too.
        (options.given_zone()).map_or(Ok(()), |zone| zone.check(problem))?;
        let robot = SimulatedRobot::new(self.clone(), &task).map_err(Error::input)?;
        let mut robot = robot.with_sensor(simulation.sensor);
        if let Some((pattern, seed)) = simulation.imprecision() {
            robot = robot.with_errors(pattern, seed);
        }
        if let Some(visitors) = simulation.visitors {
            robot = robot.with_visitors(visitors);
        }
        let mut measure_to = None;
        if problem.kind != TaskKind::Cover {
            // A hidden target must be as sound a point as a known one.
            let target = problem.target_point()?;
            Task::navigate(task.start(), target, task.body())?;
            if problem.kind == TaskKind::Search {
                robot = robot.with_hidden_target(target);
            }
            measure_to = simulation.optimal.then_some(target);
        }
        let mut driver = Driver::in_world(task, options, Some(Erased::bounds(self)))?;
        let stands_still = simulation.visitors.is_none();
        match driver.simulate(&mut robot, stands_still, is_enough) {
            // What visitors do to a run is its result, and the summary has the cause.
            Err(Error::Robot(_)) if !stands_still => {}
            other => other?,
        }
        let mut run = driver.finish();
        run.summary.optimal_length = measure_to.map(|target| {
            let confined = options.given_zone().map(|zone| zone.confine(self.clone()));
            thigmo_worlds::optimal_length(&**confined.as_ref().unwrap_or(self), &task, target)
        });
        Ok(run)
    }

    #[cfg(feature = "pictures")]
    fn draw(&self, fill: thigmo_worlds::Fill, visit: &mut dyn FnMut(thigmo_render::Shape<'_>)) {
        crate::picture::draw_world(&**self, fill, visit);
    }
}
