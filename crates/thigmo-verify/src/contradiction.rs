//! Whether each block agrees with all the ground travelled, before or after it.

use crate::Objection;
use crate::blocks::Blocks;
use crate::meter::Meter;
use crate::tree::{Capsule, Tree};
use thigmo_sensing::{Claim, Exchange};

pub(crate) fn check<const N: usize>(
    blocks: &Blocks<'_, N>,
    meter: &mut Meter<'_>,
) -> Result<(), Objection> {
    let (record, margins) = (blocks.record, &blocks.record.margins);
    let task = record.task;
    let objection = |travelled: usize, blocked: usize| {
        let answer = &record.history[blocked].answer;
        Objection::Contradiction {
            number: travelled + 1,
            block: answer.contact.unwrap_or(answer.at).0.into(),
            remedy: margins.remedy(None),
        }
    };
    let labelled = |Claim { core, radius }, label| Capsule {
        core,
        radius,
        label,
    };
    let (mut obstacles, mut stops) = (Vec::new(), Vec::new());
    for &index in &blocks.indices {
        let Exchange { goal, answer, .. } = record.history[index];
        if let Some(claim) = Claim::of_obstacle(margins, margins.forbidden(&answer)) {
            meter.push(&mut obstacles, labelled(claim, index))?;
        }
        if let Some(claim) = Claim::of_stop(task, answer.at, goal).filter(|_| record.is_exact) {
            meter.push(&mut stops, labelled(claim, index))?;
        }
    }
    for &(shown, finding) in &blocks.findings {
        let bearing = (finding.bearing).ok_or_else(|| objection(shown, finding.exchange))?;
        if let Some(claim) = Claim::of_obstacle(margins, margins.toward(finding.stop, bearing)) {
            meter.push(&mut obstacles, labelled(claim, finding.exchange))?;
        }
    }
    for claims in [obstacles, stops].into_iter().filter(|all| !all.is_empty()) {
        let claims = Tree::new(claims, meter)?;
        for index in 0..record.history.len() {
            meter.step()?;
            let leg = record.leg(index, task.tolerance() == 0.0);
            let is_crossed = |&Capsule { core, radius, .. }: &Capsule<N, usize>| {
                Claim { core, radius }.is_broken_by(&leg)
            };
            if let Some(claim) = claims.find_along(&leg, &is_crossed) {
                return Err(objection(index, claim.label));
            }
        }
    }
    Ok(())
}
