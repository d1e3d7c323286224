//! Adding a run to the facts. Where two disagree, the newer wins.
//!
//! | When | Then |
//! |---|---|
//! | A leg passes through an older contact's obstacle, by more than both robots may err | The contact is removed |
//! | A contact's obstacle is on an older leg | The leg is cut, for r + ε on either side |
//! | Two contacts on the same face are within (r + ε)/4 | The one with a contact point is kept, or else the one with a bumper's zone, or else the newer |
//! | All of a new leg is within about (r + ε)/2 of the legs of robots no smaller | It is dropped, unless it is a short one that leads up to new ground, or the newest that leaves a bare stop |
//! | The position jumped during a move | It leaves no leg |
//! | A run sees a point again, sees through it, or passes over it | The older point is removed |
//! | Moves follow each other in a straight line | They become one leg |
//!
//! In the plane, a remembered bare stop is narrowed by the leg that leaves it. Still, it does not say just where its obstacle is. It counts as passed through once a robot of that radius has
//! gone (r + ε)/2 beyond it, within (r + ε)/8 of its line. A zone with a spread under 60° counts as passed through
//! when a body has covered all of it, or by the same rule in the zone's direction.

use super::facts::{Bump, Facts, Leg};
use super::ground;
use super::lesson::Lesson;
use crate::coordinates::{MOST_AXES, Padded, bits};
use std::collections::{HashMap, HashSet};
use thigmo_geometry::{Aabb, BoxIndex, Segment, rounding_slack};

/// The number of the move that a fact comes from, or 0 for one that was known before.
type Age = usize;

pub(super) fn merge(facts: &mut Facts, lesson: &Lesson<'_>) {
    facts.dimension = Some(lesson.history.route.dimension());
    let old_legs = facts.legs.len();
    let (bump_ages, leg_ages) = append(facts, lesson);
    super::seen::merge(&mut facts.seen, lesson, &facts.legs[old_legs..]);
    let (mut is_kept, index, numbers) = distinct(&facts.bumps);

    let (mut legs, mut settled) = (Vec::with_capacity(facts.legs.len()), Vec::new());
    let mut obstacles = Vec::new();
    for (leg, age) in std::mem::take(&mut facts.legs).into_iter().zip(leg_ages) {
        index.any_along(leg.path, leg.profile.radius, |item| {
            let number = numbers[item];
            if bump_ages[number] != age
                && let Some(obstacle) = facts.bumps[number].clash(&leg)
            {
                match bump_ages[number] > age {
                    true => obstacles.push(obstacle),
                    false => is_kept[number] = false,
                }
            }
            false
        });
        cut(leg, &obstacles, &mut legs);
        settled.resize(legs.len(), age == 0 && obstacles.is_empty());
        obstacles.clear();
    }
    keep_ways_out(&facts.bumps, &is_kept, &legs, &mut settled);
    let mut is_kept = is_kept.into_iter();
    facts.bumps.retain(|_| is_kept.next() == Some(true));
    ground::thin(&mut legs, &settled);
    legs.shrink_to_fit();
    facts.legs = legs;
}

/// Settles the newest leg that leaves each bare stop that `is_kept`, and no other from such a stop.
/// A glide meets its wall at a slant, so only the way out shows where that is.
fn keep_ways_out(bumps: &[Bump], is_kept: &[bool], legs: &[Leg], settled: &mut [bool]) {
    let mut is_wanted = HashMap::new();
    for (bump, &is_kept) in bumps.iter().zip(is_kept) {
        if bump.contact.is_none() && bump.zone.is_none() {
            *is_wanted.entry(bits(&bump.stop.0)).or_insert(false) |= is_kept;
        }
    }
    for (leg, settled) in legs.iter().zip(settled).rev() {
        if let Some(is_wanted) = is_wanted.get_mut(&bits(&leg.path.from.0)) {
            *settled = std::mem::take(is_wanted);
        }
    }
}

/// Puts the new moves after the facts, and gives the ages of all bumps and of all legs.
fn append(facts: &mut Facts, lesson: &Lesson<'_>) -> (Vec<Age>, Vec<Age>) {
    let (route, profile) = (lesson.history.route, lesson.profile);
    let earlier = route.vertices().take(1 + lesson.history.forgotten);
    let forgotten: HashSet<_> = (earlier.filter(|vertex| vertex.blocked()))
        .map(|vertex| bits(&vertex.at().padded().0))
        .collect();
    if lesson.known <= lesson.history.forgotten {
        (facts.bumps).retain(|bump| !forgotten.contains(&bits(&bump.stop.0)));
    }

    let (mut bump_ages, mut leg_ages) = (vec![0; facts.bumps.len()], vec![0; facts.legs.len()]);
    let (mut from, mut goes_on) = (None, false);
    for (age, vertex) in route.vertices().enumerate().skip(lesson.known) {
        let to = vertex.at().padded();
        let Some(from) = from.replace(to) else {
            continue;
        };
        let rounding = rounding_slack(profile.width(), to.magnitude());
        match facts.legs.last_mut() {
            _ if vertex.jumped() => goes_on = false,
            _ if from.distance(to) == 0.0 => {}
            Some(last)
                if goes_on && Segment::new(last.path.from, to).distance(from) <= rounding =>
            {
                last.path.to = to;
                leg_ages[facts.legs.len() - 1] = age;
            }
            _ => {
                let path = Segment::new(from, to);
                facts.legs.push(Leg { path, profile });
                leg_ages.push(age);
                goes_on = true;
            }
        }
        goes_on &= !vertex.blocked();
        let missed = vertex
            .missed_goal()
            .filter(|_| age > lesson.history.forgotten);
        if let Some(heading) = missed.and_then(|goal| (goal.padded() - from).normalized()) {
            facts.bumps.push(Bump {
                stop: to,
                heading,
                contact: vertex.contact().map(|contact| contact.padded()),
                zone: vertex.zone(),
                profile,
            });
            bump_ages.push(age);
        }
    }
    (bump_ages, leg_ages)
}

/// Which bumps repeat no better or newer one, an index of those, and the number of each in it.
fn distinct(bumps: &[Bump]) -> (Vec<bool>, BoxIndex<MOST_AXES>, Vec<usize>) {
    let (mut index, mut numbers, mut is_kept) = (
        BoxIndex::default(),
        Vec::<usize>::new(),
        vec![false; bumps.len()],
    );
    for detail in [2, 1, 0] {
        let newest_first = bumps.iter().enumerate().rev();
        for (number, bump) in newest_first.filter(|(_, bump)| bump.detail() == detail) {
            let place = bump.contact.unwrap_or(bump.stop);
            if !index.any_near(place, bump.spacing(), |kept| {
                bump.repeats(&bumps[numbers[kept]])
            }) {
                is_kept[number] = true;
                index.push(Aabb::around(bump.stop, bump.reach()));
                numbers.push(number);
            }
        }
    }
    (is_kept, index, numbers)
}

/// Adds what is left of `leg` without the stretch beside each obstacle.
fn cut(leg: Leg, obstacles: &[Padded], left: &mut Vec<Leg>) {
    if obstacles.is_empty() {
        return left.push(leg);
    }
    let (Segment { from, to }, length) = (leg.path, leg.path.length());
    let beside = |obstacle: &Padded| leg.path.nearest(*obstacle).distance(from);
    let mut places = Vec::from_iter(obstacles.iter().map(beside));
    places.sort_unstable_by(f64::total_cmp);
    // The gap is so wide that a later leg through it adds something, and is kept.
    let gap = leg.profile.width();
    let begins = std::iter::once(0.0).chain(places.iter().map(|place| place + gap));
    let ends = places.iter().map(|place| place - gap).chain([length]);
    let at = |along: f64| {
        if along == length {
            to
        } else {
            from.lerp(to, along / length)
        }
    };
    for (begin, end) in begins.zip(ends).filter(|(begin, end)| begin < end) {
        let path = Segment::new(at(begin), at(end));
        if path.length() > 0.0 {
            left.push(Leg { path, ..leg });
        }
    }
}
