//! The ground that the robot's route has come near, as a tree of boxes that is refined on demand.
//!
//! The functions here call themselves once for each halving of a box, a few dozen levels an axis.

use crate::feeler::atlas::{halves, longest_axis};
use crate::feeler::box_index::pierces;
use crate::feeler::search::Miss;
use thigmo_geometry::{Aabb, Point, Segment};

enum Node {
    /// All of the box is within reach of the route.
    Swept,
    /// These legs may reach into the box, and none reaches all of it.
    Open(Vec<u32>),
    /// The box is halved on this axis.
    Halved(usize, Box<[Node; 2]>),
}

/// The route, with the points within `reach` of it.
pub(super) struct Coverage<const N: usize> {
    root: Node,
    extent: Aabb<N>,
    route: Route<N>,
}

struct Route<const N: usize> {
    legs: Vec<Segment<N>>,
    reach: f64,
    /// A box of this diameter that no single leg sweeps counts as not swept.
    grain: f64,
    nodes: usize,
    /// How many more boxes may be looked at before a pause.
    allowance: usize,
}

impl<const N: usize> Coverage<N> {
    /// Nothing swept yet. Every box will be `tile`, doubled, halved or moved by whole tiles.
    pub(super) fn new(tile: Aabb<N>, reach: f64, grain: f64) -> Self {
        let route = Route {
            legs: Vec::new(),
            reach,
            grain,
            nodes: 1,
            allowance: 0,
        };
        Self {
            root: Node::Open(Vec::new()),
            extent: tile,
            route,
        }
    }

    pub(super) fn add(&mut self, leg: Segment<N>) {
        self.extend_to(&leg.bounds().grown(self.route.reach));
        self.route.legs.push(leg);
        self.route.add_last(&mut self.root, &self.extent);
    }

    /// Lets the next queries look at `boxes` boxes in all.
    pub(super) fn allow(&mut self, boxes: usize) {
        self.route.allowance = boxes;
    }

    /// A point within `margin` of `region` that is not swept, or too nearly not to tell.
    ///
    /// [`Miss::Exhausted`] proves that all of them are swept.
    pub(super) fn gap_near(&mut self, region: &Aabb<N>, margin: f64) -> Result<Point<N>, Miss> {
        self.extend_to(&region.grown(margin));
        self.route
            .gap_near(&mut self.root, self.extent, region, margin)
    }

    /// Whether `point` may still be unswept.
    pub(super) fn is_gap(&mut self, point: Point<N>) -> bool {
        !matches!(
            self.gap_near(&Aabb::around(point, 0.0), 0.0),
            Err(Miss::Exhausted)
        )
    }

    /// How many legs there are.
    pub(super) fn age(&self) -> usize {
        self.route.legs.len()
    }

    /// Whether it is quick to see that no leg since `age` has come near `point`.
    pub(super) fn is_unchanged(&self, point: Point<N>, age: usize) -> bool {
        let since = &self.route.legs[age..];
        since.len() <= 32
            && since
                .iter()
                .all(|leg| leg.distance(point) > self.route.reach)
    }

    pub(super) fn memory_bytes(&self) -> usize {
        // A node's list is short, and about as large as the node itself.
        self.route.nodes * 2 * size_of::<Node>()
            + self.route.legs.capacity() * size_of::<Segment<N>>()
    }

    fn extend_to(&mut self, region: &Aabb<N>) {
        for axis in 0..N {
            while region.min[axis] < self.extent.min[axis]
                || region.max[axis] > self.extent.max[axis]
            {
                let side = self.extent.size()[axis];
                let mut children = [
                    std::mem::replace(&mut self.root, Node::Swept),
                    Node::Open(Vec::new()),
                ];
                if region.min[axis] < self.extent.min[axis] {
                    children.reverse();
                    self.extent.min[axis] -= side;
                } else {
                    self.extent.max[axis] += side;
                }
                self.root = Node::Halved(axis, Box::new(children));
                self.route.nodes += 2;
            }
        }
    }
}

impl<const N: usize> Route<N> {
    fn add_last(&mut self, node: &mut Node, region: &Aabb<N>) {
        let last = self.legs.len() as u32 - 1;
        if matches!(node, Node::Swept) || !self.may_reach(last, region) {
            return;
        }
        match node {
            Node::Open(_) if self.sweeps(last, region) => *node = Node::Swept,
            Node::Open(legs) => legs.push(last),
            Node::Halved(axis, children) => {
                for (child, half) in children.iter_mut().zip(halves(region, *axis)) {
                    self.add_last(child, &half);
                }
                self.merge(node);
            }
            Node::Swept => {}
        }
    }

    fn gap_near(
        &mut self,
        node: &mut Node,
        mut region: Aabb<N>,
        asked: &Aabb<N>,
        margin: f64,
    ) -> Result<Point<N>, Miss> {
        if matches!(node, Node::Swept) {
            return Err(Miss::Exhausted);
        }
        let nearest = region.nearest(asked.center());
        if asked.distance(nearest) > margin {
            return Err(Miss::Exhausted);
        }
        if let Node::Open(legs) = node {
            let reached = |&leg: &u32| self.legs[leg as usize].distance(nearest) <= self.reach;
            if !legs.iter().any(reached) || region.size().norm() <= self.grain {
                return Ok(nearest);
            }
            self.allowance = self.allowance.checked_sub(1).ok_or(Miss::Unfinished)?;
            *node = self.halve(legs, &region);
        }
        let mut found = Err(Miss::Exhausted);
        if let Node::Halved(axis, children) = node {
            let (axis, whole) = (*axis, [region.min[*axis], region.max[*axis]]);
            let middle = region.center()[axis];
            let first = usize::from(nearest[axis] > middle);
            for side in [first, 1 - first] {
                if matches!(found, Err(Miss::Exhausted)) && !matches!(children[side], Node::Swept) {
                    (region.min[axis], region.max[axis]) =
                        [(whole[0], middle), (middle, whole[1])][side];
                    found = self.gap_near(&mut children[side], region, asked, margin);
                }
            }
        }
        self.merge(node);
        found
    }

    fn halve(&mut self, legs: &[u32], region: &Aabb<N>) -> Node {
        let axis = longest_axis(region);
        self.nodes += 2;
        let children = halves(region, axis).map(|half| {
            let near: Vec<u32> = legs
                .iter()
                .copied()
                .filter(|&leg| self.may_reach(leg, &half))
                .collect();
            if near.iter().any(|&leg| self.sweeps(leg, &half)) {
                Node::Swept
            } else {
                Node::Open(near)
            }
        });
        Node::Halved(axis, Box::new(children))
    }

    fn merge(&mut self, node: &mut Node) {
        if matches!(node, Node::Halved(_, children) if matches!(**children, [Node::Swept, Node::Swept]))
        {
            *node = Node::Swept;
            self.nodes -= 2;
        }
    }

    fn may_reach(&self, leg: u32, region: &Aabb<N>) -> bool {
        let leg = &self.legs[leg as usize];
        leg.distance(region.center()) <= self.reach + region.size().norm() / 2.0
            && pierces(leg, &region.grown(self.reach))
    }

    /// The points within reach of a leg are a convex set, so the corners decide.
    fn sweeps(&self, leg: u32, region: &Aabb<N>) -> bool {
        let leg = &self.legs[leg as usize];
        let corner = |bits: usize| {
            Point::from_fn(|i| {
                if bits >> i & 1 == 0 {
                    region.min[i]
                } else {
                    region.max[i]
                }
            })
        };
        let reached = |point| leg.distance(point) <= self.reach;
        reached(region.farthest(leg.nearest(region.center())))
            && (0..1 << N).map(corner).all(reached)
    }
}
