//! The files that no reader takes, each by its name and with the way to convert it.

use crate::{FormatError, text};

/// How many bytes are looked at to tell a format.
pub(crate) const SNIFFED: usize = 4096;

pub(crate) const IS_GLTF: &str = "is glTF, which is not read; export it as STL, OBJ or PLY";
pub(crate) const IS_SCENE: &str = "is MoveIt's scene as text, which is not read; load it in RViz, and save one message of /monitored_planning_scene, at full length, with `ros2 topic echo` as .yaml";
const IS_PCD: &str = "is a point cloud of PCL; convert it with `pcl_pcd2ply`";
const IS_WEB_PAGE: &str = "is a web page; download the raw file instead";

/// By how they begin.
const STARTS: [(&[u8], &str); 13] = [
    (b"\x1F\x8B\x08", "is compressed with gzip; unpack it first"),
    (
        b"PK\x03\x04",
        "is a zip archive, as a KMZ is; unpack it first",
    ),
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
    (b"# .PCD", IS_PCD),
    (b"VERSION 0.7", IS_PCD),
    (b"VERSION .7", IS_PCD),
    (
        b"LASF\0",
        "is a LAS point cloud; convert it with `pdal translate in.las out.ply`",
    ),
    (
        b"#ROSBAG",
        "is a ROS bag; give a map that was saved from it, or OpenMower's map.json",
    ),
];

/// By their outermost element.
const ROOTS: [(&str, &str); 6] = [
    ("html", IS_WEB_PAGE),
    ("body", IS_WEB_PAGE),
    (
        "mujoco",
        "is a MuJoCo model (MJCF), which is not read; give the URDF that it was made from, or its meshes",
    ),
    (
        "sdf",
        "is a Gazebo model (SDF), which is not read; give the URDF that it was made from, or its meshes",
    ),
    (
        "gpx",
        "is GPX, which is not read; convert its track to a polygon in GeoJSON",
    ),
    (
        "kml",
        "is KML, which holds areas and no world; give it as a zone or a keep-out",
    ),
];

/// Refuses what no reader could make sense of, with the likely cause.
pub(crate) fn check_content(bytes: &[u8]) -> Result<(), FormatError> {
    let content = text::without_mark(bytes).trim_ascii_start();
    let head = text::decode(&bytes[..bytes.len().min(SNIFFED)]).to_lowercase();
    let root = thigmo_xml::root_name(&head).unwrap_or_default();
    let fault = if content.iter().all(|&byte| byte == 0) {
        "is empty; was it saved completely?"
    } else if let Some((_, fault)) = STARTS.iter().find(|it| content.starts_with(it.0)) {
        fault
    } else if let Some((_, fault)) = ROOTS.iter().find(|it| it.0 == root) {
        fault
    } else if Vec::from_iter(head.split_whitespace().take(2))
        .concat()
        .starts_with("<!doctypehtml")
    {
        IS_WEB_PAGE
    } else if !root.is_empty() && head.contains("opengis.net/gml") {
        "is GML, which is not read; convert it with `ogr2ogr -f GeoJSON`, or have Fields2Cover write GeoJSON"
    } else {
        return Ok(());
    };
    Err(FormatError::new(format!("the file {fault}")))
}
