//! What a planner is given for an arm.

use super::Arm;
use super::record::motion;
use crate::Prior;
use crate::memory::Facts;
use thigmo_algorithms::feeler::Feeler;
use thigmo_arms::{Hearsay, Reach, SelfAvoiding};
use thigmo_sensing::{Planner, Task};

/// An arm, and what is believed of its workspace.
#[derive(Clone)]
pub(crate) struct Outfit {
    arm: Arm,
    hearsay: Hearsay,
}

impl Outfit {
    pub(crate) fn new(arm: &Arm, prior: Option<&Prior>, facts: Option<&Facts>) -> Self {
        let mut hearsay = Hearsay::default();
        hearsay.map = prior
            .and_then(|prior| prior.world().workspace())
            .map(thigmo_worlds::as_map);
        hearsay.past = facts
            .map(|facts| past(facts, Some(arm)))
            .unwrap_or_default();
        let arm = arm.clone();
        Self { arm, hearsay }
    }

    pub(crate) fn arm(&self) -> &Arm {
        &self.arm
    }

    /// The default planner.
    pub(crate) fn feeler<const N: usize>(&self, task: &Task<N>) -> Box<dyn Planner<N>> {
        let reach = Reach::new(&self.arm.model, &self.hearsay);
        Box::new(Feeler::builder(task).tactic(reach).standard().build())
    }

    /// `planner`, kept from sending the arm into itself.
    pub(crate) fn guard<const N: usize>(
        &self,
        planner: Box<dyn Planner<N>>,
        task: &Task<N>,
    ) -> Box<dyn Planner<N>> {
        Box::new(SelfAvoiding::new(planner, task, &self.arm.model))
    }
}

/// The motions in a memory, with their arms. One that is the `known` arm is not read again.
pub(super) fn past(
    facts: &Facts,
    known: Option<&Arm>,
) -> Vec<(thigmo_kinematics::Arm, Vec<thigmo_arms::Motion>)> {
    let stints = facts.stints.iter().filter_map(|stint| {
        let known = known.filter(|arm| *arm.as_bytes() == *stint.arm).cloned();
        let arm = known.or_else(|| Arm::from_bytes(&stint.arm))?;
        let motions = stint
            .strokes
            .iter()
            .map(|stroke| motion(stroke, &arm))
            .collect();
        Some((arm.model, motions))
    });
    stints.collect()
}
