//! Finding what is near, among items that are all known beforehand but are put in one by one.
//!
//! `rstar` fixes the dimension at compile time, and a memory learns its own from its file.

use crate::coordinates::{MOST_AXES, Padded};
use std::ops::{ControlFlow, Range};
use thigmo_geometry::{Aabb, Segment};

/// A k-d tree held in a slice, whose middle element splits it. A subtree's box holds only the items
/// that were put in, so those that were not cost a search nothing.
pub(super) struct Index {
    dimension: usize,
    /// The item in each slot.
    items: Vec<usize>,
    /// The slot of each item.
    slots: Vec<usize>,
    is_in: Vec<bool>,
    /// For the subtree of each slot, the least and the greatest coordinate on each axis.
    spans: Vec<[f64; 2]>,
}

impl Index {
    /// Has room for items whose middles have these coordinates, one point after another.
    pub(super) fn new(dimension: usize, middles: &[f64]) -> Self {
        let count = middles.len() / dimension;
        let mut items = Vec::from_iter(0..count);
        arrange(&mut items, dimension, middles);
        let mut slots = vec![0; count];
        for (slot, &item) in items.iter().enumerate() {
            slots[item] = slot;
        }
        Self {
            dimension,
            items,
            slots,
            is_in: vec![false; count],
            spans: vec![[f64::INFINITY, f64::NEG_INFINITY]; middles.len()],
        }
    }

    pub(super) fn put_in(&mut self, item: usize, bounds: &Aabb<MOST_AXES>) {
        let (slot, mut range) = (self.slots[item], 0..self.items.len());
        self.is_in[slot] = true;
        while !range.is_empty() {
            let middle = range.start.midpoint(range.end);
            let spans = &mut self.spans[middle * self.dimension..][..self.dimension];
            for (axis, [low, high]) in spans.iter_mut().enumerate() {
                (*low, *high) = (low.min(bounds.min[axis]), high.max(bounds.max[axis]));
            }
            range = match slot.cmp(&middle) {
                std::cmp::Ordering::Less => range.start..middle,
                std::cmp::Ordering::Equal => 0..0,
                std::cmp::Ordering::Greater => middle + 1..range.end,
            };
        }
    }

    /// Whether `test` holds for an item within `reach` of `point`. It may be shown others too.
    pub(super) fn any_near(
        &self,
        point: Padded,
        reach: f64,
        mut test: impl FnMut(usize) -> bool,
    ) -> bool {
        let meets = |spans: &[[f64; 2]]| {
            (spans.iter().zip(&point.0))
                .all(|([low, high], x)| low - reach <= *x && *x <= high + reach)
        };
        let mut visit = |item| match test(item) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        (self.search(0..self.items.len(), &meets, &mut visit)).is_break()
    }

    /// Shows `visit` every item within `reach` of `path`, and some others.
    pub(super) fn along(
        &self,
        path: &Segment<MOST_AXES>,
        reach: f64,
        mut visit: impl FnMut(usize),
    ) {
        let meets = |spans: &[[f64; 2]]| {
            let (mut first, mut last) = (0.0_f64, 1.0_f64);
            for (axis, [low, high]) in spans.iter().enumerate() {
                let (from, step) = (path.from[axis], path.to[axis] - path.from[axis]);
                let (low, high) = (low - reach - from, high + reach - from);
                if low > step.max(0.0) || high < step.min(0.0) {
                    return false;
                } else if step != 0.0 {
                    let (a, b) = (low / step, high / step);
                    (first, last) = (first.max(a.min(b)), last.min(a.max(b)));
                }
            }
            first <= last
        };
        let _ = self.search(0..self.items.len(), &meets, &mut |item| {
            visit(item);
            ControlFlow::Continue(())
        });
    }

    fn search(
        &self,
        range: Range<usize>,
        meets: &impl Fn(&[[f64; 2]]) -> bool,
        visit: &mut impl FnMut(usize) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let middle = range.start.midpoint(range.end);
        if range.is_empty() || !meets(&self.spans[middle * self.dimension..][..self.dimension]) {
            return ControlFlow::Continue(());
        }
        if self.is_in[middle] {
            visit(self.items[middle])?;
        }
        self.search(range.start..middle, meets, visit)?;
        self.search(middle + 1..range.end, meets, visit)
    }
}

/// Splits on the widest axis, since a route may keep to few of them.
fn arrange(items: &mut [usize], dimension: usize, middles: &[f64]) {
    if items.len() <= 2 {
        return;
    }
    let on = |axis: usize, item: &usize| middles[item * dimension + axis];
    let spread = |axis: &usize| {
        let places = || items.iter().map(|item| on(*axis, item));
        places().fold(f64::MIN, f64::max) - places().fold(f64::MAX, f64::min)
    };
    let spreads = (0..dimension).map(|axis| (spread(&axis), axis));
    let (_, axis) = spreads
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .unwrap_or_default();
    let (low, _, high) =
        items.select_nth_unstable_by(items.len() / 2, |a, b| on(axis, a).total_cmp(&on(axis, b)));
    arrange(low, dimension, middles);
    arrange(high, dimension, middles);
}
