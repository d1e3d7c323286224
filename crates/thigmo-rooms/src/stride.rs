//! The two legs from one touch on a wall to the next.

use crate::plane::P;
use crate::survey::Survey;
use std::f64::consts::{FRAC_PI_2, PI};
use thigmo_feeler::Touch;
use thigmo_geometry::{Ball, Segment};
use thigmo_sensing::{Bearing, Margins};
use thigmo_walls::Surroundings;
use thigmo_walls::plane::{angle_between, left_of, turned};
use thigmo_walls::way_out;

/// The sizes of a stride, which were chosen by trials. Angles are in radians, and pairs are for a
/// contact point and for a coarser sensor.
#[derive(Clone, Copy)]
struct Gait {
    /// The angle at which it leaves the wall.
    lift: [f64; 2],
    /// Its length, as a share of the longest that would leave nothing required.
    length: f64,
    /// The length of its first leg, as a share of that.
    rise: f64,
    /// How far the wall is expected to run as it did before this touch, and not as it faces here,
    /// if that leads outwards.
    memory: f64,
    /// The angle by which it aims into the wall.
    sink: f64,
    /// How far it goes on if the wall is not there, as a share of its length.
    overshoot: f64,
    /// The spread that the next touch's bearing is expected to have.
    spread: [f64; 2],
}

const ON_A_FLAT_WALL: Gait = Gait {
    lift: [0.035, 0.05],
    length: 0.97,
    rise: 0.5,
    memory: 0.0,
    sink: 0.0,
    overshoot: 0.05,
    spread: [0.0, 0.08],
};

const ON_A_ROUGH_WALL: Gait = Gait {
    lift: [0.04, 0.2],
    length: 0.45,
    rise: 0.6,
    memory: 0.5,
    sink: 0.2,
    overshoot: 0.25,
    spread: [0.0, 0.25],
};

/// A wall that ran at more than this angle before the touch has turned a corner there.
const CORNER: f64 = 0.9;

/// The first leg rises by at most this share of r + ε.
const HIGHEST: f64 = 0.3;

/// A stride from the touch that the robot stands at.
pub(crate) struct Stride {
    /// What moves will stay out of, once the first leg has narrowed the touch.
    pub(crate) ball: Ball<2>,
    /// Along the wall.
    pub(crate) onward: P,
    /// Away from it.
    pub(crate) normal: P,
    /// The end of the first leg, where the wall is expected, and where the second leg gives up.
    places: [P; 3],
}

impl Stride {
    /// With the wall on the left if `side` is 1, and on the right if it is −1.
    pub(crate) fn new(touch: &Touch<2>, side: f64, survey: &Survey<'_>) -> Self {
        let (evidence, stop) = (survey.evidence, touch.stop);
        let normal = survey.situation.normal(touch);
        let (tangent, is_flat) = (
            left_of(normal) * side,
            Surroundings::new(&survey.situation).is_flat(touch),
        );
        let gait = if is_flat {
            ON_A_FLAT_WALL
        } else {
            ON_A_ROUGH_WALL
        };
        let sensor = usize::from(touch.contact.is_none());
        // Angles are from the tangent, and positive away from the wall.
        let outwards = |angle: f64| turned(tangent, -side * angle);
        let before =
            bearing_so_far(touch, survey).map_or(0.0, |it| -side * angle_between(tangent, it));
        let bend = gait.memory
            * if before < CORNER {
                before.max(0.0)
            } else {
                0.0
            };
        // With little to spare, the robot must keep low.
        let wide = evidence.task().body().wide_radius();
        let flattest = (0.3 * survey.spare() / wide).sqrt();
        let mut lift = gait.lift[sensor].min(if is_flat { 0.3 } else { 2.0 } * flattest) + bend;
        if touch.contact.is_none() && !is_flat {
            lift = lift.max(way_out(touch, tangent, normal));
        }
        let ball = expected_berth(touch, outwards(lift), survey);
        let onward = outwards(bend - gait.sink);
        // Between two touches the rim dips towards the wall, and may do so by what the reach spares.
        let margins = Margins::new(evidence.task());
        let error = margins.allowance(stop.magnitude());
        let height = (gait.lift[sensor].min(0.06) * ball.radius).min(0.35 * survey.spare());
        let dip = survey.spare() - height.max(error);
        let half_width = |ball: Ball<2>, depth: f64| {
            (ball.radius.powi(2) - (depth - dip).max(0.0).powi(2))
                .max(0.0)
                .sqrt()
        };
        let offset = ball.center - stop;
        let ahead = offset.dot(tangent) + half_width(ball, -offset.dot(normal));
        // With so much to spare, narrowing gains little, and is not counted on.
        let doubt = if survey.spare() > evidence.task().body().radius() {
            FRAC_PI_2
        } else {
            0.0
        };
        let next = margins.toward(
            stop,
            Bearing::new(
                -normal,
                gait.spread[sensor].min(flattest) + (slop(error, survey) + doubt) * sensor as f64,
            ),
        );
        let next = half_width(
            Ball::new(next.center, evidence.berth(&next)),
            next.center.distance(stop),
        );
        let length = (gait.length * (ahead + next) - 2.0 * error).max(margins.margin());
        let mut apex =
            stop + outwards(lift) * (gait.rise * length).min(HIGHEST * wide / lift.sin());
        apex += normal * (error - (apex - stop).dot(normal)).max(0.0);
        let site = stop + onward * length;
        let beyond =
            (site - apex).normalized().unwrap_or(onward) * (gait.overshoot * length + 2.0 * error);
        Self {
            ball,
            onward: tangent,
            normal,
            places: [apex, site, site + beyond],
        }
    }

    /// The end of its first leg or, if that is not clear, a place just off the wall.
    pub(crate) fn way_off(&self, survey: &Survey<'_>) -> P {
        let (stop, apex) = (survey.position(), self.places[0]);
        match survey.is_clear(Segment::new(stop, apex)) {
            true => apex,
            false => stop + self.normal * (0.5 * survey.spare()),
        }
    }

    /// The goals of its legs, as far as they are clear.
    pub(crate) fn moves(&self, survey: &Survey<'_>) -> Option<Vec<P>> {
        let ([apex, site, beyond], stop) = (self.places, survey.position());
        let is_clear = |from: P, to: P| {
            !survey.is_beyond_an_edge(to) && survey.is_clear(Segment::new(from, to))
        };
        // Where it meets a wall that is known, a shorter stride may still close the gap before that.
        let shapes = [(1.0, beyond), (1.0, site), (0.5, site)];
        shapes.into_iter().find_map(|(share, end)| {
            let [apex, end] = [apex, end].map(|place| stop.lerp(place, share));
            (is_clear(stop, apex) && is_clear(apex, end)).then(|| vec![apex, end])
        })
    }
}

/// The angle by which an `error` in positions widens a bearing.
fn slop(error: f64, survey: &Survey<'_>) -> f64 {
    (error / survey.evidence.task().body().radius())
        .sqrt()
        .min(PI)
}

/// The direction in which the last few stops have led to `touch`.
fn bearing_so_far(touch: &Touch<2>, survey: &Survey<'_>) -> Option<P> {
    let wide = survey.evidence.task().body().wide_radius();
    let earlier = survey.evidence.touches()[..touch.number]
        .iter()
        .rev()
        .take(6);
    let chords = earlier.map(|other| touch.stop - other.stop);
    let mut chords = chords.take_while(|chord| chord.norm() < 3.5 * wide);
    chords.find(|chord| chord.norm() > wide)?.normalized()
}

/// What moves will stay out of if the robot gets away from `touch` in the direction `leaving`.
fn expected_berth(touch: &Touch<2>, leaving: P, survey: &Survey<'_>) -> Ball<2> {
    let margins = Margins::new(survey.evidence.task());
    let mut ball = touch.forbidden;
    if touch.contact.is_none() {
        // The obstacle is ahead of the way in, and not ahead of the way out.
        let turn = angle_between(touch.heading, leaving);
        let across = left_of(touch.heading) * -turn.signum();
        let (mut low, mut high) = (turn.min(0.0), turn.max(0.0));
        if let Some(zone) = touch.bearing {
            let middle = angle_between(across, zone.toward);
            (low, high) = (
                low.max(middle - zone.spread),
                high.min(middle + zone.spread),
            );
        }
        let spread = (high - low).max(0.0) / 2.0 + 0.02 + slop(margins.allowance(0.0), survey);
        let narrowed = margins.toward(
            touch.stop,
            Bearing::new(turned(across, low.midpoint(high)), spread),
        );
        if narrowed.radius > ball.radius {
            ball = narrowed;
        }
    }
    Ball::new(ball.center, survey.evidence.berth(&ball))
}
