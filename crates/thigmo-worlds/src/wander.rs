//! An error that drifts as the robot travels.

use crate::random::Random;
use thigmo_geometry::Point;
use thigmo_sensing::Task;

/// The share of the tolerance that is jitter. The rest is bias.
const JITTER: f64 = 0.2;

/// The bias has a new direction after this many times r + ε of travel.
const SPAN: f64 = 20.0;

#[derive(Clone, Debug)]
pub(crate) struct Wander<const N: usize> {
    seed: u64,
    tolerance: f64,
    span: f64,
    /// Where the present move began, and the travel up to there.
    from: Point<N>,
    travel: f64,
}

impl<const N: usize> Wander<N> {
    pub(crate) fn new(seed: u64, task: &Task<N>) -> Self {
        Self {
            seed,
            tolerance: task.tolerance(),
            span: SPAN * task.body().wide_radius(),
            from: task.start(),
            travel: 0.0,
        }
    }

    /// Begins a move at this true place.
    pub(crate) fn set_out(&mut self, from: Point<N>) {
        self.travel += std::mem::replace(&mut self.from, from).distance(from);
    }

    /// From the truth to the robot's idea of it, once the move has gone this far. It lies between two
    /// errors that the tolerance allows, so it is one too.
    pub(crate) fn bias(&self, length: f64) -> Point<N> {
        let spans = (self.travel + length) / self.span;
        let (passed, share) = (spans as u64, spans.fract());
        // Each has a seed of its own, so that a long move costs no more than a short one.
        let [last, next] = [passed, passed.wrapping_add(1)]
            .map(|number| Random::new(self.seed.rotate_left(32) ^ number).direction());
        let eased = share * share * (3.0 - 2.0 * share);
        last.lerp(next, eased) * ((1.0 - JITTER) * self.tolerance)
    }

    pub(crate) fn jitter(&self, random: &mut Random) -> Point<N> {
        random.within(JITTER * self.tolerance)
    }
}
