//! COVER and SEARCH: go to whatever is not yet swept, until nothing is.
//!
//! A place is *settled* when the route has swept all that the robot would owe for standing there.
//! The sweep is complete when every live cell that can be reached is settled. That test is exact;
//! what to do about a cell that fails it is a matter of taste: walls first, then lanes.

mod coverage;
mod lanes;
mod strokes;

use super::atlas::{Atlas, CellId};
use super::course::Course;
use super::log::IMPRECISION;
use super::scout::Scout;
use super::search::{Miss, Verdict};
use super::touch::Touch;
use coverage::Coverage;
use lanes::Tiling;
use strokes::Strokes;
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_sensing::{Goal, Task};

/// The boxes of the coverage that one call may split before it pauses.
const SPLITS_PER_CALL: usize = 50_000;

/// The size of the cache of gaps.
const RECENT_GAPS: usize = 1 << 13;

/// A wall is preferred to floor that is up to this many tiles nearer. Lanes then end at walls
/// that are known, and are not broken off by bumps. Above the plane, looking so far costs more.
const fn walls_first(dimension: usize) -> f64 {
    if dimension == 2 { 5.0 } else { 3.0 }
}

/// A search begins with the tiles this near to the start.
const FIRST_FENCE: f64 = 4.0;

/// Each new fence is farther out, on every side, by this share of the last one's width.
const WIDENING: f64 = 0.25;

/// How far outside its fence a search looks for ways, in multiples of r + ε.
const ROAM: f64 = 4.0;

/// A place to go, because a gap in the coverage is near it.
#[derive(Clone, Copy)]
pub(super) struct Job<const N: usize> {
    cell: CellId,
    stand: Point<N>,
    gap: Point<N>,
    /// The touch whose wall the gap seems to be in.
    wall: Option<Touch<N>>,
    /// The cost of going there, and a handicap.
    score: f64,
}

/// The state of a sweep.
pub(super) struct Sweep<const N: usize> {
    coverage: Coverage<N>,
    tiling: Tiling<N>,
    /// The route must come within `reach` of all that is within `owed` of an (r + ε)-path.
    reach: f64,
    owed: f64,
    /// A search keeps to this box until it has swept it.
    fence: Option<Aabb<N>>,
    /// Whether the fence has kept the choice under way from some cell.
    fenced_in: bool,
    best: Option<Job<N>>,
    /// A cache of cells' gaps, each with the coverage's age when it was last confirmed.
    recent_gaps: Vec<Option<(CellId, Point<N>, usize)>>,
    strokes: Strokes<N>,
}

impl<const N: usize> Sweep<N> {
    pub(super) fn new(task: &Task<N>) -> Self {
        let body = task.body();
        let searches = task.goal() == Goal::Search;
        let (owed, spare) = if searches {
            (0.0, body.radius())
        } else {
            (body.radius(), body.clearance())
        };
        let spare = spare * (1.0 - IMPRECISION) - task.tolerance();
        let tiling = Tiling::new(task.start(), owed + spare);
        let tile = tiling.tile_at(task.start());
        Self {
            coverage: Coverage::new(tile, owed + spare, spare / 6.0),
            reach: owed + spare,
            owed,
            fence: searches.then(|| tile.grown(FIRST_FENCE * tiling.side)),
            tiling,
            fenced_in: false,
            best: None,
            recent_gaps: vec![None; RECENT_GAPS],
            strokes: Strokes::default(),
        }
    }

    pub(super) fn record(&mut self, leg: Segment<N>, atlas: &mut Atlas<N>) {
        self.coverage.add(leg);
        // The rim of the atlas stands for all beyond it, so it must stay unsettled.
        atlas.extend_to(leg.bounds().grown(2.0 * self.reach));
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.coverage.memory_bytes()
    }

    /// Begins the choice of a job for a robot at the allowed point `from`.
    pub(super) fn begin(&mut self, scout: &mut Scout<N>, from: Point<N>) {
        scout
            .search
            .atlas
            .extend_to(Aabb::around(from, 2.0 * self.reach));
        scout.search.begin_at(from);
        (self.best, self.fenced_in) = (None, false);
    }

    /// Goes on with that choice.
    pub(super) fn choose(&mut self, scout: &mut Scout<N>) -> Result<(Job<N>, Course<N>), Miss> {
        let from = scout.search.field.source();
        let margin = ROAM * scout.task.body().wide_radius();
        let roam = self
            .fence
            .map(|fence| fence.union(&Aabb::around(from, 0.0)).grown(margin));
        self.coverage.allow(SPLITS_PER_CALL);
        let found = scout
            .search
            .explore(|atlas, id, cost| self.weigh(atlas, id, cost, roam));
        let job = match (found, self.best) {
            (Ok(job), _) | (Err(Miss::Exhausted), Some(job)) => Some(job),
            (Err(Miss::Exhausted), None) if self.fenced_in => {
                self.widen();
                None
            }
            (Err(miss), _) => return Err(miss),
        };
        let chosen = job.and_then(|job| Some((job, scout.search.course_to(job.cell, job.stand)?)));
        if chosen.is_none() {
            self.begin(scout, from);
        }
        chosen.ok_or(Miss::Unfinished)
    }

    /// A place in this cell that is not settled, with the gap that it owes.
    pub(super) fn unsettled(
        &mut self,
        atlas: &mut Atlas<N>,
        id: CellId,
    ) -> Verdict<(Point<N>, Point<N>)> {
        let cell = atlas.cell(id);
        if cell.settled {
            return Verdict::Pass;
        }
        let slot = &mut self.recent_gaps[id as usize % RECENT_GAPS];
        let still_owed = |&(owner, gap, age): &(CellId, Point<N>, usize)| {
            owner == id
                && cell.region.distance(gap) <= self.owed
                && self.coverage.is_unchanged(gap, age)
        };
        let known = slot.filter(still_owed).map(|(_, gap, _)| Ok(gap));
        let gap = match known.unwrap_or_else(|| self.coverage.gap_near(&cell.region, self.owed)) {
            Ok(gap) => slot.insert((id, gap, self.coverage.age())).1,
            Err(Miss::Unfinished) => {
                self.coverage.allow(SPLITS_PER_CALL);
                return Verdict::Defer;
            }
            Err(Miss::Exhausted) => {
                atlas.settle(id);
                return Verdict::Pass;
            }
        };
        let stand = cell.region.nearest(gap);
        let forbids = |touch: &Touch<N>| {
            let slack = touch.forbidden.radius - touch.keep_out;
            cell.diameter() > slack && touch.center().distance(stand) < touch.forbidden.radius
        };
        let coarse = cell.region.size().magnitude() > self.tiling.side;
        if coarse || atlas.touches_in(id).any(forbids) || !atlas.sees(id, stand) {
            return Verdict::Split;
        }
        Verdict::Accept((stand, gap))
    }

    fn widen(&mut self) {
        self.fence = self.fence.map(|fence| {
            let tiles = (fence.size()[0] / self.tiling.side * WIDENING).ceil();
            fence.grown(tiles * self.tiling.side)
        });
    }

    /// Keeps the best job so far, and accepts it once no farther cell can be better.
    fn weigh(
        &mut self,
        atlas: &mut Atlas<N>,
        id: CellId,
        cost: f64,
        roam: Option<Aabb<N>>,
    ) -> Verdict<Job<N>> {
        if let Some(best) = self.best.filter(|best| best.score <= cost) {
            return Verdict::Accept(best);
        }
        if roam.is_some_and(|roam| !roam.intersects(&atlas.cell(id).region)) {
            self.fenced_in = true;
            return Verdict::Avoid;
        }
        let floor_handicap = walls_first(N) * self.tiling.side;
        let outdone = self
            .best
            .is_some_and(|best| best.score <= cost + floor_handicap);
        if outdone && atlas.touches_in(id).next().is_none() {
            return Verdict::Pass;
        }
        let (stand, gap) = match self.unsettled(atlas, id) {
            Verdict::Accept(found) => found,
            Verdict::Split => return Verdict::Split,
            Verdict::Defer => return Verdict::Defer,
            Verdict::Pass | Verdict::Avoid => return Verdict::Pass,
        };
        if self
            .fence
            .is_some_and(|fence| !fence.grown(-1e-3 * self.tiling.side).contains(stand))
        {
            self.fenced_in = true;
            return Verdict::Pass;
        }
        let in_wall = |touch: &&Touch<N>| {
            (stand - touch.stop).dot(touch.normal) < 0.0 || touch.height(gap) < 0.0
        };
        let facing = |touch: &&Touch<N>| touch.height(stand) > -1.5 * touch.keep_out;
        let wall = atlas
            .touches
            .near(stand, 0.3 * self.reach)
            .filter(in_wall)
            .filter(facing)
            .last()
            .copied();
        let handicap = if wall.is_some() { 0.0 } else { floor_handicap };
        let score = cost + stand.distance(atlas.center(id)) + handicap;
        if self.best.is_none_or(|best| score < best.score) {
            self.best = Some(Job {
                cell: id,
                stand,
                gap,
                wall,
                score,
            });
        }
        Verdict::Pass
    }
}
