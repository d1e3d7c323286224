use crate::mesh::is_binary_stl;
use crate::{FormatError, text};
use std::path::Path;

/// How many bytes are looked at to tell a format.
const SNIFFED: usize = 4096;

pub(crate) const IS_GLTF: &str = "is glTF, which is not read; export it as STL, OBJ or PLY";

/// The starts of files that hold a world only once they are unpacked, fetched or converted.
const WRAPPERS: [(&[u8], &str); 8] = [
    (b"\x1F\x8B\x08", "is compressed with gzip; unpack it first"),
    (b"PK\x03\x04", "is a zip archive; unpack it first"),
    (b"\xFD7zXZ", "is compressed with xz; unpack it first"),
    (
        b"version https://git-lfs",
        "is a Git LFS pointer; run `git lfs pull` to fetch the real one",
    ),
    (b"7z\xBC\xAF", "is a 7z archive; unpack it first"),
    (
        b"\x28\xB5\x2F\xFD",
        "is compressed with zstd; unpack it first",
    ),
    (b"glTF\x02\0\0\0", IS_GLTF),
    (b"{\\rtf", "is rich text; save it as plain text"),
];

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
                         .stl, .obj or .ply file",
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

fn is_web_page(bytes: &[u8]) -> bool {
    let head = text::decode(&bytes[..bytes.len().min(SNIFFED)]).to_lowercase();
    let head = head.replace(char::is_whitespace, " ");
    head.trim_start().starts_with('<')
        && ["<!doctype html", "<html", "<body"]
            .iter()
            .any(|tag| head.contains(tag))
        && !head.contains("<robot")
}

/// Refuses what no reader could make sense of, with the likely cause.
pub(crate) fn check_content(bytes: &[u8]) -> Result<(), FormatError> {
    let content = text::without_mark(bytes).trim_ascii_start();
    if content.iter().all(|&byte| byte == 0) {
        return Err(FormatError::new(
            "the file is empty; was it saved completely?",
        ));
    }
    if is_web_page(bytes) {
        return Err(FormatError::new(
            "the file is a web page; download the raw file instead",
        ));
    }
    match WRAPPERS
        .iter()
        .find(|(magic, _)| content.starts_with(magic))
    {
        Some((_, advice)) => Err(FormatError::new(format!("the file {advice}"))),
        None => Ok(()),
    }
}
