//! A binary tree of cuts that finds the cells at a place.

use thigmo_geometry::{Aabb, Point};

/// The number of a cell.
pub(crate) type CellId = u32;

#[derive(Clone, Copy)]
enum Node {
    Leaf(CellId),
    /// The side below the cut is node `below`, and the side above is the node after it.
    Cut {
        axis: u8,
        below: u32,
        at: f64,
    },
}

/// The cuts that divide space into cells. Node 0 is the root.
pub(super) struct Partition {
    nodes: Vec<Node>,
}

impl Partition {
    /// All of space as cell 0.
    pub(super) fn new() -> Self {
        Self {
            nodes: vec![Node::Leaf(0)],
        }
    }

    /// Cuts the cell that has `inside` in its interior. The side above becomes cell `above`.
    pub(super) fn cut_cell<const N: usize>(
        &mut self,
        inside: Point<N>,
        axis: usize,
        above: CellId,
    ) {
        let (node, cell) = self.descend(inside);
        self.cut(
            node,
            axis,
            inside[axis],
            [Node::Leaf(cell), Node::Leaf(above)],
        );
    }

    /// Gives all of space on one side of a cut to the new cell `outer`.
    pub(super) fn cut_root(&mut self, axis: usize, at: f64, outer: CellId, outer_is_above: bool) {
        let mut sides = [Node::Leaf(outer), self.nodes[0]];
        if outer_is_above {
            sides.reverse();
        }
        self.cut(0, axis, at, sides);
    }

    /// A cell that holds `point`.
    pub(super) fn locate<const N: usize>(&self, point: Point<N>) -> CellId {
        self.descend(point).1
    }

    /// The cells whose regions pass `wanted`, out of all in `extent`. A region must pass if one
    /// inside it does.
    pub(super) fn select<const N: usize>(
        &self,
        extent: Aabb<N>,
        wanted: impl Fn(&Aabb<N>) -> bool,
    ) -> Vec<CellId> {
        let mut cells = Vec::new();
        let mut pending = vec![(0, extent)];
        while let Some((node, region)) = pending.pop() {
            match self.nodes[node as usize] {
                _ if !wanted(&region) => {}
                Node::Leaf(cell) => cells.push(cell),
                Node::Cut { axis, below, at } => {
                    let (mut lower, mut upper) = (region, region);
                    (lower.max[axis.into()], upper.min[axis.into()]) = (at, at);
                    pending.extend([(below, lower), (below + 1, upper)]);
                }
            }
        }
        cells
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.nodes.len() * size_of::<Node>()
    }

    fn cut(&mut self, node: usize, axis: usize, at: f64, sides: [Node; 2]) {
        self.nodes[node] = Node::Cut {
            axis: axis as u8,
            below: self.nodes.len() as u32,
            at,
        };
        self.nodes.extend(sides);
    }

    fn descend<const N: usize>(&self, point: Point<N>) -> (usize, CellId) {
        let mut node = 0;
        loop {
            match self.nodes[node] {
                Node::Leaf(cell) => return (node, cell),
                Node::Cut { axis, below, at } => {
                    node = below as usize + usize::from(point[axis.into()] >= at);
                }
            }
        }
    }
}
