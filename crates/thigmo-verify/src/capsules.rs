//! Whether a union of open capsules holds a box.
//!
//! A point's *power* in a ball is its distance squared less the radius squared. If a weighted mean
//! of the powers in several balls is negative all over a box, then the balls hold the box between
//! them. That test errs by the square of the box's size, so thin overlaps need no tiny boxes.

use crate::Objection;
use crate::blend::{Blend, Linear};
use crate::meter::Meter;
use crate::region::halves;
use crate::tree::{Capsule, Tree, in_pieces};
use std::array::from_fn;
use thigmo_geometry::{Aabb, Ball, Point, Segment};
use thigmo_sensing::Zone;

/// The thickness of the skin, as a share of the room to spare. Every planner leaves more unused.
pub(crate) const SKIN: f64 = 1.0 / 4000.0;

/// A box is large from this many radii on.
const LARGE: f64 = 16.0;

/// What one look at a box shows.
pub(crate) enum Look<const N: usize> {
    /// The capsules hold all of it.
    Held,
    /// This point of it is free.
    Free(Point<N>),
    /// Its halves will tell more.
    Unsure,
}

/// A union of capsules with a skin. What is in the skin may be called either held or free, which
/// lets boxes of a finite size decide every question.
pub(crate) struct Capsules<'a, const N: usize> {
    tree: Tree<N>,
    /// Every point outside this zone is the centre of one more ball, of this radius.
    outside: Option<(&'a dyn Zone<N>, f64)>,
    /// The least power in the skin. A look finds free points down to half of it, a point is free
    /// down to three quarters, and a line is clear down to all. So each passes the next test with
    /// room to spare, and no halving can go on for ever between two of them.
    skin: f64,
}

impl<'a, const N: usize> Capsules<'a, N> {
    /// The skin is a small share of `spare`, the length that the task has to spare.
    pub(crate) fn new(
        capsules: Vec<Capsule<N>>,
        outside: Option<(&'a dyn Zone<N>, f64)>,
        spare: f64,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Objection> {
        let radii = capsules.iter().map(|one| one.radius);
        let least = radii
            .chain(outside.map(|(_, radius)| radius))
            .reduce(f64::min);
        Ok(Self {
            skin: -2.0 * SKIN * spare * least.unwrap_or(0.0),
            tree: Tree::new(in_pieces(capsules, meter)?, meter)?,
            outside,
        })
    }

    /// The ball in which `point` has the least power, if that is below `limit`.
    fn deepest(&self, point: Point<N>, limit: f64) -> Option<Ball<N>> {
        let power = |ball: Ball<N>| ball.center.distance_squared(point) - ball.radius * ball.radius;
        let known = self.outside.and_then(|(zone, radius)| {
            let ball = Ball::new(zone.nearest_outside(point, radius)?, radius);
            (power(ball) < limit).then_some(ball)
        });
        (self.tree.deepest(point, known.map_or(limit, power))).or(known)
    }

    /// Whether `point` is inside, be it only in the skin.
    pub(crate) fn hold(&self, point: Point<N>) -> bool {
        self.deepest(point, 0.0).is_some()
    }

    /// Whether the middle of `region` is outside the zone, and its balls would be slow to hold all
    /// of the region. A zone does not say how deep its outside is.
    pub(crate) fn is_far_outside(&self, region: &Aabb<N>) -> bool {
        let middle = region.center();
        self.outside.is_some_and(|(zone, radius)| {
            region.size().magnitude() > LARGE * radius
                && zone.nearest_outside(middle, radius) == Some(middle)
        })
    }

    pub(crate) fn is_free(&self, point: Point<N>) -> bool {
        self.deepest(point, 0.75 * self.skin).is_none()
    }

    /// Whether `line` stays free, where the capsules are all balls. Any line between two free
    /// points does, if it is short enough.
    pub(crate) fn is_clear(&self, line: Segment<N>) -> bool {
        let cuts = |&Capsule { core, radius, .. }: &Capsule<N>| {
            line.nearest(core.to).distance_squared(core.to) - radius * radius < self.skin
        };
        let stays_in = |(zone, radius): (&dyn Zone<N>, f64)| {
            (zone.stop(line, (radius * radius + self.skin).sqrt())).is_none()
        };
        self.tree.find_along(&line, &cuts).is_none() && self.outside.is_none_or(stays_in)
    }

    /// A free point of `region`. `None` proves that the capsules hold all of it.
    pub(crate) fn opening(
        &self,
        region: &Aabb<N>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Point<N>>, Objection> {
        meter.step()?;
        match self.look(region) {
            Look::Held => Ok(None),
            Look::Free(point) => Ok(Some(point)),
            Look::Unsure => {
                let [low, high] = halves(region)?;
                match self.opening(&low, meter)? {
                    None => self.opening(&high, meter),
                    found => Ok(found),
                }
            }
        }
    }

    /// Adds the ball that holds the least covered point to a blend, until that holds the box.
    pub(crate) fn look(&self, region: &Aabb<N>) -> Look<N> {
        let (middle, half) = (region.center(), region.size() * 0.5);
        let (mut point, mut blend) = (middle, None::<Blend>);
        // The blend should see the same numbers in millimetres as in kilometres.
        let unit = 1.0 / (half.dot(half) - self.skin);
        for _ in 0..3 * N {
            let Some(Ball { center, radius }) = self.deepest(point, 0.5 * self.skin) else {
                return Look::Free(point);
            };
            let ceiling = half.dot(half) - radius * radius;
            if ceiling + point.distance_squared(center) >= point.distance_squared(middle) {
                // No blend is negative at this point.
                return Look::Unsure;
            }
            // On the box, the power is at most this linear function. At the corners they agree.
            let offset = middle - center;
            let slope = Point::<N>::from_fn(|i| 2.0 * half[i] * offset[i] * unit);
            let power = Linear {
                constant: (ceiling + offset.dot(offset)) * unit,
                slope: from_fn(|i| slope.0.get(i).copied().unwrap_or(0.0)),
            };
            let blend = match &mut blend {
                None => blend.insert(Blend::new(N, power)),
                Some(blend) => match blend.add(power) {
                    Some(()) => blend,
                    None => break,
                },
            };
            if blend.bound() < 0.0 {
                return Look::Held;
            }
            let peak = blend.peak();
            point = region.nearest(Point::from_fn(|i| middle[i] + half[i] * peak[i]));
        }
        Look::Unsure
    }
}
