use super::block::{Block, Index};
use crate::{Ball, Point};

/// The whole-number sums of `N` basis vectors. The cell of a lattice point is all that is at least
/// as near to it as to any other.
///
/// ```
/// use thigmo_geometry::Point;
/// use thigmo_geometry::lattice::{Lattice, Permutohedral};
///
/// let hexagons = Permutohedral::<2>::new(0.5);
/// assert_eq!(hexagons.steps(false).len(), 6);
/// let somewhere = Point([3.2, -1.7]);
/// assert!(hexagons.point(hexagons.nearest(somewhere)).distance(somewhere) <= 0.5);
/// ```
pub trait Lattice<const N: usize>: Send {
    /// Where a lattice point is. The index of all zeros is at the origin.
    fn point(&self, index: Index<N>) -> Point<N>;

    /// The lattice point whose cell holds `point`.
    fn nearest(&self, point: Point<N>) -> Index<N>;

    /// The greatest distance from a lattice point to a point of its cell.
    fn covering_radius(&self) -> f64;

    /// The steps to every cell that shares a facet with a cell, and with `diagonals` also to those
    /// that only touch it.
    fn steps(&self, diagonals: bool) -> Vec<Index<N>>;

    /// The length of the shortest chain of [`steps`](Self::steps) that adds up to `offset`, or less.
    fn walk_length(&self, offset: Index<N>, diagonals: bool) -> f64 {
        let _ = diagonals;
        self.point(offset).norm()
    }

    /// The greatest distance from `point` to the cell of `index`, or more.
    fn reach(&self, index: Index<N>, point: Point<N>) -> f64 {
        self.point(index).distance(point) + self.covering_radius()
    }

    /// Gives `visit` blocks of cells that lie inside `ball`. It may leave cells out.
    fn blocks_inside(&self, ball: &Ball<N>, visit: &mut dyn FnMut(Block<N>)) {
        let _ = (ball, visit);
    }

    /// The side of the cells, if they are cubes along the axes.
    fn cube_side(&self) -> Option<f64> {
        None
    }
}
