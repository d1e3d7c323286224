//! Hops along a wall, to touch it as seldom as will seal it.
//!
//! The shortest way round a touch meets a flat wall again after κ/2. Touches nearly 2(r + ε)
//! apart close it just as well, so a plan that turns into the wall sooner is put off until there.

use super::course::Course;
use super::plan::Plan;
use super::touch::Touch;
use super::touches::Touches;
use thigmo_geometry::{Point, Segment};

/// How far the robot leaves the wall between two touches, as a share of their distance.
const HEIGHT: f64 = 0.12;

/// A course that goes into the wall within this many hops is put off.
const EARLY: f64 = 1.5;

/// The angle, in radians, of each leg of a curl round a touch.
const CURL_STEP: f64 = 0.6;

/// What the robot does if the wall is not where the hop expected it.
#[derive(Clone, Copy)]
enum Sequel {
    /// It goes on a little.
    Overshoot,
    /// It goes through the gap, to where the guessed wall no longer puts plans off.
    Dive,
    /// It goes round the last touch, so as to leave no ground unswept.
    Curl,
}

/// The shape of a hop from one touch to the next.
pub(super) struct Leap<const N: usize> {
    touch: Touch<N>,
    /// The distance between the two.
    spacing: f64,
    /// How far the robot leaves the wall between them.
    height: f64,
    sequel: Sequel,
}

impl<const N: usize> Leap<N> {
    /// The longest hop that leaves no way between the touches: under 2 radii along a line, and
    /// under √3 in a pattern of triangles.
    pub(super) fn sealing(touch: Touch<N>) -> Self {
        let (radii, sequel) = if N == 2 {
            (1.99, Sequel::Overshoot)
        } else {
            (1.7, Sequel::Dive)
        };
        let spacing = touch.keep_out * radii;
        Self {
            touch,
            spacing,
            height: HEIGHT * spacing,
            sequel,
        }
    }

    /// A hop for a sweep, no longer and no higher than given.
    pub(super) fn sweeping(touch: Touch<N>, spacing: f64, height: f64) -> Self {
        let longest = Self::sealing(touch);
        Self {
            touch,
            spacing: longest.spacing.min(spacing),
            height: longest.height.min(height),
            sequel: Sequel::Curl,
        }
    }

    /// Where `course` goes into the wall, if it does so near the touch.
    pub(super) fn early_crossing(
        &self,
        course: &Course<N>,
        touches: &Touches<N>,
    ) -> Option<Point<N>> {
        let stop = self.touch.stop;
        let height = |point: Point<N>| (point - stop).dot(self.touch.normal) + 1e-6 * self.spacing;
        let mut last = stop;
        for point in course.ahead(stop, touches) {
            let (before, after) = (height(last), height(point));
            if after < 0.0 {
                let crossing = last.lerp(point, before / (before - after));
                let near = crossing.distance(stop) < EARLY * self.spacing;
                return near.then_some(if before > 1e-3 * self.spacing {
                    crossing
                } else {
                    point
                });
            }
            if point.distance(stop) > 2.0 * EARLY * self.spacing {
                break;
            }
            last = point;
        }
        None
    }

    /// Follows `course` from `position` as far as needed, then hops in the direction of `towards`.
    pub(super) fn plan(
        &self,
        position: Point<N>,
        course: &Course<N>,
        towards: Point<N>,
        touches: &Touches<N>,
    ) -> Option<Plan<N>> {
        let Touch {
            stop,
            normal,
            keep_out,
            ..
        } = self.touch;
        let site = self.site(towards, touches)?;
        let apex = stop.lerp(site, 0.5) + normal * self.height;
        let onward = (site - apex).normalized()? * keep_out;
        let (overshoot, rest) = match self.sequel {
            Sequel::Overshoot => (0.5, Vec::new()),
            Sequel::Dive => (0.1, vec![site + onward * 0.6 - normal * (1.5 * keep_out)]),
            Sequel::Curl => (0.0, self.curl(site).to_vec()),
        };
        let clear = |from, to| touches.clear(Segment::new(from, to));
        let mut last = [site + onward * overshoot, site]
            .into_iter()
            .find(|&end| clear(apex, end))?;
        let approach = if clear(position, apex) {
            Plan::straight([apex])
        } else {
            let in_front = |point: Point<N>| (point - stop).dot(normal) > 0.0;
            Plan::along(course.diverted(apex, |point| in_front(point) && clear(point, apex))?)
        };
        let hop = approach.then(last);
        let rest = rest
            .into_iter()
            .take_while(|&next| clear(std::mem::replace(&mut last, next), next));
        Some(rest.fold(hop, Plan::then))
    }

    /// Points on a spiral that leads on from `site`, round the touch and in towards it.
    fn curl(&self, site: Point<N>) -> [Point<N>; 3] {
        let touch = &self.touch;
        let sideways = touch.along_wall(site - touch.center());
        let first = sideways.norm().atan2(touch.height(site));
        let tightest = 1.01 * touch.forbidden.radius / (CURL_STEP / 2.0).cos();
        let excess = (site.distance(touch.center()) - tightest).max(0.0);
        let sideways = sideways.normalized().unwrap_or(touch.normal);
        [1, 2, 3].map(|leg| {
            let (sin, cos) = (first + f64::from(leg) * CURL_STEP).sin_cos();
            let radius = tightest + excess * 0.2_f64.powi(leg);
            touch.center() + (sideways * sin + touch.normal * cos) * radius
        })
    }

    /// Where the robot should meet the wall: a hop from this touch, and as near to a hop from the
    /// others on this wall as there is room for.
    fn site(&self, towards: Point<N>, touches: &Touches<N>) -> Option<Point<N>> {
        let touch = &self.touch;
        let mut site =
            touch.stop + touch.along_wall(towards - touch.stop).normalized()? * self.spacing;
        let same_side = |other: &&Touch<N>| other.normal.dot(touch.normal) > 0.5;
        let neighbours: Vec<_> = touches.near(site, self.spacing).filter(same_side).collect();
        for _ in 0..8 {
            for other in &neighbours {
                let away = touch.along_wall(site - other.stop);
                let lack = self.spacing - site.distance(other.stop);
                if let Some(direction) = away.normalized().filter(|_| lack > 0.0) {
                    site += direction * (lack / 3.0);
                }
            }
            let offset = site - touch.stop;
            site = touch.stop + offset * (self.spacing / offset.norm()).min(1.0);
        }
        Some(site)
    }
}
