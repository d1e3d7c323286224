use super::layer::Layer;
use crate::boxes::cell::{difference, sum};
use std::{array::from_fn, cmp::Reverse, collections::BinaryHeap};
use thigmo_geometry::lattice::{Block, Cubic, Index, Lattice};
use thigmo_grid::Table;

/// A thousand times the length of a step along this many axes. Whole numbers compare exactly.
const STEP_COSTS: [u64; 9] = [0, 1000, 1414, 1732, 2000, 2236, 2449, 2646, 2828];

const ENDLESS: u64 = u64::MAX / 4;
const BLOCKED: u64 = ENDLESS + 1;

/// How many neighbours to look at between pauses.
const WORK: usize = 1 << 16;

/// How far the search area reaches past what it must hold, so that it seldom has to grow.
const AREA_MARGIN: i64 = 8;

/// The two estimates of the cost to the goal. A node is queued whenever they differ.
#[derive(Clone, Copy)]
struct Node {
    /// Koenig and Likhachev's g.
    settled: u64,
    /// Their rhs: the least that a neighbour offers.
    offered: u64,
}

impl Default for Node {
    fn default() -> Self {
        Self {
            settled: ENDLESS,
            offered: ENDLESS,
        }
    }
}

type Priority = (u64, u64);

/// The cost to the goal from the nodes of an endless lattice, kept right as nodes are blocked.
pub(super) struct Field<const N: usize> {
    nodes: Table<N, Node>,
    steps: Vec<(Index<N>, u64)>,
    queue: BinaryHeap<Reverse<(Priority, Index<N>)>>,
    robot: Index<N>,
    /// Their kₘ: the most by which the robot's moves have made queued priorities too high.
    drift: u64,
    /// The nodes within the task's bounds.
    limits: Block<N>,
    /// Holds both ends and all blocked nodes, so no shortest path leaves it. Without it, the search
    /// for a robot that is shut in would never end.
    area: Block<N>,
    /// Nodes that were due while outside the area.
    parked: Vec<Index<N>>,
    pending_blocks: Vec<Index<N>>,
    layer: Option<Layer<N>>,
    /// The nodes that were blocked while there was a layer, and that outlast it.
    felt: Vec<Index<N>>,
}

/// The cost between two nodes if nothing is in the way.
fn free_cost<const N: usize>(offset: Index<N>) -> u64 {
    let mut gaps = offset.map(i64::unsigned_abs);
    gaps.sort_unstable_by_key(|&gap| Reverse(gap));
    (0..N)
        .map(|k| gaps[k] * (STEP_COSTS[k + 1] - STEP_COSTS[k]))
        .sum()
}

impl<const N: usize> Field<N> {
    /// The robot begins at the index of all zeros.
    pub(super) fn new(goal: Index<N>, limits: Block<N>) -> Self {
        let steps = Cubic::new(1.0).steps(true).into_iter();
        let mut field = Self {
            nodes: Table::default(),
            steps: steps.map(|step| (step, free_cost(step))).collect(),
            queue: BinaryHeap::new(),
            robot: [0; N],
            drift: 0,
            limits,
            area: Block::new([0; N], [0; N]),
            parked: Vec::new(),
            pending_blocks: Vec::new(),
            layer: None,
            felt: Vec::new(),
        };
        field.include(goal);
        field.offer(goal, 0);
        field
    }

    /// Must come before the first [`settle`](Self::settle).
    pub(super) fn lay(&mut self, layer: Layer<N>) {
        self.layer = Some(layer);
    }

    pub(super) fn has_layer(&self) -> bool {
        self.layer.is_some()
    }

    /// Begins again with only the nodes that were blocked by [`block`](Self::block).
    pub(super) fn drop_layer(&mut self, goal: Index<N>) {
        let old = std::mem::replace(self, Self::new(goal, self.limits));
        old.felt.into_iter().for_each(|index| self.block(index));
    }

    /// Takes effect in the next [`settle`](Self::settle), but shows in `is_free` at once.
    pub(super) fn block(&mut self, index: Index<N>) {
        self.felt.extend(self.layer.as_ref().map(|_| index));
        if self.is_free(index) {
            self.close(index);
            self.pending_blocks.push(index);
        }
    }

    fn close(&mut self, index: Index<N>) {
        self.nodes.get_mut(index).offered = BLOCKED;
        self.include(index);
    }

    pub(super) fn is_free(&mut self, index: Index<N>) -> bool {
        if !self.limits.contains(index) {
            return false;
        }
        let offered = self.nodes.get_mut(index).offered;
        // A node that has had an offer has been looked up, and nothing relies on one that has not.
        if offered == ENDLESS && self.layer.as_ref().is_some_and(|layer| layer.blocks(index)) {
            self.close(index);
            return false;
        }
        offered != BLOCKED
    }

    /// Works for a while on the cost from `robot`, and says whether it is now right.
    pub(super) fn settle(&mut self, robot: Index<N>) -> bool {
        self.drift += free_cost(difference(robot, self.robot));
        self.robot = robot;
        self.include(robot);
        for _ in 0..=WORK / self.steps.len() {
            if let Some(index) = self.pending_blocks.pop() {
                self.withdraw(index);
                continue;
            }
            let here = *self.nodes.get_mut(robot);
            let needed =
                |priority| priority < self.priority(robot, here) || here.settled != here.offered;
            match self.queue.peek() {
                Some(&Reverse((priority, index))) if needed(priority) => {
                    self.queue.pop();
                    self.update(index, priority);
                }
                _ => return true,
            }
        }
        false
    }

    /// The next node of a cheapest path from `index`, and the cost of that path.
    pub(super) fn best_step(&mut self, index: Index<N>) -> Option<(u64, Index<N>)> {
        let nodes = &mut self.nodes;
        let through = self.steps.iter().map(|&(step, cost)| {
            let next = sum(index, step);
            (nodes.get_mut(next).settled + cost, next)
        });
        through
            .min_by_key(|&(cost, _)| cost)
            .filter(|&(cost, _)| cost < ENDLESS)
    }

    fn include(&mut self, index: Index<N>) {
        let Block { min, max } = self.area;
        if (0..N).any(|i| index[i] <= min[i] || index[i] >= max[i]) {
            self.area = Block::new(
                from_fn(|i| min[i].min(index[i] - AREA_MARGIN)),
                from_fn(|i| max[i].max(index[i] + AREA_MARGIN)),
            );
            for index in std::mem::take(&mut self.parked) {
                self.enqueue(index);
            }
        }
    }

    fn priority(&self, index: Index<N>, node: Node) -> Priority {
        let cost = node.settled.min(node.offered);
        (
            cost + free_cost(difference(index, self.robot)) + self.drift,
            cost,
        )
    }

    fn enqueue(&mut self, index: Index<N>) {
        let node = *self.nodes.get_mut(index);
        if node.offered != node.settled && node.offered != BLOCKED {
            self.queue
                .push(Reverse((self.priority(index, node), index)));
        }
    }

    fn offer(&mut self, index: Index<N>, cost: u64) {
        self.nodes.get_mut(index).offered = cost;
        self.enqueue(index);
    }

    fn update(&mut self, index: Index<N>, queued_as: Priority) {
        let node = *self.nodes.get_mut(index);
        if node.offered == node.settled || node.offered == BLOCKED {
            return;
        }
        if !self.area.contains(index) {
            self.parked.push(index);
        } else if queued_as < self.priority(index, node) {
            self.enqueue(index);
        } else if node.offered > node.settled {
            self.withdraw(index);
        } else {
            self.nodes.get_mut(index).settled = node.offered;
            for k in 0..self.steps.len() {
                let (next, cost) = (sum(index, self.steps[k].0), node.offered + self.steps[k].1);
                if cost < self.nodes.get_mut(next).offered && self.is_free(next) {
                    self.offer(next, cost);
                }
            }
        }
    }

    /// Gives up the settled cost of a node, and finds new offers for those that relied on it.
    fn withdraw(&mut self, index: Index<N>) {
        let old = std::mem::replace(&mut self.nodes.get_mut(index).settled, ENDLESS);
        self.enqueue(index);
        for k in (0..self.steps.len()).take_while(|_| old < ENDLESS) {
            let next = sum(index, self.steps[k].0);
            if self.nodes.get_mut(next).offered == old + self.steps[k].1 {
                let best = self.best_step(next).map_or(ENDLESS, |(cost, _)| cost);
                self.offer(next, best);
            }
        }
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.nodes.memory_bytes()
            + self.queue.capacity() * size_of::<(Priority, Index<N>)>()
            + (self.parked.capacity() + self.pending_blocks.capacity() + self.felt.capacity())
                * size_of::<Index<N>>()
            + self.layer.as_ref().map_or(0, Layer::memory_bytes)
    }
}
