//! What the files of an arm leave open until the start and the target of a task are known.

use crate::apart::Gauge;
use crate::model::{Model, Provisos, are_limits};
use glam::DAffine3;

/// A start or a target may be this far past a soft limit, as IK solvers that know only the hard one put it.
const SOFT_GIVE: f64 = 0.05;

/// `model` with nothing left open, and the warnings of what was settled against its files. A start
/// that is `give` past a limit may truly be inside.
pub(crate) fn settled(
    model: &Model,
    (start, target): (&[f64], Option<&[f64]>),
    give: f64,
) -> (Model, Vec<String>) {
    let (mut settled, mut warnings) = (model.clone(), Vec::new());
    let Provisos {
        snug,
        hard,
        followers,
    } = std::mem::take(&mut settled.provisos);
    for range in hard {
        let (place, soft) = (range.coordinate, model.joints[range.coordinate].limits);
        let start = Some(start[place]).filter(|&it| excess(it, soft) > give);
        for value in start.into_iter().chain(target.map(|pose| pose[place])) {
            let value = value.clamp(range.limits[0], range.limits[1]);
            if excess(value, soft) > 0.0 && excess(value, soft) <= SOFT_GIVE {
                let limits = &mut settled.joints[place].limits;
                *limits = [limits[0].min(value), limits[1].max(value)];
                warnings.push(format!(
                    "the task takes the joint `{}` to {value}, so its soft limit gives way to that; \
                     give a start and a target from {} to {}",
                    range.joint, soft[0], soft[1]
                ));
            }
        }
    }
    for range in followers {
        let (joint, [low, high]) = (&mut settled.joints[range.coordinate], range.limits);
        let narrowed = match joint.is_continuous {
            true => range.limits,
            false => [joint.limits[0].max(low), joint.limits[1].min(high)],
        };
        if are_limits(narrowed) && excess(start[range.coordinate], range.limits) <= give {
            (joint.limits, joint.is_continuous) = (narrowed, false);
        } else {
            warnings.push(format!(
                "at the start the mimic joint `{}` is past its own limits, so they are ignored; \
                 correct them, or start with `{}` from {low} to {high}",
                range.joint, joint.name
            ));
        }
    }
    let (gauge, frames) = (Gauge::new(model), model.frames(start));
    // A start that is no pose is for the task to refuse, and must not get to be measured.
    let is_pose = frames.iter().all(DAffine3::is_finite);
    let (touching, clear): (Vec<_>, Vec<_>) =
        (snug.into_iter()).partition(|&pair| is_pose && gauge.touch(pair, &frames));
    settled.apart.retain(|pair| !touching.contains(pair));
    settled.apart.extend(clear);
    settled.apart.sort_unstable();
    settled.apart.dedup();
    if !touching.is_empty() {
        warnings.push(format!(
            "these links touch at the start, and are next to each other or hardly ever part, so they \
             may touch: {}; if they must not, name them in an SRDF's <enable_collisions>",
            model.listed(&touching)
        ));
    }
    (settled, warnings)
}

/// How far `value` is past the `limits`: 0 or less if it is within them.
fn excess(value: f64, [low, high]: [f64; 2]) -> f64 {
    (low - value).max(value - high)
}
