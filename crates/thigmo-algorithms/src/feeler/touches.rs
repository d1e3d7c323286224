//! All that is known of obstacles, and the questions that moves ask of it.

use super::box_index::BoxIndex;
use super::touch::{Touch, span_inside};
use smallvec::SmallVec;
use thigmo_geometry::{Aabb, Point, Segment};

/// Stretches of a leg, as fractions of its length.
pub(super) type Spans = SmallVec<[(f64, f64); 4]>;

/// Every touch so far, oldest first.
pub(super) struct Touches<const N: usize> {
    all: Vec<Touch<N>>,
    /// The forbidden balls alone, which are far smaller than the guesses round them.
    balls: BoxIndex<N>,
    influences: BoxIndex<N>,
}

impl<const N: usize> Touches<N> {
    pub(super) fn new() -> Self {
        Self {
            all: Vec::new(),
            balls: BoxIndex::new(),
            influences: BoxIndex::new(),
        }
    }

    pub(super) fn push(&mut self, touch: Touch<N>) {
        self.balls.push(touch.forbidden.bounds());
        self.influences.push(touch.influence());
        self.all.push(touch);
    }

    pub(super) fn all(&self) -> &[Touch<N>] {
        &self.all
    }

    /// The touches whose middles are within `margin` of their own radius from `point`.
    pub(super) fn near(&self, point: Point<N>, margin: f64) -> impl Iterator<Item = &Touch<N>> {
        self.balls
            .meeting(Aabb::around(point, margin))
            .map(|id| &self.all[id])
            .filter(move |touch| touch.center().distance(point) < touch.forbidden.radius + margin)
    }

    /// Whether an (r + ε)-path may still pass through `point`.
    pub(super) fn allow(&self, point: Point<N>) -> bool {
        self.near(point, 0.0).next().is_none()
    }

    /// Whether a planned move may pass through `point`.
    pub(super) fn leave_room_at(&self, point: Point<N>) -> bool {
        self.near(point, 0.0)
            .all(|touch| touch.center().distance(point) >= touch.keep_out)
    }

    /// Whether no touch blocks `leg`.
    ///
    /// A leg that begins too near a touch, as it does after a bump, need only come no nearer.
    pub(super) fn clear(&self, leg: Segment<N>) -> bool {
        let mut met = self.balls.along(leg).map(|id| &self.all[id]);
        met.all(|touch| !touch.blocks(&leg) || touch.is_left_by(&leg))
    }

    /// The length of `leg` with its tolls, if it is clear.
    pub(super) fn price(&self, leg: Segment<N>) -> Option<f64> {
        self.clear(leg).then(|| {
            let tolls = self.influences.along(leg).map(|id| self.all[id].toll(&leg));
            tolls.fold(leg.length(), |price, toll| price + toll)
        })
    }

    /// The stretches of `leg` that are outside every forbidden ball, in order.
    pub(super) fn allowed_spans(&self, leg: Segment<N>) -> Spans {
        uncut(
            self.balls
                .along(leg)
                .filter_map(|id| span_inside(&leg, &self.all[id].forbidden))
                .collect(),
        )
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.all.capacity() * size_of::<Touch<N>>()
            + self.balls.memory_bytes()
            + self.influences.memory_bytes()
    }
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
