//! Whether each block agrees with all the ground travelled, before or after it.

use crate::Objection;
use crate::blocks::Blocks;
use crate::meter::Meter;
use crate::tree::{Capsule, Tree};
use thigmo_geometry::Segment;
use thigmo_sensing::Exchange;

/// The share of the clearance that a leg must go on past a bare stop to contradict it.
const BEYOND: f64 = 1.0 / 16.0;

pub(crate) fn check<const N: usize>(
    blocks: &Blocks<'_, N>,
    meter: &mut Meter<'_>,
) -> Result<(), Objection> {
    let (record, margins) = (blocks.record, &blocks.record.margins);
    let (task, beyond) = (record.task, BEYOND * record.task.body().clearance());
    let objection = |travelled: usize, blocked: usize| {
        let answer = &record.history[blocked].answer;
        Objection::Contradiction {
            number: travelled + 1,
            block: answer.contact.unwrap_or(answer.at).0.into(),
            remedy: margins.remedy(None),
        }
    };
    // No leg may come within the radius of both ends of a core.
    let (mut obstacles, mut stops) = (Vec::new(), Vec::new());
    for &index in &blocks.indices {
        let Exchange { goal, answer, .. } = record.history[index];
        if let Some(overlap) = margins.overlap(margins.forbidden(&answer)) {
            meter.push(&mut obstacles, Capsule::ball(overlap, index))?;
        }
        // An imprecise robot may be stopped by a wall that it missed before.
        let left = answer.at.distance(goal);
        if record.is_exact && left >= beyond {
            let stop = Capsule {
                core: Segment::new(answer.at, answer.at.lerp(goal, beyond / left)),
                radius: task.rounding(),
                label: index,
            };
            meter.push(&mut stops, stop)?;
        }
    }
    for &(shown, finding) in &blocks.findings {
        let bearing = (finding.bearing).ok_or_else(|| objection(shown, finding.exchange))?;
        if let Some(overlap) = margins.overlap(margins.toward(finding.stop, bearing)) {
            meter.push(&mut obstacles, Capsule::ball(overlap, finding.exchange))?;
        }
    }
    for claims in [obstacles, stops].into_iter().filter(|all| !all.is_empty()) {
        let claims = Tree::new(claims, meter)?;
        for index in 0..record.history.len() {
            meter.step()?;
            let leg = record.leg(index, task.tolerance() == 0.0);
            let is_crossed = |&Capsule { core, radius, .. }: &Capsule<N, usize>| {
                let is_near = |end| leg.nearest(end).distance_squared(end) < radius * radius;
                is_near(core.from) && is_near(core.to)
            };
            if let Some(claim) = claims.find_along(&leg, &is_crossed) {
                return Err(objection(index, claim.label));
            }
        }
    }
    Ok(())
}
