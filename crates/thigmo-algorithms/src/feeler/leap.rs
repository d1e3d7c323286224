//! Hops along a wall, to touch it as seldom as will seal it.
//!
//! The shortest way round a touch meets a flat wall again after κ/2. Touches nearly 2(r + ε)
//! apart close it just as well, so a plan that turns into the wall sooner is put off until there.

use super::course::Course;
use super::plan::Plan;
use super::touch::Touch;
use super::touches::Touches;
use super::tune;
use thigmo_geometry::{Point, Segment};

/// The shape of a hop from one touch to the next.
pub(super) struct Leap<const N: usize> {
    touch: Touch<N>,
    /// The distance between the two.
    spacing: f64,
    /// How far the robot leaves the wall between them.
    height: f64,
    /// Whether the robot goes on round the touch if the wall is not where it was expected.
    curls: bool,
}

impl<const N: usize> Leap<N> {
    /// The longest hop that leaves no way between the touches.
    pub(super) fn sealing(touch: Touch<N>) -> Self {
        let spacing = touch.keep_out * if N == 2 { tune!(S2, 1.96) } else { tune!(S3, 1.7) };
        Self { touch, spacing, height: tune!(HOP, 0.15) * spacing, curls: false }
    }

    /// This hop, made no longer and no higher than given.
    pub(super) fn at_most(self, spacing: f64, height: f64) -> Self {
        Self { spacing: self.spacing.min(spacing), height: self.height.min(height), curls: true, ..self }
    }

    /// Where `course` goes into the wall, if it does so near the touch.
    pub(super) fn early_crossing(&self, course: &Course<N>, touches: &Touches<N>) -> Option<Point<N>> {
        let touch = &self.touch;
        let mut last = touch.stop;
        for point in course.ahead(touch.stop, touches) {
            let (before, after) = { let lift = touch.height(touch.stop) * tune!(LIFT, 1.0) - 1e-6 * self.spacing; (touch.height(last) - lift, touch.height(point) - lift) };
            if after < 0.0 {
                let crossing = last.lerp(point, before / (before - after));
                let near = crossing.distance(touch.stop) < self.spacing * tune!(CROSS, 1.5);
                return near.then_some(if before > 1e-3 * self.spacing { crossing } else { point });
            }
            if point.distance(touch.stop) > tune!(FAR, 3.0) * self.spacing {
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
        let site = self.site(towards, touches)?;
        let apex = self.touch.stop.lerp(site, tune!(APEX, 0.5)) + self.touch.normal * self.height;
        let beyond = site + (site - apex).normalized()? * (self.touch.keep_out * tune!(OVER, 0.5));
        let clear = |from, to| touches.price(Segment::new(from, to)).is_some();
        let end = [beyond, site].into_iter().skip(usize::from(self.curls)).find(|&end| clear(apex, end))?;
        let plan = if clear(position, apex) {
            Plan::straight([apex])
        } else {
            let in_front = |point: Point<N>| (point - self.touch.stop).dot(self.touch.normal) > 0.0;
            Plan::along(course.diverted(apex, |point| in_front(point) && clear(point, apex))?)
        };
        let mut last = end;
        let curl = self.curl(end).take_while(|&next| self.curls && clear(std::mem::replace(&mut last, next), next));
        Some(curl.fold(plan.then(end), Plan::then))
    }

    /// Points on a spiral that leads on from `site`, round the touch and in towards it.
    fn curl(&self, site: Point<N>) -> impl Iterator<Item = Point<N>> {
        let (touch, step) = (&self.touch, tune!(CSTEP, 0.6));
        let sideways = touch.along_wall(site - touch.center());
        let first = sideways.norm().atan2(touch.height(site));
        let tightest = 1.01 * touch.forbidden.radius / (step / 2.0).cos();
        let excess = (site.distance(touch.center()) - tightest).max(0.0);
        (1..=tune!(CURL, 3.0) as i32).map(move |k| {
            let (sin, cos) = (first + f64::from(k) * step).sin_cos();
            let radius = tightest + excess * tune!(CSHRINK, 0.2).powi(k);
            touch.center() + (sideways * (sin / sideways.norm()) + touch.normal * cos) * radius
        })
    }

    /// Where the robot should meet the wall: a hop from this touch, and as near to a hop from the
    /// others on this wall as there is room for.
    fn site(&self, towards: Point<N>, touches: &Touches<N>) -> Option<Point<N>> {
        let touch = &self.touch;
        let mut site = touch.stop + touch.along_wall(towards - touch.stop).normalized()? * self.spacing;
        let same_side = |other: &&Touch<N>| other.normal.dot(touch.normal) > tune!(SAME, 0.5);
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
