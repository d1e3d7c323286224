//! Runs of a simulated robot in a [`DynWorld`].

#[cfg(feature = "arms")]
mod arm;
mod ball;
mod settings;

pub use settings::Simulation;

use crate::world::completed;
use crate::{DynWorld, Error, Options, Problem, Run, Setting, SettingError};
use std::borrow::Cow;
use thigmo_driver::{Enough, in_dimension};
use thigmo_worlds::Sensor;

impl DynWorld {
    /// The problem that [`simulate`](Self::simulate) would run, or the setting that it would refuse.
    ///
    /// An arm takes only the numbers of a task that is for as many joints.
    pub fn prepare(
        &self,
        problem: &Problem,
        options: &Options,
        simulation: &Simulation,
    ) -> Result<Problem, SettingError> {
        let options = self.with_own_robot(options);
        let problem = options.complete(&self.fill_in(problem, &options, simulation)?)?;
        simulation.check(&problem).map(|()| problem)
    }

    fn with_own_robot<'a>(&self, options: &'a Options) -> Cow<'a, Options> {
        #[cfg(feature = "arms")]
        if options.arm.is_none() && self.arm().is_some() {
            let arm = self.arm().cloned();
            return Cow::Owned(Options {
                arm,
                ..options.clone()
            });
        }
        Cow::Borrowed(options)
    }

    #[cfg_attr(not(feature = "arms"), expect(unused_variables))]
    fn fill_in(
        &self,
        problem: &Problem,
        options: &Options,
        simulation: &Simulation,
    ) -> Result<Problem, SettingError> {
        #[cfg(feature = "arms")]
        if let Some(arm) = &options.arm {
            return arm.prepare(self, problem, simulation);
        }
        if simulation.sensor == Sensor::Link {
            let message = "only an arm has links; choose contact, bumper or stop";
            return Err(SettingError::input(&[Setting::Sensor], message));
        }
        Ok(completed(problem, &self.own))
    }

    /// Runs a simulated robot in this world until the task is done or a budget is used up.
    pub fn simulate(
        &self,
        problem: &Problem,
        options: &Options,
        simulation: &Simulation,
    ) -> Result<Run, Error> {
        self.simulate_until(problem, options, simulation, &mut |_| false)
    }

    pub(crate) fn simulate_until(
        &self,
        problem: &Problem,
        options: &Options,
        simulation: &Simulation,
        is_enough: Enough<'_>,
    ) -> Result<Run, Error> {
        let options = &*self.with_own_robot(options);
        let problem = self.prepare(problem, options, simulation)?;
        if simulation.visitors.is_some() {
            (options.planner).require_straight_moves("a run among visitors")?;
        }
        let placed = |mut run: Run, world: Self| {
            (run.summary.warnings).extend(simulation.warning(problem.changing).map(str::to_owned));
            (run.problem, run.world) = (problem.clone(), Some(world));
            run
        };
        #[cfg(feature = "arms")]
        if let Some(arm) = &options.arm {
            let world = self.as_felt()?;
            let run = arm.simulate(&world, (&problem, options, simulation), is_enough)?;
            return Ok(placed(run, world));
        }
        let visible = self.widened_for(&problem)?;
        let world = visible.as_felt()?;
        let run = in_dimension!(world.dimension(), N => {
            ball::simulate::<N>([&world, &visible], &problem, options, simulation, is_enough)
        })?;
        Ok(placed(run, world))
    }
}
