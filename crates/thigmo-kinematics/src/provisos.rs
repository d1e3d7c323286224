//! What the files of an arm leave open until the start and the target of a task are known.

use crate::Arm;
use crate::apart::Gauge;
use crate::model::{Model, are_limits};
use glam::DAffine3;
use serde::{Deserialize, Serialize};

/// A start or a target may be this far past a soft limit, as IK solvers that know only the hard one put it.
const SOFT_GIVE: f64 = 0.05;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Provisos {
    /// The pairs of links that may touch if they do at the start, and else are kept apart.
    pub(crate) snug: Vec<[u16; 2]>,
    /// The hard limits of the joints whose soft ones are narrower.
    pub(crate) hard: Vec<Range>,
    /// Where the mimic joints keep to their own limits, if that is not everywhere.
    pub(crate) followers: Vec<Range>,
}

/// The values of a coordinate that the limits of a joint allow.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Range {
    pub(crate) joint: String,
    pub(crate) coordinate: usize,
    pub(crate) limits: [f64; 2],
}

impl Provisos {
    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub(crate) fn suit(&self, model: &Model) -> bool {
        let mut ranges = self.hard.iter().chain(&self.followers);
        (self.snug.as_flattened().iter()).all(|&link| usize::from(link) < model.links.len())
            && ranges.all(|it| it.coordinate < model.joints.len() && are_limits(it.limits))
    }
}

/// `model` with nothing left open, and the warnings of what was settled against its files.
pub(crate) fn settled(
    model: &Model,
    (start, target): (&[f64], Option<&[f64]>),
    tolerance: f64,
) -> (Model, Vec<String>) {
    let (mut settled, mut warnings) = (model.clone(), Vec::new());
    let Provisos {
        snug,
        hard,
        followers,
    } = std::mem::take(&mut settled.provisos);
    let give = Arm::GIVE + tolerance;
    for range in hard {
        let (place, soft) = (range.coordinate, model.joints[range.coordinate].limits);
        // A start that is past by no more than its errors may truly be inside.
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
    let (gauge, mut frames) = (Gauge::new(model), Vec::new());
    model.place(start, &mut frames);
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
