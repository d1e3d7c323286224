//! A move, and how near it comes to a convex shape.

use crate::{Contact, Reach};
use std::ops::RangeInclusive;
use thigmo_geometry::{Point, Segment};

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

/// How near a ray comes to one convex shape, and when it first touches.
pub(super) struct Approach {
    pub(super) reach: Reach,
    /// The least distance after the start.
    pub(super) least: f64,
    /// The least travel at which the ball touches.
    pub(super) entry: f64,
}

impl Approach {
    pub(super) fn new(reach: Reach) -> Self {
        Self {
            reach,
            least: f64::INFINITY,
            entry: f64::INFINITY,
        }
    }

    pub(super) fn point<const N: usize>(&mut self, ray: &Ray<N>, point: Point<N>) {
        self.piece(ray.from - point, ray.direction, 0.0..=ray.length);
    }

    /// Over `span`, the centre is `offset + velocity * travel` away from a point of the shape.
    pub(super) fn piece<const N: usize>(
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
pub(super) fn while_positive(
    span: RangeInclusive<f64>,
    value: f64,
    rate: f64,
) -> RangeInclusive<f64> {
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
