//! Least costs from one point to the cells of the atlas, repaired as the atlas changes.
//!
//! This is Koenig and Likhachev's D* Lite, on a graph whose vertices split.

use super::cells::{Atlas, Change};
use super::partition::CellId;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use thigmo_geometry::Point;

const NO_CELL: CellId = CellId::MAX;

/// In place of a parent: the cell takes no part in this search.
const WITHDRAWN: CellId = CellId::MAX - 1;

/// The focus follows the robot only in strides of this many times r + ε, since each makes every key
/// stale. Costs are exact wherever it is.
const FOCUS_SLACK: f64 = 3.0;

/// In a large search, a cell keeps its cost if an offer differs by less than this share of the last
/// link. Small changes then die out in place of rippling through all that lies beyond. Costs still
/// fall along every chain of parents, and which cells are reached does not change.
const PLAY: f64 = 0.75;

/// A search is large once it has reached this many cells: with a focus, and without.
const LARGE: [usize; 2] = [10_000, 500];

#[derive(Clone, Copy)]
struct Label {
    /// The cost that neighbours rely on.
    cost: f64,
    /// The cost through the best neighbour. The cell is queued while the two differ.
    offer: f64,
    /// That neighbour.
    parent: CellId,
    /// The search that wrote this label. Labels of earlier ones read as blank.
    generation: u32,
}

const BLANK: Label = Label {
    cost: f64::INFINITY,
    offer: f64::INFINITY,
    parent: NO_CELL,
    generation: 0,
};

/// What one step of the search did.
pub(crate) enum Visit {
    /// It found this cell's cost.
    Reached(CellId),
    /// Some bookkeeping.
    Other,
}

/// A search outwards from `source`, cheapest first.
pub(crate) struct Field<const N: usize> {
    source: Point<N>,
    source_cell: CellId,
    /// Where the search is steered to, if anywhere.
    focus: Option<Point<N>>,
    /// How far the focus has moved: added to new keys, so that old ones stay lower bounds.
    drift: f64,
    /// Each cell's label, and its middle, which a key needs and the atlas has on another cache line.
    labels: Vec<(Label, Point<N>)>,
    generation: u32,
    steps: usize,
    /// How many cells have a cost.
    reached: usize,
    /// A key's bits, whose order is that of the non-negative numbers, and then its cell. As one
    /// number they compare without a branch.
    queue: BinaryHeap<Reverse<u128>>,
}

impl<const N: usize> Field<N> {
    pub(crate) fn new() -> Self {
        Self {
            source: Point::ORIGIN,
            source_cell: NO_CELL,
            focus: None,
            drift: 0.0,
            labels: Vec::new(),
            generation: 0,
            steps: 0,
            reached: 0,
            queue: BinaryHeap::new(),
        }
    }

    /// Forgets every cost, and begins again at `source`, which the atlas must hold.
    pub(crate) fn restart(
        &mut self,
        atlas: &mut Atlas<N>,
        source: Point<N>,
        focus: Option<Point<N>>,
    ) {
        (self.source, self.source_cell) = (source, NO_CELL);
        (self.focus, self.drift) = (focus, 0.0);
        self.generation += 1;
        self.reached = 0;
        self.queue.clear();
        self.make_labels(atlas);
        for change in std::mem::take(&mut atlas.changes) {
            if let Change::Replaced(id) = change {
                self.labels[id as usize].1 = atlas.center(id);
            }
        }
    }

    /// Forgets every cost, and begins the same search again.
    pub(crate) fn forget(&mut self, atlas: &mut Atlas<N>) {
        self.restart(atlas, self.source, self.focus);
    }

    /// Steers the search from `source` to `focus`, keeping the costs if it began there already.
    pub(crate) fn steer(&mut self, atlas: &mut Atlas<N>, source: Point<N>, focus: Point<N>) {
        match self.focus {
            Some(old)
                if self.source == source && old.distance(focus) < FOCUS_SLACK * atlas.scale => {}
            Some(old) if self.source == source => {
                self.drift += old.distance(focus);
                self.focus = Some(focus);
            }
            _ => self.restart(atlas, source, Some(focus)),
        }
    }

    pub(crate) fn source(&self) -> Point<N> {
        self.source
    }

    /// About how many steps it would take to find the present costs afresh.
    pub(crate) fn reached(&self) -> usize {
        self.reached
    }

    /// The work of all searches so far.
    pub(crate) fn steps(&self) -> usize {
        self.steps
    }

    /// Counts other work as this many steps.
    pub(crate) fn count(&mut self, steps: usize) {
        self.steps += steps;
    }

    /// Takes in the changes of the atlas.
    pub(crate) fn catch_up(&mut self, atlas: &mut Atlas<N>) {
        let mut changes = std::mem::take(&mut atlas.changes);
        if changes.is_empty() && self.source_cell != NO_CELL {
            atlas.changes = changes;
            return;
        }
        self.make_labels(atlas);
        let former = std::mem::replace(&mut self.source_cell, atlas.locate(self.source));
        let mut stale = vec![self.source_cell];
        stale.extend((former != NO_CELL).then_some(former));
        for change in changes.drain(..) {
            let (Change::Replaced(id) | Change::Relinked(id)) = change;
            if let Change::Replaced(_) = change {
                self.reached -= usize::from(self.label(id).cost.is_finite());
                self.labels[id as usize] = (BLANK, atlas.center(id));
            }
            stale.push(id);
        }
        atlas.changes = changes;
        stale.sort_unstable();
        stale.dedup();
        for &id in &stale {
            self.reconsider(atlas, id);
        }
        if self.queue.len() > 4 * self.labels.len() {
            self.rebuild_queue();
        }
        self.steps += stale.len() / 4;
    }

    /// The cost of a cell, once it is known for certain.
    pub(crate) fn cost(&self, id: CellId) -> Option<f64> {
        let label = self.label(id);
        (label.cost == label.offer && label.cost.is_finite()).then_some(label.cost)
    }

    /// The next cell on the way back to the source.
    pub(crate) fn parent(&self, id: CellId) -> Option<CellId> {
        Some(self.label(id).parent).filter(|&parent| parent < WITHDRAWN)
    }

    /// The key of the next step; `None` when every cell that can be reached has been.
    pub(crate) fn horizon(&self) -> Option<f64> {
        self.queue
            .peek()
            .map(|&Reverse(entry)| f64::from_bits((entry >> 64) as u64))
    }

    /// Whether no further step can change the cost of this cell.
    pub(crate) fn is_final(&self, id: CellId) -> bool {
        // The margin is for rounding: along a straight line all keys are equal.
        self.horizon()
            .is_none_or(|horizon| horizon > self.key(id) * (1.0 + 1e-9))
    }

    /// Works off the head of the queue.
    pub(crate) fn step(&mut self, atlas: &Atlas<N>) -> Visit {
        self.steps += 1;
        let Some(Reverse(entry)) = self.queue.pop() else {
            return Visit::Other;
        };
        let (queued, id) = ((entry >> 64) as u64, entry as CellId);
        let label = self.label(id);
        if label.cost == label.offer {
            return Visit::Other;
        }
        if queued < self.key(id).to_bits() {
            self.enqueue(id);
            return Visit::Other;
        }
        if label.offer < label.cost {
            self.lower(atlas, id, label.offer);
            Visit::Reached(id)
        } else {
            self.raise(atlas, id);
            Visit::Other
        }
    }

    /// Takes a cell that was just reached out of the search, so that nothing is reached through it.
    pub(crate) fn withdraw(&mut self, atlas: &Atlas<N>, id: CellId) {
        self.reached -= 1;
        self.labels[id as usize].0 = Label {
            parent: WITHDRAWN,
            generation: self.generation,
            ..BLANK
        };
        self.disown(atlas, id);
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.labels.len() * size_of::<(Label, Point<N>)>() + self.queue.len() * size_of::<u128>()
    }

    /// Gives a blank label to each cell that has none.
    fn make_labels(&mut self, atlas: &Atlas<N>) {
        let new = &atlas.cells()[self.labels.len()..];
        (self.labels).extend(new.iter().map(|cell| (BLANK, cell.region.center())));
    }

    fn label(&self, id: CellId) -> Label {
        let label = self.labels[id as usize].0;
        if label.generation == self.generation {
            label
        } else {
            BLANK
        }
    }

    fn key(&self, id: CellId) -> f64 {
        let label = self.label(id);
        let rest = self
            .focus
            .map_or(0.0, |focus| focus.distance(self.labels[id as usize].1));
        label.cost.min(label.offer) + rest + self.drift
    }

    fn enqueue(&mut self, id: CellId) {
        let key = self.key(id).to_bits();
        (self.queue).push(Reverse(u128::from(key) << 64 | u128::from(id)));
    }

    /// Drops the entries that later ones have made obsolete.
    fn rebuild_queue(&mut self) {
        self.queue.clear();
        for id in 0..self.labels.len() as CellId {
            if self.label(id).cost != self.label(id).offer {
                self.enqueue(id);
            }
        }
    }

    /// Offers a cell the way through `parent`, whose last link costs `link`.
    fn set_offer(&mut self, id: CellId, offer: f64, parent: CellId, link: f64) {
        let old = self.label(id);
        if old.parent == WITHDRAWN {
            return;
        }
        let is_large = self.reached > LARGE[usize::from(self.focus.is_none())];
        let is_slight = is_large && (offer - old.cost).abs() <= PLAY * link;
        let offer = if is_slight { old.cost } else { offer };
        self.labels[id as usize].0 = Label {
            offer,
            parent,
            generation: self.generation,
            ..old
        };
        let key_fell = offer.min(old.cost) < old.offer.min(old.cost);
        if offer != old.cost && (key_fell || old.offer == old.cost) {
            self.enqueue(id);
        }
    }

    /// Finds the cell's best neighbour afresh.
    fn reconsider(&mut self, atlas: &Atlas<N>, id: CellId) {
        if id == self.source_cell && !atlas.cell(id).dead {
            return self.set_offer(id, self.source.distance(atlas.center(id)), NO_CELL, 0.0);
        }
        let mut best = (f64::INFINITY, NO_CELL, 0.0);
        for link in &atlas.cell(id).links {
            let through = self.label(link.to).cost + link.cost();
            if through < best.0 {
                best = (through, link.to, link.cost());
            }
        }
        self.set_offer(id, best.0, best.1, best.2);
    }

    fn lower(&mut self, atlas: &Atlas<N>, id: CellId, cost: f64) {
        self.reached += usize::from(self.labels[id as usize].0.cost.is_infinite());
        self.labels[id as usize].0.cost = cost;
        for link in &atlas.cell(id).links {
            if cost + link.cost() < self.label(link.to).offer && link.to != self.source_cell {
                self.set_offer(link.to, cost + link.cost(), id, link.cost());
            }
        }
    }

    fn raise(&mut self, atlas: &Atlas<N>, id: CellId) {
        self.reached -= 1;
        self.labels[id as usize].0.cost = f64::INFINITY;
        if self.label(id).offer.is_finite() {
            self.enqueue(id);
        }
        self.disown(atlas, id);
    }

    fn disown(&mut self, atlas: &Atlas<N>, id: CellId) {
        for link in &atlas.cell(id).links {
            if self.label(link.to).parent == id {
                self.reconsider(atlas, link.to);
            }
        }
    }
}
