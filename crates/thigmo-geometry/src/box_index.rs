//! An append-only spatial index for things met one after another along a route.
//!
//! An R-tree would pay at each insertion for a balance that the order of a route gives for nothing.

use crate::{Aabb, Ball, Point, Segment};
use smallvec::SmallVec;

const FAN_OUT: usize = 4;

/// The least and the most items that are sorted by place together. The most bounds the pause.
const BLOCKS: [usize; 2] = [64, 1 << 14];

/// Boxes, numbered in the order they came in. Neighbours in time are neighbours in space, but a
/// route also comes back, so each full block of 2ᵏ items is sorted by place.
#[derive(Debug)]
pub struct BoxIndex<const N: usize> {
    /// The items, then the hull of each `FAN_OUT` of them, and so on up to one box.
    levels: Vec<Vec<Aabb<N>>>,
    /// The number of the item in each slot.
    numbers: Vec<u32>,
}

impl<const N: usize> Default for BoxIndex<N> {
    fn default() -> Self {
        Self {
            levels: vec![Vec::new()],
            numbers: Vec::new(),
        }
    }
}

impl<const N: usize> BoxIndex<N> {
    /// Adds the next box.
    pub fn push(&mut self, item: Aabb<N>) {
        let mut slot = self.numbers.len();
        self.numbers.push(slot as u32);
        for level in &mut self.levels {
            match level.get_mut(slot) {
                Some(hull) => *hull = hull.union(&item),
                None => level.push(item),
            }
            slot /= FAN_OUT;
        }
        if let Some(&[first, second]) = self.levels.last().map(Vec::as_slice) {
            self.levels.push(vec![first.union(&second)]);
        }
        let block = 1 << self.numbers.len().trailing_zeros();
        if block >= BLOCKS[0] {
            self.sort_last(block.min(BLOCKS[1]));
        }
    }

    /// Visits the number of each box that comes nearer than `distance` to `point`.
    pub fn near(&self, point: Point<N>, distance: f64, mut visit: impl FnMut(usize)) {
        self.any_near(point, distance, |number| {
            visit(number);
            false
        });
    }

    /// Whether there is any such box.
    pub fn has_one_near(&self, point: Point<N>, distance: f64) -> bool {
        self.any_near(point, distance, |_| true)
    }

    /// Visits the number of each box that `leg` meets, and perhaps of some beside it.
    pub fn along(&self, leg: Segment<N>, mut visit: impl FnMut(usize)) {
        self.any(leg.pierces(), |number| {
            visit(number);
            false
        });
    }

    /// Whether `found` holds of any item whose box comes nearer than `distance` to `point`.
    pub fn any_near(
        &self,
        point: Point<N>,
        distance: f64,
        found: impl FnMut(usize) -> bool,
    ) -> bool {
        let ball = Ball::new(point, distance);
        self.any(|region| ball.meets(region), found)
    }

    /// Whether `found` holds of any item whose box is within `reach` of `leg`. It may be shown others too.
    pub fn any_along(&self, leg: Segment<N>, reach: f64, found: impl FnMut(usize) -> bool) -> bool {
        let pierces = leg.pierces();
        self.any(|region| pierces(&region.grown(reach)), found)
    }

    /// Whether `found` holds of any item whose box passes `wanted`. A box must pass if one inside
    /// it does.
    pub fn any(
        &self,
        wanted: impl Fn(&Aabb<N>) -> bool,
        mut found: impl FnMut(usize) -> bool,
    ) -> bool {
        self.any_below(self.levels.len() - 1, 0, &wanted, &mut found)
    }

    /// The items that pass `kept`, of those whose boxes pass `wanted`, oldest first.
    pub fn select(
        &self,
        wanted: impl Fn(&Aabb<N>) -> bool,
        kept: impl Fn(usize) -> bool,
    ) -> impl Iterator<Item = usize> {
        let mut selected = SmallVec::<[u32; 32]>::new();
        self.any(wanted, |number| {
            if kept(number) {
                selected.push(number as u32);
            }
            false
        });
        selected.sort_unstable();
        selected.into_iter().map(|number| number as usize)
    }

    /// The bytes held now.
    pub fn memory_bytes(&self) -> usize {
        let boxes: usize = self.levels.iter().map(Vec::capacity).sum();
        boxes * size_of::<Aabb<N>>() + self.numbers.capacity() * size_of::<u32>()
    }

    fn any_below(
        &self,
        level: usize,
        first: usize,
        wanted: &impl Fn(&Aabb<N>) -> bool,
        found: &mut impl FnMut(usize) -> bool,
    ) -> bool {
        let hulls = self.levels[level][first..].iter().take(FAN_OUT);
        hulls.zip(first..).any(|(hull, slot)| {
            wanted(hull)
                && match level {
                    0 => found(self.numbers[slot] as usize),
                    _ => self.any_below(level - 1, slot * FAN_OUT, wanted, found),
                }
        })
    }

    fn sort_last(&mut self, count: usize) {
        let mut first = self.numbers.len() - count;
        let boxes = self.levels[0].drain(first..);
        let mut items = Vec::from_iter(boxes.zip(self.numbers.drain(first..)));
        sort_by_place(&mut items);
        for (item, number) in items {
            self.levels[0].push(item);
            self.numbers.push(number);
        }
        for level in 1..self.levels.len() {
            first /= FAN_OUT;
            for slot in first..self.levels[level].len() {
                let below = self.levels[level - 1][slot * FAN_OUT..]
                    .iter()
                    .take(FAN_OUT);
                if let Some(hull) = below.copied().reduce(|hull, item| hull.union(&item)) {
                    self.levels[level][slot] = hull;
                }
            }
        }
    }
}

/// Halves the items along their widest spread, again and again.
fn sort_by_place<const N: usize>(items: &mut [(Aabb<N>, u32)]) {
    if items.len() <= FAN_OUT {
        return;
    }
    let middles = items
        .iter()
        .map(|(item, _)| Aabb::around(item.center(), 0.0));
    let spread = middles.reduce(|hull, middle| hull.union(&middle));
    let axis = spread.map_or(0, |spread| spread.longest_axis());
    let mut keys = Vec::from_iter(items.iter().map(|(item, _)| item.center()[axis]).zip(0..));
    split_at_median(&mut keys);
    let sorted = Vec::from_iter(keys.iter().map(|&(_, slot)| items[slot]));
    items.copy_from_slice(&sorted);
    let (low, high) = items.split_at_mut(sorted.len() / 2);
    sort_by_place(low);
    sort_by_place(high);
}

/// Apart, so that the selection is compiled once for all dimensions.
fn split_at_median(keys: &mut [(f64, usize)]) {
    keys.select_nth_unstable_by(keys.len() / 2, |a, b| {
        a.0.total_cmp(&b.0).then(a.1.cmp(&b.1))
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn queries_agree_with_a_scan() {
        let place = |k: usize| Point([(k * 37 % 101) as f64, (k * 11 % 53) as f64]);
        let items: Vec<_> = (0..600).map(|k| Aabb::around(place(k), 1.5)).collect();
        let mut index = BoxIndex::default();
        for (count, &item) in items.iter().enumerate() {
            index.push(item);
            let leg = Segment::new(place(count * 7), place(count * 3 + 1));
            let scanned = (0..=count).filter(|&k| leg.pierces()(&items[k]));
            assert!(index.select(leg.pierces(), |_| true).eq(scanned));
            for k in (0..=count).filter(|&k| leg.distance(place(k)) <= 4.0) {
                assert!(index.any_along(leg, 2.5, |number| number == k));
            }
        }
    }
}
