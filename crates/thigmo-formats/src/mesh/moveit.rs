//! A MoveIt planning scene as YAML. Its collision objects become triangles and balls.

use super::Mesh;
use crate::{Description, FormatError, text};
use serde::Deserialize;
use serde::de::IgnoredAny;
use thigmo_geometry::Ball;
use thigmo_kinematics::{DAffine3, DQuat, DVec3, cuboid, cylinder};
use thigmo_worlds::Shape;

const LARGEST_MIB: usize = 16;

/// Parsing takes quadratic time in the depth of brackets.
const DEEPEST: usize = 64;

#[derive(Deserialize)]
struct Scene {
    world: World,
    #[serde(default)]
    robot_state: State,
}

#[derive(Default, Deserialize)]
struct State {
    #[serde(default)]
    attached_collision_objects: Vec<IgnoredAny>,
}

#[derive(Deserialize)]
struct World {
    collision_objects: Vec<Object>,
    #[serde(default)]
    octomap: yaml_serde::Value,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Object {
    id: yaml_serde::Value,
    pose: Option<Pose>,
    primitives: Vec<Primitive>,
    primitive_poses: Vec<Pose>,
    meshes: Vec<Surface>,
    mesh_poses: Vec<Pose>,
    planes: Vec<IgnoredAny>,
}

#[derive(Deserialize)]
struct Primitive {
    r#type: yaml_serde::Value,
    dimensions: Vec<f64>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Surface {
    vertices: Vec<Numbers>,
    triangles: Vec<Corners>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "three whole numbers")]
enum Corners {
    List([usize; 3]),
    Message { vertex_indices: [usize; 3] },
}

#[derive(Deserialize)]
struct Pose {
    position: Numbers,
    orientation: Numbers,
}

/// A list as Robowflex writes it, or fields as ROS prints them.
#[derive(Deserialize)]
#[serde(untagged, expecting = "a list of numbers, or x, y and z")]
enum Numbers {
    List(Vec<f64>),
    Message {
        x: f64,
        y: f64,
        z: f64,
        w: Option<f64>,
    },
}

impl Numbers {
    fn exactly<const COUNT: usize>(&self) -> Option<[f64; COUNT]> {
        match *self {
            Self::List(ref list) => list[..].try_into().ok(),
            Self::Message { x, y, z, w } => Vec::from_iter([x, y, z].into_iter().chain(w))
                .try_into()
                .ok(),
        }
    }
}

impl Pose {
    fn frame(&self) -> Result<DAffine3, &'static str> {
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

pub(crate) fn read_moveit(bytes: &[u8]) -> Result<Description, FormatError> {
    let unsound =
        |fault: &str| FormatError::new(format!("this is not a sound MoveIt scene: {fault}"));
    if bytes.len() > LARGEST_MIB << 20 {
        return Err(unsound(&format!(
            "it is over {LARGEST_MIB} MiB; give its meshes as an .stl world"
        )));
    }
    let text = text::decode(bytes);
    let depths = text.bytes().scan(0_usize, |depth, byte| {
        *depth = (*depth + usize::from(b"[{".contains(&byte)))
            .saturating_sub(b"]}".contains(&byte).into());
        Some(*depth)
    });
    if depths.max() > Some(DEEPEST) {
        return Err(unsound("its brackets are nested too deep; save it again"));
    }
    let document = text.trim_end().trim_end_matches("---");
    let scene: Scene = yaml_serde::from_str(document).map_err(|fault| {
        let other = || unsound(&format!("{fault}; correct that"));
        crate::yaml::repeated_key(&fault, document).unwrap_or_else(other)
    })?;
    let mut mesh = Mesh::new(1.0);
    for (number, object) in (1..).zip(&scene.world.collision_objects) {
        let name = object
            .id
            .as_str()
            .map_or(number.to_string(), |id| format!("`{id}`"));
        add(&mut mesh, object)
            .map_err(|fault| FormatError::new(format!("the object {name} {fault}")))?;
    }
    if mesh.triangles.is_empty() {
        return Err(FormatError::new(
            "the scene has no shapes in `collision_objects`; add some",
        ));
    }
    let mut description = mesh.finish()?;
    let cells = scene.world.octomap["octomap"]["data"].as_sequence();
    if cells.is_some_and(|it| !it.is_empty()) {
        let warning = "its octomap is left out; give that as a .bt world";
        description.warnings.push(warning.to_owned());
    }
    if !scene.robot_state.attached_collision_objects.is_empty() {
        let warning = "what the arm holds is left out; add that to the URDF";
        description.warnings.push(warning.to_owned());
    }
    Ok(description)
}

fn add(mesh: &mut Mesh, object: &Object) -> Result<(), String> {
    if !object.planes.is_empty() {
        return Err("has a plane; give a flat box instead".to_owned());
    }
    if object.primitives.len() != object.primitive_poses.len()
        || object.meshes.len() != object.mesh_poses.len()
    {
        return Err("has not as many poses as shapes; give one for each".to_owned());
    }
    let own = object
        .pose
        .as_ref()
        .map_or(Ok(DAffine3::IDENTITY), Pose::frame)?;
    let mut triangles = Vec::new();
    for (primitive, pose) in object.primitives.iter().zip(&object.primitive_poses) {
        let frame = own * pose.frame()?;
        let numbered = |number: u64| {
            ["box", "sphere", "cylinder"]
                .get(number.checked_sub(1)? as usize)
                .copied()
        };
        let kind = (primitive.r#type.as_str()).or_else(|| numbered(primitive.r#type.as_u64()?));
        let is_sized = primitive.dimensions.iter().all(|&size| size >= 0.0);
        match (
            kind.filter(|_| is_sized).map(str::to_lowercase).as_deref(),
            &primitive.dimensions[..],
        ) {
            (Some("box"), &[x, y, z]) => triangles.extend(cuboid(DVec3::new(x, y, z), frame)),
            (Some("cylinder"), &[height, radius]) => {
                triangles.extend(cylinder(radius, height, frame))
            }
            (Some("sphere"), &[radius]) => {
                mesh.triangles
                    .push(Shape::Ball(Ball::new(frame.translation.to_array(), radius)));
            }
            _ => {
                return Err(
                    "has a primitive that is not known; give a box with 3 dimensions, a cylinder \
                            with 2 or a sphere with 1, none below 0"
                        .to_owned(),
                );
            }
        }
    }
    for (surface, pose) in object.meshes.iter().zip(&object.mesh_poses) {
        let frame = own * pose.frame()?;
        let corner = |index: usize| {
            Some(frame.transform_point3(surface.vertices.get(index)?.exactly()?.into()))
        };
        if surface.triangles.is_empty() {
            return Err(
                "has a mesh with no triangles; give `vertices` and `triangles`, not a `resource`"
                    .to_owned(),
            );
        }
        for Corners::List(indices)
        | Corners::Message {
            vertex_indices: indices,
        } in &surface.triangles
        {
            let [Some(a), Some(b), Some(c)] = indices.map(corner) else {
                return Err(
                    "has a triangle with a vertex that is missing; save the mesh again".to_owned(),
                );
            };
            triangles.push([a, b, c]);
        }
    }
    let added = triangles
        .iter()
        .try_for_each(|corners| mesh.add(corners.map(|corner| corner.to_array())));
    added.map_err(|fault| format!("cannot be used: {fault}"))
}
