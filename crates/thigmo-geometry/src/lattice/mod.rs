//! Regular sets of points, and the cells around them.

mod block;
mod cubic;
mod permutohedral;

pub use block::Block;
pub use cubic::Cubic;
pub use permutohedral::Permutohedral;

use crate::{Ball, Point};

/// The whole-number coordinates of a lattice point, or the difference of two.
pub type Index<const N: usize> = [i64; N];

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

#[cfg(test)]
mod tests {
    use super::*;

    fn scattered<const N: usize>() -> impl Iterator<Item = Point<N>> {
        (1..200).map(|k| Point::from_fn(|i| 3.0 * (f64::from(k) * (1.3 + i as f64).sqrt()).sin()))
    }

    fn check<const N: usize>(lattice: &dyn Lattice<N>) {
        let steps = lattice.steps(false);
        for point in scattered::<N>() {
            let index = lattice.nearest(point);
            let gap = lattice.point(index).distance(point);
            assert!(gap <= lattice.covering_radius());
            for &step in &steps {
                assert!((lattice.point(index) + lattice.point(step)).distance(point) >= gap - 1e-9);
            }
        }
        for step in lattice.steps(true) {
            assert!((lattice.walk_length(step, true) - lattice.point(step).norm()).abs() < 1e-9);
        }
    }

    fn check_blocks(lattice: &dyn Lattice<3>) {
        for center in scattered::<3>().take(10) {
            let ball = Ball::new(center, 2.1);
            let mut found = Vec::new();
            lattice.blocks_inside(&ball, &mut |block| found.extend(block.cells()));
            let expected: Vec<_> = Block::new([-20; 3], [20; 3])
                .cells()
                .filter(|&index| lattice.reach(index, center) < ball.radius)
                .collect();
            assert!(!expected.is_empty());
            assert_eq!(found, expected);
        }
    }

    #[test]
    fn nearest_points_and_step_lengths_are_right() {
        check(&Cubic::<2>::new(0.3));
        check(&Cubic::<5>::new(0.3));
        check(&Permutohedral::<2>::new(0.3));
        check(&Permutohedral::<3>::new(0.3));
        check(&Permutohedral::<8>::new(0.3));
    }

    #[test]
    fn blocks_inside_a_ball_match_brute_force() {
        check_blocks(&Cubic::new(0.4));
        check_blocks(&Permutohedral::new(0.4));
    }

    #[test]
    fn cells_have_the_known_numbers_of_neighbours() {
        assert_eq!(Permutohedral::<3>::new(1.0).steps(false).len(), 14);
        assert_eq!(Permutohedral::<6>::new(1.0).steps(true).len(), 126);
        assert_eq!(Cubic::<3>::new(1.0).steps(true).len(), 26);
        assert_eq!(
            Cubic::<2>::new(1.0).steps(false),
            [[1, 0], [0, 1], [-1, 0], [0, -1]]
        );
    }
}
