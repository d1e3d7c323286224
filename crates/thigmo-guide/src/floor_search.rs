//! Searches the floor that is believed, in lanes that end before its walls. The core does the rest.

use crate::mesh::{Mesh, NodeId, ROBOT};
use crate::search::Search;
use crate::terrain::Terrain;
use crate::view::View;
use crate::way::Way;
use thigmo_feeler::{BelievedMap, Coverage, Plan, Proposal, Situation};
use thigmo_geometry::Aabb;

const STEPS_PER_CALL: usize = 2000;

/// The first fence is this many tiles from the start, so that a near target is found soon.
const FIRST_FENCE: f64 = 8.5;

/// Each new fence is farther out, on every side, by this share of the last one's width.
const WIDENING: f64 = 0.4;

/// After so many fences in a row with nothing to sweep, the believed floor is too far off to look for.
const MOST_EMPTY_FENCES: u32 = 3;

/// A tile counts as this many tiles farther for each unswept one beside it. A lane that begins in
/// the middle of a row leaves the rest of it for a long return.
const CROWDING: f64 = 3.0;

/// A lane across the last one must be this many times as long as one beside it, to be chosen.
const HABIT: usize = 2;

/// In tiles.
const LONGEST_LANE: usize = 1024;

const MOST_BYTES: usize = 256 << 20;

/// A mesh whose cells are the tiles of the sweep.
pub(crate) struct FloorSearch<const N: usize> {
    mesh: Mesh<N>,
    search: Search,
    /// For the search under way: the moves that were made before it, and the nodes round the robot.
    begun: Option<(usize, Vec<NodeId>)>,
    /// The best place so far for the next lane to begin, and its score.
    best: Option<(NodeId, f64)>,
    /// For each node, whether it is known to need no visit.
    is_done: Vec<bool>,
    /// The box round the start that is being swept.
    fence: Aabb<N>,
    empty_fences: u32,
    /// The axis of the last lane.
    axis: usize,
}

impl<const N: usize> FloorSearch<N> {
    pub(crate) fn new(coverage: &Coverage<N>, situation: &Situation<'_, N>) -> Self {
        let (start, side) = (situation.evidence().task().start(), coverage.tile_side());
        Self {
            mesh: Mesh::new(start, side),
            search: Search::outwards(),
            begun: None,
            best: None,
            is_done: Vec::new(),
            fence: Aabb::around(start, FIRST_FENCE * side),
            empty_fences: 0,
            axis: 0,
        }
    }

    /// `None` once nothing is left.
    pub(crate) fn propose(
        &mut self,
        coverage: &Coverage<N>,
        terrain: &Terrain<N>,
        situation: &Situation<'_, N>,
    ) -> Option<Proposal<N>> {
        (self.memory_bytes() <= MOST_BYTES).then_some(())?;
        let view = &View {
            window: terrain.extent.intersection(&self.fence)?,
            ..View::shut(terrain, situation)
        };
        let moves = situation.evidence().exchanges().len();
        let begun = self.begun.take().filter(|(then, _)| *then == moves);
        let (_, round_robot) = begun.unwrap_or_else(|| {
            self.search.begin();
            self.best = None;
            (moves, self.mesh.put_robot(view))
        });
        for _ in 0..STEPS_PER_CALL {
            let step = (self.search).step(&mut self.mesh, &round_robot, &|_, _| 0.0, view);
            match (step, self.best) {
                (Some((id, cost)), best) if best.is_none_or(|(_, score)| cost < score) => {
                    self.weigh(id, cost, coverage, view)
                }
                (_, Some((first, _))) => {
                    self.empty_fences = 0;
                    let plan = self.plan(first, coverage, view);
                    return Some(plan.map_or(Proposal::Pass, Proposal::Try));
                }
                _ if view.window == terrain.extent || self.empty_fences == MOST_EMPTY_FENCES => {
                    return None;
                }
                _ => {
                    self.empty_fences += 1;
                    let tiles = (self.fence.size()[0] / self.mesh.pitch * WIDENING).ceil();
                    self.fence = self.fence.grown(tiles * self.mesh.pitch);
                    return Some(Proposal::Think);
                }
            }
        }
        self.begun = Some((moves, round_robot));
        Some(Proposal::Think)
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.mesh.memory_bytes() + self.search.memory_bytes() + self.is_done.len()
    }

    /// Keeps the best place so far.
    fn weigh(&mut self, id: NodeId, cost: f64, coverage: &Coverage<N>, view: &View<'_, N>) {
        if id == ROBOT || !self.is_due(id, coverage, view) {
            return;
        }
        let mut score = cost;
        for (axis, sign) in directions::<N>() {
            let next = self.mesh.beside(id, axis, sign);
            if self.is_due(next, coverage, view) {
                score += CROWDING * self.mesh.pitch;
            }
        }
        if self.best.is_none_or(|(_, least)| score < least) {
            self.best = Some((id, score));
        }
    }

    /// Whether the node is on believed floor, inside the fence, and not swept.
    fn is_due(&mut self, id: NodeId, coverage: &Coverage<N>, view: &View<'_, N>) -> bool {
        self.is_done.resize(self.mesh.len(), false);
        if self.is_done[id as usize] || !view.window.contains(self.mesh.middle(id)) {
            return false;
        }
        let place = self.mesh.place(id, view).at;
        let is_due = self.mesh.is_roomy(id)
            && view.terrain.is_known(place)
            && coverage.gap_in(&Aabb::around(place, 0.0)).is_some();
        self.is_done[id as usize] = !is_due;
        is_due
    }

    /// The way to `first`, and the best lane from there.
    fn plan(
        &mut self,
        first: NodeId,
        coverage: &Coverage<N>,
        view: &View<'_, N>,
    ) -> Option<Plan<N>> {
        let (mut best, mut most, last_axis) = (vec![first], 0, self.axis);
        for (axis, sign) in directions::<N>() {
            let mut row = vec![first];
            while let Some(&last) = row.last().filter(|_| row.len() < LONGEST_LANE) {
                let next = self.mesh.beside(last, axis, sign);
                if !self.is_due(next, coverage, view)
                    || !(self.mesh.link(last, next, view)).is_some_and(|cost| cost.is_open())
                {
                    break;
                }
                row.push(next);
            }
            let merit = (row.len() - 1) * if axis == last_axis { HABIT } else { 1 };
            if merit > most {
                (best, most, self.axis) = (row, merit, axis);
            }
        }
        let mut nodes = self.search.way_back(first);
        nodes.reverse();
        let position = view.situation.evidence().position();
        let mut way = Way::through(&mut self.mesh, position, &nodes, view)?;
        let mut moves = Vec::from_iter(std::iter::from_fn(|| way.advance(view)));
        moves.extend(Way::through(&mut self.mesh, way.position, &best, view)?.corners());
        Some(Plan::through(moves))
    }
}

fn directions<const N: usize>() -> impl Iterator<Item = (usize, i64)> {
    (0..N).flat_map(|axis| [(axis, -1), (axis, 1)])
}
