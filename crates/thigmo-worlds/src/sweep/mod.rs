//! How far a ball travels along a ray before one obstacle stops it.
//!
//! Along a ray, the vector from a convex shape to the ball's centre is piecewise linear. Each shape
//! lists its pieces, and [`Approach`] solves them in closed form.

mod aabb;
mod capsule;
mod ray;
mod shell;
mod triangle;
mod wall;

pub(crate) use ray::{Hit, Ray, across};
pub(crate) use shell::above_hole;
pub(crate) use wall::{nearest_wall, sweep_wall};

use crate::{Reach, Shape};
use ray::Approach;
use thigmo_geometry::{Point, Segment};
use triangle::Triangle;

/// The point of `shape` nearest to `point`. Of a polygon only the inside is considered, since its
/// sides are indexed one by one.
pub(crate) fn nearest<const N: usize>(shape: &Shape<N>, point: Point<N>) -> Option<Point<N>> {
    Some(match shape {
        Shape::Ball(ball) => thickened(ball.center, ball.radius, point),
        Shape::Box(aabb) => aabb.nearest(point),
        Shape::Capsule { axis, radius } => thickened(axis.nearest(point), *radius, point),
        Shape::Polygon(corners) => return encloses(corners, point).then_some(point),
        Shape::Triangle(corners) => Triangle::new(corners).nearest(point),
        Shape::Shell(hollow) => shell::nearest(hollow, point),
    })
}

/// Where `shape` stops a ball. A polygon never does: its sides do.
pub(crate) fn sweep<const N: usize>(
    shape: &Shape<N>,
    ray: &Ray<N>,
    reach: Reach,
) -> Option<Hit<N>> {
    let thickness = match shape {
        Shape::Ball(ball) => ball.radius,
        Shape::Capsule { radius, .. } => *radius,
        _ => 0.0,
    };
    let mut approach = Approach::new(reach.grown(thickness));
    match shape {
        Shape::Ball(ball) => approach.point(ray, ball.center),
        Shape::Box(solid) => aabb::approach(solid, ray, &mut approach),
        Shape::Capsule { axis, .. } => capsule::approach(axis, ray, &mut approach),
        Shape::Triangle(corners) => Triangle::new(corners).approach(ray, &mut approach),
        Shape::Polygon(_) => return None,
        Shape::Shell(hollow) => return shell::sweep(hollow, ray, reach),
    }
    if approach.least >= approach.reach.overlap {
        return None;
    }
    let at = ray.at(approach.entry);
    let point = nearest(shape, at)?;
    // A ball that rounding has left too deep may still move, as long as it goes no deeper.
    let gap = point.distance(at);
    let leaving = approach.entry == 0.0 && gap > 0.0 && approach.least >= gap + thickness;
    (!leaving).then_some(Hit {
        travel: approach.entry,
        point,
    })
}

/// The point nearest to `point` of the ball of `radius` round `core`.
fn thickened<const N: usize>(core: Point<N>, radius: f64, point: Point<N>) -> Point<N> {
    let distance = core.distance(point);
    if distance <= radius {
        point
    } else {
        core.lerp(point, radius / distance)
    }
}

/// The even-odd rule.
fn encloses<const N: usize>(corners: &[Point<N>], point: Point<N>) -> bool {
    let crosses = |index: &usize| {
        let Segment { from, to } = crate::shape::side(corners, *index);
        (from[1] > point[1]) != (to[1] > point[1])
            && point[0] - from[0] < (point[1] - from[1]) / (to[1] - from[1]) * (to[0] - from[0])
    };
    (0..corners.len()).filter(crosses).count() % 2 == 1
}
