//! How to get away from a touch in the plane.

use crate::plane::{angle_between, left_of};
use thigmo_feeler::Touch;
use thigmo_geometry::Point;

/// The robot leaves clear of a whole bearing, by the second angle, if that takes a lift below the first.
const STEEPEST: f64 = 1.2;
const MARGIN: f64 = 0.01;

/// Otherwise it turns by the first angle from the move that was blocked, to at least the second.
const TURN: f64 = 0.6;
const LEAST_LIFT: f64 = 0.3;

/// The lift at which a move is likely to get away from a touch whose normal is unsure.
pub fn way_out<const N: usize>(touch: &Touch<N>, onward: Point<N>, normal: Point<N>) -> f64 {
    let (bearing, heading) = (touch.bearing, touch.heading);
    let side = left_of(onward).dot(normal);
    let sure = bearing.map(|it| side * angle_between(normal, -it.toward) + it.spread + MARGIN);
    let blocked = match heading.dot(onward) > 0.0 {
        true => heading.dot(normal).atan2(heading.dot(onward)),
        false => 0.0,
    };
    match sure {
        Some(sure) if sure < STEEPEST => sure,
        _ => ((blocked + TURN).max(LEAST_LIFT)).min(sure.unwrap_or(f64::INFINITY)),
    }
}
