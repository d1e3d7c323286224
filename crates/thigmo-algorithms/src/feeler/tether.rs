//! A clear way from the start to the robot, kept to notice when there is none.
//!
//! A sweeping robot can slip through a gap that is too narrow for r + ε. Once its touches have
//! closed that gap, it owes nothing beyond, and should come back.

use super::scout::Scout;
use super::search::Miss;
use thigmo_geometry::{Point, Segment};

/// The fewest discoveries from one check to the next.
const INTERVAL: usize = 16;

/// A costly check puts the next one off, so that checks average this many steps of search.
const STEPS_PER_DISCOVERY: usize = 300;

/// The way, and when it was last checked.
pub(super) struct Tether<const N: usize> {
    /// The part that is known to be clear, from the start on.
    sound: Vec<Point<N>>,
    /// The vertices that a check has still to join to it, the next one last.
    loose: Vec<Point<N>>,
    /// The count of discoveries at which the next check is due.
    due: usize,
}

impl<const N: usize> Tether<N> {
    pub(super) fn new(start: Point<N>) -> Self {
        Self {
            sound: vec![start],
            loose: Vec::new(),
            due: 0,
        }
    }

    /// Begins a check of the way to `anchor`, if one is due.
    pub(super) fn inspect(&mut self, scout: &Scout<N>, anchor: Point<N>) -> bool {
        let touches = scout.touches();
        if scout.discoveries < self.due || !touches.allow(self.sound[0]) {
            return false;
        }
        self.due = scout.discoveries + INTERVAL;
        self.loose = vec![anchor];
        self.loose.extend(
            self.sound
                .drain(1..)
                .rev()
                .filter(|&vertex| touches.allow(vertex)),
        );
        true
    }

    /// Goes on with the check. [`Miss::Exhausted`] proves that the anchor is cut off from the start.
    pub(super) fn mend(&mut self, scout: &mut Scout<N>) -> Result<(), Miss> {
        while let (Some(&end), Some(&next)) = (self.sound.last(), self.loose.last()) {
            if scout.touches().clear(Segment::new(end, next)) {
                self.sound.extend(self.loose.pop());
                continue;
            }
            let steps = scout.search.field.steps();
            let found = scout.search.route(end, next);
            self.due += (scout.search.field.steps() - steps) / STEPS_PER_DISCOVERY;
            match found {
                Ok(course) => {
                    self.sound.extend(course.ahead(end, scout.touches()));
                    self.loose.pop();
                }
                // The way led through a closed place, which the robot may since have left.
                Err(Miss::Exhausted) if self.loose.len() > 1 => {
                    self.loose.truncate(self.loose.len().div_ceil(2))
                }
                Err(miss) => return Err(miss),
            }
            return Err(Miss::Unfinished);
        }
        Ok(())
    }
}
