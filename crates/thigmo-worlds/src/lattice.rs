//! Searches over the integer points of any dimension.

use hashbrown::HashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use thigmo_geometry::Point;

pub(crate) type Node<const N: usize> = [i32; N];

/// Where `node` is, in the lattice that has node 0 at `origin`.
pub(crate) fn place<const N: usize>(origin: Point<N>, spacing: f64, node: Node<N>) -> Point<N> {
    origin + Point(node.map(f64::from)) * spacing
}

/// The node nearest to `point`.
pub(crate) fn node_at<const N: usize>(origin: Point<N>, spacing: f64, point: Point<N>) -> Node<N> {
    ((point - origin) / spacing).0.map(|x| x.round() as i32)
}

/// The 2N nodes that are one step along an axis from `node`.
pub(crate) fn face_neighbours<const N: usize>(node: Node<N>) -> impl Iterator<Item = Node<N>> {
    (0..2 * N).map(move |index| {
        let mut next = node;
        next[index / 2] = next[index / 2].saturating_add(if index % 2 == 0 { -1 } else { 1 });
        next
    })
}

/// A best-first search from node 0, in which every step costs 1. The caller expands the nodes.
pub(crate) struct Search<const N: usize> {
    /// For each node reached: its steps, and the node before it.
    reached: HashMap<Node<N>, (u32, Node<N>)>,
    /// By estimated total, and among equals the furthest on first.
    queue: BinaryHeap<(Reverse<u64>, u32, Node<N>)>,
}

impl<const N: usize> Search<N> {
    pub(crate) fn new() -> Self {
        Self {
            reached: HashMap::from([([0; N], (0, [0; N]))]),
            queue: BinaryHeap::from([(Reverse(0), 0, [0; N])]),
        }
    }

    /// The most promising node and its steps.
    pub(crate) fn pop(&mut self) -> Option<(Node<N>, u32)> {
        let mut entries =
            std::iter::from_fn(|| self.queue.pop()).map(|(_, steps, node)| (node, steps));
        entries.find(|(node, steps)| self.reached[node].0 == *steps)
    }

    /// The fewest steps by which `node` has been reached.
    pub(crate) fn steps(&self, node: Node<N>) -> Option<u32> {
        self.reached.get(&node).map(|&(steps, _)| steps)
    }

    /// Records the step from `from` to `to`, which has an estimated `remaining` steps to go.
    pub(crate) fn push(&mut self, from: Node<N>, to: Node<N>, remaining: u64) {
        let steps = self.reached[&from].0 + 1;
        self.reached.insert(to, (steps, from));
        self.queue
            .push((Reverse(u64::from(steps) + remaining), steps, to));
    }

    /// The nodes from `last` back to node 0.
    pub(crate) fn trail(&self, last: Node<N>) -> impl Iterator<Item = Node<N>> {
        std::iter::successors(Some(last), |node| {
            (*node != [0; N]).then(|| self.reached[node].1)
        })
    }
}
