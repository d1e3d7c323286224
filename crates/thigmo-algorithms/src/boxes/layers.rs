use super::Cell;
use thigmo_geometry::lattice::Block;
use thigmo_grid::{Color, Store};

/// Makes an empty store of the kind that the user chose.
pub(super) type NewStore<const N: usize> = dyn Fn() -> Box<dyn Store<N>>;

/// A colour for cells of every size: one store for each size, the finest first.
pub(super) struct Layers<const N: usize>(Vec<Box<dyn Store<N>>>);

impl<const N: usize> Layers<N> {
    pub(super) fn new(top_level: u8, create: &NewStore<N>) -> Self {
        Self((0..=top_level).map(|_| create()).collect())
    }

    #[inline]
    pub(super) fn get(&self, cell: Cell<N>) -> Color {
        self.level(cell.level).get(cell.slot())
    }

    #[inline]
    pub(super) fn set(&mut self, cell: Cell<N>, color: Color) {
        self.level_mut(cell.level).set(cell.slot(), color);
    }

    #[inline]
    pub(super) fn level(&self, level: u8) -> &dyn Store<N> {
        &*self.0[usize::from(level)]
    }

    #[inline]
    pub(super) fn level_mut(&mut self, level: u8) -> &mut dyn Store<N> {
        &mut *self.0[usize::from(level)]
    }

    pub(super) fn erase(&mut self, color: Color) {
        self.0.iter_mut().for_each(|store| store.erase(color));
    }

    /// Gives `visit` the level, slots and colour of all that is not White, the coarsest first.
    pub(super) fn blocks(&self, visit: &mut dyn FnMut(u8, Block<N>, Color)) {
        for (level, store) in self.0.iter().enumerate().rev() {
            store.blocks(&mut |block, color| visit(level as u8, block, color));
        }
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.0.iter().map(|store| store.memory_bytes()).sum()
    }
}
