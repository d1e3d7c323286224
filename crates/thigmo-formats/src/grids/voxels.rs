//! Moving AI `.3dmap`: a header, and then one line for each solid voxel, or for each free one.
//!
//! It is read here since its lines go straight into blocks of cells, with no dense array in between.

use super::{side, unit_cells};
use crate::text::{self, Line};
use crate::{Description, FormatError};
use thigmo_worlds::{Fill, Grid};

const HEADER: &str = "`voxel X Y Z`";
const VOXEL: &str = "a voxel as `x y z`";

pub(crate) fn read_voxels(bytes: &[u8]) -> Result<Description, FormatError> {
    let text = text::decode(bytes);
    let mut lines = text::lines(&text).filter(|line| !line.text.starts_with('#'));
    let header = lines
        .next()
        .ok_or_else(|| FormatError::on_line(1, format!("expected {HEADER}")))?;
    let (keyword, mut words) = header.keyword();
    if keyword != "voxel" && keyword != "rev_voxel" {
        return Err(header.expected(HEADER));
    }
    let size = header.take(&mut words, side, HEADER)?;
    let listed = lines.map(|line| voxel(&line, size));
    let mut grid = Grid::new(size);
    if keyword == "voxel" {
        for cell in listed {
            let cell = cell?;
            grid.fill(cell, cell.map(|k| k + 1), Fill::Solid)?;
        }
    } else {
        let mut free = listed.collect::<Result<Vec<_>, _>>()?;
        free.sort_unstable();
        fill_all_but(&free, 0, [[0; 3], size], &mut grid)?;
    }
    unit_cells(grid)
}

fn voxel(line: &Line, size: [u32; 3]) -> Result<[u32; 3], FormatError> {
    let mut words = line.text.split_whitespace();
    let cell: [u64; 3] = line.take(&mut words, Line::whole, VOXEL)?;
    if words.next().is_some() {
        return Err(line.expected(VOXEL));
    }
    if (0..3).any(|axis| cell[axis] >= u64::from(size[axis])) {
        return Err(line.error(format!(
            "the voxel {cell:?} is outside the size {size:?} on the first line; voxels count from 0"
        )));
    }
    Ok(cell.map(|k| k as u32))
}

/// Fills `region` but for the sorted cells `free`, which agree in all coordinates before `axis`.
fn fill_all_but(
    free: &[[u32; 3]],
    axis: usize,
    region: [[u32; 3]; 2],
    grid: &mut Grid<3>,
) -> Result<(), FormatError> {
    let [mut min, max] = region;
    for layer in free.chunk_by(|a, b| a[axis] == b[axis]) {
        let mut top = max;
        top[axis] = layer[0][axis];
        grid.fill(min, top, Fill::Solid)?;
        (min[axis], top[axis]) = (layer[0][axis], layer[0][axis] + 1);
        if axis < 2 {
            fill_all_but(layer, axis + 1, [min, top], grid)?;
        }
        min[axis] += 1;
    }
    Ok(grid.fill(min, max, Fill::Solid)?)
}
