//! Arms, from the files that describe them.

mod locate;
mod task;

pub use task::ArmTask;

use crate::unread::check_content;
use crate::{Description, Format, FormatError, LoadOption, LoadOptions, file, parse, text};
use std::path::{Path, PathBuf};
use thigmo_kinematics::{Arm, DVec3, Input, Triangle};
use thigmo_worlds::Shape;

/// The name of the arm that is built in.
const BUILT_IN_ARM: &str = "finch";

const FINCH: &str = include_str!("../../worlds/finch.urdf");
const FINCH_SRDF: &str = include_str!("../../worlds/finch.srdf");

/// That of the built-in world `shelf`.
pub(crate) fn shelf_task() -> Result<ArmTask, FormatError> {
    Ok(ArmTask {
        arm: built_in(None, None)?,
        start: vec![-1.5, 0.5, 1.5, 0.9, 0.0],
        target: vec![0.1, 0.5, 1.15, -0.08, 0.0],
        clearance: 0.04,
    })
}

/// Opens the arm in a URDF or, if there is no such file, the built-in one of that name. Also gives
/// the files that it read.
///
/// Without `srdf`, one of the same name beside the URDF, or in `../srdf` or `../config`, is used.
/// `joints` are the coordinates of a pose: by default all that move.
pub fn load_arm(
    urdf: &Path,
    srdf: Option<&Path>,
    joints: Option<&[String]>,
) -> Result<(Arm, Vec<PathBuf>), FormatError> {
    let is_built_in = urdf.as_os_str().eq_ignore_ascii_case(BUILT_IN_ARM) && !urdf.is_file();
    let srdf = srdf
        .map(Path::to_owned)
        .or_else(|| locate::srdf(urdf).filter(|_| !is_built_in));
    let rules = srdf.as_deref().map(read_text).transpose()?;
    let mut files = Vec::from_iter(srdf.clone());
    let arm = if is_built_in {
        built_in(rules.as_deref(), joints)
    } else {
        files.push(urdf.to_owned());
        let mut meshes = |name: &str| mesh(urdf, name, &mut files);
        Arm::from_urdf(&read_text(urdf)?, rules.as_deref(), joints, &mut meshes).map_err(refusal)
    };
    let blamed = |fault: FormatError| match (fault.option(), &srdf) {
        (Some(LoadOption::Srdf), Some(srdf)) => fault.in_file(srdf),
        _ => fault.in_file(urdf),
    };
    Ok((arm.map_err(blamed)?, files))
}

fn built_in(srdf: Option<&str>, joints: Option<&[String]>) -> Result<Arm, FormatError> {
    Arm::from_urdf(FINCH, srdf.or(Some(FINCH_SRDF)), joints, &mut |_| {
        Ok(Vec::new())
    })
    .map_err(refusal)
}

fn refusal(fault: thigmo_kinematics::ArmError) -> FormatError {
    match fault.input() {
        Input::Srdf => FormatError::about(LoadOption::Srdf, fault),
        Input::Joints => FormatError::about(LoadOption::Joints, fault),
        _ => FormatError::new(fault),
    }
}

fn read_text(path: &Path) -> Result<String, FormatError> {
    let bytes = file::read(path)?;
    check_content(&bytes).map_err(|fault| fault.in_file(path))?;
    Ok(text::decode(&bytes).into_owned())
}

/// A MoveIt scene, with the meshes that it names.
pub(crate) fn load_scene(
    path: &Path,
    bytes: &[u8],
    options: &LoadOptions,
) -> Result<Description, FormatError> {
    options.check(Format::MoveIt)?;
    check_content(bytes)?;
    let mut files = Vec::new();
    let mut scene = crate::mesh::read_moveit(bytes, &mut |name| mesh(path, name, &mut files))?;
    (scene.format, scene.files) = (Some(Format::MoveIt), files);
    Ok(scene)
}

/// The mesh that the file `owner` calls `name`. It is added to the `files`.
fn mesh(owner: &Path, name: &str, files: &mut Vec<PathBuf>) -> Result<Vec<Triangle>, String> {
    let path = locate::mesh(owner, name)?;
    files.push(path.clone());
    triangles(&path).map_err(|fault| fault.to_string())
}

fn triangles(path: &Path) -> Result<Vec<Triangle>, FormatError> {
    let format = match path.extension().map(|it| it.to_ascii_lowercase()) {
        Some(extension) if extension == "stl" => Format::Stl,
        Some(extension) if extension == "obj" => Format::Obj,
        Some(extension) if extension == "ply" => Format::Ply,
        Some(extension) if extension == "dae" => Format::Collada,
        _ => {
            let advice = "a collision mesh must be .stl, .obj, .ply or .dae; convert it, as with `assimp export`";
            return Err(FormatError::new(advice).in_file(path));
        }
    };
    let mesh = parse(&file::read(path)?, format, &LoadOptions::default());
    let mut triangles = Vec::new();
    if let Some(world) = mesh.map_err(|fault| fault.in_file(path))?.world::<3>() {
        world.shapes(&mut |shape, _| {
            if let Shape::Triangle(corners) = shape {
                triangles.push(corners.map(|corner| DVec3::from(corner.0)));
            }
        });
    }
    if triangles.is_empty() {
        let advice = "a collision mesh must have faces; export it with its surfaces";
        return Err(FormatError::new(advice).in_file(path));
    }
    Ok(triangles)
}
