//! The shape of one hop along a wall.

use thigmo_feeler::{Course, Plan, Situation, Touch};
use thigmo_geometry::{Point, Segment};

/// The angle, in radians, of each leg of a curl round a touch.
const CURL_STEP: f64 = 0.6;

/// What the robot does if the wall is not where the hop expected it.
#[derive(Clone, Copy)]
pub(super) enum Sequel {
    /// It goes through the gap, to where the guessed wall no longer puts plans off.
    Dive,
    /// It goes round the last touch, so as to leave no ground unswept.
    Curl,
}

/// A hop from one touch to the next.
pub(super) struct Hop<const N: usize> {
    pub(super) touch: Touch<N>,
    /// Which way the wall is thought to face.
    pub(super) normal: Point<N>,
    /// The distance between the two touches.
    pub(super) spacing: f64,
    /// How far the robot leaves the wall between them.
    pub(super) height: f64,
    pub(super) sequel: Sequel,
}

impl<const N: usize> Hop<N> {
    /// Where `moves` go into the wall, if they do so within this many `hops` of the touch.
    pub(super) fn early_crossing(
        &self,
        moves: impl Iterator<Item = Point<N>>,
        hops: f64,
    ) -> Option<Point<N>> {
        let stop = self.touch.stop;
        let height = |point: Point<N>| (point - stop).dot(self.normal) + 1e-6 * self.spacing;
        let mut last = stop;
        for point in moves {
            let (before, after) = (height(last), height(point));
            if after < 0.0 {
                let crossing = last.lerp(point, before / (before - after));
                let near = crossing.distance(stop) < hops * self.spacing;
                return near.then_some(if before > 1e-3 * self.spacing {
                    crossing
                } else {
                    point
                });
            }
            if point.distance(stop) > 2.0 * hops * self.spacing {
                break;
            }
            last = point;
        }
        None
    }

    /// Follows `course`, if any, as far as needed, then hops in the direction of `towards`.
    pub(super) fn plan(
        &self,
        course: Option<&Course<N>>,
        towards: Point<N>,
        situation: &Situation<'_, N>,
    ) -> Option<Plan<N>> {
        let (Touch { stop, berth, .. }, normal) = (self.touch, self.normal);
        let site = self.site(towards, situation)?;
        let apex = stop.lerp(site, 0.5) + normal * self.height;
        let onward = (site - apex).normalized()? * berth;
        let (overshoot, rest) = match self.sequel {
            Sequel::Dive => (0.1, vec![site + onward * 0.6 - normal * (1.5 * berth)]),
            Sequel::Curl => (0.0, self.curl(site).to_vec()),
        };
        let clear = |from, to| situation.is_clear(Segment::new(from, to));
        let mut last = [site + onward * overshoot, site]
            .into_iter()
            .find(|&end| clear(apex, end))?;
        let approach = if clear(situation.evidence().position(), apex) {
            Plan::through([apex])
        } else {
            let in_front = |point: Point<N>| (point - stop).dot(normal) > 0.0;
            Plan::along(course?.diverted(apex, situation, in_front)?)
        };
        let hop = approach.then(last);
        let rest =
            (rest.into_iter()).take_while(|&next| clear(std::mem::replace(&mut last, next), next));
        Some(rest.fold(hop, Plan::then))
    }

    /// The part of `vector` that runs along the wall.
    fn along_wall(&self, vector: Point<N>) -> Point<N> {
        vector - self.normal * vector.dot(self.normal)
    }

    /// Points on a spiral that leads on from `site`, round the touch and in towards it.
    fn curl(&self, site: Point<N>) -> [Point<N>; 3] {
        let ball = self.touch.forbidden;
        let sideways = self.along_wall(site - ball.center);
        let first = sideways.norm().atan2((site - ball.center).dot(self.normal));
        let tightest = 1.01 * ball.radius / (CURL_STEP / 2.0).cos();
        let excess = (site.distance(ball.center) - tightest).max(0.0);
        let sideways = sideways.normalized().unwrap_or(self.normal);
        [1, 2, 3].map(|leg| {
            let (sin, cos) = (first + f64::from(leg) * CURL_STEP).sin_cos();
            let radius = tightest + excess * 0.2_f64.powi(leg);
            ball.center + (sideways * sin + self.normal * cos) * radius
        })
    }

    /// Where the robot should meet the wall: a hop from this touch, and as near to a hop from the
    /// others on this wall as there is room for.
    fn site(&self, towards: Point<N>, situation: &Situation<'_, N>) -> Option<Point<N>> {
        let stop = self.touch.stop;
        let mut site = stop + self.along_wall(towards - stop).normalized()? * self.spacing;
        let near = situation.evidence().touches_near(site, self.spacing);
        let same_side = |other: &&Touch<N>| situation.normal(other).dot(self.normal) > 0.5;
        // The site stays within a hop of the stop.
        let in_range = |other: &Point<N>| other.distance(stop) < 2.0 * self.spacing;
        let neighbours = Vec::from_iter(
            near.filter(same_side)
                .map(|other| other.stop)
                .filter(in_range),
        );
        for _ in 0..8 {
            for &other in &neighbours {
                let lack = self.spacing - site.distance(other);
                if lack > 0.0
                    && let Some(away) = self.along_wall(site - other).normalized()
                {
                    site += away * (lack / 3.0);
                }
            }
            let offset = site - stop;
            site = stop + offset * (self.spacing / offset.norm()).min(1.0);
        }
        Some(site)
    }
}
