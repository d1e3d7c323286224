use super::{Block, Index, Lattice};
use crate::{Ball, Point};
use std::array::from_fn;

/// The lattice Aₙ*: hexagonal in the plane, body-centred cubic in space. It covers with fewer
/// points than cubes do at the same covering radius.
///
/// Its basis is `N` of the `N + 1` vectors from the middle of a regular simplex to the corners.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Permutohedral<const N: usize> {
    /// Vector `j` is zero beyond axis `j`.
    basis: [Point<N>; N],
    scale: f64,
    covering_radius: f64,
}

impl<const N: usize> Permutohedral<N> {
    /// The lattice that has a point within `covering_radius` of everywhere.
    pub fn new(covering_radius: f64) -> Self {
        let n = N as f64;
        // Cholesky factor of the Gram matrix, which has n on the diagonal and -1 elsewhere.
        let mut basis = [Point::<N>::ORIGIN; N];
        for j in 0..N {
            for i in 0..j {
                basis[j][i] = (-1.0 - basis[j].dot(basis[i])) / basis[i][i];
            }
            basis[j][j] = (n - basis[j].dot(basis[j])).sqrt();
        }
        let scale = covering_radius / (n * (n + 2.0) / 12.0).sqrt();
        Self {
            basis: basis.map(|vector| vector * scale),
            scale,
            covering_radius,
        }
    }

    /// Lists the points whose squared distance from `rest`, on the axes up to `axis`, is in `room`.
    fn rows(
        &self,
        axis: usize,
        mut index: Index<N>,
        (rest, room): (Point<N>, f64),
        visit: &mut dyn FnMut(Block<N>),
    ) {
        let (half, pitch) = (room.max(0.0).sqrt(), self.basis[axis][axis]);
        let low = ((rest[axis] - half) / pitch).ceil() as i64;
        let high = ((rest[axis] + half) / pitch).floor() as i64;
        if axis > 0 {
            for k in low..=high {
                index[axis] = k;
                let rest = rest - self.basis[axis] * k as f64;
                self.rows(axis - 1, index, (rest, room - rest[axis].powi(2)), visit);
            }
        } else if low <= high {
            let mut row = Block::new(index, index);
            (row.min[0], row.max[0]) = (low, high);
            visit(row);
        }
    }
}

impl<const N: usize> Lattice<N> for Permutohedral<N> {
    fn point(&self, index: Index<N>) -> Point<N> {
        (0..N).fold(Point::ORIGIN, |sum, j| {
            sum + self.basis[j] * index[j] as f64
        })
    }

    /// The nearest point is a corner of the Delaunay simplex around `point`, and those corners come
    /// from rounding the coordinates up one by one, largest fraction first.
    fn nearest(&self, point: Point<N>) -> Index<N> {
        let (mut rest, mut coordinates) = (point, [0.0; N]);
        for j in (0..N).rev() {
            coordinates[j] = rest[j] / self.basis[j][j];
            rest = rest - self.basis[j] * coordinates[j];
        }
        let fraction = coordinates.map(|x| x - x.floor());
        let mut order: [usize; N] = from_fn(|j| j);
        order.sort_by(|&a, &b| fraction[b].total_cmp(&fraction[a]));
        let mut corner = coordinates.map(|x| x.floor() as i64);
        let mut best = corner;
        for j in order {
            corner[j] += 1;
            if self.point(corner).distance(point) < self.point(best).distance(point) {
                best = corner;
            }
        }
        best
    }

    fn covering_radius(&self) -> f64 {
        self.covering_radius
    }

    /// Cells that touch always share a facet, so `diagonals` adds nothing.
    fn steps(&self, _diagonals: bool) -> Vec<Index<N>> {
        let subsets = |sign: i64| (1..1i64 << N).map(move |set| from_fn(|j| sign * (set >> j & 1)));
        let mut steps: Vec<Index<N>> = subsets(1).chain(subsets(-1)).collect();
        steps.sort_by_key(|step| {
            let size = step.iter().filter(|&&k| k != 0).count();
            size * (N + 1 - size)
        });
        steps
    }

    fn walk_length(&self, mut offset: Index<N>, _diagonals: bool) -> f64 {
        // With a last coordinate of 0 for the spare simplex vector, each gap between sorted
        // coordinates is that many steps along the sum of the vectors above the gap.
        offset.sort_unstable();
        let zero_at = offset.partition_point(|&k| k < 0);
        let sorted = |rank: usize| match rank.cmp(&zero_at) {
            std::cmp::Ordering::Less => offset[rank],
            std::cmp::Ordering::Equal => 0,
            std::cmp::Ordering::Greater => offset[rank - 1],
        };
        let leg = |k: usize| (sorted(k) - sorted(k - 1)) as f64 * ((k * (N + 1 - k)) as f64).sqrt();
        (1..=N).map(leg).sum::<f64>() * self.scale
    }

    fn blocks_inside(&self, ball: &Ball<N>, visit: &mut dyn FnMut(Block<N>)) {
        let radius = ball.radius - self.covering_radius;
        if radius > 0.0 {
            self.rows(N - 1, [0; N], (ball.center, radius * radius), visit);
        }
    }
}
