use crate::mesh::is_binary_stl;
use crate::unread::{IS_SCENE, SNIFFED, check_content};
use crate::{FormatError, text};
use std::path::Path;

/// A kind of file that holds a world.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// thigmo's own world file, `.json`.
    Json,
    /// A Moving AI grid, `.map`.
    Map,
    /// A Moving AI voxel grid, `.3dmap`.
    Voxels,
    /// A ROS or Nav2 map: a `.yaml` file that names an image.
    Ros,
    /// A PGM, PNG, BMP or JPEG image, whose dark pixels are solid.
    Image,
    /// An OctoMap binary tree, `.bt`.
    OctoMap,
    /// A triangle mesh, `.stl`, as text or binary.
    Stl,
    /// A Wavefront mesh, `.obj`.
    Obj,
    /// A MoveIt planning scene: a `.yaml` file with `collision_objects`.
    MoveIt,
    /// A mesh or a cloud of points, `.ply`, as text or binary.
    Ply,
    /// A COLLADA mesh, `.dae`.
    Collada,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Json,
        Self::Map,
        Self::Voxels,
        Self::Ros,
        Self::Image,
        Self::OctoMap,
        Self::Stl,
        Self::Obj,
        Self::MoveIt,
        Self::Ply,
        Self::Collada,
    ];

    /// Goes by the extension, and for any other by the content.
    pub(crate) fn of(path: &Path, bytes: &[u8]) -> Result<Self, FormatError> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        Ok(match extension.to_lowercase().as_str() {
            "json" => Self::Json,
            "map" if Self::sniff(bytes) == Some(Self::Voxels) => Self::Voxels,
            "map" => Self::Map,
            "3dmap" => Self::Voxels,
            "yaml" | "yml" if is_planning_scene(bytes) => Self::MoveIt,
            "yaml" | "yml" => Self::Ros,
            "pgm" | "pbm" | "ppm" | "pnm" | "png" | "bmp" | "jpg" | "jpeg" => Self::Image,
            "bt" | "ot" => Self::OctoMap,
            "stl" => Self::Stl,
            "obj" => Self::Obj,
            "ply" => Self::Ply,
            "dae" => Self::Collada,
            "scene" => return Err(FormatError::new(format!("the file {IS_SCENE}"))),
            "scen" | "3dscen" => {
                let advice =
                    "this file lists scenarios; give their map, or run them with `thigmo bench`";
                return Err(FormatError::new(advice));
            }
            "urdf" | "xacro" | "srdf" => {
                return Err(FormatError::new(
                    "this file describes an arm; give a world for it to move in",
                ));
            }
            _ => {
                check_content(bytes)?;
                let scene = || is_planning_scene(bytes).then_some(Self::MoveIt);
                Self::sniff(bytes).or_else(scene).ok_or_else(|| {
                    FormatError::new(
                        "the format is not known; give a .json, .map, .3dmap, .yaml, .pgm, .png, .bt, \
                         .stl, .obj, .ply or .dae file, or for areas GeoJSON or KML",
                    )
                })?
            }
        })
    }

    fn sniff(bytes: &[u8]) -> Option<Self> {
        if is_binary_stl(bytes) {
            return Some(Self::Stl);
        }
        if let [0x89, b'P', b'N', b'G', ..] | [0xFF, 0xD8, ..] | [b'P', b'1'..=b'6', ..] = bytes {
            return Some(Self::Image);
        }
        let head = text::decode(&bytes[..bytes.len().min(SNIFFED)]).to_lowercase();
        if head.starts_with("# octomap") {
            return Some(Self::OctoMap);
        }
        if thigmo_xml::root_name(&head).is_some_and(|it| it == "collada") {
            return Some(Self::Collada);
        }
        text::lines(&head).find_map(|line| match &*line.keyword().0 {
            first if first.starts_with('{') => Some(Self::Json),
            "type" => Some(Self::Map),
            "voxel" | "rev_voxel" => Some(Self::Voxels),
            "image:" => Some(Self::Ros),
            "solid" => Some(Self::Stl),
            "ply" => Some(Self::Ply),
            "v" => Some(Self::Obj),
            _ => None,
        })
    }
}

fn is_planning_scene(bytes: &[u8]) -> bool {
    let text = text::decode(bytes);
    text.contains("collision_objects") && !text.lines().any(|line| line.starts_with("image:"))
}
