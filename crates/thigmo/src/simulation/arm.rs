//! A simulated arm in a world.

use super::settings::Simulation;
use crate::Arm;
use crate::world::completed;
use crate::{Driver, DynWorld, Error, Options, Problem, Run, Setting, SettingError};
use thigmo_driver::Enough;
use thigmo_driver::in_dimension;
use thigmo_driver::problem::point;
use thigmo_worlds::{Sensor, SimulatedArm};

impl Arm {
    /// `problem` with the numbers of the world's own task, if that is for as many joints. Refuses what a
    /// simulated arm cannot do.
    pub(super) fn prepare(
        &self,
        world: &DynWorld,
        problem: &Problem,
        simulation: &Simulation,
    ) -> Result<Problem, SettingError> {
        let (setting, fault) = if world.dimension() != 3 {
            let (name, dimension) = (world.name(), world.dimension());
            (
                Setting::Arm,
                format!(
                    "the world {name} has dimension {dimension}; give an arm one of dimension 3"
                ),
            )
        } else if simulation.sensor == Sensor::Bumper {
            (
                Setting::Sensor,
                "an arm has no bumper; choose point, link or stop".to_owned(),
            )
        } else if simulation.visitors.is_some() {
            (
                Setting::Arm,
                "visitors step only in the way of a ball; leave them out".to_owned(),
            )
        } else if simulation.lidar.is_some() {
            (
                Setting::Lidar,
                "an arm has no lidar; leave it out".to_owned(),
            )
        } else if simulation.optimal {
            (
                Setting::Optimal,
                "the shortest path of an arm is not known; do not ask for it".to_owned(),
            )
        } else {
            let own =
                (world.own_arm.as_deref()).filter(|own| own.0.dimension() == self.dimension());
            return Ok(own.map_or_else(|| problem.clone(), |own| completed(problem, &own.1)));
        };
        Err(SettingError::input(&[setting], fault))
    }

    /// `problem` is complete, `options` has this arm, and `simulation` is checked.
    pub(super) fn simulate(
        &self,
        world: &DynWorld,
        (problem, options, simulation): (&Problem, &Options, &Simulation),
        is_enough: Enough<'_>,
    ) -> Result<Run, Error> {
        let workspace = world.workspace().expect("a world of three dimensions");
        in_dimension!(self.dimension(), N => {
            let task = problem.task::<N>()?;
            let robot = SimulatedArm::new(&self.model, workspace, &task).map_err(Error::input)?;
            let mut robot = robot.with_sensor(simulation.sensor);
            if let Some((pattern, seed)) = simulation.imprecision() {
                robot = robot.with_errors(pattern, seed);
            }
            let mut driver = Driver::new(task, options)?;
            driver.core.simulate(&mut robot, true, is_enough)?;
            let mut run = driver.finish();
            let target = problem.target.as_deref().map(|target| point::<N>("target", target));
            let touched = target.transpose()?.and_then(|target| robot.link_touched_at(target));
            run.summary.warnings.extend(touched.map(|link| self.shut_target(link)));
            Ok(run)
        })
    }

    /// With many joints a budget ends such a run long before a proof does, and would hide the cause.
    fn shut_target(&self, link: u16) -> String {
        format!(
            "at the target the link `{}` touches an obstacle; give a target with more room",
            self.model.links()[usize::from(link)].escape_debug()
        )
    }
}
