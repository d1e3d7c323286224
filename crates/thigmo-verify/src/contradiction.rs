//! Whether each block agrees with all the ground travelled, before or after it.

use crate::Objection;
use crate::meter::Meter;
use crate::record::Record;
use crate::tree::{Capsule, Tree};
use thigmo_geometry::{Ball, Segment};
use thigmo_sensing::Exchange;

/// The share of the clearance that a leg must go on past a bare stop to contradict it.
const BEYOND: f64 = 1.0 / 16.0;

pub(crate) fn check<const N: usize>(
    record: &Record<'_, N>,
    meter: &mut Meter<'_>,
) -> Result<(), Objection> {
    let (task, body) = (record.task, record.task.body());
    let (overlap, beyond) = (body.radius() - record.allowance, BEYOND * body.clearance());
    // No leg may come within the radius of both ends of a core.
    let (mut contacts, mut stops) = (Vec::new(), Vec::new());
    let blocks = record.legs(true).filter(|(_, one)| one.answer.blocked);
    for (_, &Exchange { goal, answer, .. }) in blocks {
        if let Some(contact) = answer.contact.filter(|_| overlap > 0.0) {
            meter.push(&mut contacts, Ball::new(contact, overlap).into())?;
        }
        // An imprecise robot may be stopped by a wall that it missed before.
        let left = answer.at.distance(goal);
        if record.is_exact && left >= beyond {
            let core = Segment::new(answer.at, answer.at.lerp(goal, beyond / left));
            let radius = task.rounding();
            meter.push(&mut stops, Capsule { core, radius })?;
        }
    }
    for claims in [contacts, stops].into_iter().filter(|all| !all.is_empty()) {
        let claims = Tree::new(claims, meter)?;
        for (number, (leg, _)) in (1..).zip(record.legs(task.tolerance() == 0.0)) {
            meter.step()?;
            let is_crossed = |&Capsule { core, radius }: &Capsule<N>| {
                let is_near = |end| leg.nearest(end).distance_squared(end) < radius * radius;
                is_near(core.from) && is_near(core.to)
            };
            if let Some(claim) = claims.find_along(&leg, &is_crossed) {
                let block = claim.core.from.0.into();
                return Err(Objection::Contradiction { number, block });
            }
        }
    }
    Ok(())
}
