//! A spatial index for the many small questions of a search, which come in clusters.
//!
//! It keeps the answers of a tree for each cube, since any tree would be descended anew for each.

use hashbrown::HashMap;
use std::cell::RefCell;
use thigmo_feeler::BoxIndex;
use thigmo_geometry::lattice::Index;
use thigmo_geometry::{Aabb, Ball, Point, Segment};

/// The lists are dropped once there are this many.
const MOST_LISTS: usize = 1 << 18;

/// Boxes, numbered in the order they came in. Those near each cube of a lattice are listed when
/// they are first asked for.
pub(crate) struct Buckets<const N: usize> {
    /// The side of a cube, and twice the distance that a list answers for.
    side: f64,
    boxes: Vec<Aabb<N>>,
    index: BoxIndex<N>,
    lists: RefCell<HashMap<Index<N>, Box<[u32]>>>,
}

impl<const N: usize> Buckets<N> {
    /// For questions that reach no farther than `reach`. Others are slower.
    pub(crate) fn new(reach: f64) -> Self {
        Self {
            side: 2.0 * reach,
            boxes: Vec::new(),
            index: BoxIndex::default(),
            lists: RefCell::default(),
        }
    }

    pub(crate) fn push(&mut self, item: Aabb<N>) {
        self.boxes.push(item);
        self.index.push(item);
        self.lists.get_mut().clear();
    }

    /// Visits the number of each box within `distance` of `point`.
    pub(crate) fn near(&self, point: Point<N>, distance: f64, visit: impl FnMut(usize)) {
        // Above 3-D, few questions share a cube.
        if N > 3 || distance > self.side / 2.0 {
            return self.index.near(point, distance, visit);
        }
        let cube = (point / self.side).0.map(|x| x.round() as i64);
        let mut lists = self.lists.borrow_mut();
        if lists.len() >= MOST_LISTS {
            lists.clear();
        }
        let list = lists.entry(cube).or_insert_with(|| {
            let (middle, mut list) = (Point(cube.map(|k| k as f64)) * self.side, Vec::new());
            let reach = (1.0 + (N as f64).sqrt()) * self.side / 2.0;
            self.index
                .near(middle, reach, |number| list.push(number as u32));
            list.into()
        });
        let ball = Ball::new(point, distance);
        let numbers = list.iter().map(|&number| number as usize);
        (numbers.filter(|&number| ball.meets(&self.boxes[number]))).for_each(visit);
    }

    /// Visits the number of each box that `leg` meets, and perhaps of some beside it.
    pub(crate) fn along(&self, leg: Segment<N>, mut visit: impl FnMut(usize)) {
        if N > 3 || leg.length() > self.side {
            return self.index.along(leg, visit);
        }
        let bounds = leg.bounds();
        self.near(bounds.center(), leg.length() / 2.0, |number| {
            if self.boxes[number].intersects(&bounds) {
                visit(number);
            }
        });
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        // The lists are short.
        size_of_val(&self.boxes[..])
            + self.index.memory_bytes()
            + 2 * self.lists.borrow().allocation_size()
    }
}
