//! Obstacles that all but touch the tube round a random path.

use super::{barrier, draft::Draft};
use crate::Shape;
use crate::plane::left;
use crate::shape::{hull, side};
use thigmo_geometry::{Aabb, Ball, Point, Segment};

/// The mean length of a leg, in units of r + ε.
const LEG: f64 = 4.0;
const MOST_LEGS: f64 = 200.0;
const TRIES_PER_GATE: usize = 12;

pub(super) fn build<const N: usize>(draft: &mut Draft<N>) {
    let default = if N == 2 { 5.0 } else { 3.0 } * LEG * draft.wide;
    let length = draft.recipe.size.unwrap_or(default);
    let legs = (length / (LEG * draft.wide)).round().min(MOST_LEGS) as usize;
    wander(draft, legs, length / legs as f64);
    let margin = draft.length(0.0, 1.5);
    draft.bounds = hull(&draft.path).grown(draft.tight + margin);
    for leg in 0..legs {
        let leg = side(&draft.path, leg);
        let _ = (0..TRIES_PER_GATE).any(|_| {
            let gate = gate(draft, leg);
            draft.add_if_clear(gate)
        });
    }
    for _ in 0..draft.recipe.count.unwrap_or(2 * N * legs).div_ceil(2) {
        let leg = side(&draft.path, draft.random.below(legs));
        let on_path = leg.from.lerp(leg.to, draft.random.between(0.0, 1.0));
        let outward = draft.random.direction_across(heading(leg));
        for outward in [outward, -outward] {
            crowd(draft, on_path + outward * draft.tight, outward);
        }
    }
}

/// Lays a path whose legs swerve to either side of one random course.
fn wander<const N: usize>(draft: &mut Draft<N>, legs: usize, leg_length: f64) {
    let course = draft.random.direction();
    let mut at = draft.origin + draft.random.within(draft.wide);
    draft.path.push(at);
    for _ in 0..legs {
        let swerve =
            course + draft.random.direction_across(course) * draft.random.between(0.0, 1.5);
        at += swerve * (leg_length * draft.random.between(0.8, 1.2) / swerve.norm());
        draft.path.push(at);
    }
}

fn heading<const N: usize>(leg: Segment<N>) -> Point<N> {
    (leg.to - leg.from) / leg.length()
}

/// A wall across `leg` with a tight hole: straight in the plane, and above that part of a sphere.
fn gate<const N: usize>(draft: &mut Draft<N>, leg: Segment<N>) -> Vec<Shape<N>> {
    let middle = leg.from.lerp(leg.to, draft.random.between(0.35, 0.65));
    let axis = heading(leg) * if draft.random.chance(0.5) { 1.0 } else { -1.0 };
    let span = draft.bounds.size().norm();
    if N > 2 {
        let depth = draft.random.between(2.0 * draft.wide, 2.0 * span);
        let sphere = Ball::new(middle - axis * depth, depth.hypot(draft.tight));
        return barrier::sphere(sphere, axis, draft.tight);
    }
    let thickness = draft.length(-0.3, 0.3).max(0.0);
    let wings = [left(axis), -left(axis)].map(|outward| {
        let post = middle + outward * (draft.tight + thickness);
        let slanted = outward + axis * draft.random.between(-0.7, 0.7);
        Shape::capsule(post, post + slanted * span, thickness)
    });
    wings.into()
}

/// Adds a shape that touches `point` and lies beyond it, as seen along `outward`.
fn crowd<const N: usize>(draft: &mut Draft<N>, point: Point<N>, outward: Point<N>) {
    let radius = draft.length(-0.3, 1.2).max(0.0);
    let core = point + outward * radius;
    let shape = match draft.random.below(if N == 2 { 4 } else { 3 }) {
        0 => Shape::Ball(Ball::new(core, radius)),
        1 => {
            let far = Point::from_fn(|i| {
                point[i] + draft.length(-0.3, 2.0).max(0.0).copysign(outward[i])
            });
            Shape::Box(Aabb::around(point, 0.0).union(&Aabb::around(far, 0.0)))
        }
        2 => {
            let half = draft.random.direction_across(outward) * draft.length(0.2, 2.0);
            Shape::capsule(core - half, core + half, radius)
        }
        _ => return wedge(draft, point, outward),
    };
    draft.add_if_clear([shape]);
}

/// Adds a triangular polygon with its tip at `point`.
fn wedge<const N: usize>(draft: &mut Draft<N>, point: Point<N>, outward: Point<N>) {
    let [one, other] = [1.0, -1.0].map(|hand| {
        let aside = left(outward) * (hand * draft.length(0.1, 0.9));
        point + outward * draft.length(0.0, 1.5) + aside
    });
    if draft.clears(&Shape::Triangle([point, one, other])) {
        draft.shapes.push(Shape::Polygon(vec![point, one, other]));
    }
}
