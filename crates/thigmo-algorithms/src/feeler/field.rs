//! Least costs from one point to the cells of the atlas, repaired as the atlas changes.
//!
//! This is Koenig and Likhachev's D* Lite, on a graph whose vertices split.

use super::atlas::{Atlas, CellId, Change};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use thigmo_geometry::Point;

const NO_CELL: CellId = CellId::MAX;

/// In place of a parent: the cell takes no part in this search.
const WITHDRAWN: CellId = CellId::MAX - 1;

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
pub(super) enum Visit {
    /// It found this cell's cost.
    Reached(CellId),
    /// Some bookkeeping.
    Other,
}

/// A search outwards from `source`, cheapest first.
pub(super) struct Field<const N: usize> {
    source: Point<N>,
    source_cell: CellId,
    /// Where the search is steered to, if anywhere.
    focus: Option<Point<N>>,
    /// How far the focus has moved: added to new keys, so that old ones stay lower bounds.
    drift: f64,
    labels: Vec<Label>,
    generation: u32,
    steps: usize,
    /// Keys as bits, whose order is that of the non-negative numbers they stand for.
    queue: BinaryHeap<Reverse<(u64, CellId)>>,
}

impl<const N: usize> Field<N> {
    pub(super) fn new() -> Self {
        Self {
            source: Point::ORIGIN,
            source_cell: NO_CELL,
            focus: None,
            drift: 0.0,
            labels: Vec::new(),
            generation: 0,
            steps: 0,
            queue: BinaryHeap::new(),
        }
    }

    /// Forgets every cost, and begins again at `source`, which the atlas must hold.
    pub(super) fn restart(
        &mut self,
        atlas: &mut Atlas<N>,
        source: Point<N>,
        focus: Option<Point<N>>,
    ) {
        (self.source, self.source_cell) = (source, NO_CELL);
        (self.focus, self.drift) = (focus, 0.0);
        self.generation += 1;
        self.queue.clear();
        atlas.changes.clear();
    }

    /// Steers the search from `source` to `focus`, keeping the costs if it began there already.
    pub(super) fn steer(&mut self, atlas: &mut Atlas<N>, source: Point<N>, focus: Point<N>) {
        match self.focus {
            Some(old) if self.source == source => {
                self.drift += old.distance(focus);
                self.focus = Some(focus);
            }
            _ => self.restart(atlas, source, Some(focus)),
        }
    }

    pub(super) fn source(&self) -> Point<N> {
        self.source
    }

    /// The work of all searches so far.
    pub(super) fn steps(&self) -> usize {
        self.steps
    }

    /// Takes in the changes of the atlas. Returns how many there were.
    pub(super) fn catch_up(&mut self, atlas: &mut Atlas<N>) -> usize {
        let mut changes = std::mem::take(&mut atlas.changes);
        if changes.is_empty() && self.source_cell != NO_CELL {
            atlas.changes = changes;
            return 0;
        }
        self.labels.resize(atlas.cells().len(), BLANK);
        let former = std::mem::replace(&mut self.source_cell, atlas.locate(self.source));
        let mut stale = vec![self.source_cell];
        stale.extend((former != NO_CELL).then_some(former));
        for change in changes.drain(..) {
            let (Change::Replaced(id) | Change::Relinked(id)) = change;
            if let Change::Replaced(_) = change {
                self.labels[id as usize] = BLANK;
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
            self.rebuild_queue(atlas);
        }
        stale.len()
    }

    /// The cost of a cell, once it is known for certain.
    pub(super) fn cost(&self, id: CellId) -> Option<f64> {
        let label = self.label(id);
        (label.cost == label.offer && label.cost.is_finite()).then_some(label.cost)
    }

    /// The next cell on the way back to the source.
    pub(super) fn parent(&self, id: CellId) -> Option<CellId> {
        Some(self.label(id).parent).filter(|&parent| parent < WITHDRAWN)
    }

    /// The key of the next step; `None` when every cell that can be reached has been.
    pub(super) fn horizon(&self) -> Option<f64> {
        self.queue
            .peek()
            .map(|&Reverse((key, _))| f64::from_bits(key))
    }

    /// Whether no further step can change the cost of this cell.
    pub(super) fn is_final(&self, atlas: &Atlas<N>, id: CellId) -> bool {
        // The margin is for rounding: along a straight line all keys are equal.
        self.horizon()
            .is_none_or(|horizon| horizon > self.key(atlas, id) * (1.0 + 1e-9))
    }

    /// Works off the head of the queue.
    pub(super) fn step(&mut self, atlas: &Atlas<N>) -> Visit {
        self.steps += 1;
        let Some(Reverse((queued, id))) = self.queue.pop() else {
            return Visit::Other;
        };
        let label = self.label(id);
        if label.cost == label.offer {
            return Visit::Other;
        }
        if queued < self.key(atlas, id).to_bits() {
            self.enqueue(atlas, id);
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
    pub(super) fn withdraw(&mut self, atlas: &Atlas<N>, id: CellId) {
        self.labels[id as usize] = Label {
            parent: WITHDRAWN,
            generation: self.generation,
            ..BLANK
        };
        self.disown(atlas, id);
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.labels.len() * size_of::<Label>() + self.queue.len() * size_of::<(u64, CellId)>()
    }

    fn label(&self, id: CellId) -> Label {
        let label = self.labels[id as usize];
        if label.generation == self.generation {
            label
        } else {
            BLANK
        }
    }

    fn key(&self, atlas: &Atlas<N>, id: CellId) -> f64 {
        let label = self.label(id);
        let rest = self
            .focus
            .map_or(0.0, |focus| focus.distance(atlas.center(id)));
        label.cost.min(label.offer) + rest + self.drift
    }

    fn enqueue(&mut self, atlas: &Atlas<N>, id: CellId) {
        self.queue
            .push(Reverse((self.key(atlas, id).to_bits(), id)));
    }

    /// Drops the entries that later ones have made obsolete.
    fn rebuild_queue(&mut self, atlas: &Atlas<N>) {
        self.queue.clear();
        for id in 0..self.labels.len() as CellId {
            if self.label(id).cost != self.label(id).offer {
                self.enqueue(atlas, id);
            }
        }
    }

    fn set_offer(&mut self, atlas: &Atlas<N>, id: CellId, offer: f64, parent: CellId) {
        let old = self.label(id);
        if old.parent == WITHDRAWN {
            return;
        }
        self.labels[id as usize] = Label {
            offer,
            parent,
            generation: self.generation,
            ..old
        };
        let key_fell = offer.min(old.cost) < old.offer.min(old.cost);
        if offer != old.cost && (key_fell || old.offer == old.cost) {
            self.enqueue(atlas, id);
        }
    }

    /// Finds the cell's best neighbour afresh.
    fn reconsider(&mut self, atlas: &Atlas<N>, id: CellId) {
        if id == self.source_cell && !atlas.cell(id).dead {
            return self.set_offer(atlas, id, self.source.distance(atlas.center(id)), NO_CELL);
        }
        let mut best = (f64::INFINITY, NO_CELL);
        for link in &atlas.cell(id).links {
            let through = self.label(link.to).cost + link.cost();
            if through < best.0 {
                best = (through, link.to);
            }
        }
        self.set_offer(atlas, id, best.0, best.1);
    }

    fn lower(&mut self, atlas: &Atlas<N>, id: CellId, cost: f64) {
        self.labels[id as usize].cost = cost;
        for link in &atlas.cell(id).links {
            if cost + link.cost() < self.label(link.to).offer && link.to != self.source_cell {
                self.set_offer(atlas, link.to, cost + link.cost(), id);
            }
        }
    }

    fn raise(&mut self, atlas: &Atlas<N>, id: CellId) {
        self.labels[id as usize].cost = f64::INFINITY;
        if self.label(id).offer.is_finite() {
            self.enqueue(atlas, id);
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
