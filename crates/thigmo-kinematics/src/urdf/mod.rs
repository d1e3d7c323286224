//! From a URDF to parts and solids.

mod bare;
mod joints;
mod limits;
mod numbers;
mod shapes;

use crate::ArmError;
use crate::kinship::Mount;
use crate::model::{Model, Part, Provisos};
use glam::{DAffine3, DVec3};
use joints::Drive;
use numbers::placement;
use shapes::Meshes;
use std::collections::HashSet;
use urdf_rs::{JointType, Link, Robot};

/// The model, with no links kept apart yet; where each link is in the tree; and the warnings.
pub(crate) fn read(
    text: &str,
    joints: Option<&[String]>,
    meshes: Meshes<'_>,
) -> Result<(Model, Vec<Mount>, Vec<String>), ArmError> {
    let (mut robot, shown) = bare::read(text)?;
    robot.joints.iter_mut().for_each(limits::free_if_endless);
    let root = root(&robot)?;
    let mut model = Model {
        links: Vec::new(),
        joints: joints::choose(&robot, joints)?,
        parts: Vec::new(),
        solids: Vec::new(),
        apart: Vec::new(),
        provisos: Provisos::default(),
    };
    model.provisos.hard = limits::beyond_soft(&model, &robot);
    let (mut mounts, mut warnings) = (Vec::new(), Vec::new());
    let mut waiting = vec![(root, None, None, DAffine3::IDENTITY)];
    while let Some((link, parent, part, frame)) = waiting.pop() {
        let own = Some(mounts.len());
        mounts.push(Mount { parent, part });
        shapes::add(&mut model, link, (part, frame), meshes)?;
        for joint in robot
            .joints
            .iter()
            .rev()
            .filter(|joint| joint.parent.link == link.name)
        {
            let (coordinate, multiplier, offset) =
                match joints::drive(&model.joints, &robot, joint)? {
                    Drive::Held(value) => (None, 0.0, value),
                    Drive::Follows(coordinate, multiplier, offset) => {
                        (Some(coordinate), multiplier, offset)
                    }
                };
            let moved = Part {
                parent: part,
                origin: frame * placement(&joint.origin, &joint.name)?,
                axis: axis(joint)?,
                slides: joint.joint_type == JointType::Prismatic,
                coordinate: coordinate.unwrap_or_default(),
                multiplier,
                offset,
            };
            let child = named(&robot, &joint.child.link, &joint.name)?;
            waiting.push(match coordinate {
                None => (child, own, part, moved.origin * moved.motion(offset)),
                Some(_) => (child, own, Some(model.parts.len()), DAffine3::IDENTITY),
            });
            model.parts.extend(coordinate.map(|_| moved));
            if coordinate.is_some() && joint.mimic.is_some() {
                warnings.extend(limits::follow(&mut model, joint));
            }
        }
    }
    if model.links.len() < robot.links.len() {
        return Err(not_a_tree("some joints form a loop"));
    }
    if model.solids.iter().all(|solid| solid.part.is_none()) {
        return Err(ArmError::urdf(
            "no link that moves has a <collision>; add the links' shapes",
        ));
    }
    warnings.extend(shapeless(&model, shown));
    Ok((model, mounts, warnings))
}

/// The warning for those of the links that are `shown` which can touch nothing.
fn shapeless(model: &Model, mut shown: Vec<String>) -> Option<String> {
    shown.retain(|name| {
        model
            .solids
            .iter()
            .all(|it| model.links[usize::from(it.link)] != *name)
    });
    (!shown.is_empty()).then(|| {
        format!(
            "these links have a <visual> and no <collision>, so they pass through everything: `{}`; give them one",
            shown.join("`, `")
        )
    })
}

fn not_a_tree(fault: &str) -> ArmError {
    ArmError::urdf(format!("{fault}; join all links into one tree"))
}

fn root(robot: &Robot) -> Result<&Link, ArmError> {
    let links = Vec::from_iter(robot.links.iter().map(|link| &link.name));
    let joints = Vec::from_iter(robot.joints.iter().map(|joint| &joint.name));
    for (names, kind) in [(links, "links"), (joints, "joints")] {
        let mut seen = HashSet::new();
        if let Some(name) = names.into_iter().find(|&name| !seen.insert(name)) {
            return Err(ArmError::urdf(format!(
                "two {kind} are named `{name}`; rename one"
            )));
        }
    }
    let mut children = HashSet::new();
    for joint in &robot.joints {
        named(robot, &joint.parent.link, &joint.name)?;
        let child = &named(robot, &joint.child.link, &joint.name)?.name;
        if !children.insert(child) {
            return Err(not_a_tree(&format!("the link `{child}` has two parents")));
        }
    }
    match Vec::from_iter(
        robot
            .links
            .iter()
            .filter(|link| !children.contains(&link.name)),
    )[..]
    {
        [root] => Ok(root),
        [] if robot.links.is_empty() => {
            Err(ArmError::urdf("it has no <link>; give a URDF, not an SRDF"))
        }
        [] => Err(not_a_tree("the joints form a loop")),
        [a, b, ..] => Err(not_a_tree(&format!(
            "`{}` and `{}` both have no parent",
            a.name, b.name
        ))),
    }
}

fn named<'a>(robot: &'a Robot, name: &str, joint: &str) -> Result<&'a Link, ArmError> {
    (robot.links.iter().find(|link| link.name == name)).ok_or_else(|| {
        ArmError::urdf(format!(
            "the joint `{joint}` names the link `{name}`, and there is none; add it"
        ))
    })
}

fn axis(joint: &urdf_rs::Joint) -> Result<DVec3, ArmError> {
    let axis = DVec3::from(joint.axis.xyz.0).try_normalize();
    (axis.or((!joints::moves(joint)).then_some(DVec3::X))).ok_or_else(|| {
        ArmError::urdf(format!(
            "the axis of the joint `{}` is no direction; give a unit vector",
            joint.name
        ))
    })
}
