//! Adding a run to the facts. Where two disagree, the newer wins.

use super::facts::{Bump, Facts, Leg, Profile};
use super::ground;
use super::index::Index;
use crate::Route;
use crate::coordinates::{Padded, bits};
use std::collections::{HashMap, HashSet};
use thigmo_geometry::{Aabb, Segment, rounding_slack};

/// What a run has to add.
pub(crate) struct Lesson<'a> {
    pub(crate) route: &'a Route,
    pub(crate) profile: Profile,
    /// The arm that made it, as bytes, if it is an arm's.
    pub(crate) arm: Option<&'a [u8]>,
    /// How many of its moves were added before.
    pub(crate) known: usize,
    /// How many were made in a world that has changed since, so that their blocks do not count.
    pub(crate) forgotten: usize,
    /// If it keeps a journal, how many came from that. Another process may have added those.
    pub(crate) resumed: Option<usize>,
}

/// The number of the move that a fact comes from, or 0 for one that was known before.
type Age = usize;

pub(super) fn merge(facts: &mut Facts, lesson: &Lesson<'_>) {
    let dimension = *facts.dimension.insert(lesson.route.dimension());
    let (bump_ages, leg_ages) = append(facts, lesson);
    let (mut is_kept, index) = distinct(&facts.bumps, dimension);

    let (mut legs, mut settled) = (Vec::with_capacity(facts.legs.len()), Vec::new());
    let mut obstacles = Vec::new();
    for (leg, age) in std::mem::take(&mut facts.legs).into_iter().zip(leg_ages) {
        index.along(&leg.path, leg.profile.radius, |number| {
            if bump_ages[number] != age
                && let Some(obstacle) = facts.bumps[number].clash(&leg)
            {
                match bump_ages[number] > age {
                    true => obstacles.push(obstacle),
                    false => is_kept[number] = false,
                }
            }
        });
        cut(leg, &obstacles, &mut legs);
        settled.resize(legs.len(), age == 0 && obstacles.is_empty());
        obstacles.clear();
    }
    keep_ways_out(&facts.bumps, &is_kept, &legs, &mut settled);
    let mut is_kept = is_kept.into_iter();
    facts.bumps.retain(|_| is_kept.next() == Some(true));
    ground::thin(&mut legs, &settled, dimension);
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
    let Lesson { route, profile, .. } = *lesson;
    let earlier = route.vertices().take(1 + lesson.forgotten);
    let forgotten: HashSet<_> = (earlier.filter(|vertex| vertex.blocked()))
        .map(|vertex| bits(&vertex.at().padded().0))
        .collect();
    if lesson.known <= lesson.forgotten {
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
        let missed = vertex.missed_goal().filter(|_| age > lesson.forgotten);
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

/// Which bumps repeat no better or newer one, and an index of those.
fn distinct(bumps: &[Bump], dimension: usize) -> (Vec<bool>, Index) {
    let stops = bumps.iter().flat_map(|bump| &bump.stop.0[..dimension]);
    let mut index = Index::new(dimension, &Vec::from_iter(stops.copied()));
    let mut is_kept = vec![false; bumps.len()];
    for detail in [2, 1, 0] {
        let newest_first = bumps.iter().enumerate().rev();
        for (number, bump) in newest_first.filter(|(_, bump)| bump.detail() == detail) {
            let place = bump.contact.unwrap_or(bump.stop);
            if !index.any_near(place, bump.spacing(), |kept| bump.repeats(&bumps[kept])) {
                is_kept[number] = true;
                index.put_in(number, &Aabb::around(bump.stop, bump.reach()));
            }
        }
    }
    (is_kept, index)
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
