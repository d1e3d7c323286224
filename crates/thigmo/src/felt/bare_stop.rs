//! Guessing where a robot was touched, when its sensor could not tell.
//!
//! The obstacle is on the body's leading half, and not on ground that was travelled. The guess is
//! the direction that is farthest from breaking either rule.

use super::{Bump, Felt, Leg};
use crate::coordinates::Padded;
use thigmo_geometry::Aabb;

/// The nearest legs leave the least room, so the others are not looked at.
const MOST_LEGS: usize = 48;

const STEPS: i32 = 60;

/// By how much a guess may break a limit before the world is taken to have changed.
const CONFLICT: f64 = 0.15;

/// The direction to the obstacle has at most the cosine `most` with `towards`.
struct Limit {
    towards: Padded,
    most: f64,
}

/// The unit vector from the stop to the obstacle.
pub(super) fn direction(felt: &Felt, bump: &Bump) -> Padded {
    let near = felt.legs_near(&Aabb::around(bump.stop, bump.radius));
    let mut near =
        Vec::from_iter((near.into_iter()).map(|leg| (leg.path.distance(bump.stop), leg)));
    near.sort_by(|a, b| a.0.total_cmp(&b.0));
    // If no direction suits all the legs, the obstacle came after the old ones, or has gone since.
    let since = |time| {
        let legs = near
            .iter()
            .filter(|(_, leg)| leg.time >= time)
            .take(MOST_LEGS);
        let limits = legs.flat_map(|(_, leg)| limits(leg, bump, felt.slack));
        let (direction, room) = roomiest(bump.heading, &Vec::from_iter(limits));
        (room > -CONFLICT).then_some(direction)
    };
    (since(0).or_else(|| since(bump.time))).unwrap_or(bump.heading)
}

/// What a few places along `leg` rule out.
fn limits(leg: &Leg, bump: &Bump, slack: f64) -> impl Iterator<Item = Limit> {
    let (path, stop, radius) = (leg.path, bump.stop, bump.radius);
    let (nearest, along) = (path.nearest(stop), (path.to - path.from).normalized());
    let along = along.unwrap_or(Padded::ORIGIN);
    // A shorter step tells less, since the error in its ends turns it more.
    let telling = (2.0 * radius * slack).sqrt();
    let steps = [telling, radius / 3.0, radius].into_iter();
    let clear = (leg.radius - slack).max(0.0);
    (steps.flat_map(|step| [step, -step]).chain([0.0])).filter_map(move |step| {
        let offset = path.nearest(nearest + along * step) - stop;
        let distance = offset.norm();
        let most =
            (radius * radius + distance * distance - clear * clear) / (2.0 * radius * distance);
        (distance > slack && most < 1.0).then(|| Limit {
            towards: offset / distance,
            most,
        })
    })
}

/// The direction with the most room to its tightest limit, and that room.
fn roomiest(heading: Padded, limits: &[Limit]) -> (Padded, f64) {
    let mut direction = heading.normalized().unwrap_or(Padded::unit(0));
    let mut best = (direction, f64::NEG_INFINITY);
    for step in 0..STEPS {
        let rooms =
            (limits.iter()).map(|limit| (limit.most - direction.dot(limit.towards), limit.towards));
        let leading = (direction.dot(heading), -heading);
        let (room, tightest) = rooms.fold(leading, |a, b| if b.0 < a.0 { b } else { a });
        if room > best.1 {
            best = (direction, room);
        }
        let Some(away) = (direction * direction.dot(tightest) - tightest).normalized() else {
            break;
        };
        direction = (direction + away * (0.5 * 0.9_f64.powi(step)))
            .normalized()
            .unwrap_or(direction);
    }
    best
}
