//! The forbidden balls, and the questions that moves ask of them.

use smallvec::SmallVec;
use std::cell::Cell;
use thigmo_geometry::{Aabb, Ball, BoxIndex, Point, Segment, SortByNumber};

/// Stretches of a leg, as fractions of its length.
pub(crate) type Spans = SmallVec<[(f64, f64); 4]>;

/// One forbidden ball. A contact has one. Any other touch has one round its stop, and more for its bearings.
#[derive(Clone, Copy)]
pub(crate) struct Barrier<const N: usize> {
    /// The number of its touch, unless it is of a point that was seen.
    pub(crate) touch: Option<usize>,
    pub(crate) ball: Ball<N>,
    /// Clear moves stay this far from the middle.
    pub(crate) berth: f64,
    /// Nearer than this to the middle, the body would overlap the obstacle.
    pub(crate) overlap: f64,
}

impl<const N: usize> Barrier<N> {
    /// Whether `point` is within the berth.
    pub(crate) fn holds(&self, point: Point<N>) -> bool {
        self.ball.center.distance(point) < self.berth
    }

    pub(crate) fn blocks(&self, leg: &Segment<N>) -> bool {
        let center = self.ball.center;
        leg.nearest(center).distance_squared(center) < self.berth.powi(2)
    }

    /// How far `point` is inside the ball.
    pub(crate) fn depth(&self, point: Point<N>) -> f64 {
        self.ball.radius - self.ball.center.distance(point)
    }
}

/// Every barrier, oldest first.
pub(crate) struct Barriers<const N: usize> {
    all: Vec<Barrier<N>>,
    /// Boxes round the balls would be mostly corners, the more so the higher the dimension.
    middles: BoxIndex<N>,
    /// The largest radius.
    widest: f64,
    /// Legs that are tried one after another tend to be blocked by the same barrier.
    last_blocker: Cell<usize>,
}

impl<const N: usize> Barriers<N> {
    pub(super) fn new() -> Self {
        Self {
            all: Vec::new(),
            middles: BoxIndex::default(),
            widest: 0.0,
            last_blocker: Cell::new(0),
        }
    }

    pub(super) fn push(&mut self, barrier: Barrier<N>) {
        self.middles.push(Aabb::around(barrier.ball.center, 0.0));
        self.widest = self.widest.max(barrier.ball.radius);
        self.all.push(barrier);
    }

    pub(crate) fn all(&self) -> &[Barrier<N>] {
        &self.all
    }

    /// Those whose balls come nearer than `distance` to `point`.
    pub(crate) fn near(&self, point: Point<N>, distance: f64) -> impl Iterator<Item = &Barrier<N>> {
        let ball = Ball::new(point, distance + self.widest);
        let kept = move |number: usize| self.all[number].depth(point) > -distance;
        let numbers = self.middles.select(move |region| ball.meets(region), kept);
        numbers.map(|number| &self.all[number])
    }

    /// Whether `wanted` holds of any whose ball comes nearer than `distance` to `point`.
    pub(crate) fn any_near(
        &self,
        point: Point<N>,
        distance: f64,
        wanted: impl Fn(&Barrier<N>) -> bool,
    ) -> bool {
        self.middles
            .any_near(point, distance + self.widest, |number| {
                self.all[number].depth(point) > -distance && wanted(&self.all[number])
            })
    }

    /// Whether `leg` comes within the berth of any that is not `excused`.
    pub(crate) fn block(&self, leg: Segment<N>, excused: impl Fn(&Barrier<N>) -> bool) -> bool {
        let blocks = |number: usize| {
            let blocks =
                (self.all.get(number)).is_some_and(|one| one.blocks(&leg) && !excused(one));
            if blocks {
                self.last_blocker.set(number);
            }
            blocks
        };
        blocks(self.last_blocker.get()) || self.middles.any(self.passed_by(leg), blocks)
    }

    /// The touches whose obstacles the body would overlap on `leg`.
    pub(crate) fn overlapped_by(&self, leg: Segment<N>) -> impl Iterator<Item = usize> {
        let overlaps = move |number: usize| {
            leg.distance(self.all[number].ball.center) < self.all[number].overlap
        };
        let numbers = self.middles.select(self.passed_by(leg), overlaps);
        numbers.filter_map(|number| self.all[number].touch)
    }

    /// The stretches of `leg` that are outside every forbidden ball, in order.
    pub(crate) fn allowed_spans(&self, leg: Segment<N>) -> Spans {
        let met = self.middles.select(self.passed_by(leg), |_| true);
        let cut = |number: usize| self.all[number].ball.span_of(&leg);
        uncut(met.filter_map(cut).collect())
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.all.capacity() * size_of::<Barrier<N>>() + self.middles.memory_bytes()
    }

    /// A test of whether a box may hold the middle of a ball that `leg` passes through.
    fn passed_by(&self, leg: Segment<N>) -> impl Fn(&Aabb<N>) -> bool {
        let (bounds, widest, pierced) = (leg.bounds(), self.widest, leg.pierces());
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

/// What `cuts` leave of the stretch from 0 to 1.
fn uncut(mut cuts: Spans) -> Spans {
    cuts.sort_by_number(|it| it.0);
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
