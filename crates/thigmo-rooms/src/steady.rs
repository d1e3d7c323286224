//! The stride of a robot that errs.
//!
//! Errors are mostly a bias that two near places share, so it goes by the scatter that the robot
//! shows, and not by its tolerance. It rises slowly and comes down steeply: the first keeps it within
//! reach of the dip between two touches, and the second makes it land where it meant to.

use crate::plane::P;
use crate::site::Site;
use std::f64::consts::PI;
use thigmo_feeler::Touch;
use thigmo_geometry::{Ball, Point};
use thigmo_sensing::{Bearing, Margins};

/// The sizes of a stride, which were chosen by trials.
struct Gait {
    /// How high it rises, and how far it aims beyond the wall, in scatters.
    height: f64,
    depth: f64,
    /// Its length, as a share of the longest that would leave nothing required.
    length: f64,
    /// The slope at which it comes down.
    slope: f64,
}

const ON_A_LINE: Gait = Gait {
    height: 1.0,
    depth: 1.0,
    length: 0.8,
    slope: 0.35,
};

const ON_ANY_WALL: Gait = Gait {
    height: 2.0,
    depth: 4.0,
    length: 0.65,
    slope: 0.6,
};

/// Over the dip, a stride has about this share of its height.
const OVER_THE_DIP: f64 = 0.6;

/// Stops within so many margins join up, however the wall runs.
const SHORTEST: f64 = 1.5;

/// The scatter is this multiple of the worst miss in so many last moves, and a share of the tolerance
/// for the drift that no report shows.
const RECENT_MOVES: usize = 32;
const OVER_THE_WORST: f64 = 1.3;
const DRIFT: f64 = 0.25;

/// A wall's line is fitted to at most so many last stops, within this many times r + ε.
const RECENT_STOPS: usize = 6;
const RECENT_REACH: f64 = 4.0;

/// In scatters: how far a stop may be off the line, and the least length that shows its direction.
const OFF_THE_LINE: f64 = 0.7;
const SHORTEST_LINE: f64 = 4.0;

/// The angle by which the line's normal may lie outside the touch's bearing.
const OUT_OF_BEARING: f64 = 0.1;

/// What the last moves say of the wall of a fresh touch, and of the robot.
pub(crate) struct Footing {
    pub(crate) normal: P,
    /// By how much a goal may miss where it was meant, beside a stop just before.
    scatter: f64,
    gait: &'static Gait,
}

impl Footing {
    pub(crate) fn new(touch: &Touch<2>, site: &Site<'_>) -> Self {
        let recent = site.evidence.exchanges().iter().rev().take(RECENT_MOVES);
        let misses =
            (recent.filter(|it| !it.answer.blocked)).map(|it| it.answer.at.distance(it.goal));
        let tolerance = site.task.tolerance();
        let worst = misses.reduce(f64::max).unwrap_or(tolerance);
        let scatter = (OVER_THE_WORST * worst + DRIFT * tolerance).min(2.0 * tolerance);
        let (normal, gait) = match normal_of_line(touch, scatter, site) {
            Some(normal) => (normal, &ON_A_LINE),
            None => (site.situation.normal(touch), &ON_ANY_WALL),
        };
        Self {
            normal,
            scatter,
            gait,
        }
    }

    /// The end of the first leg, where the wall is expected, and where the second leg gives up. `ball`
    /// is what the touch keeps moves out of, and `onward` runs along the wall.
    pub(crate) fn places(
        &self,
        touch: &Touch<2>,
        ball: Ball<2>,
        onward: P,
        site: &Site<'_>,
    ) -> [P; 3] {
        let (margins, stop, normal) = (Margins::new(site.task), touch.stop, self.normal);
        let height = self.gait.height * self.scatter;
        // The next touch is expected to tell as much as this one.
        let widest = |zone| {
            margins
                .halfway(stop, zone)
                .unwrap_or(margins.toward(stop, zone))
        };
        let next = match (touch.contact, touch.bearing) {
            (Some(_), _) => Ball::new(stop - normal * site.body.radius(), touch.forbidden.radius),
            (None, Some(zone)) => widest(Bearing::new(-normal, zone.spread)),
            (None, None) => margins.around_stop(stop),
        };
        let own = site
            .evidence
            .berths_near(stop, 0.0)
            .filter(|it| it.1.number == touch.number);
        let longest =
            |ball| site.longest_stride(stop, [onward, normal], [ball, next], OVER_THE_DIP * height);
        let longest = own.map(|it| longest(it.0)).fold(longest(ball), f64::max);
        let length = (self.gait.length * longest).max(SHORTEST * margins.margin());
        let landing = stop + onward * length;
        let apex =
            landing - onward * (height / self.gait.slope).min(length / 2.0) + normal * height;
        let beyond = (landing - apex) * (self.gait.depth / self.gait.height);
        [apex, landing, landing + beyond]
    }
}

/// The normal of the line that the most last stops lie on, up to that of `touch`.
fn normal_of_line(touch: &Touch<2>, scatter: f64, site: &Site<'_>) -> Option<P> {
    let reach = RECENT_REACH * site.body.wide_radius();
    let earlier = site.evidence.touches()[..=touch.number].iter().rev();
    let stops = earlier.take(RECENT_STOPS).map(|it| it.stop - touch.stop);
    let stops = Vec::from_iter(stops.take_while(|it| it.norm() < reach));
    (2..=stops.len()).rev().find_map(|count| {
        let (normal, worst) = fitted(&stops[..count]);
        let normal = normal * normal.dot(site.situation.normal(touch)).signum();
        let agrees = |zone: Bearing<2>| {
            -normal.dot(zone.toward) > (zone.spread + OUT_OF_BEARING).min(PI).cos()
        };
        let is_sound = worst < OFF_THE_LINE * scatter
            && stops[count - 1].norm() > SHORTEST_LINE * scatter
            && touch.bearing.is_none_or(agrees)
            && normal.dot(touch.heading) < 0.0;
        is_sound.then_some(normal)
    })
}

/// A normal of the line of least squares, and the farthest that any of the points is from it.
fn fitted(points: &[P]) -> (P, f64) {
    let middle = points.iter().fold(Point::ORIGIN, |sum, &it| sum + it) / points.len() as f64;
    let offsets = || points.iter().map(|&it| it - middle);
    let moment = |a: usize, b: usize| offsets().map(|it| it[a] * it[b]).sum::<f64>();
    let angle = (2.0 * moment(0, 1)).atan2(moment(0, 0) - moment(1, 1)) / 2.0;
    let normal = Point([-angle.sin(), angle.cos()]);
    (
        normal,
        offsets().fold(0.0, |worst, it| it.dot(normal).abs().max(worst)),
    )
}
