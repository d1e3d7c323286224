//! How far each joint may go.

use crate::model::{LARGEST, Model, Range, are_limits};
use urdf_rs::{Joint, JointType, Robot};

/// Some files give a joint that turns without end huge limits.
pub(super) fn free_if_endless(joint: &mut Joint) {
    let is_endless = of(joint).is_some_and(|[lower, upper]| lower < -LARGEST && upper > LARGEST);
    if is_endless && joint.joint_type == JointType::Revolute {
        joint.joint_type = JointType::Continuous;
    }
}

fn hard(joint: &Joint) -> [f64; 2] {
    [joint.limit.lower, joint.limit.upper]
}

/// A `<safety_controller>` that only limits the speed has both at 0, which would lock the joint.
fn soft(joint: &Joint) -> Option<[f64; 2]> {
    let safety = joint.safety_controller.as_ref()?;
    Some([safety.soft_lower_limit, safety.soft_upper_limit]).filter(|limits| *limits != [0.0; 2])
}

/// The soft limits within the hard ones, as in MoveIt. `None` for a joint that has no ends.
pub(super) fn of(joint: &Joint) -> Option<[f64; 2]> {
    let [lower, upper] = hard(joint);
    let [low, high] = soft(joint).unwrap_or([lower, upper]);
    // NaN must get through, to be refused.
    let larger = |a: f64, b: f64| if a > b || a.is_nan() { a } else { b };
    matches!(joint.joint_type, JointType::Revolute | JointType::Prismatic)
        .then(|| [larger(lower, low), -larger(-upper, -high)])
}

/// The hard limits of those of the `model`'s joints that have narrower soft ones.
pub(super) fn beyond_soft(model: &Model, robot: &Robot) -> Vec<Range> {
    let ranges = robot.joints.iter().filter_map(|joint| {
        let coordinate = model.joints.iter().position(|it| it.name == joint.name)?;
        (of(joint)? != hard(joint)).then(|| Range {
            joint: joint.name.clone(),
            coordinate,
            limits: hard(joint).map(|it| it.clamp(-LARGEST, LARGEST)),
        })
    });
    ranges.collect()
}

/// Notes where a mimic `joint`, which moves the last part, keeps to its own limits. Gives a warning
/// if that is nowhere, as in many files of grippers.
pub(super) fn follow(model: &mut Model, joint: &Joint) -> Option<String> {
    let part = model.parts.last()?;
    let own = of(joint).filter(|it| it[0] < it[1] && part.multiplier != 0.0)?;
    let [a, b] = own.map(|it| ((it - part.offset) / part.multiplier).clamp(-LARGEST, LARGEST));
    let (limits, leader) = ([a.min(b), a.max(b)], &model.joints[part.coordinate]);
    let shared = [
        limits[0].max(leader.limits[0]),
        limits[1].min(leader.limits[1]),
    ];
    if !are_limits(shared) {
        return Some(format!(
            "the limits of the mimic joint `{}` leave `{}` no room, so they are ignored; correct them",
            joint.name, leader.name
        ));
    }
    if leader.is_continuous || shared != leader.limits {
        model.provisos.followers.push(Range {
            joint: joint.name.clone(),
            coordinate: part.coordinate,
            limits,
        });
    }
    None
}
