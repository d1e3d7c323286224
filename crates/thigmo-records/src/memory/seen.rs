//! What a memory keeps of the points that were seen.

use super::facts::Leg;
use super::lesson::Lesson;
use super::profile::Profile;
use crate::coordinates::{MOST_AXES, Padded, bits};
use std::collections::HashSet;

use thigmo_geometry::{Aabb, BoxIndex, Segment};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Seen {
    /// From the sensor to the point.
    pub(super) beam: Segment<MOST_AXES>,
    pub(super) profile: Profile,
}

/// Adds what the run has seen. An older point goes if the run has seen it again, seen through it, or
/// passed over it on one of the `new_legs`.
pub(super) fn merge(kept: &mut Vec<Seen>, lesson: &Lesson<'_>, new_legs: &[Leg]) {
    let (route, profile) = (lesson.history.route, lesson.profile);
    // Those of an earlier save of this run may have gone since.
    let own: HashSet<_> = route
        .ever_seen()
        .map(|it| bits(&it.point.padded().0))
        .collect();
    kept.retain(|old| !own.contains(&bits(&old.beam.to.0)));
    let mut index = BoxIndex::default();
    kept.iter()
        .for_each(|old| index.push(Aabb::around(old.beam.to, 0.0)));
    let mut is_kept = vec![true; kept.len()];
    let mut drop_along = |path: Segment<MOST_AXES>, within: f64| {
        index.any_along(path, within, |number| {
            is_kept[number] &= path.distance(kept[number].beam.to) >= within;
            false
        });
    };
    let beam = |from: Padded, to| Seen {
        beam: Segment::new(from, to),
        profile,
    };
    let new = Vec::from_iter(
        route
            .seen()
            .map(|it| beam(it.from.padded(), it.point.padded())),
    );
    new.iter()
        .for_each(|it| drop_along(it.beam, profile.width() / 4.0));
    new_legs
        .iter()
        .for_each(|leg| drop_along(leg.path, leg.profile.radius / 2.0));
    let mut is_kept = is_kept.into_iter();
    kept.retain(|_| is_kept.next() == Some(true));
    kept.extend(new);
}
