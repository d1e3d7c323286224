//! Which zone of a bumper a contact presses.

use crate::sweep::across;
use std::f64::consts::{PI, SQRT_2};
use thigmo_geometry::Point;
use thigmo_sensing::Bearing;

/// Half the width of a zone, measured from the heading.
const SPREAD: f64 = PI / 10.0;

/// The zones on each side of the middle one. Above the plane they are rings round it.
const RINGS: f64 = 2.0;

/// The zone that holds the direction `side`, on a robot that faces `heading`. Neither need be a unit
/// vector, and `side` is 0 for a robot with no body.
pub(crate) fn zone<const N: usize>(heading: Point<N>, side: Point<N>) -> Bearing<N> {
    let heading = (heading.normalized().or(side.normalized())).unwrap_or(Point::unit(0));
    let side = side.normalized().unwrap_or(heading);
    let ring = (angle(heading, side) / (2.0 * SPREAD)).round().min(RINGS);
    let (toward, spread) = match sector(heading, side).filter(|_| ring > 0.0) {
        None => (heading, SPREAD),
        Some(outwards) => {
            let (sin, cos) = (2.0 * SPREAD * ring).sin_cos();
            // A sector reaches as far round its ring as across it, so its corners are farther off.
            let corner = 2.0 * (SQRT_2 * (SPREAD / 2.0).sin()).asin();
            let spread = if N == 2 { SPREAD } else { corner };
            (heading * cos + outwards * sin, spread)
        }
    };
    // Rounding can put a glancing contact behind the bumper's end.
    Bearing::new(toward, spread.max(angle(toward, side)))
}

/// One of a few unit vectors across `heading`, within [`SPREAD`] of the way that `side` leans.
fn sector<const N: usize>(heading: Point<N>, side: Point<N>) -> Option<Point<N>> {
    let outwards = across(side, heading).normalized()?;
    let step = 2.0 * SPREAD.sin() / (N as f64).sqrt();
    let rounded = Point(outwards.0.map(|x| (x / step).round()));
    across(rounded, heading).normalized()
}

fn angle<const N: usize>(a: Point<N>, b: Point<N>) -> f64 {
    2.0 * (a - b).norm().atan2((a + b).norm())
}
