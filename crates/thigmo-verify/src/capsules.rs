//! Whether a union of open capsules holds a box.
//!
//! A point's *power* in a ball is its distance squared less the radius squared. If a weighted mean
//! of the powers in several balls is negative all over a box, then the balls hold the box between
//! them. That test errs by the square of the box's size, so thin overlaps need no tiny boxes.

use crate::Objection;
use crate::blend::{Blend, Linear};
use crate::meter::Meter;
use crate::region::halves;
use crate::tree::{Capsule, Tree};
use std::array::from_fn;
use thigmo_geometry::{Aabb, Ball, Point, Segment};

/// The thickness of the skin, as a share of the room to spare. Every planner leaves more unused.
const SKIN: f64 = 1.0 / 4000.0;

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
pub(crate) struct Capsules<const N: usize> {
    tree: Tree<N>,
    /// The least power in the skin. A look finds free points down to half of it, a point is free
    /// down to three quarters, and a line is clear down to all. So each passes the next test with
    /// room to spare, and no halving can go on for ever between two of them.
    skin: f64,
}

impl<const N: usize> Capsules<N> {
    /// The skin is a small share of `spare`, the length that the task has to spare.
    pub(crate) fn new(
        capsules: Vec<Capsule<N>>,
        spare: f64,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Objection> {
        let least = capsules.iter().map(|one| one.radius).reduce(f64::min);
        Ok(Self {
            skin: -2.0 * SKIN * spare * least.unwrap_or(0.0),
            tree: Tree::new(capsules, meter)?,
        })
    }

    /// Whether `point` is inside, be it only in the skin.
    pub(crate) fn hold(&self, point: Point<N>) -> bool {
        self.tree.deepest(point, 0.0).is_some()
    }

    pub(crate) fn is_free(&self, point: Point<N>) -> bool {
        self.tree.deepest(point, 0.75 * self.skin).is_none()
    }

    /// Whether `line` stays free, where the capsules are all balls. Any line between two free
    /// points does, if it is short enough.
    pub(crate) fn is_clear(&self, line: Segment<N>) -> bool {
        let cuts = |&Capsule { core, radius, .. }: &Capsule<N>| {
            line.nearest(core.to).distance_squared(core.to) - radius * radius < self.skin
        };
        self.tree.find_along(&line, &cuts).is_none()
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
            let Some(Ball { center, radius }) = self.tree.deepest(point, 0.5 * self.skin) else {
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
