//! From a bump to a [`Touch`].

use super::log::{Bump, IMPRECISION};
use super::touch::Touch;
use super::touches::Touches;
use super::tune;
use thigmo_geometry::{Ball, Point};
use thigmo_sensing::Task;

/// The share of the clearance by which a move may cut into a forbidden ball.
const KEEP_OUT_SLACK: f64 = 1.0 / 8.0;

/// What `bump` proves for a robot that asks for `clearance`, with a guess at the wall.
pub(super) fn infer<const N: usize>(
    task: &Task<N>,
    clearance: f64,
    bump: &Bump<N>,
    earlier: &Touches<N>,
    expects_walls: bool,
) -> Touch<N> {
    let (radius, tolerance) = (task.body().radius(), task.tolerance());
    let margin = clearance * (1.0 - IMPRECISION) - tolerance;
    let forbidden = match bump.contact {
        Some(contact) => Ball::new(contact, radius + margin),
        // Some obstacle point is r from here, so all that is within ε is too near to it.
        None => Ball::new(bump.stop, margin),
    };
    let measured = bump.contact.filter(|_| radius > 2.0 * tolerance + IMPRECISION * clearance);
    let normal = measured.and_then(|contact| (bump.stop - contact).normalized());
    let (spread, toll) = match N {
        2 => (tune!(WR2, 2.0), tune!(WT2, 1.0)),
        _ => (tune!(WR3, 4.0), tune!(WT3, 4.0)),
    };
    let size = if expects_walls { forbidden.radius } else { 0.0 };
    Touch {
        forbidden,
        keep_out: forbidden.radius - KEEP_OUT_SLACK * clearance,
        stop: bump.stop,
        normal: normal.unwrap_or_else(|| guess_normal(bump, forbidden.radius, earlier)),
        wall_radius: spread * size,
        wall_toll: toll * size,
    }
}

/// A normal that opposes the move, and is square to the lines to the last few stops nearby.
fn guess_normal<const N: usize>(bump: &Bump<N>, size: f64, earlier: &Touches<N>) -> Point<N> {
    let mut normal = -bump.heading;
    let mut tangents: Vec<Point<N>> = Vec::new();
    let square_to = |tangents: &[Point<N>], vector: Point<N>| {
        tangents.iter().fold(vector, |rest, &tangent| rest - tangent * rest.dot(tangent))
    };
    for touch in earlier.all().iter().rev().take(2 * N) {
        let chord = square_to(&tangents, bump.stop - touch.stop);
        let gap = bump.stop.distance(touch.stop);
        if gap < size / 4.0 && tangents.is_empty() {
            // Stopped again on the spot: the wall opposes both moves.
            return (normal + touch.normal).normalized().unwrap_or(normal);
        }
        let coplanar = chord.dot(touch.normal).abs() < tune!(COPL, 0.9) * chord.norm();
        if gap < tune!(NEARB, 4.0) * size && chord.norm() > size / 2.0 && coplanar && tangents.len() < N - 1 {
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
