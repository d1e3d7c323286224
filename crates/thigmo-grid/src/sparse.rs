use crate::{Color, Store};
use hashbrown::HashMap;
use thigmo_geometry::lattice::{Block, Index};

/// One hash table entry for each cell that is not White.
#[derive(Default)]
pub(crate) struct Sparse<const N: usize> {
    cells: HashMap<Index<N>, Color>,
}

impl<const N: usize> Store<N> for Sparse<N> {
    fn get(&self, cell: Index<N>) -> Color {
        self.cells.get(&cell).copied().unwrap_or_default()
    }

    fn set(&mut self, cell: Index<N>, color: Color) {
        if color == Color::White {
            self.cells.remove(&cell);
        } else {
            self.cells.insert(cell, color);
        }
    }

    fn erase(&mut self, color: Color) {
        self.cells.retain(|_, held| *held != color);
    }

    fn blocks(&self, visit: &mut dyn FnMut(Block<N>, Color)) {
        // The table's own order changes from run to run. Sorting also brings rows together.
        let mut cells: Vec<_> = self.cells.iter().collect();
        cells.sort_unstable_by(|a, b| a.0.iter().rev().cmp(b.0.iter().rev()));
        let runs =
            cells.chunk_by(|a, b| a.1 == b.1 && a.0[0] + 1 == b.0[0] && a.0[1..] == b.0[1..]);
        for run in runs {
            visit(Block::new(*run[0].0, *run[run.len() - 1].0), *run[0].1);
        }
    }

    fn memory_bytes(&self) -> usize {
        self.cells.allocation_size()
    }
}
