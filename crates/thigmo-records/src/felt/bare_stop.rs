//! Guessing where a robot was touched, when its sensor gave no point.
//!
//! The obstacle is on the body's leading half, in any zone that was pressed, and not on ground that
//! was travelled. The guess is the direction that is farthest from breaking a rule. It heeds
//! legs of any age, and so lies nearer to the truth than the middle of a `Narrowing`'s cone.

use super::{Bump, Felt, Leg};
use crate::coordinates::Padded;
use thigmo_geometry::{Aabb, Segment, SortByNumber};

/// The nearest legs leave the least room, so this many are heeded from the start.
const FIRST_LEGS: usize = 32;

/// How many more are heeded, one by one, because the guess lay on their ground.
const MOST_ROUNDS: usize = 6;

const STEPS: i32 = 60;

/// By how much a guess may break a limit before the world is taken to have changed.
const CONFLICT: f64 = 0.15;

/// Lines that are within this share of the radius count as one.
const SAME_LINE: f64 = 0.05;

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
    near.sort_by_number(|it| it.0);
    let near = Vec::from_iter(near.into_iter().map(|(_, leg)| leg));
    let fit = |bump: &Bump, legs: &[&Leg]| fitting(bump, felt.slack, legs);
    // A robot that errs can be stopped by a wall that it seems to be leaving.
    let heading = -bump.heading;
    let unchanged = || fit(bump, &near).or_else(|| fit(&Bump { heading, ..*bump }, &near));
    // Failing that, the obstacle came after the old legs, or has gone since.
    let changed = || {
        let newer = Vec::from_iter(near.iter().copied().filter(|leg| leg.time >= bump.time));
        fit(bump, &newer).filter(|_| !is_overrun(bump, felt.slack, &newer))
    };
    let found = match is_overrun(bump, felt.slack, &near) {
        true => None,
        false => unchanged(),
    };
    found.or_else(changed).unwrap_or(bump.side())
}

/// Whether the robot went straight on at another time. An obstacle exactly beside it would suit the
/// legs, but is believed only if other stops on that line show a wall that it was brushing.
fn is_overrun(bump: &Bump, slack: f64, legs: &[&Leg]) -> bool {
    let (stop, step) = (bump.stop, bump.heading * bump.radius);
    let near = slack + SAME_LINE * bump.radius;
    let goes_on = |leg: &&Leg| {
        [stop, stop + step]
            .iter()
            .all(|&at| leg.path.distance(at) < near)
    };
    let line = Segment::new(stop - step * 2.0, stop + step * 2.0);
    let brushes = |leg: &&Leg| {
        let end = leg.path.to;
        leg.is_blocked && line.distance(end) < 2.0 * near && end.distance(stop) > bump.radius / 2.0
    };
    legs.iter().any(goes_on) && !legs.iter().any(brushes)
}

/// A direction that suits all of `legs`, which come nearest first.
fn fitting(bump: &Bump, slack: f64, legs: &[&Leg]) -> Option<Padded> {
    let (first, others) = legs.split_at(legs.len().min(FIRST_LEGS));
    let mut heeded = Vec::from_iter(first.iter().flat_map(|leg| limits(leg, bump, slack)));
    let mut best = roomiest(bump, &heeded);
    for _ in 0..MOST_ROUNDS {
        let guess = bump.stop + best.0 * bump.radius;
        let depths = others.iter().map(|leg| (leg.depth(guess), leg));
        match depths.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((depth, leg)) if depth > slack => heeded.extend(limits(leg, bump, slack)),
            _ => break,
        }
        best = roomiest(bump, &heeded);
    }
    (best.1 > -CONFLICT).then_some(best.0)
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
fn roomiest(bump: &Bump, limits: &[Limit]) -> (Padded, f64) {
    let ahead = bump.side().normalized().unwrap_or(Padded::unit(0));
    let found = climb(ahead, bump, limits);
    if found.1 >= 0.0 {
        return found;
    }
    // The obstacle of a grazing move may be on either side, and the climb finds only one.
    let mirrored = climb(ahead * (2.0 * found.0.dot(ahead)) - found.0, bump, limits);
    if mirrored.1 > found.1 {
        mirrored
    } else {
        found
    }
}

/// Turns `direction` away from whichever limit is tightest, by ever smaller steps.
fn climb(mut direction: Padded, bump: &Bump, limits: &[Limit]) -> (Padded, f64) {
    let mut best = (direction, f64::NEG_INFINITY);
    for step in 0..STEPS {
        let rooms =
            (limits.iter()).map(|limit| (limit.most - direction.dot(limit.towards), limit.towards));
        let leading = (direction.dot(bump.heading), -bump.heading);
        let zone = bump
            .room_in_zone(direction)
            .map(|room| (room, -bump.side()));
        let (room, tightest) =
            (rooms.chain(zone)).fold(leading, |a, b| if b.0 < a.0 { b } else { a });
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
