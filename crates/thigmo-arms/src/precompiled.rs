//! Compiles the tactic and the layer once for every number of joints.

use crate::{Reach, SelfAvoiding, add_own_answers};
use thigmo_feeler::Tactic;
use thigmo_kinematics::Arm;
use thigmo_sensing::{Planner, Task};

thigmo_geometry::precompile!(tactic, layer, add_own_answers);

fn tactic<const N: usize>(reach: Reach) -> Box<dyn Tactic<N>> {
    Box::new(reach)
}

fn layer<const N: usize>(
    inner: Box<dyn Planner<N>>,
    task: &Task<N>,
    arm: &Arm,
) -> Box<dyn Planner<N>> {
    Box::new(SelfAvoiding::new(inner, task, arm))
}
