//! Maps drawn as images: ROS and Nav2 maps, and bare images.

mod decode;
mod locate;
mod metadata;
mod netpbm;
mod raster;

use crate::unread::check_content;
use crate::{Description, Format, FormatError, Frame, LoadOption, LoadOptions, Unknown, file};
use metadata::{Cell, Metadata};
use raster::Raster;
use std::path::Path;
use std::sync::Arc;
use thigmo_geometry::Point;
use thigmo_worlds::{Fill, Grid};

/// The grey that map savers give to unknown cells.
const UNKNOWN_GREY: u16 = 205;

/// A yaw that moves no corner of the map by this much of a cell is rounding.
const NOTABLE_SHIFT: f64 = 0.01;

/// Reads a ROS or Nav2 map from the bytes of its two files. The YAML's `image` is not followed.
pub fn parse_ros(
    yaml: &[u8],
    image: &[u8],
    options: &LoadOptions,
) -> Result<Description, FormatError> {
    let metadata = metadata(yaml, options)?;
    build(metadata, Raster::decode(image)?, options.unknown)
}

pub(crate) fn load_ros(
    path: &Path,
    yaml: &[u8],
    options: &LoadOptions,
) -> Result<Description, FormatError> {
    let mut metadata = metadata(yaml, options)?;
    let image = locate::image(path, &metadata.image, &mut metadata.warnings)?;
    let raster = Raster::decode(&file::read(&image)?).map_err(|error| error.in_file(&image))?;
    let mut description = build(metadata, raster, options.unknown)?;
    description.files.push(image);
    Ok(description)
}

pub(crate) fn read_bare(bytes: &[u8], options: &LoadOptions) -> Result<Description, FormatError> {
    let resolution = options.resolution.ok_or_else(|| {
        FormatError::about(
            LoadOption::Resolution,
            "an image has no scale; open its .yaml, or give the side of a pixel as the resolution",
        )
    })?;
    build(
        Metadata::usual(resolution),
        Raster::decode(bytes)?,
        options.unknown,
    )
}

fn metadata(yaml: &[u8], options: &LoadOptions) -> Result<Metadata, FormatError> {
    options.check(Format::Ros)?;
    check_content(yaml)?;
    Metadata::parse(yaml)
}

fn build(metadata: Metadata, raster: Raster, unknown: Unknown) -> Result<Description, FormatError> {
    let by_pixel = Vec::from_iter((0..2 * raster::SEE_THROUGH).map(|pixel| metadata.cell(pixel)));
    let mut grid = Grid::new([raster.width, raster.height]);
    let (mut free, mut freed, mut partial) = (0, 0, 0);
    for (y, row) in (0..).zip(raster.pixels.chunks(raster.width as usize).rev()) {
        let mut x = 0;
        for run in raster::runs(row) {
            let cell = by_pixel[usize::from(run[0])];
            let (min, max) = ([x, y], [x + run.len() as u32, y + 1]);
            match (cell, unknown) {
                (Cell::Occupied, _) => grid.fill(min, max, Fill::Solid)?,
                (Cell::Unknown | Cell::Partial, Unknown::Solid) => {
                    grid.fill(min, max, Fill::Unknown)?
                }
                _ => free += run.len(),
            }
            freed += run.len() * usize::from(cell == Cell::Free && run[0] == UNKNOWN_GREY);
            partial += run.len() * usize::from(cell == Cell::Partial);
            x = max[0];
        }
    }
    drop(raster.pixels);
    let [x, y, yaw] = metadata.origin;
    let mut description = Description::new(Arc::new(grid.build(
        Point([x, y]),
        metadata.resolution,
        yaw,
    )?));
    let size = [raster.width, raster.height];
    description.frame = Some(Frame::new(Point([x, y]), yaw, metadata.resolution, size));
    (description.format, description.warnings) = (Some(Format::Ros), metadata.warnings);
    let diagonal = f64::from(raster.width).hypot(f64::from(raster.height));
    if 2.0 * (yaw / 2.0).sin().abs() * diagonal > NOTABLE_SHIFT {
        description.warnings.push(format!(
            "the map is turned by the yaw of {yaw} in `origin`, which Nav2's keep-out filter, static \
             layer and AMCL ignore; set it to 0 to place the map as they do"
        ));
    }
    if freed > 0 && unknown == Unknown::Solid {
        description.warnings.push(format!(
            "free_thresh {} makes {freed} cells of grey {UNKNOWN_GREY}, which usually means unknown, \
             into free space; set it to 0.196 to keep them unknown",
            metadata.free_thresh
        ));
    }
    if partial > 0 {
        description.warn_of_unknown(&format!(
            "{partial} cells are partly occupied and count as unknown, so they are solid unless unknown cells are free"
        ));
    }
    if free == 0 {
        let advice =
            "no cell is free; check `negate` and the thresholds, or take unknown cells as free";
        description.warn_of_unknown(advice);
    }
    Ok(description)
}
