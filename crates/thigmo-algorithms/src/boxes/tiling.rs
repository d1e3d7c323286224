use super::{Cell, cell::sum};
use thigmo_geometry::{Ball, lattice::Index};

/// Which cells exist. The defaults are those of a lattice whose cells are all of one size.
///
/// A tiling groups the cubes of the lattice into larger [`Cell`]s, and splits those again when it is
/// told to. It is trusted: the leaves must fill space without overlap, and a leaf above level 0 must
/// lie within r, less twice the tolerance, of its middle, and within any tool's reach.
/// Positions are measured from the start.
/// [`Layout::set_tiling`](super::Layout::set_tiling) installs one.
pub trait Tiling<const N: usize>: Send {
    /// The level of the largest cells.
    fn top_level(&self) -> u8 {
        0
    }

    /// The leaf: the cell that now holds this lattice point.
    fn leaf(&self, index: Index<N>) -> Cell<N> {
        Cell::finest(index)
    }

    /// Appends the leaves that lie next to `cell` in the directions of `steps`. Unless a strategy
    /// chooses, they are tried in this order.
    fn neighbours(&self, cell: Cell<N>, steps: &[Index<N>], found: &mut Vec<Cell<N>>) {
        found.extend(
            steps
                .iter()
                .map(|&step| Cell::finest(sum(cell.index, step))),
        );
    }

    /// Leaves only the finest cells wherever they meet `ball`. Returns whether that split any.
    fn refine(&mut self, _ball: &Ball<N>) -> bool {
        false
    }

    /// Leaves only the finest cells everywhere.
    fn flatten(&mut self) {}

    /// Gives `visit` each cell that has been split, the largest first.
    fn split_cells(&self, _visit: &mut dyn FnMut(Cell<N>)) {}

    /// The bytes held now, for the memory budget.
    fn memory_bytes(&self) -> usize {
        0
    }
}

/// Cells of one size.
pub(super) struct Uniform;

impl<const N: usize> Tiling<N> for Uniform {}
