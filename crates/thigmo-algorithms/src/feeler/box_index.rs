//! An append-only spatial index for things met one after another along a route.

use smallvec::SmallVec;
use thigmo_geometry::{Aabb, Segment};

const FAN_OUT: usize = 8;

/// Boxes, grouped by the order they came in. Neighbours in time are neighbours in space, so this
/// prunes as well as a balanced tree, and an insertion never moves anything.
pub(super) struct BoxIndex<const N: usize> {
    /// The items, then the hull of each `FAN_OUT` of them, and so on up to one box.
    levels: Vec<Vec<Aabb<N>>>,
}

impl<const N: usize> BoxIndex<N> {
    pub(super) fn new() -> Self {
        Self {
            levels: vec![Vec::new()],
        }
    }

    pub(super) fn push(&mut self, item: Aabb<N>) {
        let mut slot = self.levels[0].len();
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
    }

    /// The items whose boxes pass `wanted`, oldest first. A box must pass if one inside it does.
    pub(super) fn select(&self, wanted: impl Fn(&Aabb<N>) -> bool) -> impl Iterator<Item = usize> {
        let mut pending: SmallVec<[(usize, usize); 32]> = SmallVec::new();
        if !self.levels[0].is_empty() {
            pending.push((self.levels.len() - 1, 0));
        }
        std::iter::from_fn(move || {
            while let Some((level, slot)) = pending.pop() {
                if !wanted(&self.levels[level][slot]) {
                    continue;
                }
                let Some(below) = level.checked_sub(1) else {
                    return Some(slot);
                };
                let end = self.levels[below].len().min((slot + 1) * FAN_OUT);
                pending.extend((slot * FAN_OUT..end).rev().map(|child| (below, child)));
            }
            None
        })
    }

    /// The items whose boxes share a point with `region`.
    pub(super) fn meeting(&self, region: Aabb<N>) -> impl Iterator<Item = usize> {
        self.select(move |hull| hull.intersects(&region))
    }

    /// The items whose boxes `leg` passes through.
    pub(super) fn along(&self, leg: Segment<N>) -> impl Iterator<Item = usize> {
        let bounds = leg.bounds();
        self.select(move |hull| hull.intersects(&bounds) && pierces(&leg, hull))
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.levels
            .iter()
            .map(|level| level.capacity() * size_of::<Aabb<N>>())
            .sum()
    }
}

/// Whether `leg` has a point in `region`.
pub(super) fn pierces<const N: usize>(leg: &Segment<N>, region: &Aabb<N>) -> bool {
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for axis in 0..N {
        let (from, along) = (leg.from[axis], leg.to[axis] - leg.from[axis]);
        let (below, above) = (region.min[axis] - from, region.max[axis] - from);
        if along != 0.0 {
            let (first, second) = (below / along, above / along);
            enter = enter.max(first.min(second));
            leave = leave.min(first.max(second));
        } else if below > 0.0 || above < 0.0 {
            return false;
        }
    }
    enter <= leave
}

#[cfg(test)]
mod tests {
    use super::*;
    use thigmo_geometry::Point;

    #[test]
    fn queries_agree_with_a_scan() {
        let place = |k: usize| Point([(k * 37 % 101) as f64, (k * 11 % 53) as f64]);
        let items: Vec<_> = (0..600).map(|k| Aabb::around(place(k), 1.5)).collect();
        let mut index = BoxIndex::new();
        for (count, &item) in items.iter().enumerate() {
            index.push(item);
            let leg = Segment::new(place(count * 7), place(count * 3 + 1));
            let scanned: Vec<_> = (0..=count).filter(|&k| pierces(&leg, &items[k])).collect();
            assert_eq!(index.along(leg).collect::<Vec<_>>(), scanned);
        }
    }
}
