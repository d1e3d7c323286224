//! The two legs from one touch on a wall to the next.

use crate::plane::P;
use crate::site::Site;
use crate::steady::Footing;
use std::f64::consts::{FRAC_PI_2, PI};
use thigmo_feeler::Touch;
use thigmo_geometry::{Ball, Segment};
use thigmo_sensing::{Bearing, Margins};
use thigmo_walls::Surroundings;
use thigmo_walls::plane::{angle_between, left_of, turned};
use thigmo_walls::way_out;

/// The sizes of a stride, which were chosen by trials. Angles are in radians.
struct Gait {
    /// The angle at which it leaves the wall, from a contact point and with a coarser sensor.
    lift: f64,
    coarse_lift: f64,
    /// With little to spare, that is at most this many times the flattest useful angle.
    most_lift: f64,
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
    /// The spread that the next touch's bearing is expected to have, with a coarser sensor.
    spread: f64,
}

const ON_A_FLAT_WALL: Gait = Gait {
    lift: 0.035,
    coarse_lift: 0.05,
    most_lift: 0.3,
    length: 0.97,
    rise: 0.5,
    memory: 0.0,
    sink: 0.0,
    overshoot: 0.05,
    spread: 0.08,
};

const ON_A_ROUGH_WALL: Gait = Gait {
    lift: 0.04,
    coarse_lift: 0.2,
    most_lift: 2.0,
    length: 0.45,
    rise: 0.6,
    memory: 0.5,
    sink: 0.2,
    overshoot: 0.25,
    spread: 0.25,
};

/// A wall that ran at more than this angle before the touch has turned a corner there.
const CORNER: f64 = 0.9;

/// The first leg rises by at most this share of r + ε.
const HIGHEST: f64 = 0.3;

/// Over r + ε, the flattest useful angle sags by about this share of the spare reach.
const SAG: f64 = 0.3;

/// The height of a stride counts against the spare reach up to this angle, and up to this share of it.
const COUNTED_LIFT: f64 = 0.06;
const COUNTED_SHARE: f64 = 0.35;

/// The wall's course so far is judged by so many last stops, within this many times r + ε.
const RECENT: usize = 6;
const RECENT_REACH: f64 = 3.5;

/// A bearing is expected to be narrowed by this angle less than the turn would allow.
const SLACK: f64 = 0.02;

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
    pub(crate) fn new(touch: &Touch<2>, side: f64, site: &Site<'_>) -> Self {
        if site.task.tolerance() == 0.0 {
            return Self::exact(touch, side, site);
        }
        let footing = Footing::new(touch, site);
        let (onward, normal) = (left_of(footing.normal) * side, footing.normal);
        let ball = expected_barrier(touch, onward, site);
        let places = footing.places(touch, ball, onward, site);
        Self {
            ball,
            onward,
            normal,
            places,
        }
    }

    /// That of a robot whose only error is in printing.
    fn exact(touch: &Touch<2>, side: f64, site: &Site<'_>) -> Self {
        let (evidence, stop) = (site.evidence, touch.stop);
        let normal = site.situation.normal(touch);
        let (tangent, is_flat) = (
            left_of(normal) * side,
            Surroundings::new(&site.situation).is_flat(touch),
        );
        let gait = match is_flat {
            true => ON_A_FLAT_WALL,
            false => ON_A_ROUGH_WALL,
        };
        let is_coarse = touch.contact.is_none();
        let usual = if is_coarse {
            gait.coarse_lift
        } else {
            gait.lift
        };
        // Angles are from the tangent, and positive away from the wall.
        let outwards = |angle: f64| turned(tangent, -side * angle);
        let before =
            bearing_so_far(touch, site).map_or(0.0, |it| -side * angle_between(tangent, it));
        let is_corner = before >= CORNER;
        let bend = gait.memory * if is_corner { 0.0 } else { before.max(0.0) };
        let wide = site.body.wide_radius();
        let flattest = (SAG * site.spare() / wide).sqrt();
        let mut lift = usual.min(gait.most_lift * flattest) + bend;
        if is_coarse && !is_flat {
            lift = lift.max(way_out(touch, tangent, normal));
        }
        let ball = expected_barrier(touch, outwards(lift), site);
        let onward = outwards(bend - gait.sink);
        let margins = Margins::new(evidence.task());
        let error = margins.allowance(stop.magnitude());
        let height = (usual.min(COUNTED_LIFT) * ball.radius).min(COUNTED_SHARE * site.spare());
        // With so much to spare, narrowing gains little, and is not counted on.
        let is_ample = site.spare() > site.body.radius();
        let doubt = slop(error, site) + if is_ample { FRAC_PI_2 } else { 0.0 };
        let spread = f64::from(is_coarse) * (gait.spread.min(flattest) + doubt);
        let next = margins.toward(stop, Bearing::new(-normal, spread));
        let longest = site.longest_stride(stop, [tangent, normal], [ball, next], height.max(error));
        let length = (gait.length * longest - 2.0 * error).max(margins.margin());
        let mut apex =
            stop + outwards(lift) * (gait.rise * length).min(HIGHEST * wide / lift.sin());
        apex += normal * (error - (apex - stop).dot(normal)).max(0.0);
        let landing = stop + onward * length;
        let beyond = (landing - apex).normalized().unwrap_or(onward)
            * (gait.overshoot * length + 2.0 * error);
        Self {
            ball,
            onward: tangent,
            normal,
            places: [apex, landing, landing + beyond],
        }
    }

    /// The end of its first leg or, if that is not clear, a place just off the wall.
    pub(crate) fn way_off(&self, site: &Site<'_>) -> P {
        let (stop, apex) = (site.position(), self.places[0]);
        match site.is_clear(Segment::new(stop, apex)) {
            true => apex,
            false => stop + self.normal * (0.5 * site.spare()),
        }
    }

    /// The goals of its legs, as far as they are clear.
    pub(crate) fn moves(&self, site: &Site<'_>) -> Option<Vec<P>> {
        let ([apex, landing, beyond], stop) = (self.places, site.position());
        let is_clear =
            |from: P, to: P| !site.is_beyond_an_edge(to) && site.is_clear(Segment::new(from, to));
        // Where it meets a wall that is known, a shorter stride may still close the gap before that.
        let shapes = [(1.0, beyond), (1.0, landing), (0.5, landing)];
        shapes.into_iter().find_map(|(share, end)| {
            let [apex, end] = [apex, end].map(|place| stop.lerp(place, share));
            (is_clear(stop, apex) && is_clear(apex, end)).then(|| vec![apex, end])
        })
    }
}

/// The angle by which an `error` in positions widens a bearing.
fn slop(error: f64, site: &Site<'_>) -> f64 {
    (error / site.body.radius()).sqrt().min(PI)
}

/// The direction in which the last few stops have led to `touch`.
fn bearing_so_far(touch: &Touch<2>, site: &Site<'_>) -> Option<P> {
    let wide = site.body.wide_radius();
    let earlier = site.evidence.touches()[..touch.number].iter().rev();
    let chords = earlier.take(RECENT).map(|other| touch.stop - other.stop);
    let mut chords = chords.take_while(|chord| chord.norm() < RECENT_REACH * wide);
    chords.find(|chord| chord.norm() > wide)?.normalized()
}

/// What moves will stay out of if the robot gets away from `touch` in the direction `leaving`.
fn expected_barrier(touch: &Touch<2>, leaving: P, site: &Site<'_>) -> Ball<2> {
    let margins = Margins::new(site.task);
    let mut ball = touch.forbidden;
    if touch.contact.is_none() {
        // The obstacle is ahead of the way in, and not ahead of the way out.
        let turn = angle_between(touch.heading, leaving);
        let across = left_of(touch.heading) * -turn.signum();
        let (mut low, mut high) = (turn.min(0.0), turn.max(0.0));
        if let Some(zone) = touch.bearing {
            let middle = angle_between(across, zone.toward);
            low = low.max(middle - zone.spread);
            high = high.min(middle + zone.spread);
        }
        let spread = (high - low).max(0.0) / 2.0 + SLACK + slop(margins.allowance(0.0), site);
        let bearing = Bearing::new(turned(across, low.midpoint(high)), spread);
        let narrowed = margins.toward(touch.stop, bearing);
        if narrowed.radius > ball.radius {
            ball = narrowed;
        }
    }
    Ball::new(ball.center, site.evidence.berth(&ball))
}
