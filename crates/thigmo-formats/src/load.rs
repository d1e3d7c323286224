use crate::format::check_content;
use crate::{Description, Format, FormatError, LoadOptions, grids, json, mesh};
use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

const LARGEST_FILE_MIB: u64 = 512;

const BUILT_IN: [(&str, &str); 3] = [
    ("rooms", include_str!("../worlds/rooms.json")),
    ("house", include_str!("../worlds/house.json")),
    ("tesseract", include_str!("../worlds/tesseract.json")),
];

/// The built-in world that comes with an arm and a task for it.
#[cfg(feature = "arms")]
pub const ARM_WORLD: &str = "shelf";

/// The names that [`load`] takes in place of a file: worlds of dimension 2, 3 and 4, in that order.
/// Each has a start, a target, a radius and a clearance.
pub fn built_in_worlds() -> impl Iterator<Item = &'static str> {
    BUILT_IN.iter().map(|(name, _)| *name)
}

fn all_built_in_worlds() -> Vec<&'static str> {
    let names = built_in_worlds();
    #[cfg(feature = "arms")]
    let names = names.chain([ARM_WORLD]);
    names.collect()
}

/// Opens the world in a file or, if there is no such file, the built-in world of that name.
///
/// The format is told by the extension, or failing that by the content.
pub fn load(source: impl AsRef<Path>, options: &LoadOptions) -> Result<Description, FormatError> {
    let path = source.as_ref();
    let built_in = BUILT_IN
        .iter()
        .find(|(name, _)| path.as_os_str().eq_ignore_ascii_case(name));
    let loaded = match built_in {
        Some((_, text)) if !path.is_file() => parse(text.as_bytes(), Format::Json, options),
        #[cfg(feature = "arms")]
        _ if path.as_os_str().eq_ignore_ascii_case(ARM_WORLD) && !path.is_file() => shelf(options),
        _ if path.extension().is_none() && !path.exists() => Err(FormatError::new(format!(
            "there is no such file or built-in world; the built-in ones are {}",
            all_built_in_worlds().join(", ")
        ))),
        _ => load_file(path, options),
    };
    loaded.map_err(|error| error.in_file(path))
}

#[cfg(feature = "arms")]
fn shelf(options: &LoadOptions) -> Result<Description, FormatError> {
    let mut shelf = parse(
        include_bytes!("../worlds/shelf.json"),
        Format::Json,
        options,
    )?;
    shelf.arm_task = Some(crate::arm::shelf_task()?);
    Ok(shelf)
}

fn load_file(path: &Path, options: &LoadOptions) -> Result<Description, FormatError> {
    let bytes = read(path)?;
    let mut description = match Format::of(path, &bytes)? {
        #[cfg(feature = "ros")]
        Format::Ros => crate::picture::load_ros(path, &bytes, options),
        format => parse(&bytes, format, options),
    }?;
    description.files.insert(0, path.to_owned());
    Ok(description)
}

/// Reads a world from the bytes of a file. It touches no other file, so a ROS map, which is two,
/// needs `parse_ros` instead.
///
/// ```
/// use thigmo_formats::{Format, LoadOptions, parse};
///
/// let map = b"type octile\nheight 2\nwidth 3\nmap\n.@.\n...\n";
/// let description = parse(map, Format::Map, &LoadOptions::default())?;
/// assert_eq!(description.bounds(), [vec![0.0, 0.0], vec![3.0, 2.0]]);
/// # Ok::<(), thigmo_formats::FormatError>(())
/// ```
pub fn parse(
    bytes: &[u8],
    format: Format,
    options: &LoadOptions,
) -> Result<Description, FormatError> {
    options.check(format)?;
    check_content(bytes)?;
    let scale = options.scale.unwrap_or(1.0);
    let mut description = match format {
        Format::Json => json::read(bytes),
        Format::Map => grids::read_map(bytes),
        Format::Voxels => grids::read_voxels(bytes),
        Format::OctoMap => grids::read_octomap(bytes, options.unknown),
        Format::Stl => mesh::read_stl(bytes, scale),
        Format::Obj => mesh::read_obj(bytes, scale),
        Format::Ply => mesh::read_ply(bytes, scale),
        #[cfg(feature = "arms")]
        Format::MoveIt => mesh::read_moveit(bytes),
        #[cfg(not(feature = "arms"))]
        Format::MoveIt => Err(FormatError::new(
            "this build reads no MoveIt scenes; turn on the cargo feature `arms`",
        )),
        #[cfg(feature = "ros")]
        Format::Image => crate::picture::read_bare(bytes, options),
        #[cfg(feature = "ros")]
        Format::Ros => Err(FormatError::new(
            "a ROS map is two files; use `load` or `parse_ros`",
        )),
        #[cfg(not(feature = "ros"))]
        Format::Image | Format::Ros => Err(FormatError::new(
            "this build reads no ROS maps or images; turn on the cargo feature `ros`",
        )),
    }?;
    description.format = Some(format);
    Ok(description)
}

/// The whole file, unless it is too large. Errors name it.
pub fn read(path: &Path) -> Result<Vec<u8>, FormatError> {
    let limit = LARGEST_FILE_MIB << 20;
    let read_all = || {
        let file = File::open(path)?;
        let length = file.metadata()?.len();
        let mut bytes = Vec::new();
        if length <= limit {
            bytes.reserve(length as usize);
            file.take(limit + 1).read_to_end(&mut bytes)?;
        }
        if length.max(bytes.len() as u64) > limit {
            return Err(ErrorKind::FileTooLarge.into());
        }
        Ok(bytes)
    };
    read_all().map_err(|error: std::io::Error| {
        let message = match error.kind() {
            ErrorKind::NotFound => "there is no such file; check the path".to_owned(),
            ErrorKind::IsADirectory => "this is a folder; name a file in it".to_owned(),
            ErrorKind::FileTooLarge => {
                format!("the file is over the limit of {LARGEST_FILE_MIB} MiB; crop or coarsen it")
            }
            _ => format!("the file cannot be read: {error}"),
        };
        FormatError::new(message).in_file(path)
    })
}
