//! What a memory keeps of arms: their moves, from which a planner works out the workspace again.
//!
//! A touch with no point says only that some of many places is solid, and no list of points could.

use super::lesson::Lesson;
use super::strokes::{Stroke, strokes};
use std::sync::Arc;

/// Beyond so many blocked moves, and so many others, the oldest are dropped.
const MOST_BLOCKED: usize = 200;
const MOST_FREE: usize = 1500;

/// The moves that one arm made in a row, oldest first.
#[derive(Clone, Debug, PartialEq)]
pub struct Stint {
    /// The arm, as bytes.
    pub arm: Arc<[u8]>,
    pub strokes: Vec<Stroke>,
}

/// Adds the new moves of `lesson`, which were made by this `arm`.
pub(super) fn add(stints: &mut Vec<Stint>, arm: &[u8], lesson: &Lesson<'_>) {
    let new =
        Vec::from_iter(strokes(lesson.history.route, lesson.history.forgotten).skip(lesson.known));
    if stints.last().is_none_or(|last| *last.arm != *arm) {
        let (arm, strokes) = (arm.into(), Vec::new());
        stints.push(Stint { arm, strokes });
    }
    let (mut blocked, mut free) = (0, 0);
    let mut is_kept = |stroke: &Stroke| {
        let (count, most) = match stroke.block {
            Some(_) => (&mut blocked, MOST_BLOCKED),
            None => (&mut free, MOST_FREE),
        };
        *count += 1;
        *count <= most
    };
    if let Some(last) = stints.last_mut() {
        let newest = &new[new.len().saturating_sub(MOST_FREE)..];
        last.strokes.retain(|old| !newest.contains(old));
        last.strokes.extend(new);
    }
    for stint in stints.iter_mut().rev() {
        stint.strokes.reverse();
        stint.strokes.retain(&mut is_kept);
        stint.strokes.reverse();
    }
    stints.retain(|stint| !stint.strokes.is_empty());
}
