//! From a bump to a [`Touch`].

use super::log::{Bump, IMPRECISION};
use super::touch::Touch;
use super::touches::Touches;
use thigmo_geometry::{Ball, Point};
use thigmo_sensing::{Goal, Task};

/// A guessed wall ends before it takes in more touches than this. They say more than the guess
/// does, and each would have to be priced against all the others.
const CROWD: usize = 24;

/// What `bump` proves for a robot that asks for `clearance`. One that `steers` for a known target
/// also guesses how the obstacle goes on.
pub(super) fn infer<const N: usize>(
    task: &Task<N>,
    clearance: f64,
    bump: &Bump<N>,
    earlier: &Touches<N>,
    steers: bool,
) -> Touch<N> {
    let (radius, tolerance) = (task.body().radius(), task.tolerance());
    // A search steers for a target that is itself reported with an error.
    let errors = if task.goal() == Goal::Search {
        2.0
    } else {
        1.0
    };
    let margin = clearance * (1.0 - IMPRECISION) - errors * tolerance;
    let forbidden = match bump.contact {
        Some(contact) => Ball::new(contact, radius + margin),
        // Some obstacle point is r from here, so all that is within ε is too near to it.
        None => Ball::new(bump.stop, margin),
    };
    let measured = bump
        .contact
        .filter(|_| radius > 2.0 * tolerance + IMPRECISION * clearance);
    let normal = measured.and_then(|contact| (bump.stop - contact).normalized());
    let normal = normal.unwrap_or_else(|| guess_normal(bump, forbidden.radius, earlier));
    // In radii. A wall in the plane has two ends to try, but a surface has a whole rim.
    let (spread, toll, depth, bulk) = if N == 2 {
        (2.0, 2.0, 2.0, 2.9)
    } else {
        (4.0, 4.0, 0.0, 0.0)
    };
    let size = if steers { forbidden.radius } else { 0.0 };
    Touch {
        forbidden,
        keep_out: forbidden.radius - slack_share(N, steers) * margin,
        stop: bump.stop,
        normal,
        wall_radius: uncrowded(forbidden.center, spread * size, earlier),
        wall_toll: toll * size,
        bulk: Ball::new(forbidden.center - normal * (depth * size), bulk * size),
    }
}

/// The share of the margin by which a move may cut into a forbidden ball. Less makes for fewer
/// touches; more makes for larger cells, which counts for most where there are many. Up to 0.4,
/// what is left of the margin exceeds the errors of two answers.
fn slack_share(dimension: usize, steers: bool) -> f64 {
    match (dimension, steers) {
        (2, true) => 0.05,
        (2, false) | (3, true) => 0.125,
        (_, true) => 0.25,
        (_, false) => 0.4,
    }
}

/// `radius`, or less if more than [`CROWD`] touches are that near to `center`.
fn uncrowded<const N: usize>(center: Point<N>, radius: f64, touches: &Touches<N>) -> f64 {
    let near = touches.near(center, radius);
    let mut gaps: Vec<f64> = near.map(|touch| touch.center().distance(center)).collect();
    if gaps.len() <= CROWD {
        return radius;
    }
    radius.min(*gaps.select_nth_unstable_by(CROWD, f64::total_cmp).1)
}

/// A normal that opposes the move, and is square to the lines to the last few stops nearby.
fn guess_normal<const N: usize>(bump: &Bump<N>, size: f64, earlier: &Touches<N>) -> Point<N> {
    let mut normal = -bump.heading;
    let mut tangents: Vec<Point<N>> = Vec::new();
    let square_to = |tangents: &[Point<N>], vector: Point<N>| {
        tangents
            .iter()
            .fold(vector, |rest, &tangent| rest - tangent * rest.dot(tangent))
    };
    for touch in earlier.all().iter().rev().take(2 * N) {
        let chord = square_to(&tangents, bump.stop - touch.stop);
        let gap = bump.stop.distance(touch.stop);
        if gap < size / 4.0 && tangents.is_empty() {
            // Stopped again on the spot: the wall opposes both moves.
            return (normal + touch.normal).normalized().unwrap_or(normal);
        }
        let coplanar = chord.dot(touch.normal).abs() < 0.9 * chord.norm();
        if gap < 4.0 * size && chord.norm() > size / 2.0 && coplanar && tangents.len() < N - 1 {
            let tangent = chord / chord.norm();
            let turned = square_to(&[tangent], normal);
            if turned.norm() > 0.1 {
                normal = turned / turned.norm();
                tangents.push(tangent);
            }
        }
    }
    normal
}
