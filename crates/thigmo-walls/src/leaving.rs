//! How to get away from a touch in the plane.

use crate::plane::{angle_between, left_of};
use thigmo_feeler::Touch;
use thigmo_geometry::Point;

/// The robot leaves clear of a whole bearing if that takes a lift below this. Otherwise it tries
/// the second angle, or turns by the third from the move that was blocked.
const LEAVING: [f64; 3] = [1.2, 0.3, 0.6];

/// The lift at which a move is likely to get away from a touch whose normal is unsure.
pub fn way_out<const N: usize>(touch: &Touch<N>, onward: Point<N>, normal: Point<N>) -> f64 {
    let Touch {
        bearing, heading, ..
    } = *touch;
    let side = left_of(onward).dot(normal);
    let sure = bearing.map(|it| side * angle_between(normal, -it.toward) + it.spread + 0.01);
    let blocked = match heading.dot(onward) > 0.0 {
        true => heading.dot(normal).atan2(heading.dot(onward)),
        false => 0.0,
    };
    match sure {
        Some(sure) if sure < LEAVING[0] => sure,
        _ => (blocked + LEAVING[2])
            .max(LEAVING[1])
            .min(sure.unwrap_or(f64::INFINITY)),
    }
}
