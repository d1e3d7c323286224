//! A world as the place of an arm.

use super::DynWorld;
use crate::{Arm, Problem};
use std::sync::Arc;
use thigmo_formats::ArmTask;
use thigmo_worlds::World;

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
