//! A clear way from the start to the robot, kept to notice when there is none.
//!
//! A sweeping robot can slip through a gap that is too narrow for r + ε. Once its touches have
//! closed that gap, nothing beyond is required, and should come back.

use crate::scout::Scout;
use thigmo_gaps::NotFound;
use thigmo_geometry::{Point, Segment};

/// The fewest discoveries from one check to the next.
const INTERVAL: usize = 16;

/// A costly check puts the next one off, so that checks average this many steps of search.
const STEPS_PER_DISCOVERY: usize = 300;

/// After this many steps of search a check is broken off until the next plan, so that the robot
/// does not wait long.
const STEPS_PER_CHECK: usize = 30_000;

/// The way, and when it was last checked.
pub(crate) struct Tether<const N: usize> {
    /// The part that is known to be clear, from the start on.
    sound: Vec<Point<N>>,
    /// The vertices that a check has still to join to it, the next one last.
    loose: Vec<Point<N>>,
    /// The count of discoveries at which the next check is due.
    due: usize,
    /// The steps of search when the check under way began.
    began: usize,
    is_broken_off: bool,
}

impl<const N: usize> Tether<N> {
    pub(crate) fn new(start: Point<N>) -> Self {
        Self {
            sound: vec![start],
            loose: Vec::new(),
            due: 0,
            began: 0,
            is_broken_off: false,
        }
    }

    /// Begins a check of the way to `anchor`, if one is due.
    pub(crate) fn inspect(&mut self, scout: &Scout<N>, anchor: Point<N>) -> bool {
        let evidence = &scout.evidence;
        let resumes = std::mem::take(&mut self.is_broken_off);
        if evidence.discoveries() < self.due && !resumes || !evidence.allows(self.sound[0]) {
            return false;
        }
        self.due = self.due.max(evidence.discoveries() + INTERVAL);
        self.began = scout.router.field.steps();
        if resumes {
            self.loose[0] = anchor;
            while self
                .sound
                .pop_if(|&mut end| !evidence.allows(end))
                .is_some()
            {}
        } else {
            self.loose = vec![anchor];
            self.loose.extend(self.sound.drain(1..).rev());
        }
        self.loose.retain(|&vertex| evidence.allows(vertex));
        true
    }

    /// Goes on with the check. [`NotFound::Exhausted`] proves that the anchor is cut off from the start.
    pub(crate) fn mend(&mut self, scout: &mut Scout<N>) -> Result<(), NotFound> {
        while let (Some(&end), Some(&next)) = (self.sound.last(), self.loose.last()) {
            if scout.situation().is_clear(Segment::new(end, next)) {
                self.sound.extend(self.loose.pop());
                continue;
            }
            let steps = scout.router.field.steps();
            let found = scout.router.route(end, next);
            self.due += (scout.router.field.steps() - steps) / STEPS_PER_DISCOVERY;
            let is_mended = found.is_ok();
            match found {
                Ok(course) => {
                    self.sound.extend(course.moves(end, &scout.situation()));
                    self.loose.pop();
                }
                // The way led through a closed place, which the robot may since have left.
                Err(NotFound::Exhausted) if self.loose.len() > 1 => {
                    self.loose.truncate(self.loose.len().div_ceil(2))
                }
                Err(why) => return Err(why),
            }
            let is_overdue = scout.router.field.steps() - self.began > STEPS_PER_CHECK;
            self.is_broken_off = is_mended && is_overdue && !self.loose.is_empty();
            return if self.is_broken_off {
                Ok(())
            } else {
                Err(NotFound::Unfinished)
            };
        }
        Ok(())
    }
}
