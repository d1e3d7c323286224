use super::layers::{Layers, NewStore};
use super::{Cell, Chart, Strategy};
use thigmo_geometry::Ellipsoid;
use thigmo_grid::Color;

/// Mending may cost this many plain passes over the same ground, in this many passes, before a
/// plain pass takes its place. That keeps the bound on travel.
const MENDING_ALLOWANCE: f64 = 4.0;
const MOST_MENDS: u32 = 256;

/// What is carried from one pass of the traversal to the next.
pub(super) struct Rounds<const N: usize> {
    pub(super) fences: Vec<Ellipsoid<N>>,
    /// The cells that were Yellow in an earlier round.
    pub(super) earlier: Layers<N>,
    /// The cells that were turned White so that this pass walks through them again.
    pub(super) reopened: Layers<N>,
    mends: u32,
    /// The volume entered in this round, and the length walked a second time, in finest cells.
    volume: f64,
    rewalked: f64,
    /// Whether splitting and skipping have been given up.
    pub(super) plain: bool,
    /// The length of the moves that were chosen elsewhere, if the run began with such.
    pub(super) adopted_travel: Option<f64>,
}

impl<const N: usize> Rounds<N> {
    pub(super) fn new(chart: &Chart<N>, store: &NewStore<N>) -> Self {
        Self {
            fences: Vec::new(),
            earlier: Layers::new(chart.tiling.top_level(), store),
            reopened: chart.scratch(),
            mends: 0,
            volume: 0.0,
            rewalked: 0.0,
            plain: false,
            adopted_travel: None,
        }
    }

    pub(super) fn is_mending(&self) -> bool {
        self.mends > 0
    }

    /// Counts one more pass of mending, if the allowance has room for it. A plain pass has nothing
    /// to take its place.
    pub(super) fn begin_mending(&mut self, chart: &Chart<N>) -> bool {
        let allowed = self.plain
            || self.mends < MOST_MENDS && self.rewalked <= MENDING_ALLOWANCE * self.volume;
        if allowed {
            self.mends += 1;
            self.reopened = chart.scratch();
        }
        allowed
    }

    pub(super) fn renew_allowance(&mut self) {
        (self.mends, self.volume, self.rewalked) = (0, 0.0, 0.0);
    }

    fn is_reopened(&self, cell: Cell<N>) -> bool {
        self.is_mending() && self.reopened.get(cell) != Color::White
    }

    pub(super) fn was_visited(&self, cell: Cell<N>) -> bool {
        self.earlier.get(cell) != Color::White || self.is_reopened(cell)
    }

    pub(super) fn count_entry(&mut self, cell: Cell<N>) {
        if self.is_reopened(cell) {
            self.rewalked += cell.span() as f64;
        } else {
            self.volume += (cell.span() as f64).powi(N as i32);
        }
    }

    /// Turns an open cell Yellow without a visit, if a strategy says that it needs none.
    pub(super) fn skip(
        &mut self,
        chart: &mut Chart<N>,
        strategies: &mut [Box<dyn Strategy<N>>],
        cell: Cell<N>,
    ) -> bool {
        let skip = strategies
            .iter_mut()
            .any(|strategy| strategy.is_swept(chart, cell))
            && !self.plain
            && !self.is_reopened(cell)
            && chart.target.is_none_or(|(_, target)| target != cell);
        if skip {
            chart.colors.set(cell, Color::Yellow);
            self.count_entry(cell);
        }
        skip
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.earlier.memory_bytes() + self.reopened.memory_bytes()
    }
}
