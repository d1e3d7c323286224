use crate::unread::check_content;
use crate::{Description, Format, FormatError, LoadOptions, grids, json, mesh};

/// Whether this build has any use for three dimensions.
const HAS_SPACE: bool = thigmo_geometry::is_built_for!(3) || cfg!(feature = "arms");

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
    let is_solid = matches!(
        format,
        Format::Voxels | Format::OctoMap | Format::Stl | Format::Obj | Format::Collada
    );
    let mut description = match format {
        _ if is_solid && !HAS_SPACE => Err(FormatError::new(thigmo_errors::absent_dimension(3))),
        Format::Collada => mesh::read_collada(bytes, scale),
        Format::Json => json::read(bytes),
        Format::Map => grids::read_map(bytes),
        Format::Voxels => grids::read_voxels(bytes),
        Format::OctoMap => grids::read_octomap(bytes, options.unknown),
        Format::Stl => mesh::read_stl(bytes, scale),
        Format::Obj => mesh::read_obj(bytes, scale),
        Format::Ply => mesh::read_ply(bytes, scale),
        #[cfg(feature = "arms")]
        Format::MoveIt => mesh::read_moveit(bytes, &mut |_| {
            Err("a `resource` is another file; use `load`".to_owned())
        }),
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
