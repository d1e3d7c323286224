use crate::boxes::{Layout, Strategy};

/// Taking Diagonals: cells that touch at all are adjacent.
///
/// A diagonal is long enough that a block on it may prove nothing about the cell ahead. The
/// traversal then cuts that one move and leaves the cell White.
pub(super) struct Diagonals;

impl<const N: usize> Strategy<N> for Diagonals {
    fn lay_out(&mut self, layout: &mut Layout<N>) {
        layout.take_diagonals();
    }
}
