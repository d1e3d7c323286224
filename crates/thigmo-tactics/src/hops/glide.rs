//! A hop in the plane that turns as little as it can: two shallow legs, which also narrow a bare
//! stop to nearly a contact point.

use super::hop::SAME_SIDE;
use thigmo_feeler::{Plan, Situation, Touch};
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::Margins;
use thigmo_walls::plane::{left_of, turned};
use thigmo_walls::{Surroundings, way_out};

/// The lift over that from a contact point, where a bare stop's wall is flat and where it is not.
const FLAT_LIFT: f64 = 1.5;
const ROUGH_LIFT: f64 = 7.0;

/// Where a wall is not flat, a glide from a contact point is cut to this share, as it may land late.
const ROUGH: f64 = 0.9;

/// The share of r that two touches' balls are expected to lack where the wall is not flat, with bare
/// stops and with a bumper's zones. On a flat wall it is the lift, and the last number more.
const BARE_LACK: f64 = 0.66;
const ZONE_LACK: f64 = 0.2;
const FLAT_LACK: f64 = 0.08;

/// The share of r that the ball of a square hit lacks ahead, for the same two.
const BARE_STEEP: f64 = 1.15;
const ZONE_STEEP: f64 = 0.4;

/// Whatever they lack, a glide is this share of a berth long.
const SHORTEST: f64 = 0.3;

/// A glide lands halfway to a stop that is beyond this share of its length, so as to leave no sliver.
const NEXT_STOP: f64 = 0.7;

/// A bearing with a smaller spread than this is as good as a bumper's zone.
const ZONE: f64 = 0.4;

/// The first leg is at least this share of a berth long, to get clear of what is rough.
const LEAST_RISE: f64 = 0.22;

/// A glide goes on past the wall by this share of a berth. Landing later would leave a gap, and
/// coming back for that is the dearest thing that a hop can cause.
const OVERSHOOT: f64 = 0.12;

/// The angles by which the wall is supposed to bend, until a glide is clear.
const BENDS: [f64; 4] = [0.0, 0.3, 0.6, 0.9];

/// A glide from the touch that the robot stands at.
pub(super) struct Glide<'a, const N: usize> {
    pub(super) touch: &'a Touch<N>,
    /// The distance between two contact points, in berths.
    pub(super) spacing: f64,
    /// The angle between each leg and the wall, after a contact point.
    pub(super) lift: f64,
}

impl<const N: usize> Glide<'_, N> {
    /// Glides along the wall, on the side of `towards`.
    pub(super) fn plan(&self, towards: Point<N>, situation: &Situation<'_, N>) -> Option<Plan<N>> {
        let (evidence, around) = (situation.evidence(), Surroundings::new(situation));
        let (touch, stop, normal) = (self.touch, self.touch.stop, situation.normal(self.touch));
        let onward = left_of(normal) * left_of(normal).dot(towards - stop).signum();
        let (is_flat, berth) = (
            around.is_flat(touch),
            evidence.berth(&around.believed_ball(touch)),
        );
        let (lift, length) = self.shape(is_flat, berth, situation);
        let length = length.min(next_stop(touch, onward, length, berth, situation) / 2.0);
        let error = Margins::new(evidence.task()).allowance(stop.magnitude());
        let height = (lift.tan() * length / 2.0).max(error);
        let is_clear = |from, to| situation.is_clear(Segment::new(from, to));
        // If other touches are in the way, a wall that is only guessed may well bend towards them.
        let (side, is_guessed) = (left_of(onward).dot(normal), touch.contact.is_none());
        let bends = if is_guessed { &BENDS } else { &BENDS[..1] };
        bends.iter().find_map(|bend| {
            let [onward, normal] = [onward, normal].map(|axis| turned(axis, side * bend));
            let mut leaving = height.atan2(length / 2.0);
            if is_guessed && !is_flat {
                leaving = leaving.max(way_out(touch, onward, normal));
            }
            let rise = (height / leaving.sin()).max(LEAST_RISE * berth);
            let apex = stop + (onward * leaving.cos() + normal * leaving.sin()) * rise;
            let site = stop + onward * length;
            let beyond = site + (site - apex).normalized()? * (OVERSHOOT * berth + error);
            let end = ([beyond, site].into_iter()).find(|&end| is_clear(apex, end))?;
            is_clear(stop, apex).then(|| Plan::through([apex, end]))
        })
    }

    /// The lift, and the distance at which the next touch should just seal the wall.
    fn shape(&self, is_flat: bool, berth: f64, situation: &Situation<'_, N>) -> (f64, f64) {
        let (touch, radius) = (self.touch, situation.evidence().task().body().radius());
        if touch.contact.is_some() {
            let share = if is_flat { 1.0 } else { ROUGH };
            return (self.lift, self.spacing * berth * share);
        }
        let lift = self.lift * if is_flat { FLAT_LIFT } else { ROUGH_LIFT };
        let (lack, steep) = match touch.bearing.is_some_and(|it| it.spread < ZONE) {
            true => (ZONE_LACK, ZONE_STEEP),
            false => (BARE_LACK, BARE_STEEP),
        };
        let lack = if is_flat { lift + FLAT_LACK } else { lack };
        // The steeper the robot came in, the less far ahead its ball will reach.
        let steepness = (-touch.heading.dot(situation.normal(touch)) - lift).max(0.0);
        let length = self.spacing * (berth - lack * radius) - steep * steepness * radius;
        (lift, length.max(SHORTEST * berth))
    }
}

/// How far `onward` the next stop on the same wall is, if a glide of this `length` would land near it.
fn next_stop<const N: usize>(
    touch: &Touch<N>,
    onward: Point<N>,
    length: f64,
    berth: f64,
    situation: &Situation<'_, N>,
) -> f64 {
    let normal = situation.normal(touch);
    let near = (situation.evidence()).touches_near(touch.stop + onward * length, length);
    near.filter(|other| situation.normal(other).dot(normal) > SAME_SIDE)
        .map(|other| other.stop - touch.stop)
        .filter(|offset| {
            offset.dot(onward) > NEXT_STOP * length && offset.dot(normal).abs() < berth / 2.0
        })
        .fold(f64::INFINITY, |least, offset| least.min(offset.dot(onward)))
}
