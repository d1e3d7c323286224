//! One tile of the field, in one scene.

use glam::Vec4;

pub(super) const SCENES: usize = 32;

/// The cells along a side of a tile. Tiles share their outer nodes, so that one holds a whole cell.
pub(super) const CELLS: u32 = 4;
pub(super) const ROW: usize = CELLS as usize + 1;
pub(super) const NODES: usize = ROW * ROW * ROW;

/// A value for each node of a tile, four at a time.
pub(super) type Sheet = [Vec4; NODES.div_ceil(4)];
