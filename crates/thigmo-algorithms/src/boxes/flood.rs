use super::{Cell, Chart, layers::Layers};
use std::collections::BinaryHeap;
use thigmo_geometry::lattice::Index;
use thigmo_grid::Color;

/// How many neighbours each flood looks at between pauses.
const WORK: usize = 1 << 12;

/// What the Red cells and blocked moves say after a round that has failed.
pub(super) enum Flooded {
    /// Both ends reach the fence, so there may be a way beyond it.
    Undecided,
    StartEnclosed,
    TargetEnclosed,
    /// The two ends are enclosed together, so the round has missed a way.
    Overlooked,
}

/// Two floods in step, from the start and from the target, through all that is not Red. Either
/// proves the target out of reach if it ends without meeting the fence or the other end.
pub(super) struct Proof<const N: usize> {
    from_start: Option<Flood<N>>,
    from_target: Option<Flood<N>>,
}

impl<const N: usize> Proof<N> {
    pub(super) fn new(chart: &Chart<N>, target: Cell<N>) -> Self {
        let start = chart.tiling.leaf([0; N]);
        Self {
            // A round that pruned nothing was itself the flood from the start.
            from_start: chart.pruned.then(|| Flood::new(chart, start, target)),
            from_target: Some(Flood::new(chart, target, start)),
        }
    }

    /// Works for a while.
    pub(super) fn advance(&mut self, chart: &Chart<N>) -> Option<Flooded> {
        for (running, enclosed) in [
            (&mut self.from_start, Flooded::StartEnclosed),
            (&mut self.from_target, Flooded::TargetEnclosed),
        ] {
            let Some(flood) = running else { continue };
            if flood.escapes(chart) {
                *running = None;
            } else if flood.front.is_empty() {
                let together = flood.seen.get(flood.other_end) != Color::White;
                return Some(if together {
                    Flooded::Overlooked
                } else {
                    enclosed
                });
            }
        }
        (self.from_start.is_none() && self.from_target.is_none()).then_some(Flooded::Undecided)
    }

    pub(super) fn memory_bytes(&self) -> usize {
        let floods = self.from_start.iter().chain(&self.from_target);
        floods
            .map(|flood| flood.seen.memory_bytes() + flood.front.capacity() * size_of::<Entry<N>>())
            .sum()
    }
}

/// How far out a cell is, as the bits of a positive number, then its index and level.
type Entry<const N: usize> = (u64, Index<N>, u8);

/// Spreads outermost first, so that through unknown space it makes straight for the fence.
struct Flood<const N: usize> {
    front: BinaryHeap<Entry<N>>,
    seen: Layers<N>,
    other_end: Cell<N>,
}

impl<const N: usize> Flood<N> {
    fn new(chart: &Chart<N>, from: Cell<N>, other_end: Cell<N>) -> Self {
        let mut flood = Self {
            front: BinaryHeap::new(),
            seen: chart.scratch(),
            other_end,
        };
        flood.add(chart, from);
        flood
    }

    fn add(&mut self, chart: &Chart<N>, cell: Cell<N>) {
        if self.seen.get(cell) == Color::White && chart.color(cell) != Color::Red {
            self.seen.set(cell, Color::Yellow);
            let center = chart.extent(cell).center;
            let out = chart
                .fence
                .map_or(0.0, |fence| fence.path_length_through(center));
            self.front.push((out.to_bits(), cell.index, cell.level));
        }
    }

    /// Works for a while, and says whether it has met the fence.
    fn escapes(&mut self, chart: &Chart<N>) -> bool {
        let (mut work, mut neighbours) = (0, Vec::new());
        while work < WORK
            && let Some((_, index, level)) = self.front.pop()
        {
            let cell = Cell { index, level };
            if chart.is_pink(cell) {
                return true;
            }
            chart.neighbours(cell, &mut neighbours);
            work += neighbours.len() + 1;
            neighbours.iter().for_each(|&next| self.add(chart, next));
        }
        false
    }
}
