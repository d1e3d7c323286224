//! Which way a wall faces in the plane, where the sensor gives no contact point: the likeliest line
//! through the stop and its neighbours.
//!
//! Each candidate gets the logarithm of its odds. The weights were chosen by trials.

use crate::plane::{angle_between, left_of, turned};
use crate::surroundings::{SAME_ANGLE, Surroundings};
use std::f64::consts::FRAC_PI_2;
use thigmo_feeler::Touch;
use thigmo_geometry::Point;

const MOST_NEIGHBOURS: usize = 6;

/// The candidates that are spread evenly over the possible normals.
const FAN: u32 = 16;

/// The odds that a neighbour gives a line that it is exactly on, and one that it is roughly on. The
/// last are for a wall that has been flat, where a stop off the line is more likely a corner.
const ON_LINE: f64 = 20.0;
const NEAR_LINE: f64 = 3.0;
const NEAR_FLAT_LINE: f64 = 1.35;

/// Roughly is within these shares of r and of the distance to the neighbour.
const ROUGH_BY_RADIUS: f64 = 0.3;
const ROUGH_BY_DISTANCE: f64 = 0.1;

/// Those odds count by this share where the line faces only vaguely as the neighbour does.
const ASKEW: f64 = 0.3;

/// The odds of a wall that the move only grazed. Facing the move adds up to 1.
const GRAZED: f64 = 0.3;

/// An exact line beats its neighbours in the fan by this, so that the next touch can bear it out.
const EXACT: f64 = 0.1;

/// On a rough wall, the line's normal differs from that at a touch by about this angle.
const WOBBLE: f64 = 0.3;

/// The score for being square to a flat wall that was felt a short while ago, as most walls are.
const SQUARE: f64 = 3.0;

/// The cosine by which an exact line may lie outside a neighbour's bearing.
const SLACK: f64 = 0.01;

/// `grain` is the normal of such a wall.
pub(crate) fn normal_of_line<const N: usize>(
    touch: &Touch<N>,
    around: Surroundings<'_, N>,
    grain: Option<Point<N>>,
) -> Point<N> {
    let (back, radius) = (-touch.heading, around.evidence.task().body().radius());
    let near = around.neighbours(touch).into_iter().take(MOST_NEIGHBOURS);
    let (here, apart): (Vec<_>, Vec<_>) =
        near.partition(|other| around.are_in_one_place(touch, other));
    let [low, high] = possible_arc(touch, &here);
    let squares = grain.map(|grain| [grain, -grain, left_of(grain), -left_of(grain)]);
    let apart = Vec::from_iter(apart.into_iter().map(|other| {
        let (axis, spread) = cone(other);
        (other, axis, spread.cos(), (spread + WOBBLE).cos())
    }));
    let is_flat = apart.first().is_some_and(|last| around.is_flat(last.0));
    let near_line = if is_flat { NEAR_FLAT_LINE } else { NEAR_LINE };
    let score = |normal: Point<N>| {
        let angle = angle_between(back, normal);
        let outside = (low - angle).max(angle - high).max(0.0);
        let is_square = |square: &Point<N>| square.distance(normal) < SAME_ANGLE;
        let mut odds = normal.dot(back).max(0.0) + GRAZED;
        for &(other, axis, least, least_if_rough) in &apart {
            let (chord, facing) = (other.stop - touch.stop, normal.dot(axis));
            let off =
                chord.dot(normal) / (ROUGH_BY_RADIUS * radius + ROUGH_BY_DISTANCE * chord.norm());
            let rough = match facing {
                _ if facing > least_if_rough => near_line,
                0.0.. => ASKEW * near_line,
                _ => 0.0,
            };
            let is_exact = outside == 0.0
                && facing > least - SLACK
                && around.is_in_line(other, touch.stop, normal);
            odds *= 1.0 + rough * (-off * off).exp() + ON_LINE * f64::from(is_exact);
        }
        let is_square = outside == 0.0 && squares.iter().flatten().any(is_square);
        odds.ln() + SQUARE * f64::from(is_square) - (2.0 * outside / WOBBLE).powi(2)
    };
    let chords = (apart.iter()).filter_map(|it| left_of(it.0.stop - touch.stop).normalized());
    let exact = (chords.flat_map(|it| [it, -it])).chain(squares.into_iter().flatten());
    let fan =
        (0..=FAN).map(|step| turned(back, low + (high - low) * f64::from(step) / f64::from(FAN)));
    let scored = (exact.map(|it| (score(it) + EXACT, it))).chain(fan.map(|it| (score(it), it)));
    (scored.max_by(|a, b| a.0.total_cmp(&b.0))).map_or(back, |best| best.1)
}

/// The axis and the spread of the normals that the evidence leaves a touch.
fn cone<const N: usize>(touch: &Touch<N>) -> (Point<N>, f64) {
    (touch.bearing).map_or((-touch.heading, FRAC_PI_2), |it| (-it.toward, it.spread))
}

/// The normals that oppose every move blocked `here`, as angles from the reverse of the last.
fn possible_arc<const N: usize>(touch: &Touch<N>, here: &[&Touch<N>]) -> [f64; 2] {
    let others = here.iter().map(|other| (-other.heading, FRAC_PI_2));
    let cones = std::iter::once(cone(touch)).chain(others);
    cones.fold([-FRAC_PI_2, FRAC_PI_2], |[low, high], (axis, spread)| {
        let middle = angle_between(-touch.heading, axis);
        let cut = [low.max(middle - spread), high.min(middle + spread)];
        if cut[0] < cut[1] { cut } else { [low, high] }
    })
}
