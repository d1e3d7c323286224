//! Which joints are the coordinates of a pose, and what the others do.

use super::{limits, numbers::unsound};
use crate::model::{LARGEST, MOST_JOINTS, are_limits};
use crate::{ArmError, Input, Joint};
use std::f64::consts::TAU;
use urdf_rs::{JointType, Robot};

/// What sets the value of a joint.
pub(super) enum Drive {
    Held(f64),
    /// A coordinate, a factor on it and an offset.
    Follows(usize, f64, f64),
}

pub(super) fn moves(joint: &urdf_rs::Joint) -> bool {
    use JointType::{Continuous, Prismatic, Revolute};
    matches!(joint.joint_type, Revolute | Continuous | Prismatic)
}

/// The joints that are `wanted`, or else all that move by themselves.
pub(super) fn choose(robot: &Robot, wanted: Option<&[String]>) -> Result<Vec<Joint>, ArmError> {
    let free = Vec::from_iter(
        robot
            .joints
            .iter()
            .filter(|it| moves(it) && it.mimic.is_none()),
    );
    let names = Vec::from_iter(free.iter().map(|joint| joint.name.as_str())).join(", ");
    let refusal = |fault: String| ArmError::new(Input::Joints, fault);
    let find = |name: &String| {
        free.iter()
            .copied()
            .find(|joint| joint.name == *name)
            .ok_or_else(|| {
                let fault = match robot.joints.iter().any(|joint| joint.name == *name) {
                    true => format!(
                        "the joint `{name}` is fixed, mimics another, or has more than one axis"
                    ),
                    false => format!("the arm has no joint `{name}`"),
                };
                refusal(format!("{fault}; choose from {names}"))
            })
    };
    let is_loose = |it: &&urdf_rs::Joint| !moves(it) && it.joint_type != JointType::Fixed;
    let chosen = match (wanted, robot.joints.iter().find(is_loose)) {
        (Some(wanted), _) => wanted.iter().map(find).collect::<Result<_, _>>()?,
        (None, None) => free.clone(),
        (None, Some(loose)) => {
            return Err(refusal(format!(
                "the joint `{}` has more than one axis; choose the joints to move from {names}, and \
                 it is held still",
                loose.name
            )));
        }
    };
    match chosen.len() {
        2..=MOST_JOINTS => {}
        count if free.len() < 2 => {
            return Err(ArmError::urdf(format!(
                "{count} of its joints can move; give an arm with 2 or more"
            )));
        }
        count => {
            return Err(refusal(format!(
                "{count} joints would move, and 2 to {MOST_JOINTS} can; choose from {names}"
            )));
        }
    }
    if let Some(twice) =
        (1..chosen.len()).find(|&i| chosen[..i].iter().any(|it| it.name == chosen[i].name))
    {
        return Err(refusal(format!(
            "the joint `{}` is chosen twice; name it once",
            chosen[twice].name
        )));
    }
    chosen.into_iter().map(coordinate).collect()
}

pub(super) fn drive(
    chosen: &[Joint],
    robot: &Robot,
    joint: &urdf_rs::Joint,
) -> Result<Drive, ArmError> {
    let (mut leader, mut multiplier, mut offset) = (joint, 1.0, 0.0);
    for _ in 0..robot.joints.len() {
        if !(f64::abs(multiplier) <= LARGEST && f64::abs(offset) <= LARGEST) {
            return Err(unsound(&joint.name));
        }
        let Some(mimic) = leader.mimic.as_ref().filter(|_| moves(leader)) else {
            return Ok(match chosen.iter().position(|it| it.name == leader.name) {
                Some(coordinate) => Drive::Follows(coordinate, multiplier, offset),
                None => Drive::Held(multiplier * rest(leader)? + offset),
            });
        };
        offset += multiplier * mimic.offset.unwrap_or(0.0);
        multiplier *= mimic.multiplier.unwrap_or(1.0);
        leader = robot
            .joints
            .iter()
            .find(|it| it.name == mimic.joint)
            .ok_or_else(|| {
                let (name, other) = (&leader.name, &mimic.joint);
                ArmError::urdf(format!(
                    "the joint `{name}` mimics `{other}`, and there is none; correct the name"
                ))
            })?;
    }
    Err(ArmError::urdf(format!(
        "the joint `{}` mimics itself; remove a <mimic>",
        joint.name
    )))
}

/// Where a joint stays that is not chosen: at 0, or as near as its limits allow.
fn rest(joint: &urdf_rs::Joint) -> Result<f64, ArmError> {
    let value = limits::of(joint).map_or(0.0, |[lower, upper]| 0.0_f64.min(upper).max(lower));
    (value.abs() <= LARGEST)
        .then_some(value)
        .ok_or_else(|| unsound(&joint.name))
}

fn coordinate(joint: &urdf_rs::Joint) -> Result<Joint, ArmError> {
    let (name, is_continuous) = (
        joint.name.clone(),
        joint.joint_type == JointType::Continuous,
    );
    let [lower, upper] = limits::of(joint).unwrap_or([-TAU, TAU]);
    if !are_limits([lower, upper]) {
        let soft = match joint.safety_controller {
            Some(_) => ", with the soft ones of its <safety_controller>",
            None => "",
        };
        return Err(ArmError::urdf(format!(
            "the joint `{name}` has the limits {lower:?} and {upper:?}{soft}; give a <limit> with `lower` \
             below `upper`, both within {LARGEST} of 0, or make it continuous"
        )));
    }
    Ok(Joint {
        name,
        limits: [lower, upper],
        slides: joint.joint_type == JointType::Prismatic,
        is_continuous,
    })
}
