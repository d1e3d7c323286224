use crate::file::read;
use crate::{Description, Format, FormatError, LoadOptions, parse};
use std::path::Path;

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
        #[cfg(feature = "arms")]
        Format::MoveIt => crate::arm::load_scene(path, &bytes, options),
        format => parse(&bytes, format, options),
    }?;
    description.files.insert(0, path.to_owned());
    Ok(description)
}
