//! A simulated arm in a world.

use super::Arm;
use crate::driver::Enough;
use crate::problem::{in_dimension, point};
use crate::{Driver, DynWorld, Error, Options, Problem, Run, Setting, SettingError, Simulation};
use std::sync::Arc;
use thigmo_formats::ArmTask;
use thigmo_worlds::{Sensor, SimulatedArm, World};

/// A wall that is made up is moved this far out, in metres.
const FAR: f64 = 1e3;

impl DynWorld {
    /// The arm that it comes with, if any. A simulation uses that unless the options have another.
    pub fn arm(&self) -> Option<&Arm> {
        self.own_arm.as_ref().map(|own| &own.0)
    }

    pub(crate) fn take_arm_task(&mut self, task: &ArmTask) {
        let mut problem = Problem::new(crate::TaskKind::Navigate).with_body(0.0, task.clearance);
        (problem.start, problem.target) = (Some(task.start.clone()), Some(task.target.clone()));
        self.own_arm = Some(Arc::new((Arm::of(task.arm.clone()), problem)));
    }

    /// The world as an arm finds it, if it has three dimensions.
    pub(crate) fn workspace(&self) -> Option<Arc<dyn World<3>>> {
        let wall = self.typed::<3>()?.bounds();
        let far = wall.grown(FAR + wall.min.magnitude().max(wall.max.magnitude()));
        let widened = self.widened(&far.min.0, &far.max.0);
        widened.as_ref().unwrap_or(self).typed()
    }
}

impl Arm {
    /// Refuses what a simulated arm cannot do.
    pub(crate) fn check_simulation(
        &self,
        world: &DynWorld,
        simulation: &Simulation,
    ) -> Result<(), SettingError> {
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
        } else if simulation.optimal {
            (
                Setting::Optimal,
                "the shortest path of an arm is not known; do not ask for it".to_owned(),
            )
        } else {
            return Ok(());
        };
        Err(SettingError::input(&[setting], fault))
    }

    /// `problem` is complete, and `simulation` checked.
    pub(crate) fn simulate(
        &self,
        world: &DynWorld,
        (problem, options, simulation): (&Problem, &Options, &Simulation),
        is_enough: Enough<'_>,
    ) -> Result<Run, Error> {
        let workspace = world.workspace().expect("a world of three dimensions");
        let mut options = options.clone();
        options.arm = Some(self.clone());
        in_dimension!(self.dimension(), N => {
            let task = problem.task::<N>()?;
            let robot = SimulatedArm::new(&self.model, workspace, &task).map_err(Error::input)?;
            let mut robot = robot.with_sensor(simulation.sensor);
            if let Some((pattern, seed)) = simulation.imprecision() {
                robot = robot.with_errors(pattern, seed);
            }
            let mut driver = Driver::new(task, &options)?;
            driver.simulate(&mut robot, true, is_enough)?;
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
