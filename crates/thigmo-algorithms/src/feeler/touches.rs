//! All that is known of obstacles, and the questions that moves ask of it.

use super::box_index::BoxIndex;
use super::touch::Touch;
use smallvec::SmallVec;
use thigmo_geometry::{Aabb, Point, Segment};

/// Stretches of a leg, as fractions of its length.
pub(super) type Spans = SmallVec<[(f64, f64); 4]>;

/// Every touch so far, oldest first.
pub(super) struct Touches<const N: usize> {
    all: Vec<Touch<N>>,
    index: BoxIndex<N>,
}

impl<const N: usize> Touches<N> {
    pub(super) fn new() -> Self {
        Self { all: Vec::new(), index: BoxIndex::new() }
    }

    pub(super) fn push(&mut self, touch: Touch<N>) {
        self.index.push(touch.influence());
        self.all.push(touch);
    }

    pub(super) fn all(&self) -> &[Touch<N>] {
        &self.all
    }

    /// The touches whose middles are within `margin` of their own radius from `point`.
    pub(super) fn near(&self, point: Point<N>, margin: f64) -> impl Iterator<Item = &Touch<N>> {
        self.index
            .meeting(Aabb::around(point, margin))
            .map(|id| &self.all[id])
            .filter(move |touch| touch.center().distance(point) < touch.forbidden.radius + margin)
    }

    /// Whether an (r + ε)-path may still pass through `point`.
    pub(super) fn allow(&self, point: Point<N>) -> bool {
        self.near(point, 0.0).next().is_none()
    }

    /// The length of `leg` with its tolls, unless a touch blocks it.
    ///
    /// A leg that begins too near a touch, as it does after a bump, need only come no nearer.
    pub(super) fn price(&self, leg: Segment<N>) -> Option<f64> {
        let mut price = leg.length();
        for touch in self.index.along(leg).map(|id| &self.all[id]) {
            if touch.blocks(&leg) && !touch.is_left_by(&leg) {
                return None;
            }
            price += touch.toll(&leg);
        }
        Some(price)
    }

    /// The stretches of `leg` that are outside every forbidden ball, in order.
    pub(super) fn allowed_spans(&self, leg: Segment<N>) -> Spans {
        let along = leg.to - leg.from;
        let length_squared = along.dot(along).max(f64::MIN_POSITIVE);
        let mut cuts: Spans = (self.index.along(leg))
            .filter_map(|id| {
                let ball = self.all[id].forbidden;
                let middle = (ball.center - leg.from).dot(along) / length_squared;
                let miss_squared = (leg.from + along * middle).distance_squared(ball.center);
                let half_squared = (ball.radius * ball.radius - miss_squared) / length_squared;
                (half_squared > 0.0).then(|| (middle - half_squared.sqrt(), middle + half_squared.sqrt()))
            })
            .collect();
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

    pub(super) fn memory_bytes(&self) -> usize {
        self.all.capacity() * size_of::<Touch<N>>() + self.index.memory_bytes()
    }
}
