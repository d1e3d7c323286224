//! How far a ball travels along a ray before one obstacle stops it.
//!
//! Along a ray, the vector from a convex shape to the ball's centre is piecewise linear. Each shape
//! lists its pieces, and [`Approach`] solves them in closed form.

mod aabb;
mod capsule;
mod shell;
mod triangle;
mod wall;

pub(crate) use shell::above_hole;
pub(crate) use wall::{nearest_wall, sweep_wall};

use crate::{Contact, Reach, Shape};
use std::ops::RangeInclusive;
use thigmo_geometry::{Point, Segment};
use triangle::Triangle;

/// A move, measured by the distance travelled.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ray<const N: usize> {
    pub(crate) from: Point<N>,
    pub(crate) direction: Point<N>,
    pub(crate) length: f64,
}

impl<const N: usize> Ray<N> {
    /// `None` for a move of length 0.
    pub(crate) fn along(path: Segment<N>) -> Option<Self> {
        let length = path.length();
        (length > 0.0).then(|| Self {
            from: path.from,
            direction: (path.to - path.from) / length,
            length,
        })
    }

    pub(crate) fn at(&self, travel: f64) -> Point<N> {
        self.from + self.direction * travel
    }
}

/// A [`Contact`] by its travel along a ray.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hit<const N: usize> {
    pub(crate) travel: f64,
    pub(crate) point: Point<N>,
}

impl<const N: usize> Hit<N> {
    pub(crate) fn contact(&self, ray: &Ray<N>) -> Contact<N> {
        Contact::new(ray.at(self.travel), self.point)
    }
}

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

/// How near a ray comes to one convex shape, and when it first touches.
struct Approach {
    reach: Reach,
    /// The least distance after the start.
    least: f64,
    /// The least travel at which the ball touches.
    entry: f64,
}

impl Approach {
    fn new(reach: Reach) -> Self {
        Self {
            reach,
            least: f64::INFINITY,
            entry: f64::INFINITY,
        }
    }

    fn point<const N: usize>(&mut self, ray: &Ray<N>, point: Point<N>) {
        self.piece(ray.from - point, ray.direction, 0.0..=ray.length);
    }

    /// Over `span`, the centre is `offset + velocity * travel` away from a point of the shape.
    fn piece<const N: usize>(
        &mut self,
        offset: Point<N>,
        velocity: Point<N>,
        span: RangeInclusive<f64>,
    ) {
        if span.is_empty() {
            return;
        }
        let (first, last) = span.into_inner();
        let gap = |travel: f64| (offset + velocity * travel).norm();
        let speed_squared = velocity.dot(velocity);
        let abreast = if speed_squared > f64::MIN_POSITIVE.sqrt() {
            -offset.dot(velocity) / speed_squared
        } else {
            last
        };
        let closest = abreast.clamp(first, last);
        let (least, touch) = (gap(closest), self.reach.touch);
        if least > touch {
            return;
        }
        if closest > 0.0 {
            self.least = self.least.min(least);
        }
        let entry = if gap(first) <= touch {
            first
        } else {
            // Measured back from the closest approach, which keeps a tiny radius from drowning.
            let miss = gap(abreast);
            let half_chord = ((touch - miss).max(0.0) * (touch + miss) / speed_squared).sqrt();
            (abreast - half_chord).max(first).min(closest)
        };
        self.entry = self.entry.min(entry);
    }
}

/// The part of `span` over which `value + rate * travel` is not negative.
fn while_positive(span: RangeInclusive<f64>, value: f64, rate: f64) -> RangeInclusive<f64> {
    let (first, last) = span.into_inner();
    if rate > 0.0 {
        first.max(-value / rate)..=last
    } else if rate < 0.0 {
        first..=last.min(-value / rate)
    } else if value >= 0.0 {
        first..=last
    } else {
        first..=f64::NEG_INFINITY
    }
}

/// `vector` without its part along the unit vector `axis`.
pub(crate) fn across<const N: usize>(vector: Point<N>, axis: Point<N>) -> Point<N> {
    vector - axis * vector.dot(axis)
}
