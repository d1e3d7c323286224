//! Which touches repeat one of an earlier look. A look ends each time that a verdict is proved.
//!
//! In a world that has settled, a touch that repeats none is the first near its place, the first
//! from its side, or the first there on travelled ground. A bounded world has finitely many such, so the looks end.

use crate::evidence::{Evidence, Standing, Touch};
use thigmo_geometry::{Aabb, BoxIndex};
use thigmo_sensing::Margins;

/// Two stops within this share of r + ε are at the same obstacle. The rest is left for rounding.
const SAME_PLACE: f64 = 0.999;

/// Their normals, where the evidence shows them, have at least this dot product.
const SAME_SIDE: f64 = 0.5;

#[derive(Default)]
pub(crate) struct Looks<const N: usize> {
    /// The stops of the touches of earlier looks, by their numbers.
    stops: BoxIndex<N>,
    /// How many those are. Any of them that still holds is a second touch.
    earlier: usize,
}

impl<const N: usize> Looks<N> {
    /// Ends the look. Gives its touches that hold, and that repeat no earlier one.
    pub(crate) fn end(&mut self, evidence: &Evidence<N>) -> Vec<usize> {
        let latest = &evidence.touches()[self.earlier..];
        let is_single =
            |touch: &&Touch<N>| touch.standing == Standing::Holds && !self.repeats(touch, evidence);
        let single = Vec::from_iter(latest.iter().filter(is_single).map(|touch| touch.number));
        for touch in latest {
            self.stops.push(Aabb::around(touch.stop, 0.0));
        }
        self.earlier += latest.len();
        single
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.stops.memory_bytes()
    }

    fn repeats(&self, touch: &Touch<N>, evidence: &Evidence<N>) -> bool {
        let near = SAME_PLACE * evidence.task().body().wide_radius();
        let pass = evidence.last_pass_over(touch);
        let normal = |touch: &Touch<N>| touch.measured_normal(evidence.allowance());
        self.stops.any_near(touch.stop, near, |number| {
            let first = &evidence.touches()[number];
            // Someone who has stepped into a doorway is not vouched for by its jamb.
            let is_as_new =
                |pass| pass < first.exchange && evidence.last_pass_over(first).is_some();
            first.stop.distance(touch.stop) < near
                && (normal(first).zip(normal(touch))).is_none_or(|(a, b)| a.dot(b) > SAME_SIDE)
                && first.standing != Standing::Gone
                && first.exchange + Margins::SECOND_LOOK_MOVES <= touch.exchange
                && pass.is_none_or(is_as_new)
        })
    }
}
