//! An arm in a run.

use super::briefing::Briefing;
use super::equipment::Equipment;
use crate::arm::{Arm, past};
use crate::factory::Custom;
use crate::{Error, PlannerBuilder, PlugIns, Prior, Reply};
use thigmo_algorithms::feeler::FeelerBuilder;
use thigmo_arms::{Hearsay, Reach, SelfAvoiding};
use thigmo_driver::{Detail, Extension};
use thigmo_records::journal::Subject;
use thigmo_records::memory::Facts;

pub(super) fn join(arm: &Arm, planner: &PlannerBuilder, briefing: &mut Briefing) {
    briefing.warnings.extend_from_slice(arm.warnings());
    briefing.model = Some(arm.as_bytes().to_vec());
    // Only a tactic makes sense of the workspace.
    briefing.is_told &= planner.takes_plug_ins();
    let Some(journal) = &mut briefing.journal else {
        return;
    };
    journal.wanted.arm = Some(journal.seal(Subject::Arm, arm.as_bytes()));
    // No move or answer says which links may touch, or how far a joint may go.
    if let Some(found) = &mut journal.found
        && let Some(problem) = arm.rereading(found, &journal.copies)
    {
        (found.arm, found.bounds) = (journal.wanted.arm.clone(), problem.bounds);
    }
}

pub(super) fn equip<const N: usize>(
    arm: &Arm,
    prior: Option<&Prior>,
    facts: Option<&Facts>,
    equipment: &mut Equipment<N>,
) {
    let mut beliefs = Hearsay::default();
    beliefs.map = (prior.and_then(|it| it.world().workspace())).map(thigmo_worlds::as_map);
    beliefs.past = facts.map(|it| past(it, Some(arm))).unwrap_or_default();
    equipment.plug_ins = Some(Custom::of_plug_ins("arm", Reaching(arm.clone(), beliefs)));
    let model = arm.model.clone();
    let layer = move |planner, task: &_| Box::new(SelfAvoiding::new(planner, task, &model)) as _;
    equipment.layers.push(Box::new(layer));
}

/// An arm, and what is believed of its workspace.
struct Reaching(Arm, Hearsay);

impl PlugIns for Reaching {
    fn add_to<const N: usize>(&self, feeler: FeelerBuilder<N>) -> FeelerBuilder<N> {
        feeler.tactic(Reach::new(&self.0.model, &self.1))
    }
}

/// Reads and checks the link and the point of an arm's answers.
pub(super) struct Links(pub(super) Arm);

impl Extension for Links {
    fn read(&self, reply: &Reply, detail: &mut Detail) -> Result<(), Error> {
        self.0.touch_in(reply).map(|touch| *detail = touch)
    }

    fn write(&self, detail: Detail, reply: &mut Reply) {
        reply.link = (detail.link).and_then(|link| self.0.links().get(usize::from(link)).cloned());
        reply.point = detail.point.map(|point| point.0.to_vec());
    }

    fn check(&self, detail: Detail, at: &[f64], tolerance: f64) -> Result<(), Error> {
        self.0.check_touch(detail, at, tolerance)
    }
}
