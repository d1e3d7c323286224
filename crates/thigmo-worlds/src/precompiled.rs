//! Compiles the simulation once for every dimension, in debug builds.

use crate::{Kind, Recipe, SimulatedRobot, as_map, check_coverage, generate, optimal_length};
use thigmo_sensing::{Robot, Task};

thigmo_geometry::precompile!(robot, as_map, check_coverage, optimal_length);

fn robot<const N: usize>(kind: Kind, recipe: &Recipe, task: &Task<N>) -> Option<Box<dyn Robot<N>>> {
    let world = generate::<N>(kind, recipe).ok()?.world;
    Some(Box::new(SimulatedRobot::new(world, task).ok()?))
}
