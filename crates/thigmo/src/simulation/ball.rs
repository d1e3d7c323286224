//! A simulated ball in a world.

use super::settings::Simulation;
use crate::{Driver, DynWorld, Error, Options, Problem, Run, TaskKind};
use thigmo_driver::Enough;
use thigmo_sensing::Task;
use thigmo_worlds::SimulatedRobot;

/// The robot sees only what is `visible` of the `world`. `problem` is complete, and `simulation` checked.
pub(super) fn simulate<const N: usize>(
    [world, visible]: [&DynWorld; 2],
    problem: &Problem,
    options: &Options,
    simulation: &Simulation,
    is_enough: Enough<'_>,
) -> Result<Run, Error> {
    let (task, obstacles) = (
        problem.task::<N>()?,
        world.typed::<N>().expect("its own dimension"),
    );
    // A start that is outside the zone may be outside the open ground round it too.
    #[cfg(feature = "zones")]
    (options.zone.as_ref()).map_or(Ok(()), |zone| zone.check(problem))?;
    let robot = SimulatedRobot::new(obstacles.clone(), &task).map_err(Error::input)?;
    let mut robot = robot.with_sensor(simulation.sensor);
    if let Some(range) = simulation.lidar {
        robot = robot.with_lidar(visible.typed().expect("its own dimension"), range);
    }
    if let Some((pattern, seed)) = simulation.imprecision() {
        robot = robot.with_errors(pattern, seed).with_flawed_lidar(seed);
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
    let mut driver = Driver::in_world(task, options, Some(world.bounds()))?;
    let stands_still = simulation.visitors.is_none();
    match driver.core.simulate(&mut robot, stands_still, is_enough) {
        // What visitors do to a run is its result, and the summary has the cause.
        Err(Error::Robot(_)) if !stands_still => {}
        other => other?,
    }
    let mut run = driver.finish();
    run.summary.optimal_length = measure_to.map(|target| {
        #[cfg(feature = "zones")]
        let obstacles = (options.zone.iter()).fold(obstacles, |it, zone| zone.confine(it));
        thigmo_worlds::optimal_length(&*obstacles, &task, target)
    });
    Ok(run)
}
