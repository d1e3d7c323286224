use crate::boxes::{Layout, Strategy};
use thigmo_geometry::lattice::Permutohedral;

/// Sampling: the lattice Aₙ*, as coarse as the guarantee allows.
///
/// The move between two neighbours stays within the covering radius of every point that their cells
/// share, so a block on it proves that no (r + ε)-path crosses between them. That holds for any
/// covering radius below ε less the tolerance, and is all that the traversal needs.
pub(super) struct Sampling;

impl<const N: usize> Strategy<N> for Sampling {
    fn lay_out(&mut self, layout: &mut Layout<N>) {
        layout.set_lattice(Permutohedral::new(layout.largest_cell_radius()));
    }
}
