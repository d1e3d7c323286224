//! Compiles the simulation once for every dimension.

use crate::{Ageing, ErrorPattern, Kind, Obstacles, Recipe, SimulatedRobot, World};
use crate::{as_solids, check_coverage, generate, optimal_length};
use std::sync::Arc;
use thigmo_geometry::Segment;
use thigmo_sensing::{Robot, Task};

thigmo_geometry::precompile!(robot, obstacles, as_solids, check_coverage, optimal_length);
#[cfg(feature = "arms")]
thigmo_geometry::precompile!(arm);

fn robot<const N: usize>(kind: Kind, recipe: &Recipe, task: &Task<N>) -> Option<Box<dyn Robot<N>>> {
    let world = generate::<N>(kind, recipe).ok()?.world;
    let aged: Arc<dyn World<N>> = Arc::new(Ageing::Exact.apply(&*world, task.body(), 0).ok()?);
    let robot = SimulatedRobot::new(aged, task).ok()?;
    Some(Box::new(robot.with_errors(ErrorPattern::Random, 0)))
}

fn obstacles<const N: usize>(obstacles: &Obstacles<N>, path: Segment<N>) -> bool {
    obstacles.sweep(path, 0.0).is_some() || obstacles.nearest(path.to, 0.0).is_some()
}

#[cfg(feature = "arms")]
fn arm<const N: usize>(
    arm: &thigmo_kinematics::Arm,
    world: Arc<dyn World<3>>,
    task: &Task<N>,
) -> Option<Box<dyn Robot<N>>> {
    let arm = crate::SimulatedArm::new(arm, world, task).ok()?;
    arm.link_touched_at(task.start())?;
    Some(Box::new(arm.with_errors(ErrorPattern::Random, 0)))
}
