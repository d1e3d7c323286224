use crate::boxes::{Cell, Chart};
use std::{cmp::Reverse, collections::BinaryHeap};
use thigmo_grid::Table;

/// How many neighbours to look at between pauses.
const WORK: usize = 1 << 16;

/// Lengths are compared in this many parts of a cell, so that rounding does not break ties.
const PARTS: f64 = 1024.0;

/// What a search is after.
pub(super) struct Query<const N: usize> {
    pub(super) from: Cell<N>,
    pub(super) to: Cell<N>,
    /// How much the length so far counts: 1 finds a shortest way, and 0 any way soonest.
    pub(super) thrift: f64,
    /// Ways longer than this are of no interest.
    pub(super) limit: f64,
}

/// How far a search has got.
pub(super) enum Found<const N: usize> {
    /// Nothing yet.
    Pending,
    /// The cells of a way, from its end to its beginning.
    Way(Vec<Cell<N>>),
    /// No way within the limit.
    TooLong,
    /// No way at all. Every cell that the search reached has been pruned.
    DeadEnd,
}

struct Node<const N: usize> {
    cell: Cell<N>,
    length: f64,
    parent: u32,
    closed: bool,
}

#[derive(Clone, Copy, Default)]
struct Note {
    /// In `nodes`. It counts only if the node there agrees, so a new search need not clear it.
    position: u32,
    /// No way to the target is shorter.
    learnt: f64,
}

/// A* through open cells, in instalments. Cells only close during a pass, so what one search for the
/// target learns about distances sharpens the next, as in Adaptive A*.
#[derive(Default)]
pub(super) struct Pathfinder<const N: usize> {
    query: Option<Query<N>>,
    nodes: Vec<Node<N>>,
    /// One table for each size of cell.
    notes: Vec<Table<N, Note>>,
    /// Whether this search is for a shortest way to the target, and so uses and adds to what is learnt.
    learning: bool,
    parts: f64,
    /// Estimated length, then estimated rest, then position, packed so that one comparison orders them.
    open: BinaryHeap<Reverse<u128>>,
    /// Whether the limit has held the search back.
    limited: bool,
    neighbours: Vec<Cell<N>>,
}

impl<const N: usize> Pathfinder<N> {
    pub(super) fn is_busy(&self) -> bool {
        self.query.is_some()
    }

    pub(super) fn begin(&mut self, chart: &Chart<N>, query: Query<N>) {
        self.nodes.clear();
        self.open.clear();
        self.limited = false;
        self.learning = query.thrift == 1.0 && chart.aim() == Some(query.to);
        self.parts = PARTS / chart.fit.side;
        self.notes
            .resize_with(usize::from(chart.tiling.top_level()) + 1, Table::default);
        let first = Node {
            cell: query.from,
            length: 0.0,
            parent: 0,
            closed: false,
        };
        self.note(query.from).position = 0;
        self.nodes.push(first);
        self.open.push(Reverse(0));
        self.query = Some(query);
    }

    /// Works for a while. The search also ends at any cell for which `will_do` holds.
    pub(super) fn advance(
        &mut self,
        chart: &mut Chart<N>,
        will_do: &dyn Fn(Cell<N>) -> bool,
    ) -> Found<N> {
        let Some(query) = self.query.take() else {
            return Found::TooLong;
        };
        let (mut work, mut neighbours) = (0, std::mem::take(&mut self.neighbours));
        let found = loop {
            if work >= WORK {
                self.query = Some(query);
                break Found::Pending;
            }
            let Some(Reverse(key)) = self.open.pop() else {
                if self.limited {
                    break Found::TooLong;
                }
                let Some(node) = self.nodes.pop() else {
                    break Found::DeadEnd;
                };
                chart.prune(node.cell);
                work += 1;
                continue;
            };
            let position = key as u32;
            let node = &mut self.nodes[position as usize];
            if std::mem::replace(&mut node.closed, true) {
                continue;
            }
            if node.cell == query.to || will_do(node.cell) {
                let length = node.length;
                if self.learning {
                    self.learn(length);
                }
                break Found::Way(self.way_to(position));
            }
            chart.neighbours(node.cell, &mut neighbours);
            work += neighbours.len();
            neighbours
                .iter()
                .for_each(|&next| self.relax(chart, &query, position, next));
        };
        self.neighbours = neighbours;
        found
    }

    #[inline]
    fn note(&mut self, cell: Cell<N>) -> &mut Note {
        self.notes[usize::from(cell.level)].get_mut(cell.slot())
    }

    #[inline]
    fn relax(&mut self, chart: &Chart<N>, query: &Query<N>, parent: u32, cell: Cell<N>) {
        let Note {
            mut position,
            learnt,
        } = *self.note(cell);
        let known = self
            .nodes
            .get(position as usize)
            .filter(|node| node.cell == cell);
        if known.map_or_else(|| !chart.is_open(cell), |node| node.closed) {
            return;
        }
        let from = &self.nodes[parent as usize];
        let length = from.length + chart.distance(from.cell, cell);
        if known.is_some_and(|node| (node.length - length) * self.parts * query.thrift < 0.5) {
            return;
        }
        let rest = chart
            .distance(cell, query.to)
            .max(if self.learning { learnt } else { 0.0 });
        if length + rest > query.limit {
            self.limited = true;
            return;
        }
        let node = Node {
            cell,
            length,
            parent,
            closed: false,
        };
        if known.is_some() {
            self.nodes[position as usize] = node;
        } else {
            position = self.nodes.len() as u32;
            self.note(cell).position = position;
            self.nodes.push(node);
        }
        let estimate = ((query.thrift * length + rest) * self.parts + 0.5) as u64;
        let tie = u64::from((rest as f32).to_bits()) << 32 | u64::from(position);
        self.open
            .push(Reverse(u128::from(estimate) << 64 | u128::from(tie)));
    }

    /// No way from a closed cell is shorter than the shortest way less the length up to that cell.
    fn learn(&mut self, shortest: f64) {
        for node in self.nodes.iter().filter(|node| node.closed) {
            let note = self.notes[usize::from(node.cell.level)].get_mut(node.cell.slot());
            note.learnt = note.learnt.max(shortest - node.length);
        }
    }

    fn way_to(&self, end: u32) -> Vec<Cell<N>> {
        let parent =
            |&position: &u32| (position != 0).then(|| self.nodes[position as usize].parent);
        let positions = std::iter::successors(Some(end), parent);
        positions
            .map(|position| self.nodes[position as usize].cell)
            .collect()
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.nodes.capacity() * size_of::<Node<N>>()
            + self.open.capacity() * size_of::<u128>()
            + self.notes.iter().map(Table::memory_bytes).sum::<usize>()
    }
}
