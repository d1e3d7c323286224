//! The tests that every [`Store`] must pass.

use crate::{Color, Store};
use std::{array::from_fn, collections::BTreeMap};
use thigmo_geometry::lattice::{Block, Index};

/// Where the trials are centred: across zero, across a power of two, and far out on either side.
const SITES: [i64; 4] = [0, 64, (1 << 48) - 1000, 1000 - (1 << 48)];
const CHANGES_PER_SITE: usize = 300;

/// What a store got wrong.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Violation(String);

/// Makes the same seeded changes to stores from `create` and to a plain model, and compares them.
///
/// ```
/// use thigmo_grid::{Storage, conformance};
///
/// conformance::check::<3>(&|| Storage::Dense.create())?;
/// # Ok::<(), conformance::Violation>(())
/// ```
pub fn check<const N: usize>(create: &dyn Fn() -> Box<dyn Store<N>>) -> Result<(), Violation> {
    let first = Trial::new(create()).run()?;
    let second = Trial::new(create()).run()?;
    require(first == second, || {
        "blocks come in an order that does not repeat".into()
    })
}

fn require(holds: bool, complaint: impl FnOnce() -> String) -> Result<(), Violation> {
    if holds {
        Ok(())
    } else {
        Err(Violation(complaint()))
    }
}

struct Trial<const N: usize> {
    store: Box<dyn Store<N>>,
    model: BTreeMap<Index<N>, Color>,
    seed: u64,
}

impl<const N: usize> Trial<N> {
    fn new(store: Box<dyn Store<N>>) -> Self {
        Self {
            store,
            model: BTreeMap::new(),
            seed: 1,
        }
    }

    fn run(mut self) -> Result<Vec<(Block<N>, Color)>, Violation> {
        let mut listed = Vec::new();
        for site in SITES {
            for change in 1..=CHANGES_PER_SITE {
                let (block, color) = (self.block_near(site), Color::ALL[self.below(4) as usize]);
                self.compare(&block)?;
                self.change(&block, color);
                self.compare(&block)?;
                if change % 100 == 50 {
                    self.store.erase(color);
                    self.model.retain(|_, held| *held != color);
                }
            }
            listed = self.list()?;
        }
        require(self.store.memory_bytes() > 0, || {
            "a store with cells reports no memory".into()
        })?;
        Ok(listed)
    }

    fn below(&mut self, limit: i64) -> i64 {
        self.seed = self
            .seed
            .wrapping_mul(0x5851_f42d_4c95_7f2d)
            .wrapping_add(1);
        (self.seed >> 33) as i64 % limit
    }

    /// A single cell, a long row or a small box, close enough to the others to overlap them.
    fn block_near(&mut self, site: i64) -> Block<N> {
        let spread = (16 / N as i64).max(2);
        let min: Index<N> = from_fn(|_| site + self.below(spread) - spread / 2);
        let mut max = min;
        match self.below(3) {
            0 => {}
            1 => max[0] += self.below(80),
            _ => max.iter_mut().for_each(|k| *k += self.below(spread)),
        }
        Block::new(min, max)
    }

    fn change(&mut self, block: &Block<N>, color: Color) {
        if block.min == block.max {
            self.store.set(block.min, color);
        } else {
            self.store.fill(block, color);
        }
        self.model.extend(block.cells().map(|cell| (cell, color)));
    }

    fn expected(&self, cell: Index<N>) -> Color {
        self.model.get(&cell).copied().unwrap_or_default()
    }

    fn compare(&self, block: &Block<N>) -> Result<(), Violation> {
        for cell in block.cells() {
            let (found, expected) = (self.store.get(cell), self.expected(cell));
            require(found == expected, || {
                format!("get({cell:?}) is {found:?}, not {expected:?}")
            })?;
        }
        Color::ALL.into_iter().try_for_each(|color| {
            let expected = block.cells().all(|cell| self.expected(cell) == color);
            require(self.store.is_all(block, color) == expected, || {
                format!("is_all({block:?}, {color:?}) is not {expected}")
            })
        })
    }

    fn list(&self) -> Result<Vec<(Block<N>, Color)>, Violation> {
        let mut listed = Vec::new();
        self.store
            .blocks(&mut |block, color| listed.push((block, color)));
        let mut unlisted = self.model.clone();
        unlisted.retain(|_, color| *color != Color::White);
        for &(block, color) in &listed {
            for cell in block.cells() {
                require(unlisted.remove(&cell) == Some(color), || {
                    format!("blocks lists {cell:?} as {color:?} wrongly, or twice")
                })?;
            }
        }
        require(unlisted.is_empty(), || {
            format!("blocks leaves out {} cells", unlisted.len())
        })?;
        Ok(listed)
    }
}
