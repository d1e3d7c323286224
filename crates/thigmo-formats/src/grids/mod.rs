//! Formats that list cells.

mod frame;
mod map;
mod octomap;
mod voxels;

pub use frame::Frame;
pub(crate) use map::read_map;
pub(crate) use octomap::read_octomap;
pub(crate) use voxels::read_voxels;

use crate::text::Line;
use crate::{Description, FormatError};
use std::sync::Arc;
use thigmo_geometry::Point;
use thigmo_worlds::Grid;

/// The most cells along one axis.
pub(crate) const LONGEST_SIDE: u32 = Frame::LONGEST_SIDE;

/// A number of cells along one axis, from a header.
fn side(line: &Line, word: &str) -> Result<u32, FormatError> {
    let cells = u32::try_from(line.whole(word)?).ok();
    cells
        .filter(|cells| (1..=LONGEST_SIDE).contains(cells))
        .ok_or_else(|| {
            line.error(format!(
                "a side of {} cells is out of range; the limit is 1 to {LONGEST_SIDE}",
                crate::text::quoted(word)
            ))
        })
}

/// The world of unit cells that begins at the origin.
fn unit_cells<const N: usize>(grid: Grid<N>) -> Result<Description, FormatError> {
    Ok(Description::new(Arc::new(grid.build(
        Point::ORIGIN,
        1.0,
        0.0,
    )?)))
}
