//! A* over the mesh, from the robot to the target or the other way.

use crate::mesh::{Mesh, NodeId, ROBOT};
use crate::view::View;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Of equally good nodes, the one nearest to the goal is taken first.
const TIE_BREAK: f64 = 1.0001;

#[derive(Clone, Copy, Default)]
struct Label {
    /// The cost from the source.
    cost: f64,
    /// What is expected from here to the goal.
    rest: f64,
    parent: NodeId,
    /// Twice the round that last reached the node, and one more if that expanded it.
    mark: u32,
}

/// An estimate of the cost from a node to the goal.
pub(crate) type Estimate<'a, const N: usize> = &'a dyn Fn(NodeId, &Mesh<N>) -> f64;

pub(crate) struct Search {
    source: NodeId,
    goal: NodeId,
    labels: Vec<Label>,
    /// The bits of a positive key are in its order.
    open: BinaryHeap<Reverse<(u64, NodeId)>>,
    /// The mark of a node that this round has reached.
    reached: u32,
    expanded: Vec<NodeId>,
    /// What the estimates are multiplied by.
    greed: f64,
}

impl Search {
    pub(crate) fn new(source: NodeId, goal: NodeId) -> Self {
        Self {
            source,
            goal,
            labels: vec![Label::default(); 2],
            open: BinaryHeap::new(),
            reached: 0,
            expanded: Vec::new(),
            greed: 1.0,
        }
    }

    /// A search from the robot with no goal.
    pub(crate) fn outwards() -> Self {
        Self::new(ROBOT, ROBOT)
    }

    pub(crate) fn begin(&mut self) {
        (self.reached, self.greed) = (self.reached + 2, TIE_BREAK);
        self.open.clear();
        self.expanded.clear();
        self.labels[self.source as usize] = Label {
            mark: self.reached,
            ..Label::default()
        };
        self.open.push(Reverse((0, self.source)));
    }

    /// Each node that this round has expanded, with its cost from the source.
    pub(crate) fn expanded(&self) -> impl ExactSizeIterator<Item = (NodeId, f64)> {
        (self.expanded.iter()).map(|&id| (id, self.labels[id as usize].cost))
    }

    /// The cost of the way to the goal, once that is found.
    pub(crate) fn total(&self) -> Option<f64> {
        let label = self.labels[self.goal as usize];
        (label.mark > self.reached).then_some(label.cost)
    }

    /// The nodes of the best way from one that is expanded to the source.
    pub(crate) fn way_back(&self, from: NodeId) -> Vec<NodeId> {
        let parent = |&id: &NodeId| (id != self.source).then(|| self.labels[id as usize].parent);
        std::iter::successors(Some(from), parent).collect()
    }

    /// Settles for a longer way, sooner.
    pub(crate) fn hurry(&mut self, factor: f64) {
        self.greed *= factor;
        let open = std::mem::take(&mut self.open).into_iter();
        self.open = open
            .map(|Reverse((_, id))| Reverse((self.key(id), id)))
            .collect();
    }

    /// Expands one node and returns it with its key, unless none is left. `round_robot` are the nodes that
    /// the robot's is linked to.
    pub(crate) fn step<const N: usize>(
        &mut self,
        mesh: &mut Mesh<N>,
        round_robot: &[NodeId],
        estimate: Estimate<'_, N>,
        view: &View<'_, N>,
    ) -> Option<(NodeId, f64)> {
        let (key, id) = loop {
            let Reverse((key, id)) = self.open.pop()?;
            if self.labels[id as usize].mark == self.reached {
                break (f64::from_bits(key), id);
            }
        };
        self.labels[id as usize].mark += 1;
        self.expanded.push(id);
        let slots = if id == ROBOT {
            0..0
        } else {
            mesh.edges_of(id, view)
        };
        self.labels.resize(mesh.len(), Label::default());
        let links: &[NodeId] = match id {
            ROBOT => round_robot,
            _ if self.source != ROBOT && round_robot.contains(&id) => &[ROBOT],
            _ => &[],
        };
        let cost = self.labels[id as usize].cost;
        for &to in links {
            let link = mesh.link(id.min(to), id.max(to), view);
            let price = link.map(|cost| cost.total(view.edge_tolls));
            if let Some(price) = price.filter(|&price| price < self.spare(cost, to)) {
                self.reach(id, to, cost + price, || estimate(to, mesh));
            }
        }
        for slot in slots {
            let to = mesh.end_of(slot);
            let spare = self.spare(cost, to);
            if spare > 0.0
                && let Some(price) = mesh.price(id, slot, spare, view)
            {
                self.reach(id, to, cost + price, || estimate(to, mesh));
            }
        }
        Some((id, key))
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        size_of_val(&self.labels[..])
            + size_of::<(u64, NodeId)>() * self.open.capacity()
            + size_of_val(&self.expanded[..])
    }

    /// What a step to a node, from one of this `cost`, must cost less than to be of use.
    #[inline]
    fn spare(&self, cost: f64, to: NodeId) -> f64 {
        let label = &self.labels[to as usize];
        match label.mark.checked_sub(self.reached) {
            None => f64::INFINITY,
            Some(0) => (label.cost - cost) * (1.0 - 1e-6),
            Some(_) => 0.0,
        }
    }

    fn reach(&mut self, from: NodeId, to: NodeId, cost: f64, estimate: impl FnOnce() -> f64) {
        let label = &mut self.labels[to as usize];
        if label.mark < self.reached {
            label.rest = estimate();
        }
        (label.cost, label.parent, label.mark) = (cost, from, self.reached);
        self.open.push(Reverse((self.key(to), to)));
    }

    fn key(&self, id: NodeId) -> u64 {
        let label = &self.labels[id as usize];
        (label.cost + self.greed * label.rest).to_bits()
    }
}
