//! Regular sets of points, and the cells around them.

mod basis;
mod block;
mod cubic;
mod permutohedral;

pub use basis::Lattice;
pub use block::{Block, Index};
pub use cubic::Cubic;
pub use permutohedral::Permutohedral;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Ball, Point};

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
