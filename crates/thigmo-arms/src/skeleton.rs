//! The arm as beads on frames, made for placing it a million times.

use crate::pose::{MOST_JOINTS, Pose};
use crate::space::Space;
use glam::{Affine3A, DAffine3, DQuat, DVec3, Vec3A};
use thigmo_kinematics::Arm;

/// A joint, which turns about or slides along the third axis of its frame.
struct Joint {
    /// Frame 0 is the root's, and joint i moves frame i + 1.
    parent: usize,
    origin: Affine3A,
    slides: bool,
    coordinate: usize,
    multiplier: f32,
    offset: f32,
}

#[derive(Clone, Copy)]
pub(crate) struct Bead {
    pub(crate) frame: usize,
    pub(crate) link: u16,
    pub(crate) center: Vec3A,
    /// The link's surface runs between these two radii.
    pub(crate) radius: f32,
    pub(crate) core: f32,
}

pub(crate) struct Skeleton {
    joints: Vec<Joint>,
    /// Those that move come first, in the order of their frames.
    beads: Vec<Bead>,
    moving: usize,
}

/// The arm in one pose.
#[derive(Clone)]
pub(crate) struct Placed {
    pub(crate) frames: Vec<Affine3A>,
    /// One for each bead.
    pub(crate) centers: Vec<Vec3A>,
}

impl Skeleton {
    pub(crate) fn new(arm: &Arm, space: &Space) -> Self {
        let turn = |part: usize| DQuat::from_rotation_arc(DVec3::Z, arm.parts()[part].axis);
        let local = |part: Option<usize>, place: DVec3| match part {
            Some(part) => (turn(part).inverse() * place / space.unit).as_vec3a(),
            None => space.inward(place),
        };
        let joints = arm.parts().iter().enumerate().map(|(index, part)| {
            let back = part.parent.map_or(DQuat::IDENTITY, turn).inverse();
            let whole = DAffine3::from_quat(back) * part.origin * DAffine3::from_quat(turn(index));
            let unit = if part.slides { space.unit } else { 1.0 };
            Joint {
                parent: part.parent.map_or(0, |parent| parent + 1),
                origin: Affine3A {
                    matrix3: whole.matrix3.as_mat3().into(),
                    translation: local(part.parent, part.origin.translation),
                },
                slides: part.slides,
                coordinate: part.coordinate,
                multiplier: (part.multiplier / unit) as f32,
                offset: (part.offset / unit) as f32,
            }
        });
        let mut beads = Vec::from_iter(arm.beads().iter().map(|bead| Bead {
            frame: bead.part.map_or(0, |part| part + 1),
            link: bead.link,
            center: local(bead.part, bead.center),
            radius: (bead.radius / space.unit) as f32,
            core: (bead.core / space.unit) as f32,
        }));
        beads.sort_by_key(|bead| (bead.frame == 0, bead.frame));
        Self {
            joints: joints.collect(),
            moving: beads.partition_point(|bead| bead.frame > 0),
            beads,
        }
    }

    pub(crate) fn beads(&self) -> &[Bead] {
        &self.beads
    }

    /// The first of the beads: those that are not fixed to the root.
    pub(crate) fn moving_beads(&self) -> &[Bead] {
        &self.beads[..self.moving]
    }

    pub(crate) fn placed(&self, pose: Pose) -> Placed {
        let mut placed = Placed {
            frames: vec![Affine3A::IDENTITY; self.joints.len() + 1],
            centers: self.beads.iter().map(|bead| bead.center).collect(),
        };
        self.place(pose, &mut placed);
        placed
    }

    /// Moves `placed`, which this skeleton made, to `pose`.
    pub(crate) fn place(&self, pose: Pose, placed: &mut Placed) {
        let values = pose.values();
        for (index, joint) in self.joints.iter().enumerate() {
            let value = joint.multiplier * values[joint.coordinate] + joint.offset;
            let mut frame = placed.frames[joint.parent] * joint.origin;
            let axes = &mut frame.matrix3;
            if joint.slides {
                frame.translation += axes.z_axis * value;
            } else {
                let (sin, cos) = value.sin_cos();
                (axes.x_axis, axes.y_axis) = (
                    axes.x_axis * cos + axes.y_axis * sin,
                    axes.y_axis * cos - axes.x_axis * sin,
                );
            }
            placed.frames[index + 1] = frame;
        }
        for (center, bead) in placed.centers.iter_mut().zip(self.moving_beads()) {
            *center = placed.frames[bead.frame].transform_point3a(bead.center);
        }
    }

    /// The gradient in joint space of a cost whose gradients at the beads are `slopes`.
    ///
    /// `sums` is room to work in.
    pub(crate) fn pull_back(
        &self,
        placed: &Placed,
        slopes: &[Vec3A],
        sums: &mut Vec<[Vec3A; 2]>,
    ) -> Pose {
        sums.clear();
        sums.resize(placed.frames.len(), [Vec3A::ZERO; 2]);
        for ((bead, center), slope) in self.moving_beads().iter().zip(&placed.centers).zip(slopes) {
            let [force, torque] = &mut sums[bead.frame];
            *force += *slope;
            *torque += center.cross(*slope);
        }
        let mut gradient = [0.0; MOST_JOINTS];
        for (index, joint) in self.joints.iter().enumerate().rev() {
            let ([force, torque], frame) = (sums[index + 1], &placed.frames[index + 1]);
            let load = match joint.slides {
                true => force,
                false => torque - frame.translation.cross(force),
            };
            gradient[joint.coordinate] += joint.multiplier * frame.matrix3.z_axis.dot(load);
            sums[joint.parent][0] += force;
            sums[joint.parent][1] += torque;
        }
        Pose::from_fn(|joint| gradient[joint])
    }
}

impl Placed {
    /// How far the bead that is farthest from its place in `other` is from there.
    pub(crate) fn shift(&self, other: &Self) -> f32 {
        let pairs = self.centers.iter().zip(&other.centers);
        let squares = pairs.map(|(a, b)| a.distance_squared(*b));
        squares.fold(0.0, f32::max).sqrt()
    }
}
