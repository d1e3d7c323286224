use super::pathfinder::{Found, Pathfinder, Query};
use crate::boxes::{Cell, Chart, Progress, Strategy};
use hashbrown::HashMap;

/// Gray: open regions that are cut off from the target are pruned before the robot enters them.
///
/// It keeps a witness, any way through open cells from near the robot to the target. The next cell
/// is worth a visit if it connects to the witness, which mostly takes a few steps to see. If it does
/// not, the search has found its whole region, and prunes it.
#[derive(Default)]
pub(super) struct Gray<const N: usize> {
    /// From the target back to near the robot.
    witness: Vec<Cell<N>>,
    positions: HashMap<Cell<N>, usize>,
    /// The cell under test.
    candidate: Option<Cell<N>>,
    revision: u64,
    finder: Pathfinder<N>,
}

impl<const N: usize> Gray<N> {
    fn truncate(&mut self, length: usize) {
        for cell in self.witness.drain(length..) {
            self.positions.remove(&cell);
        }
    }

    fn begin_search(&mut self, chart: &Chart<N>, from: Cell<N>, aim: Cell<N>) {
        if std::mem::replace(&mut self.revision, chart.revision()) != chart.revision() {
            self.truncate(
                self.witness
                    .iter()
                    .take_while(|&&cell| chart.is_open(cell))
                    .count(),
            );
        }
        let to = self.witness.last().copied().unwrap_or(aim);
        self.finder.begin(
            chart,
            Query {
                from,
                to,
                thrift: 0.0,
                limit: f64::INFINITY,
            },
        );
        self.candidate = Some(from);
    }

    /// Replaces the witness from where `cells` meet it. Their last is the candidate, which is left
    /// out, since it is about to turn Yellow or Red.
    fn extend(&mut self, cells: &[Cell<N>]) {
        self.truncate(self.positions.get(&cells[0]).copied().unwrap_or(0));
        for &cell in &cells[..cells.len() - 1] {
            self.positions.insert(cell, self.witness.len());
            self.witness.push(cell);
        }
    }
}

impl<const N: usize> Strategy<N> for Gray<N> {
    fn vet(&mut self, chart: &mut Chart<N>, next: Cell<N>) -> Progress {
        let Some(aim) = chart.aim() else {
            return Progress::Done;
        };
        if self.candidate != Some(next) || !self.finder.is_busy() {
            self.begin_search(chart, next, aim);
        }
        match self
            .finder
            .advance(chart, &|cell| self.positions.contains_key(&cell))
        {
            Found::Pending => return Progress::Think,
            Found::Way(cells) => self.extend(&cells),
            Found::TooLong | Found::DeadEnd => {}
        }
        Progress::Done
    }

    fn reset(&mut self) {
        self.truncate(0);
        self.finder = Pathfinder::default();
    }

    fn memory_bytes(&self) -> usize {
        self.witness.capacity() * size_of::<Cell<N>>()
            + self.positions.allocation_size()
            + self.finder.memory_bytes()
    }
}
