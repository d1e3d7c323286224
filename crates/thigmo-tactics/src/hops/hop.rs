//! The shape of one hop along a wall.

use crate::approach::approach;
use thigmo_feeler::{Course, Plan, Situation, Touch};
use thigmo_geometry::{Point, Segment};

/// Each leg of a curl round a touch turns by this angle, and keeps this share of its excess radius.
const CURL_STEP: f64 = 0.6;
const CURL_TIGHTENING: f64 = 0.2;

/// In berths: how far a hop aims past the wall, and if that is not there, how far on and in it dives.
const OVERSHOOT: f64 = 0.1;
const DIVE_ON: f64 = 0.6;
const DIVE_DEPTH: f64 = 1.5;

/// Two touches are on the same side of a wall if the cosine between their normals is above this.
pub(super) const SAME_SIDE: f64 = 0.5;

/// A site is pushed from its neighbours so often, each time by its lack over the second number.
const EASINGS: u32 = 8;
const DAMPING: f64 = 3.0;

/// A curl's legs pass at this multiple of the forbidden radius at the least, to be clear after rounding.
const CURL_ROOM: f64 = 1.01;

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
        moves: &mut dyn Iterator<Item = Point<N>>,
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
                let is_in_front = before > 1e-3 * self.spacing;
                return near.then_some(if is_in_front { crossing } else { point });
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
        let dive = site + onward * DIVE_ON - normal * (DIVE_DEPTH * berth);
        let (overshoot, rest) = match self.sequel {
            Sequel::Dive => (OVERSHOOT, vec![dive]),
            Sequel::Curl => (0.0, self.curl(site).to_vec()),
        };
        let clear = |from, to| situation.is_clear(Segment::new(from, to));
        let mut last = [site + onward * overshoot, site]
            .into_iter()
            .find(|&end| clear(apex, end))?;
        let in_front = |point: Point<N>| (point - stop).dot(normal) > 0.0;
        let hop = approach(apex, course, situation, &in_front)?.then(last);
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
        let tightest = CURL_ROOM * ball.radius / (CURL_STEP / 2.0).cos();
        let excess = (site.distance(ball.center) - tightest).max(0.0);
        let sideways = sideways.normalized().unwrap_or(self.normal);
        [1, 2, 3].map(|leg| {
            let (sin, cos) = (first + f64::from(leg) * CURL_STEP).sin_cos();
            let radius = tightest + excess * CURL_TIGHTENING.powi(leg);
            ball.center + (sideways * sin + self.normal * cos) * radius
        })
    }

    /// Where the robot should meet the wall: a hop from this touch, and as near to a hop from the
    /// others on this wall as there is room for.
    fn site(&self, towards: Point<N>, situation: &Situation<'_, N>) -> Option<Point<N>> {
        let stop = self.touch.stop;
        let mut site = stop + self.along_wall(towards - stop).normalized()? * self.spacing;
        let near = situation.evidence().touches_near(site, self.spacing);
        let same_side = |other: &&Touch<N>| situation.normal(other).dot(self.normal) > SAME_SIDE;
        // The site stays within a hop of the stop.
        let in_range = |other: &Point<N>| other.distance(stop) < 2.0 * self.spacing;
        let stops = near.filter(same_side).map(|other| other.stop);
        let neighbours = Vec::from_iter(stops.filter(in_range));
        for _ in 0..EASINGS {
            for &other in &neighbours {
                let lack = self.spacing - site.distance(other);
                if lack > 0.0
                    && let Some(away) = self.along_wall(site - other).normalized()
                {
                    site += away * (lack / DAMPING);
                }
            }
            let offset = site - stop;
            site = stop + offset * (self.spacing / offset.norm()).min(1.0);
        }
        Some(site)
    }
}
