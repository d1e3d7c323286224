use crate::{Color, Store};
use rstar::{AABB, RTree, RTreeNode, RTreeObject};
use std::{array::from_fn, ops::ControlFlow};
use thigmo_geometry::lattice::{Block, Index};

/// Tree slots for each region, allowing for inner nodes and their spare room.
const SLOTS_PER_REGION: usize = 2;

#[derive(Clone, Copy, PartialEq)]
struct Region<const N: usize> {
    block: Block<N>,
    color: Color,
}

/// Floats, because the tree multiplies side lengths, which would overflow whole numbers.
fn envelope<const N: usize>(block: &Block<N>, margin: f64) -> AABB<[f64; N]> {
    AABB::from_corners(
        block.min.map(|k| k as f64 - margin),
        block.max.map(|k| k as f64 + margin),
    )
}

impl<const N: usize> RTreeObject for Region<N> {
    type Envelope = AABB<[f64; N]>;

    fn envelope(&self) -> Self::Envelope {
        envelope(&self.block, 0.5)
    }
}

/// The union of two blocks that do not overlap, if it is a block.
fn joined<const N: usize>(a: &Block<N>, b: &Block<N>) -> Option<Block<N>> {
    let mut differing = (0..N).filter(|&i| (a.min[i], a.max[i]) != (b.min[i], b.max[i]));
    let axis = differing.next()?;
    let abut = a.max[axis] + 1 == b.min[axis] || b.max[axis] + 1 == a.min[axis];
    (abut && differing.next().is_none()).then(|| {
        Block::new(
            from_fn(|i| a.min[i].min(b.min[i])),
            from_fn(|i| a.max[i].max(b.max[i])),
        )
    })
}

/// Adds to `pieces` blocks that make up what is in `whole` and not in `hole`.
fn subtract<const N: usize>(mut whole: Block<N>, hole: &Block<N>, pieces: &mut Vec<Block<N>>) {
    if whole.intersection(hole).is_none() {
        return pieces.push(whole);
    }
    for axis in (0..N).rev() {
        if whole.min[axis] < hole.min[axis] {
            let mut below = whole;
            (below.max[axis], whole.min[axis]) = (hole.min[axis] - 1, hole.min[axis]);
            pieces.push(below);
        }
        if whole.max[axis] > hole.max[axis] {
            let mut above = whole;
            (above.min[axis], whole.max[axis]) = (hole.max[axis] + 1, hole.max[axis]);
            pieces.push(above);
        }
    }
}

/// An R-tree of blocks of one colour that do not overlap.
#[derive(Default)]
pub(crate) struct Regions<const N: usize> {
    tree: RTree<Region<N>>,
}

impl<const N: usize> Regions<N> {
    /// The first thing that `pick` makes of a region within `margin` of the centres of `block`.
    fn find<T>(
        &self,
        block: &Block<N>,
        margin: f64,
        mut pick: impl FnMut(&Region<N>) -> Option<T>,
    ) -> Option<T> {
        let visit =
            |region: &Region<N>| pick(region).map_or(ControlFlow::Continue(()), ControlFlow::Break);
        self.tree
            .locate_in_envelope_intersecting_int(envelope(block, margin), visit)
            .break_value()
    }

    fn overlapping(&self, block: &Block<N>) -> Vec<Region<N>> {
        let mut found = Vec::new();
        self.find(block, 0.0, |region| {
            found.push(*region);
            None::<()>
        });
        found
    }

    /// Adds a block where all is White, merged with whatever lines up with it.
    fn add(&mut self, mut block: Block<N>, color: Color) {
        while let Some((partner, union)) = self.find(&block, 1.0, |other| {
            let union = joined(&other.block, &block).filter(|_| other.color == color)?;
            Some((*other, union))
        }) {
            self.tree.remove(&partner);
            block = union;
        }
        self.tree.insert(Region { block, color });
    }
}

impl<const N: usize> Store<N> for Regions<N> {
    fn get(&self, cell: Index<N>) -> Color {
        self.find(&Block::new(cell, cell), 0.0, |region| Some(region.color))
            .unwrap_or_default()
    }

    fn set(&mut self, cell: Index<N>, color: Color) {
        self.fill(&Block::new(cell, cell), color);
    }

    fn fill(&mut self, block: &Block<N>, color: Color) {
        let covered = self.overlapping(block);
        if let [only] = covered[..]
            && only.color == color
            && only.block.intersection(block) == Some(*block)
        {
            return;
        }
        for region in &covered {
            self.tree.remove(region);
        }
        let mut pieces = Vec::new();
        for region in covered {
            subtract(region.block, block, &mut pieces);
            pieces
                .drain(..)
                .for_each(|piece| self.add(piece, region.color));
        }
        if color != Color::White {
            self.add(*block, color);
        }
    }

    fn is_all(&self, block: &Block<N>, color: Color) -> bool {
        let mut bare = vec![*block];
        for region in self.overlapping(block) {
            if region.color != color {
                return false;
            }
            for piece in std::mem::take(&mut bare) {
                subtract(piece, &region.block, &mut bare);
            }
        }
        color == Color::White || bare.is_empty()
    }

    fn erase(&mut self, color: Color) {
        let old = std::mem::take(&mut self.tree);
        for region in old.iter().filter(|region| region.color != color) {
            self.tree.insert(*region);
        }
    }

    fn blocks(&self, visit: &mut dyn FnMut(Block<N>, Color)) {
        self.tree
            .iter()
            .for_each(|region| visit(region.block, region.color));
    }

    fn memory_bytes(&self) -> usize {
        self.tree.size() * SLOTS_PER_REGION * size_of::<RTreeNode<Region<N>>>()
    }
}
