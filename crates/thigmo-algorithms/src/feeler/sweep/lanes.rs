//! Straight passes through rows of tiles, each tile just as wide as a pass sweeps.

use super::coverage::Coverage;
use crate::feeler::touches::Touches;
use thigmo_geometry::{Aabb, Point, Segment};

/// The most tiles that a lane extends by on one side, so that it ends in open space too.
const LONGEST: usize = 256;

/// Lanes are measured in slices this many to a tile.
const SLICES: f64 = 8.0;

/// The grid of tiles, with the start in the middle of one.
pub(super) struct Tiling<const N: usize> {
    origin: Point<N>,
    pub(super) side: f64,
}

/// What a lane is fitted to.
pub(super) struct Ground<'a, const N: usize> {
    pub(super) coverage: &'a mut Coverage<N>,
    pub(super) touches: &'a Touches<N>,
    /// The lane stays in this box.
    pub(super) limits: Aabb<N>,
}

impl<const N: usize> Tiling<N> {
    /// The largest tiles that a pass through the middle sweeps to `reach`.
    pub(super) fn new(origin: Point<N>, reach: f64) -> Self {
        Self {
            origin,
            side: 1.998 * reach / (N as f64 - 1.0).sqrt(),
        }
    }

    pub(super) fn tile_at(&self, point: Point<N>) -> Aabb<N> {
        let steps = Point::from_fn(|i| ((point[i] - self.origin[i]) / self.side).round());
        Aabb::around(self.origin + steps * self.side, self.side / 2.0)
    }

    /// The longest pass along `axis` through `through` that has unswept ground of the row of `tile`
    /// beside it all the way, but for single slices, and meets no touch.
    pub(super) fn lane(
        &self,
        tile: &Aabb<N>,
        through: Point<N>,
        axis: usize,
        ground: &mut Ground<N>,
    ) -> Segment<N> {
        let [from, to] = [-1.0, 1.0].map(|sign| {
            let step = Point::unit(axis) * (sign * self.side / SLICES);
            let (mut end, mut probe) = (through, through);
            for _ in 0..LONGEST * SLICES as usize {
                let next = ground.limits.nearest(probe + step);
                let leg = Segment::new(probe, next);
                if next[axis] == probe[axis] || !ground.touches.clear(leg) {
                    break;
                }
                // A hair smaller, so that the tiles on either side do not count.
                let mut slice = tile.grown(-1e-4 * self.side);
                (slice.min[axis], slice.max[axis]) =
                    (leg.bounds().min[axis], leg.bounds().max[axis]);
                probe = next;
                if ground.coverage.gap_near(&slice, 0.0).is_ok() {
                    end = probe;
                } else if leg.from != end {
                    break;
                }
            }
            end
        });
        Segment::new(from, to)
    }
}
