//! A static bounding-volume hierarchy. R-tree crates offer no ordered ray casts, and their nearest
//! queries degrade in high dimension.

use crate::sweep::Ray;
use thigmo_geometry::{Aabb, Point};

const LEAF_ITEMS: usize = 4;

/// Items, arranged by their boxes. Building costs O(n log n), and a query typically O(log n).
#[derive(Clone, Debug)]
pub struct Index<T, const N: usize> {
    items: Vec<T>,
    /// Depth first: a node's first child follows it.
    nodes: Vec<Node<N>>,
}

#[derive(Clone, Debug)]
struct Node<const N: usize> {
    bounds: Aabb<N>,
    /// A leaf's first item, or an inner node's second child.
    link: u32,
    /// A leaf's number of items; 0 for an inner node.
    count: u32,
}

impl<T, const N: usize> Index<T, N> {
    /// Arranges the items, each with its box.
    pub fn new(mut boxed: Vec<(Aabb<N>, T)>) -> Self {
        // A leaf below a split holds two items or more.
        let mut nodes = Vec::with_capacity(boxed.len());
        if !boxed.is_empty() {
            split(&mut boxed, 0, &mut nodes);
        }
        let mut items: Vec<T> = boxed.into_iter().map(|(_, item)| item).collect();
        items.shrink_to_fit();
        nodes.shrink_to_fit();
        Self { items, nodes }
    }

    /// Visits the items that may be nearer to `point` than `limit`. `visit` returns their distance.
    pub(crate) fn near(&self, point: Point<N>, limit: f64, mut visit: impl FnMut(&T) -> f64) {
        let cost = |bounds: &Aabb<N>| bounds.nearest(point).distance_squared(point);
        self.search(limit * limit, cost, |item| visit(item).powi(2));
    }

    /// Visits the items that may come within `margin` of `ray` before it has travelled `limit`.
    /// `visit` returns the travel at which they stop it.
    pub(crate) fn along(
        &self,
        ray: &Ray<N>,
        margin: f64,
        limit: f64,
        visit: impl FnMut(&T) -> f64,
    ) {
        let slowness = Point::<N>::from_fn(|axis| (1.0 / ray.direction[axis]).clamp(-1e200, 1e200));
        let cost = |bounds: &Aabb<N>| {
            let (mut enter, mut leave) = (0.0, f64::INFINITY);
            for axis in 0..N {
                let low = (bounds.min[axis] - ray.from[axis] - margin) * slowness[axis];
                let high = (bounds.max[axis] - ray.from[axis] + margin) * slowness[axis];
                let (near, far) = if low < high { (low, high) } else { (high, low) };
                enter = if near > enter { near } else { enter };
                leave = if far < leave { far } else { leave };
            }
            if enter <= leave { enter } else { f64::INFINITY }
        };
        self.search(limit, cost, visit);
    }

    /// Visits the items whose boxes may meet `region`.
    pub fn within(&self, region: &Aabb<N>, mut visit: impl FnMut(&T)) {
        let cost = |bounds: &Aabb<N>| if bounds.intersects(region) { 0.0 } else { 2.0 };
        self.search(1.0, cost, |item| {
            visit(item);
            1.0
        });
    }

    /// Branch and bound: skips each node that costs no less than the least that `visit` returned.
    fn search(
        &self,
        mut limit: f64,
        cost: impl Fn(&Aabb<N>) -> f64,
        mut visit: impl FnMut(&T) -> f64,
    ) {
        let Some(root) = self.nodes.first() else {
            return;
        };
        // Median splits keep the depth within the bits of a link.
        let mut stack = [(0_u32, 0.0); u32::BITS as usize + 1];
        stack[0].1 = cost(&root.bounds);
        let mut depth = 1;
        while depth > 0 {
            depth -= 1;
            let (index, least) = stack[depth];
            if least >= limit {
                continue;
            }
            let node = &self.nodes[index as usize];
            if node.count > 0 {
                for item in &self.items[node.link as usize..][..node.count as usize] {
                    limit = limit.min(visit(item));
                }
                continue;
            }
            let [a, b] = [index + 1, node.link].map(|i| (i, cost(&self.nodes[i as usize].bounds)));
            (stack[depth], stack[depth + 1]) = if a.1 <= b.1 { (b, a) } else { (a, b) };
            depth += 2;
        }
    }
}

/// Appends the subtree of `items`, which are not empty and begin at `offset` among all.
fn split<T, const N: usize>(items: &mut [(Aabb<N>, T)], offset: usize, nodes: &mut Vec<Node<N>>) {
    let index = nodes.len();
    nodes.push(Node {
        bounds: items[0].0,
        link: offset as u32,
        count: items.len() as u32,
    });
    if items.len() <= LEAF_ITEMS {
        nodes[index].bounds = items
            .iter()
            .fold(items[0].0, |all, (one, _)| all.union(one));
        return;
    }
    let axis = widest_axis(items);
    let key = |bounds: &Aabb<N>| bounds.min[axis] + bounds.max[axis];
    let half = items.len() / 2;
    items.select_nth_unstable_by(half, |a, b| key(&a.0).total_cmp(&key(&b.0)));
    let (low, high) = items.split_at_mut(half);
    split(low, offset, nodes);
    let second = nodes.len();
    split(high, offset + half, nodes);
    nodes[index] = Node {
        bounds: nodes[index + 1].bounds.union(&nodes[second].bounds),
        link: second as u32,
        count: 0,
    };
}

/// The axis along which the middles of the boxes are spread most.
fn widest_axis<T, const N: usize>(items: &[(Aabb<N>, T)]) -> usize {
    let (mut low, mut high) = (items[0].0.center(), items[0].0.center());
    for middle in items.iter().map(|(bounds, _)| bounds.center()) {
        // `min` and `max` look out for NaN, which makes them much slower.
        low = Point::from_fn(|i| {
            if middle[i] < low[i] {
                middle[i]
            } else {
                low[i]
            }
        });
        high = Point::from_fn(|i| {
            if middle[i] > high[i] {
                middle[i]
            } else {
                high[i]
            }
        });
    }
    Aabb::new(low, high).longest_axis()
}
