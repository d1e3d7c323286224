//! A store for the cells of Boxes, held against the suite that the built-in ones pass.

use std::collections::BTreeMap;
use thigmo::algorithms::boxes::Boxes;
use thigmo::geometry::lattice::{Block, Index};
use thigmo::grid::{Color, Store, conformance};
use thigmo::{Body, Task};

#[derive(Default)]
struct Sorted<const N: usize>(BTreeMap<Index<N>, Color>);

impl<const N: usize> Store<N> for Sorted<N> {
    fn get(&self, cell: Index<N>) -> Color {
        self.0.get(&cell).copied().unwrap_or(Color::White)
    }

    fn set(&mut self, cell: Index<N>, color: Color) {
        match color {
            Color::White => self.0.remove(&cell),
            _ => self.0.insert(cell, color),
        };
    }

    fn erase(&mut self, color: Color) {
        self.0.retain(|_, held| *held != color);
    }

    fn blocks(&self, visit: &mut dyn FnMut(Block<N>, Color)) {
        self.0
            .iter()
            .for_each(|(&cell, &color)| visit(Block::new(cell, cell), color));
    }

    fn memory_bytes(&self) -> usize {
        2 * self.0.len() * size_of::<(Index<N>, Color)>()
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    conformance::check::<2>(&|| Box::new(Sorted::default()))?;

    let task = Task::cover([0.0, 0.0], Body::new(0.25, 0.2)?)?;
    Boxes::builder(&task)
        .store(|| Box::new(Sorted::default()))
        .build()?;
    Ok(())
}
