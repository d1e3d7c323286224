use super::{Block, Index, Lattice};
use crate::{Aabb, Ball, Point};
use std::array::from_fn;

/// The lattice whose cells are cubes along the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cubic<const N: usize> {
    side: f64,
}

/// √k − √(k − 1): what a k-th axis adds to the length of a diagonal step.
const DIAGONAL_GAIN: [f64; 4] = [
    1.0,
    std::f64::consts::SQRT_2 - 1.0,
    0.317_837_245_195_782_2,
    0.267_949_192_431_122_7,
];

impl<const N: usize> Cubic<N> {
    /// Cubes of this side, one of them centred on the origin.
    pub fn new(side: f64) -> Self {
        Self { side }
    }

    /// Gives `visit` the rows of cells that meet `ball`, for as long as it returns `true`. Returns
    /// whether it always did.
    pub fn all_rows_meeting(
        &self,
        ball: &Ball<N>,
        visit: &mut dyn FnMut(Block<N>) -> bool,
    ) -> bool {
        self.rows(ball, -0.5, visit)
    }

    fn rows(&self, ball: &Ball<N>, pad: f64, visit: &mut dyn FnMut(Block<N>) -> bool) -> bool {
        let room = (ball.radius.max(0.0) / self.side).powi(2);
        let center = ball.center / self.side;
        Rows { center, pad, visit }.descend(N - 1, [0; N], room)
    }
}

/// Lists cells by their distance from `center`, in cell sides. `pad` is added on each axis: a half
/// measures to a cell's farthest corner, and minus a half to its nearest point.
struct Rows<'a, const N: usize> {
    center: Point<N>,
    pad: f64,
    visit: &'a mut dyn FnMut(Block<N>) -> bool,
}

impl<const N: usize> Rows<'_, N> {
    /// `room` is the squared distance left for the axes up to `axis`.
    fn descend(&mut self, axis: usize, mut index: Index<N>, room: f64) -> bool {
        let half = room.max(0.0).sqrt() - self.pad;
        let low = (self.center[axis] - half).ceil() as i64;
        let high = (self.center[axis] + half).floor() as i64;
        if axis == 0 {
            let mut row = Block::new(index, index);
            (row.min[0], row.max[0]) = (low, high);
            return low > high || (self.visit)(row);
        }
        (low..=high).all(|k| {
            index[axis] = k;
            let gap = ((k as f64 - self.center[axis]).abs() + self.pad).max(0.0);
            self.descend(axis - 1, index, room - gap * gap)
        })
    }
}

impl<const N: usize> Lattice<N> for Cubic<N> {
    #[inline]
    fn point(&self, index: Index<N>) -> Point<N> {
        Point::from_fn(|i| index[i] as f64 * self.side)
    }

    fn nearest(&self, point: Point<N>) -> Index<N> {
        from_fn(|i| (point[i] / self.side).round() as i64)
    }

    fn covering_radius(&self) -> f64 {
        self.side * (N as f64).sqrt() / 2.0
    }

    fn steps(&self, diagonals: bool) -> Vec<Index<N>> {
        let along = |sign| (0..N).map(move |axis| from_fn(|i| if i == axis { sign } else { 0 }));
        let mut steps: Vec<Index<N>> = along(1).chain(along(-1)).collect();
        if diagonals {
            let slanted = |step: &Index<N>| step.iter().filter(|&&k| k != 0).count() > 1;
            steps.extend(Block::new([-1; N], [1; N]).cells().filter(slanted));
        }
        steps
    }

    fn walk_length(&self, offset: Index<N>, diagonals: bool) -> f64 {
        let mut gaps = offset.map(i64::abs);
        if !diagonals {
            return gaps.iter().sum::<i64>() as f64 * self.side;
        }
        // A sorting network: this is the inner loop of every search.
        for end in (1..N).rev() {
            for i in 0..end {
                (gaps[i], gaps[i + 1]) = (gaps[i].max(gaps[i + 1]), gaps[i].min(gaps[i + 1]));
            }
        }
        let gain = |k: usize| match DIAGONAL_GAIN.get(k) {
            Some(&gain) => gain,
            None => (k as f64 + 1.0).sqrt() - (k as f64).sqrt(),
        };
        (0..N).map(|k| gaps[k] as f64 * gain(k)).sum::<f64>() * self.side
    }

    fn reach(&self, index: Index<N>, point: Point<N>) -> f64 {
        let cube = Aabb::around(self.point(index), self.side / 2.0);
        cube.farthest(point).distance(point)
    }

    fn blocks_inside(&self, ball: &Ball<N>, visit: &mut dyn FnMut(Block<N>)) {
        self.rows(ball, 0.5, &mut |row| {
            visit(row);
            true
        });
    }

    fn cube_side(&self) -> Option<f64> {
        Some(self.side)
    }
}
