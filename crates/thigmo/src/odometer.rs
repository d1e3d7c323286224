//! Adding up the moves of a run.

use crate::Progress;
use crate::coordinates::{Coordinates, Padded};
use thigmo_geometry::rounding_slack;

#[derive(Default)]
pub(crate) struct Odometer {
    pub(crate) progress: Progress,
    /// The direction of the last move that had a length.
    heading: Option<Padded>,
}

impl Odometer {
    /// Counts a move that was sent `from` one place towards `goal`, and got this far.
    #[inline]
    pub(crate) fn count(&mut self, [from, goal]: [&[f64]; 2], length: f64, blocked: bool) {
        self.count_jump(blocked);
        self.progress.travel += length;
        let [from, goal] = [from, goal].map(|point| Coordinates::new(point).padded());
        let (step, sent) = (goal - from, from.distance(goal));
        // The direction of a move that only rounding gives a length means nothing.
        if sent <= rounding_slack(0.0, from.magnitude()) {
            return;
        }
        let heading = step / sent;
        if let Some(before) = self.heading.replace(heading)
            && before != heading
        {
            // Unlike the dot product, this keeps its digits near 0 and near π.
            let (apart, together) = ((heading - before).norm(), (heading + before).norm());
            self.progress.turning += 2.0 * apart.atan2(together);
        }
    }

    /// Counts a move during which the position jumped, so that its way is unknown.
    #[inline]
    pub(crate) fn count_jump(&mut self, blocked: bool) {
        self.progress.moves += 1;
        self.progress.contacts += u64::from(blocked);
    }
}
