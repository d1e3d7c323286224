//! As much of a `PlanningScene` as is read.

use serde::Deserialize;
use serde::de::IgnoredAny;
use thigmo_kinematics::{DAffine3, DQuat};

#[derive(Deserialize)]
pub(super) struct Scene {
    pub(super) world: World,
    #[serde(default)]
    pub(super) robot_state: State,
    #[serde(default)]
    pub(super) fixed_frame_transforms: Vec<NamedFrame>,
}

#[derive(Default, Deserialize)]
pub(super) struct State {
    #[serde(default)]
    pub(super) attached_collision_objects: Vec<IgnoredAny>,
    #[serde(default)]
    pub(super) multi_dof_joint_state: VirtualJoints,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct VirtualJoints {
    pub(super) header: Header,
    pub(super) transforms: Vec<Pose>,
}

#[derive(Deserialize)]
pub(super) struct NamedFrame {
    pub(super) child_frame_id: String,
    #[serde(default)]
    pub(super) header: Header,
    pub(super) transform: Pose,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Header {
    pub(super) frame_id: String,
}

#[derive(Deserialize)]
pub(super) struct World {
    pub(super) collision_objects: Vec<Object>,
    #[serde(default)]
    pub(super) octomap: yaml_serde::Value,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Object {
    pub(super) header: Header,
    pub(super) id: yaml_serde::Value,
    pub(super) pose: Option<Pose>,
    pub(super) primitives: Vec<Primitive>,
    pub(super) primitive_poses: Vec<Pose>,
    pub(super) meshes: Vec<Surface>,
    pub(super) mesh_poses: Vec<Pose>,
    pub(super) planes: Vec<IgnoredAny>,
}

#[derive(Deserialize)]
pub(super) struct Primitive {
    pub(super) r#type: yaml_serde::Value,
    pub(super) dimensions: Vec<f64>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Surface {
    pub(super) vertices: Vec<Numbers>,
    pub(super) triangles: Vec<Corners>,
    /// Robowflex names a file instead, with a factor for each axis.
    pub(super) resource: Option<String>,
    pub(super) dimensions: Option<[f64; 3]>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "three whole numbers")]
pub(super) enum Corners {
    List([usize; 3]),
    Message { vertex_indices: [usize; 3] },
}

#[derive(Deserialize)]
pub(super) struct Pose {
    #[serde(alias = "translation")]
    pub(super) position: Numbers,
    #[serde(alias = "rotation")]
    pub(super) orientation: Numbers,
}

/// A list as Robowflex writes it, or fields as ROS prints them.
#[derive(Deserialize)]
#[serde(untagged, expecting = "a list of numbers, or x, y and z")]
pub(super) enum Numbers {
    List(Vec<f64>),
    Message {
        x: f64,
        y: f64,
        z: f64,
        w: Option<f64>,
    },
}

impl Numbers {
    pub(super) fn exactly<const COUNT: usize>(&self) -> Option<[f64; COUNT]> {
        match *self {
            Self::List(ref list) => list[..].try_into().ok(),
            Self::Message { x, y, z, w } => Vec::from_iter([x, y, z].into_iter().chain(w))
                .try_into()
                .ok(),
        }
    }
}

impl Pose {
    pub(super) fn frame(&self) -> Result<DAffine3, &'static str> {
        let numbers = self.position.exactly().zip(self.orientation.exactly());
        let (shift, turn) =
            numbers.ok_or("has a pose that lacks numbers; give x, y, z and x, y, z, w")?;
        // ROS leaves an orientation that was never set at zero.
        let turn = if turn == [0.0; 4] {
            DQuat::IDENTITY
        } else {
            DQuat::from_array(turn).normalize()
        };
        Ok(DAffine3::from_rotation_translation(turn, shift.into()))
    }
}
