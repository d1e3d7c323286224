//! A MoveIt planning scene as YAML. Its collision objects become triangles and balls.

mod frames;
mod message;

use super::Mesh;
use crate::{Description, FormatError, text};
use frames::Frames;
use message::{Corners, Object, Pose, Scene};
use thigmo_geometry::Ball;
use thigmo_kinematics::{DAffine3, DVec3, Triangle, cuboid, cylinder};
use thigmo_worlds::Shape;

const LARGEST_MIB: usize = 16;

/// Parsing takes quadratic time in the depth of brackets.
const DEEPEST: usize = 64;

/// Gives the triangles of a mesh's `resource`, or says why not.
type Resources<'a> = &'a mut dyn FnMut(&str) -> Result<Vec<Triangle>, String>;

pub(crate) fn read_moveit(
    bytes: &[u8],
    resources: Resources<'_>,
) -> Result<Description, FormatError> {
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
    let (mut mesh, mut frames) = (Mesh::new(1.0), Frames::of(&scene));
    for (number, object) in (1..).zip(&scene.world.collision_objects) {
        let name = object
            .id
            .as_str()
            .map_or(number.to_string(), |id| format!("`{id}`"));
        (frames.place(&object.header.frame_id).map_err(str::to_owned))
            .and_then(|frame| add(&mut mesh, object, frame, resources))
            .map_err(|fault| FormatError::new(format!("the object {name} {fault}")))?;
    }
    if mesh.triangles.is_empty() {
        return Err(FormatError::new(
            "the scene has no shapes in `collision_objects`; add some",
        ));
    }
    let mut description = mesh.finish()?;
    description.warnings.extend(frames.warning());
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

fn add(
    mesh: &mut Mesh,
    object: &Object,
    parent: DAffine3,
    resources: Resources<'_>,
) -> Result<(), String> {
    if !object.planes.is_empty() {
        return Err("has a plane; give a flat box instead".to_owned());
    }
    if object.primitives.len() < object.primitive_poses.len()
        || object.meshes.len() < object.mesh_poses.len()
    {
        return Err("has more poses than shapes; give one for each".to_owned());
    }
    // As in MoveIt, a shape with no pose is at the object's own.
    let placed = |pose: Option<&Pose>| pose.map_or(Ok(DAffine3::IDENTITY), Pose::frame);
    let (own, mut triangles) = (parent * placed(object.pose.as_ref())?, Vec::new());
    for (number, primitive) in object.primitives.iter().enumerate() {
        let frame = own * placed(object.primitive_poses.get(number))?;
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
    for (number, surface) in object.meshes.iter().enumerate() {
        let frame = own * placed(object.mesh_poses.get(number))?;
        let corner = |index: usize| {
            Some(frame.transform_point3(surface.vertices.get(index)?.exactly()?.into()))
        };
        if surface.triangles.is_empty() {
            let name = surface
                .resource
                .as_ref()
                .ok_or("has a mesh with no triangles; give those, or a `resource`")?;
            let frame =
                frame * DAffine3::from_scale(surface.dimensions.map_or(DVec3::ONE, DVec3::from));
            let read = resources(name).map_err(|fault| format!("cannot be used: {fault}"))?;
            triangles.extend(
                read.iter()
                    .map(|it| it.map(|corner| frame.transform_point3(corner))),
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
