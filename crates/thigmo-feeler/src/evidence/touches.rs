//! All that is known of obstacles, and the questions that moves ask of it.

use super::Touch;
use crate::box_index::{BoxIndex, pierced_by, within};
use smallvec::SmallVec;
use std::cell::Cell;
use thigmo_geometry::{Aabb, Point, Segment};

/// Stretches of a leg, as fractions of its length.
pub(crate) type Spans = SmallVec<[(f64, f64); 4]>;

/// Every touch so far, oldest first.
pub(crate) struct Touches<const N: usize> {
    all: Vec<Touch<N>>,
    /// Boxes round the balls would be mostly corners, the more so the higher the dimension.
    middles: BoxIndex<N>,
    /// The largest radius.
    widest: f64,
    /// Legs that are tried one after another tend to be blocked by the same touch.
    last_blocker: Cell<usize>,
}

impl<const N: usize> Touches<N> {
    pub(super) fn new() -> Self {
        Self {
            all: Vec::new(),
            middles: BoxIndex::new(),
            widest: 0.0,
            last_blocker: Cell::new(0),
        }
    }

    pub(super) fn push(&mut self, touch: Touch<N>) {
        self.middles.push(Aabb::around(touch.center(), 0.0));
        self.widest = self.widest.max(touch.forbidden.radius);
        self.all.push(touch);
    }

    pub(super) fn all(&self) -> &[Touch<N>] {
        &self.all
    }

    pub(super) fn near(&self, point: Point<N>, distance: f64) -> impl Iterator<Item = &Touch<N>> {
        let kept = |number: usize| is_near(&self.all[number], point, distance);
        let numbers = self
            .middles
            .select(within(distance + self.widest, point), kept);
        numbers.into_iter().map(|number| &self.all[number as usize])
    }

    /// Whether `wanted` holds of any touch whose ball comes nearer than `distance` to `point`.
    pub(crate) fn any_near(
        &self,
        point: Point<N>,
        distance: f64,
        wanted: impl Fn(&Touch<N>) -> bool,
    ) -> bool {
        self.middles
            .any(within(distance + self.widest, point), |number| {
                is_near(&self.all[number], point, distance) && wanted(&self.all[number])
            })
    }

    /// Whether `leg` comes within the berth of any touch that is not `excused`.
    pub(crate) fn block(&self, leg: Segment<N>, excused: impl Fn(&Touch<N>) -> bool) -> bool {
        let blocks = |number: usize| {
            let blocks =
                (self.all.get(number)).is_some_and(|touch| touch.blocks(&leg) && !excused(touch));
            if blocks {
                self.last_blocker.set(number);
            }
            blocks
        };
        blocks(self.last_blocker.get()) || self.middles.any(self.passed_by(leg), blocks)
    }

    /// The stretches of `leg` that are outside every forbidden ball, in order.
    pub(crate) fn allowed_spans(&self, leg: Segment<N>) -> Spans {
        let met = self
            .middles
            .select(self.passed_by(leg), |_| true)
            .into_iter();
        let cut = |number: u32| self.all[number as usize].forbidden.span_of(&leg);
        uncut(met.filter_map(cut).collect())
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.all.capacity() * size_of::<Touch<N>>() + self.middles.memory_bytes()
    }

    /// A test of whether a box may hold the middle of a ball that `leg` passes through.
    fn passed_by(&self, leg: Segment<N>) -> impl Fn(&Aabb<N>) -> bool {
        let (bounds, widest, pierced) = (leg.bounds(), self.widest, pierced_by(leg));
        move |hull| {
            let gap = Point::<N>::from_fn(|i| {
                let (below, above) = (hull.min[i] - bounds.max[i], bounds.min[i] - hull.max[i]);
                let gap = if below > above { below } else { above };
                if gap > 0.0 { gap } else { 0.0 }
            });
            gap.dot(gap) <= widest * widest && pierced(&hull.grown(widest))
        }
    }
}

fn is_near<const N: usize>(touch: &Touch<N>, point: Point<N>, distance: f64) -> bool {
    touch.center().distance(point) < touch.forbidden.radius + distance
}

/// What `cuts` leave of the stretch from 0 to 1.
fn uncut(mut cuts: Spans) -> Spans {
    cuts.sort_by(|a, b| a.0.total_cmp(&b.0));
    cuts.push((1.0, 1.0));
    let mut spans = Spans::new();
    let mut reached = 0.0_f64;
    for (enter, leave) in cuts {
        if enter.min(1.0) > reached {
            spans.push((reached, enter.min(1.0)));
        }
        reached = reached.max(leave);
    }
    spans
}
