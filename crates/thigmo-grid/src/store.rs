use thigmo_geometry::lattice::{Block, Index};

/// What is known of a cell. The paper's Pink is worked out when needed, and never stored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Color {
    /// Unexplored.
    #[default]
    White,
    /// Visited.
    Yellow,
    /// Too near an obstacle for a ball of radius r + ε.
    Red,
    /// Of no use for reaching the target.
    Gray,
}

impl Color {
    /// Every colour.
    pub const ALL: [Self; 4] = [Self::White, Self::Yellow, Self::Red, Self::Gray];
}

/// A colour for every cell of an endless lattice. All begin [`Color::White`].
///
/// Coordinates stay within ±2⁴⁸.
pub trait Store<const N: usize>: Send {
    /// The colour of one cell.
    fn get(&self, cell: Index<N>) -> Color;

    /// Colours one cell.
    fn set(&mut self, cell: Index<N>, color: Color);

    /// Colours every cell of `block`.
    fn fill(&mut self, block: &Block<N>, color: Color) {
        block.cells().for_each(|cell| self.set(cell, color));
    }

    /// Whether every cell of `block` has this colour.
    fn is_all(&self, block: &Block<N>, color: Color) -> bool {
        block.cells().all(|cell| self.get(cell) == color)
    }

    /// Turns every cell of this colour White. Takes time in proportion to the store's size.
    fn erase(&mut self, color: Color);

    /// Gives `visit` all cells that are not White, as blocks that do not overlap. The same calls on
    /// a new store give the same blocks in the same order.
    fn blocks(&self, visit: &mut dyn FnMut(Block<N>, Color));

    /// About how many bytes the store holds. Takes constant time.
    fn memory_bytes(&self) -> usize;
}
