//! The verifier against made-up histories whose truth is known, and against real runs.

mod answers;
mod bearings;
mod changes;
mod runs;
mod seals;
mod sweeps;
mod tools;
mod zones;

use thigmo_geometry::{Body, Point};
use thigmo_sensing::{Answer, Exchange, Outcome, Task};

fn body(radius: f64, clearance: f64) -> Body {
    Body::new(radius, clearance).unwrap()
}

fn unreachable() -> Outcome {
    Outcome::Unreachable(String::new())
}

fn arrival<const N: usize>(at: impl Into<Point<N>> + Copy) -> Exchange<N> {
    Exchange::new(at.into(), Answer::arrived(at))
}

/// A bare stop at the very end of a move, which no travelled ground can contradict.
fn stop<const N: usize>(at: impl Into<Point<N>> + Copy) -> Exchange<N> {
    Exchange::new(at.into(), Answer::stopped(at))
}

/// The objection's name, or `ok`.
fn ruling<const N: usize>(
    task: &Task<N>,
    history: &[Exchange<N>],
    outcome: &Outcome,
) -> &'static str {
    let verdict = thigmo_verify::verify(task, history, outcome);
    verdict.map_or_else(|objection| objection.name(), |()| "ok")
}
