use super::pathfinder::{Found, Pathfinder, Query};
use crate::boxes::{Cell, Chart, Choice, Strategy};

/// A repaired way is kept while it is at most this many times as long as the shortest.
const STRETCH: f64 = 1.5;

/// A repair rejoins the old way this many cells past the damage, which smooths it.
const REJOIN_AFTER: usize = 6;

/// Greedy: the next cell is on a short way to the target through open cells.
///
/// The way is kept from step to step. When a bump cuts it, a small search goes round the damage.
/// Only when repairs have stretched it too far is the shortest way found afresh. A search that
/// fails prunes all that it reached, so no cell is searched in vain twice in a round.
#[derive(Default)]
pub(super) struct Greedy<const N: usize> {
    /// From the target back to the next cell, each with the length that remains from it.
    way: Vec<(Cell<N>, f64)>,
    /// No way from `last` is shorter than this.
    shortest: f64,
    last: Option<Cell<N>>,
    revision: u64,
    finder: Pathfinder<N>,
}

impl<const N: usize> Greedy<N> {
    /// The position in `options` of the next cell of the way, if the way still leads on from `here`.
    fn follow(&mut self, chart: &Chart<N>, here: Cell<N>, options: &[Cell<N>]) -> Option<usize> {
        if let Some(last) = self.last.replace(here) {
            self.shortest -= chart.distance(last, here);
        }
        self.way.pop_if(|(cell, _)| *cell == here);
        let next = |way: &[(Cell<N>, f64)]| {
            let (next, _) = way.last()?;
            options.iter().position(|option| option == next)
        };
        if self.revision != chart.revision() || next(&self.way).is_none() {
            self.revision = chart.revision();
            let intact = self
                .way
                .iter()
                .take_while(|(cell, _)| chart.is_open(*cell))
                .count();
            self.way.truncate(intact);
        }
        next(&self.way)
    }

    fn begin_search(&mut self, chart: &Chart<N>, from: Cell<N>, aim: Cell<N>) {
        self.way
            .truncate(self.way.len().saturating_sub(REJOIN_AFTER));
        let (to, limit) = match self.way.last() {
            Some(&(rejoin, rest)) => (rejoin, STRETCH * self.shortest - rest),
            None => (aim, f64::INFINITY),
        };
        self.finder.begin(
            chart,
            Query {
                from,
                to,
                thrift: 1.0,
                limit,
            },
        );
    }

    /// Adds to the way `cells`, which lead back from its last cell, or from the target, to the robot.
    fn extend(&mut self, chart: &Chart<N>, cells: &[Cell<N>]) {
        let rejoined = self.way.pop();
        let mut rest = rejoined.map_or(0.0, |(_, rest)| rest);
        for pair in cells.windows(2) {
            self.way.push((pair[0], rest));
            rest += chart.distance(pair[0], pair[1]);
        }
        if rejoined.is_none() {
            self.shortest = rest;
        }
    }
}

impl<const N: usize> Strategy<N> for Greedy<N> {
    fn choose(&mut self, chart: &mut Chart<N>, here: Cell<N>, options: &[Cell<N>]) -> Choice {
        let Some(aim) = chart.aim() else {
            return Choice::Pass;
        };
        // Pruning may have taken the last option, and the robot moved on, in mid-search.
        if self.last != Some(here) || !self.finder.is_busy() {
            if let Some(position) = self
                .follow(chart, here, options)
                .filter(|_| !self.finder.is_busy())
            {
                return Choice::Take(position);
            }
            self.begin_search(chart, here, aim);
        }
        match self.finder.advance(chart, &|_| false) {
            Found::Way(cells) => {
                self.extend(chart, &cells);
                return self
                    .follow(chart, here, options)
                    .map_or(Choice::Pass, Choice::Take);
            }
            Found::TooLong | Found::DeadEnd => self.way.clear(),
            Found::Pending => {}
        }
        Choice::Think
    }

    fn reset(&mut self) {
        self.way.clear();
        self.finder = Pathfinder::default();
    }

    fn memory_bytes(&self) -> usize {
        self.way.capacity() * size_of::<(Cell<N>, f64)>() + self.finder.memory_bytes()
    }
}
