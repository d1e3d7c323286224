//! Where the frames of a scene are, from the arm's root.

use super::message::{Pose, Scene};
use std::collections::{BTreeSet, HashMap};
use thigmo_kinematics::DAffine3;

const LONGEST_CHAIN: usize = 64;

pub(super) struct Frames<'a> {
    /// The parent of each object and each fixed frame, and its pose in that.
    known: HashMap<&'a str, (&'a str, Option<&'a Pose>)>,
    /// The frame in which a virtual joint places the root, and the root's pose in that.
    ground: Option<(&'a str, &'a Pose)>,
    /// Those that the scene uses and does not place. Each is taken for the root's.
    unplaced: BTreeSet<&'a str>,
}

impl<'a> Frames<'a> {
    pub(super) fn of(scene: &'a Scene) -> Self {
        let objects = scene.world.collision_objects.iter();
        let objects = objects.filter_map(|it| {
            Some((
                it.id.as_str()?,
                (plain(&it.header.frame_id), it.pose.as_ref()),
            ))
        });
        let fixed = scene.fixed_frame_transforms.iter();
        let fixed = fixed.map(|it| {
            (
                plain(&it.child_frame_id),
                (plain(&it.header.frame_id), Some(&it.transform)),
            )
        });
        let joints = &scene.robot_state.multi_dof_joint_state;
        Self {
            known: objects
                .chain(fixed)
                .filter(|(name, (parent, _))| name != parent)
                .collect(),
            ground: joints
                .transforms
                .first()
                .map(|it| (plain(&joints.header.frame_id), it)),
            unplaced: BTreeSet::new(),
        }
    }

    pub(super) fn place(&mut self, name: &'a str) -> Result<DAffine3, &'static str> {
        let (mut name, mut frame) = (plain(name), DAffine3::IDENTITY);
        for _ in 0..LONGEST_CHAIN {
            match (self.ground, self.known.get(name)) {
                (Some((ground, root)), _) if name == ground || name.is_empty() => {
                    return Ok(root.frame()?.inverse() * frame);
                }
                (_, Some(&(parent, pose))) => {
                    (name, frame) = (
                        parent,
                        pose.map_or(Ok(DAffine3::IDENTITY), Pose::frame)? * frame,
                    )
                }
                (_, None) => {
                    self.unplaced.extend(Some(name).filter(|it| !it.is_empty()));
                    return Ok(frame);
                }
            }
        }
        Err("is in frames that lead back to each other; correct its `frame_id`")
    }

    /// One frame that is not placed is the root's, unless a virtual joint moves that.
    pub(super) fn warning(&self) -> Option<String> {
        let is_moved = self
            .ground
            .is_some_and(|it| it.1.frame() != Ok(DAffine3::IDENTITY));
        let names = Vec::from_iter(
            self.unplaced
                .iter()
                .take(5)
                .map(|it| crate::text::quoted(it)),
        );
        (names.len() + usize::from(is_moved) > 1).then(|| {
            crate::error::printable(&format!(
                "the `frame_id` {} is taken for the arm's root, since the scene does not place it; give all objects in one frame",
                names.join(" and ")
            ))
        })
    }
}

fn plain(name: &str) -> &str {
    name.trim_start_matches('/')
}
