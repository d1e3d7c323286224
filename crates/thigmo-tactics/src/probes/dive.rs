//! The way to a hole between narrowed stops.
//!
//! Their balls lie behind the surface that stops the robot. So a slanted way to a hole between them
//! meets that surface too soon, in a place where another touch adds nothing.

use crate::approach::approach;
use thigmo_feeler::{Course, Plan, Situation, Touch};
use thigmo_geometry::{Point, Segment};
use thigmo_walls::is_narrow;

/// A hole is where the course is this share of r behind the surface.
const DEPTH: f64 = 0.7;

/// A course that is not that deep within this many times r only runs along the wall.
const FARTHEST: f64 = 4.0;

/// The dive begins this share of r in front of it.
const HEIGHT: f64 = 0.3;

/// The course is looked at in steps of this share of r, and for so many.
const STEP: f64 = 0.25;
const MOST_STEPS: usize = 256;

/// Follows `course` until it would go into a wall of narrowed stops, and then goes straight at the
/// hole that it was making for.
pub(super) fn dive<const N: usize>(
    course: &Course<N>,
    situation: &Situation<'_, N>,
) -> Option<Plan<N>> {
    let evidence = situation.evidence();
    let (radius, mut from) = (evidence.task().body().radius(), evidence.position());
    let legs = (course.moves(from, situation))
        .map(|to| Segment::new(std::mem::replace(&mut from, to), to));
    let places = legs.flat_map(|leg| {
        let steps = ((leg.length() / (STEP * radius)).ceil()).min(MOST_STEPS as f64);
        (1..=steps as usize).map(move |step| leg.from.lerp(leg.to, step as f64 / steps))
    });
    let mut places = places.take(MOST_STEPS);
    let height =
        |touch: &Touch<N>, place: Point<N>| (place - touch.stop).dot(situation.normal(touch));
    let (entry, touch) = places.find_map(|place| {
        let near = (evidence.touches_near(place, radius)).filter(|touch| is_narrow(touch));
        let entered = near.filter(|touch| (-DEPTH * radius..0.0).contains(&height(touch, place)));
        let nearer = |a: &&Touch<N>, b: &&Touch<N>| {
            a.stop.distance(place).total_cmp(&b.stop.distance(place))
        };
        Some((place, entered.min_by(nearer)?))
    })?;
    let hole = places
        .take_while(|place| place.distance(entry) < FARTHEST * radius)
        .find(|&place| height(touch, place) < -DEPTH * radius)?;
    let normal = situation.normal(touch);
    let site = hole - normal * height(touch, hole);
    let rise = normal * (HEIGHT * radius);
    let leg = Some(Segment::new(site + rise, site - rise)).filter(|&it| situation.is_clear(it))?;
    let in_front = |place| height(touch, place) > 0.0;
    Some(approach(leg.from, Some(course), situation, &in_front)?.then(leg.to))
}
