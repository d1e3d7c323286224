//! COVER and SEARCH: go to whatever is not yet swept, until nothing is.
//!
//! A place is *settled* when the route has swept all the ground that it requires.
//! The sweep is complete when every live cell that can be reached is settled. That test is exact;
//! which cell to see to first, and how, is left to the tactics.

use crate::atlas::{Action, Atlas, CellId};
use crate::evidence::{Coverage, Evidence};
use crate::plugin::{Chore, ProvedStep, Tactics};
use crate::roam::Roam;
use crate::scout::Scout;
use crate::situation::Situation;
use smallvec::SmallVec;
use thigmo_gaps::NotFound;
use thigmo_geometry::{Aabb, Ball, Point};
use thigmo_sensing::Goal;

/// The size of the cache of gaps.
const RECENT_GAPS: usize = 1 << 13;

/// A search begins with the tiles this near to the start.
const FIRST_FENCE: f64 = 4.0;

/// Each new fence is farther out, on every side, by this share of the last one's width.
const WIDENING: f64 = 0.25;

/// A chore that may be the next.
#[derive(Clone, Copy)]
struct Candidate<const N: usize> {
    cell: CellId,
    chore: Chore<N>,
    /// The cost of turning and going there, and its handicap.
    score: f64,
}

/// The state of a sweep.
pub(crate) struct Sweep<const N: usize> {
    /// A search keeps to this box until it has swept it.
    pub(crate) fence: Option<Aabb<N>>,
    tile_side: f64,
    reach: f64,
    /// Whether the fence has kept the choice under way from some cell.
    fenced_in: bool,
    best: Option<Candidate<N>>,
    /// A cache of cells' gaps, each with the coverage's age when it was last confirmed.
    recent_gaps: Vec<Option<(CellId, Point<N>, usize)>>,
}

impl<const N: usize> Sweep<N> {
    pub(crate) fn new(evidence: &Evidence<N>, coverage: &Coverage<N>) -> Self {
        let (task, tile_side) = (evidence.task(), coverage.tile_side());
        let fence = coverage
            .tile_at(task.start())
            .grown(FIRST_FENCE * tile_side);
        Self {
            fence: (task.goal() == Goal::Search).then_some(fence),
            tile_side,
            reach: coverage.reach(),
            fenced_in: false,
            best: None,
            recent_gaps: vec![None; RECENT_GAPS],
        }
    }

    /// The rim of the atlas stands for all beyond it, so it must stay unswept round `place`.
    pub(crate) fn make_room(&self, atlas: &mut Atlas<N>, place: Point<N>) {
        atlas.extend_to(Aabb::around(place, 2.0 * self.reach));
    }

    /// Empties the cache, whose ages mean nothing once swept ground has been forgotten.
    pub(crate) fn forget_gaps(&mut self) {
        self.recent_gaps.fill(None);
    }

    /// Begins the choice of a chore for a robot at the allowed point `from`.
    pub(crate) fn begin(&mut self, scout: &mut Scout<N>, from: Point<N>) {
        self.make_room(&mut scout.router.atlas, from);
        scout.router.begin_at(from);
        (self.best, self.fenced_in) = (None, false);
    }

    /// Goes on with that choice.
    pub(crate) fn step(
        &mut self,
        scout: &mut Scout<N>,
        tactics: &Tactics<N>,
    ) -> Result<ProvedStep<N>, NotFound> {
        let from = scout.router.field.source();
        let roam = self
            .fence
            .map(|fence| Roam::new(fence, from, scout.evidence.task().body().wide_radius()));
        let mut situation = Situation::new(&scout.evidence, &scout.guesses);
        (situation.fence, situation.believed_map) = (self.fence, scout.believed_map.as_deref());
        scout
            .evidence
            .coverage()
            .inspect(|coverage| coverage.renew_allowance());
        let found = scout.router.explore(|atlas, id, cost| {
            if let Some(best) = self.best.filter(|best| best.score <= cost) {
                return Action::Accept(best);
            }
            match roam.map(|roam| roam.admits(&atlas.cell(id).region)) {
                Some(Action::Avoid) => {
                    self.fenced_in = true;
                    return Action::Avoid;
                }
                Some(Action::Split) => return Action::Split,
                _ => {}
            }
            self.weigh(atlas, id, cost, &situation, tactics)
        });
        let best = match (found, self.best) {
            (Ok(best), _) | (Err(NotFound::Exhausted), Some(best)) => Some(best),
            (Err(NotFound::Exhausted), None) if self.fenced_in => {
                self.widen();
                None
            }
            (Err(why), _) => return Err(why),
        };
        let step = best.and_then(|Candidate { cell, chore, .. }| {
            let (course, chore) = (scout.router.course_to(cell, chore.stand)?, Some(chore));
            Some(ProvedStep { course, chore })
        });
        if step.is_none() {
            self.begin(scout, from);
        }
        step.ok_or(NotFound::Unfinished)
    }

    /// Accepts a cell that has a chore, and passes one that is settled.
    pub(crate) fn chore_in(
        &mut self,
        atlas: &mut Atlas<N>,
        id: CellId,
        evidence: &Evidence<N>,
    ) -> Action<Chore<N>> {
        let cell = atlas.cell(id);
        let Some(coverage) = evidence.coverage().filter(|_| !cell.settled) else {
            return Action::Pass;
        };
        let mut balls =
            SmallVec::<[Ball<N>; 16]>::from_iter(atlas.balls_in(id).map(|(ball, _)| ball));
        if balls.len() > 2 {
            // The two that reach deepest into the cell prove about as much as all of them.
            let depth = |ball: &Ball<N>| {
                ball.center.distance_squared(cell.region.center()) - ball.radius.powi(2)
            };
            for place in 0..2 {
                let deepest = (place..balls.len())
                    .min_by(|&a, &b| depth(&balls[a]).total_cmp(&depth(&balls[b])));
                balls.swap(place, deepest.unwrap_or(place));
            }
        }
        let slot = &mut self.recent_gaps[id as usize % RECENT_GAPS];
        let still_required = |&(owner, gap, age): &(CellId, Point<N>, usize)| {
            let stand = cell.region.nearest(gap);
            owner == id
                && stand.distance(gap) <= coverage.required_radius()
                && balls
                    .iter()
                    .all(|ball| ball.center.distance(stand) >= ball.radius)
                && coverage.is_unchanged(gap, age)
        };
        let known = slot.filter(still_required).map(|(_, gap, _)| Ok(gap));
        let gap = match known.unwrap_or_else(|| coverage.gap_required_by(&cell.region, &balls)) {
            Ok(gap) => slot.insert((id, gap, coverage.age())).1,
            Err(NotFound::Unfinished) => {
                coverage.renew_allowance();
                return Action::Defer;
            }
            Err(NotFound::Exhausted) => {
                atlas.settle(id);
                return Action::Pass;
            }
        };
        let stand = cell.region.nearest(gap);
        let forbids = |(ball, berth): (Ball<N>, f64)| {
            // Moves may go far into what a point seen forbids, but no chore should stand there.
            let berth = if evidence.has_seen() {
                evidence.berth(&ball).max(berth)
            } else {
                berth
            };
            cell.diameter() > ball.radius - berth && ball.center.distance(stand) < ball.radius
        };
        let coarse = cell.region.size().magnitude() > self.tile_side;
        if coarse || atlas.balls_in(id).any(forbids) || !atlas.sees(id, stand) {
            return Action::Split;
        }
        Action::Accept(Chore { gap, stand })
    }

    fn widen(&mut self) {
        self.fence = self.fence.map(|fence| {
            let tiles = (fence.size()[0] / self.tile_side * WIDENING).ceil();
            tracing::debug!(tiles, "the search widens its fence");
            fence.grown(tiles * self.tile_side)
        });
    }

    /// Keeps the best chore so far.
    fn weigh(
        &mut self,
        atlas: &mut Atlas<N>,
        id: CellId,
        cost: f64,
        situation: &Situation<'_, N>,
        tactics: &Tactics<N>,
    ) -> Action<Candidate<N>> {
        let cell = atlas.cell(id);
        let is_outdone = |best: Candidate<N>| {
            best.score <= cost + tactics.least_handicap(situation, &cell.region)
        };
        if cell.settled || self.best.is_some_and(is_outdone) {
            return Action::Pass;
        }
        let chore = match self.chore_in(atlas, id, situation.evidence()) {
            Action::Accept(chore) => chore,
            Action::Split => return Action::Split,
            Action::Defer => return Action::Defer,
            Action::Pass | Action::Avoid => return Action::Pass,
        };
        if (self.fence)
            .is_some_and(|fence| !fence.grown(-1e-3 * self.tile_side).contains(chore.stand))
        {
            self.fenced_in = true;
            return Action::Pass;
        }
        let score = cost
            + chore.stand.distance(atlas.center(id))
            + tactics.handicap(situation, &chore)
            + situation.price_of_turning_to(chore.stand);
        if self.best.is_none_or(|best| score < best.score) {
            self.best = Some(Candidate {
                cell: id,
                chore,
                score,
            });
        }
        Action::Pass
    }
}
