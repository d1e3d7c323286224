use crate::{Color, Store};
use bitvec::{array::BitArray, order::Lsb0};
use hashbrown::HashMap;
use std::{array::from_fn, cell::Cell, ops::Range};
use thigmo_geometry::lattice::{Block, Index};

const PAGE_BITS: usize = 12;
const PAGE_CELLS: usize = 1 << PAGE_BITS;
const WORD: usize = u32::BITS as usize;

/// The low and the high bit of each cell's colour.
#[derive(Clone)]
struct Page([BitArray<[u32; PAGE_CELLS / WORD], Lsb0>; 2]);

fn bits(color: Color) -> [bool; 2] {
    [color as u8 & 1 != 0, color as u8 & 2 != 0]
}

impl Page {
    #[inline]
    fn get(&self, offset: usize) -> Color {
        let bit = |plane: usize| self.0[plane].data[offset / WORD] >> (offset % WORD) & 1;
        Color::ALL[(bit(0) | bit(1) << 1) as usize]
    }

    #[inline]
    fn set(&mut self, offset: usize, color: Color) {
        for (plane, bit) in self.0.iter_mut().zip(bits(color)) {
            let word = &mut plane.data[offset / WORD];
            *word = *word & !(1 << (offset % WORD)) | u32::from(bit) << (offset % WORD);
        }
    }

    fn fill(&mut self, span: Range<usize>, color: Color) {
        for (plane, bit) in self.0.iter_mut().zip(bits(color)) {
            plane[span.clone()].fill(bit);
        }
    }

    fn is_all(&self, span: Range<usize>, color: Color) -> bool {
        self.0.iter().zip(bits(color)).all(|(plane, bit)| {
            let span = &plane[span.clone()];
            if bit { span.all() } else { span.not_any() }
        })
    }

    fn erase(&mut self, color: Color) {
        let [low, high] = self.0;
        let [want_low, want_high] = bits(color);
        let others = (if want_low { !low } else { low }) | (if want_high { !high } else { high });
        self.0 = [low & others, high & others];
    }
}

/// Bitsets in near-cubic pages, so that the store grows a kibibyte at a time in any direction.
#[derive(Default)]
pub(crate) struct Dense<const N: usize> {
    pages: Vec<(Index<N>, Box<Page>)>,
    slots: HashMap<Index<N>, usize>,
    /// The slot used last. Most look-ups are next to the one before.
    recent: Cell<usize>,
}

impl<const N: usize> Dense<N> {
    /// How many bits of each coordinate lie within a page.
    const SHIFTS: [usize; N] = {
        let mut shifts = [0; N];
        let mut bit = 0;
        while bit < PAGE_BITS {
            shifts[bit % N] += 1;
            bit += 1;
        }
        shifts
    };

    #[inline]
    fn key(cell: Index<N>) -> Index<N> {
        from_fn(|i| cell[i] >> Self::SHIFTS[i])
    }

    #[inline]
    fn offset(cell: Index<N>) -> usize {
        (0..N).rev().fold(0, |offset, i| {
            offset << Self::SHIFTS[i] | (cell[i] & ((1 << Self::SHIFTS[i]) - 1)) as usize
        })
    }

    fn extent(key: Index<N>) -> Block<N> {
        Block::new(
            from_fn(|i| key[i] << Self::SHIFTS[i]),
            from_fn(|i| ((key[i] + 1) << Self::SHIFTS[i]) - 1),
        )
    }

    /// The rows of `block` within one page: the first cell and the offsets of each.
    fn rows(key: Index<N>, block: &Block<N>) -> impl Iterator<Item = (Index<N>, Range<usize>)> {
        let part = block.intersection(&Self::extent(key));
        part.into_iter().flat_map(|mut part| {
            let length = (part.max[0] - part.min[0]) as usize + 1;
            part.max[0] = part.min[0];
            part.cells().map(move |first| {
                let offset = Self::offset(first);
                (first, offset..offset + length)
            })
        })
    }

    fn keys(block: &Block<N>) -> impl Iterator<Item = Index<N>> + use<N> {
        Block::new(Self::key(block.min), Self::key(block.max)).cells()
    }

    #[inline]
    fn slot(&self, key: Index<N>) -> Option<usize> {
        let recent = self.pages.get(self.recent.get());
        if !recent.is_some_and(|(held, _)| (0..N).all(|i| held[i] == key[i])) {
            self.recent.set(*self.slots.get(&key)?);
        }
        Some(self.recent.get())
    }

    #[inline]
    fn page_mut(&mut self, key: Index<N>) -> &mut Page {
        let slot = self.slot(key).unwrap_or_else(|| self.add_page(key));
        &mut self.pages[slot].1
    }

    #[cold]
    fn add_page(&mut self, key: Index<N>) -> usize {
        self.slots.insert(key, self.pages.len());
        self.pages.push((key, Box::new(Page([BitArray::ZERO; 2]))));
        self.pages.len() - 1
    }
}

impl<const N: usize> Store<N> for Dense<N> {
    fn get(&self, cell: Index<N>) -> Color {
        match self.slot(Self::key(cell)) {
            Some(slot) => self.pages[slot].1.get(Self::offset(cell)),
            None => Color::White,
        }
    }

    fn set(&mut self, cell: Index<N>, color: Color) {
        self.page_mut(Self::key(cell))
            .set(Self::offset(cell), color);
    }

    fn fill(&mut self, block: &Block<N>, color: Color) {
        for key in Self::keys(block) {
            let page = self.page_mut(key);
            Self::rows(key, block).for_each(|(_, span)| page.fill(span, color));
        }
    }

    fn is_all(&self, block: &Block<N>, color: Color) -> bool {
        Self::keys(block).all(|key| match self.slot(key) {
            Some(slot) => {
                Self::rows(key, block).all(|(_, span)| self.pages[slot].1.is_all(span, color))
            }
            None => color == Color::White,
        })
    }

    fn erase(&mut self, color: Color) {
        self.pages
            .iter_mut()
            .for_each(|(_, page)| page.erase(color));
    }

    fn blocks(&self, visit: &mut dyn FnMut(Block<N>, Color)) {
        for (key, page) in &self.pages {
            for (first, span) in Self::rows(*key, &Self::extent(*key)) {
                let mut from = span.start;
                while from < span.end {
                    let color = page.get(from);
                    let end = (from..span.end).find(|&offset| page.get(offset) != color);
                    let end = end.unwrap_or(span.end);
                    if color != Color::White {
                        let mut run = Block::new(first, first);
                        run.min[0] += (from - span.start) as i64;
                        run.max[0] += (end - 1 - span.start) as i64;
                        visit(run, color);
                    }
                    from = end;
                }
            }
        }
    }

    fn memory_bytes(&self) -> usize {
        self.pages.len() * size_of::<Page>()
            + self.pages.capacity() * size_of::<(Index<N>, Box<Page>)>()
            + self.slots.allocation_size()
    }
}
