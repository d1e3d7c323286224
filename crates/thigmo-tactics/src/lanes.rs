use crate::approach::approach;
use crate::hops::{is_going_well, wall_of};
use thigmo_feeler::{Chore, Coverage, Plan, ProvedStep, Situation, Tactic};
use thigmo_geometry::{Aabb, Point, Segment};

/// Lanes are measured in slices this many to a tile.
const SLICES: u32 = 8;

/// The tactic of sweeping the floor in straight passes through rows of tiles, each tile just as wide
/// as a pass sweeps.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lanes {
    /// The most tiles that a lane extends by on one side, so that it ends in open space too: 256.
    pub longest: u16,
    /// The most tiles that the robot goes back by, to begin a lane at its end: 2.
    pub run_up: f64,
    /// A lane across the last one must be this many times as long as one beside it, to be chosen: 2.
    pub habit: f64,
    /// The axis of the last lane.
    axis: usize,
}

impl Default for Lanes {
    fn default() -> Self {
        Self {
            longest: 256,
            run_up: 2.0,
            habit: 2.0,
            axis: 0,
        }
    }
}

impl<const N: usize> Tactic<N> for Lanes {
    fn name(&self) -> &'static str {
        "lane"
    }

    fn improve(&mut self, situation: &Situation<'_, N>, step: &ProvedStep<N>) -> Option<Plan<N>> {
        self.plan(situation, step, &|lane| lane.length())
    }
}

impl Lanes {
    /// As [`Tactic::improve`], but takes the lane of the greatest `worth` and not the longest. There
    /// is none for a chore at a wall, after a setback, or if no lane is worth more than 0.
    #[inline(never)]
    pub fn plan<const N: usize>(
        &mut self,
        situation: &Situation<'_, N>,
        step: &ProvedStep<N>,
        worth: &dyn Fn(Segment<N>) -> f64,
    ) -> Option<Plan<N>> {
        let is_floor =
            |chore: &Chore<N>| is_going_well(situation) && wall_of(chore, situation).is_none();
        let chore = step.chore.filter(is_floor)?;
        let row = Rows::through(&chore, situation)?;
        let lanes = (0..N).filter_map(|axis| {
            let lane = self.lane(&row, &chore, axis)?;
            let habit = if axis == self.axis { self.habit } else { 1.0 };
            Some((worth(lane) * habit, axis, lane))
        });
        let best = lanes.reduce(|best, other| if other.0 > best.0 { other } else { best });
        let (_, axis, lane) = best.filter(|(merit, ..)| *merit > 0.0)?;
        self.axis = axis;
        Some(approach(lane.from, Some(&step.course), situation, &|_| true)?.then(lane.to))
    }

    /// The pass along `axis` that closes the chore's gap, from its nearer end.
    fn lane<const N: usize>(
        &self,
        rows: &Rows<'_, N>,
        chore: &Chore<N>,
        axis: usize,
    ) -> Option<Segment<N>> {
        let mut middle = rows.tile.center();
        middle[axis] = chore.gap[axis];
        let places =
            [0.0, 0.25, 0.5, 0.75, 1.0].map(|t| rows.limits.nearest(middle.lerp(chore.stand, t)));
        let through = places.into_iter().find(|&place| {
            rows.situation.evidence().allows(place)
                && rows.situation.is_clear(Segment::new(chore.stand, place))
        })?;
        let [mut near, mut far] =
            [-1.0, 1.0].map(|sign| rows.end(through, axis, sign, self.longest));
        if far.distance(through) < near.distance(through) {
            (near, far) = (far, near);
        }
        Some(
            match near.distance(through) > self.run_up * rows.coverage.tile_side() {
                true => Segment::new(through, near),
                false => Segment::new(near, far),
            },
        )
    }
}

/// The rows of tiles that cross in one tile.
struct Rows<'a, const N: usize> {
    situation: Situation<'a, N>,
    coverage: &'a Coverage<N>,
    tile: Aabb<N>,
    /// A lane stays in this box.
    limits: Aabb<N>,
}

impl<'a, const N: usize> Rows<'a, N> {
    fn through(chore: &Chore<N>, situation: &Situation<'a, N>) -> Option<Self> {
        let (evidence, coverage) = (situation.evidence(), situation.evidence().coverage()?);
        let onward =
            (chore.gap - evidence.position()).normalized()? * (1e-3 * coverage.tile_side());
        let everywhere = Aabb::around(evidence.position(), f64::INFINITY);
        let [fence, bounds] =
            [situation.fence(), evidence.task().bounds()].map(|limit| limit.unwrap_or(everywhere));
        Some(Self {
            situation: *situation,
            coverage,
            tile: coverage.tile_at(chore.gap + onward),
            limits: fence.intersection(&bounds)?,
        })
    }

    /// How far a pass can go from `through` with unswept ground of its row beside it all the way,
    /// but for single slices, and meet no touch.
    fn end(&self, through: Point<N>, axis: usize, sign: f64, most_tiles: u16) -> Point<N> {
        let side = self.coverage.tile_side();
        let step = Point::unit(axis) * (sign * side / f64::from(SLICES));
        // A pass that gives way to a wall cannot sweep the far side of its tiles, however often it is made.
        let mut row = Aabb::around(through, side / 2.0);
        (row.min[axis], row.max[axis]) = (self.tile.min[axis], self.tile.max[axis]);
        let row = row.intersection(&self.tile).unwrap_or(row);
        let (mut end, mut probe) = (through, through);
        for _ in 0..u32::from(most_tiles) * SLICES {
            let leg = Segment::new(probe, self.limits.nearest(probe + step));
            if leg.to[axis] == probe[axis] || !self.situation.is_clear(leg) {
                break;
            }
            // A hair smaller, so that the tiles on either side do not count.
            let mut slice = row.grown(-1e-4 * side);
            (slice.min[axis], slice.max[axis]) = (leg.bounds().min[axis], leg.bounds().max[axis]);
            probe = leg.to;
            if self.coverage.gap_in(&slice).is_some() {
                end = probe;
            } else if leg.from != end {
                break;
            }
        }
        end
    }
}
