//! Where the robot goes before it tries a blocked way back again.

use super::Fit;
use std::collections::VecDeque;
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_sensing::Task;

/// How many of the last arrivals are kept.
const REMEMBERED: usize = 256;

/// Once in this many tries, the robot goes over its last moves again.
const TRIES_PER_REPLAY: u32 = 64;

pub(super) struct Detours<const N: usize> {
    fit: Fit,
    bounds: Option<Aabb<N>>,
    /// The goals of the last arrivals of an imprecise robot, the newest first.
    arrivals: VecDeque<Point<N>>,
    /// The goals of the detour under way, the next last.
    goals: Vec<Point<N>>,
    seed: u64,
}

impl<const N: usize> Detours<N> {
    pub(super) fn new(task: &Task<N>) -> Self {
        Self {
            fit: Fit::new(task),
            bounds: task.bounds(),
            arrivals: VecDeque::new(),
            goals: Vec::new(),
            seed: 0,
        }
    }

    /// The next goal, if a detour is under way.
    #[inline]
    pub(super) fn next(&self) -> Option<Point<N>> {
        self.goals.last().copied()
    }

    /// Notes that a move was made, blocked or not. Returns whether it was part of a detour.
    #[inline]
    pub(super) fn advance(&mut self) -> bool {
        self.goals.pop().is_some()
    }

    pub(super) fn cancel(&mut self) {
        self.goals.clear();
    }

    #[inline]
    pub(super) fn note_arrival(&mut self, goal: Point<N>) {
        if self.fit.tolerance > 0.0 && self.arrivals.front() != Some(&goal) {
            self.arrivals.truncate(REMEMBERED - 1);
            self.arrivals.push_front(goal);
        }
    }

    /// Begins a detour after `way` was blocked so many `times`, at last at `stop`. Mostly it is to a
    /// point near the stop; now and then to the beginning of the way, or a point farther off.
    pub(super) fn plan(&mut self, way: Segment<N>, stop: Point<N>, times: u32) {
        let (near, far) = (
            (3.0 * self.fit.tolerance).max(self.fit.hair),
            self.fit.margins.margin(),
        );
        if times.is_multiple_of(TRIES_PER_REPLAY) {
            return self.plan_replay(far);
        }
        let (center, spread) = match times % 8 {
            7 => (way.from, near),
            3 | 6 => (way.nearest(stop), far),
            _ => (way.nearest(stop), near),
        };
        let aside = center + self.offset(spread);
        self.goals.push(self.within_bounds(aside));
    }

    /// Where the route runs along a thin wall, the robot may have come up on the wrong side of it,
    /// many moves ago. So it goes back along the route, and then forth beside it.
    fn plan_replay(&mut self, spread: f64) {
        let count = (self.arrivals.len() as f64)
            .powf(self.random().abs())
            .ceil() as usize;
        let (back, forth) = (self.offset(spread), self.offset(spread));
        let places = self.arrivals.iter().take(count);
        let (back, forth) = (
            places.clone().rev().map(|&place| place + back),
            places.map(|&place| place + forth),
        );
        self.goals = forth
            .chain(back)
            .map(|goal| self.within_bounds(goal))
            .collect();
    }

    fn within_bounds(&self, point: Point<N>) -> Point<N> {
        self.bounds.map_or(point, |bounds| bounds.nearest(point))
    }

    fn offset(&mut self, spread: f64) -> Point<N> {
        Point::from_fn(|_| self.random()) * (spread / (N as f64).sqrt())
    }

    /// From -1 to 1, the same in every run.
    fn random(&mut self) -> f64 {
        self.seed = self
            .seed
            .wrapping_mul(0xd134_2543_de82_ef95)
            .wrapping_add(1);
        (self.seed >> 11) as f64 / (1_u64 << 52) as f64 - 1.0
    }
}
