//! Points and ways in the plane.

use std::f64::consts::TAU;
use thigmo_geometry::Point;
use thigmo_walls::plane::{angle_between, turned};

pub(crate) type P = Point<2>;

/// The length of the way through `corners`, and the length `turn` for each radian that it turns.
pub(crate) fn cost_of(corners: &[P], turn: f64) -> f64 {
    let lengths = corners.windows(2).map(|it| it[0].distance(it[1]));
    let angle = |it: &[P]| angle_between(it[1] - it[0], it[2] - it[1]).abs();
    let turns = corners.windows(3).map(|it| turn * angle(it));
    lengths.chain(turns).sum()
}

/// The first of the `items` whose `key` is least.
pub(crate) fn least_by<T>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> f64) -> Option<T> {
    items.min_by(|a, b| key(a).total_cmp(&key(b)))
}

/// So many points, evenly round a circle.
pub(crate) fn ring(center: P, radius: f64, count: u32) -> impl Iterator<Item = P> {
    let angles = (0..count).map(move |step| TAU * f64::from(step) / f64::from(count));
    angles.map(move |angle| center + turned(Point::unit(0), angle) * radius)
}

/// Half the chord of a circle at this distance from its centre, or 0 beyond it.
pub(crate) fn half_chord(radius: f64, distance: f64) -> f64 {
    (radius * radius - distance * distance).max(0.0).sqrt()
}
