use super::{Cell, Chart, Strategy, layers::Layers, rounds::Rounds};
use hashbrown::HashSet;
use std::collections::VecDeque;
use thigmo_geometry::lattice::Index;
use thigmo_grid::Color;

/// How many neighbours to look at between pauses.
const WORK: usize = 1 << 14;

/// A cell's distance from the root, modulo 3, is enough to tell which neighbours are nearer.
const DEPTHS: [Color; 3] = [Color::Yellow, Color::Red, Color::Gray];

/// Finds the loose ends of a pass: open cells next to Yellow ones, which splitting or skipping has
/// left behind.
///
/// It searches the Yellow cells breadth first and turns the way to each loose end White, so that
/// the next pass walks there and nowhere else. If it finds none, the round is complete.
pub(super) struct Mend<const N: usize> {
    root: Cell<N>,
    queue: VecDeque<(Cell<N>, usize)>,
    depths: Layers<N>,
    /// Loose ends that are close together mostly lead to each other, so one to a district will do.
    districts: HashSet<Index<N>>,
    district_side: i64,
    around: Vec<Cell<N>>,
}

impl<const N: usize> Mend<N> {
    pub(super) fn new(chart: &Chart<N>, root: Cell<N>) -> Self {
        let mut depths = chart.scratch();
        depths.set(root, DEPTHS[0]);
        let first = (chart.color(root) == Color::Yellow).then_some((root, 0));
        // A strategy that prunes may refuse the one end that is offered, so it is offered all.
        let side = chart.task().body().wide_radius() / chart.fit.side;
        Self {
            root,
            queue: first.into_iter().collect(),
            depths,
            districts: HashSet::new(),
            district_side: if chart.pruned { 1 } else { side as i64 },
            around: Vec::new(),
        }
    }

    /// Works for a while. When done, says whether there are loose ends.
    pub(super) fn advance(
        &mut self,
        chart: &mut Chart<N>,
        strategies: &mut [Box<dyn Strategy<N>>],
        rounds: &mut Rounds<N>,
    ) -> Option<bool> {
        let (mut work, mut neighbours) = (0, Vec::new());
        while work < WORK {
            let Some((cell, depth)) = self.queue.pop_front() else {
                return Some(!self.districts.is_empty());
            };
            chart.neighbours(cell, &mut neighbours);
            work += neighbours.len() + 1;
            for &next in &neighbours {
                if self.depths.get(next) != Color::White {
                    continue;
                }
                if chart.admits(next) && !rounds.skip(chart, strategies, next) {
                    if self
                        .districts
                        .insert(next.index.map(|k| k.div_euclid(self.district_side)))
                    {
                        self.reopen_way_to(cell, depth, chart, rounds);
                    } else {
                        chart.unsettled |= self.district_side > 1;
                    }
                } else if chart.color(next) == Color::Yellow {
                    self.depths.set(next, DEPTHS[(depth + 1) % 3]);
                    self.queue.push_back((next, depth + 1));
                }
            }
        }
        None
    }

    fn reopen_way_to(
        &mut self,
        mut cell: Cell<N>,
        mut depth: usize,
        chart: &mut Chart<N>,
        rounds: &mut Rounds<N>,
    ) {
        while cell != self.root && chart.color(cell) == Color::Yellow {
            chart.colors.set(cell, Color::White);
            rounds.reopened.set(cell, Color::Yellow);
            depth -= 1;
            chart.neighbours(cell, &mut self.around);
            self.around
                .retain(|&other| self.depths.get(other) == DEPTHS[depth % 3]);
            let shared = self
                .around
                .iter()
                .find(|&&other| chart.color(other) == Color::White);
            cell = shared.or(self.around.first()).copied().unwrap_or(self.root);
        }
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.queue.capacity() * size_of::<(Cell<N>, usize)>()
            + self.depths.memory_bytes()
            + self.districts.allocation_size()
    }
}
