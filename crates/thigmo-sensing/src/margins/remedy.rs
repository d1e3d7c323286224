//! What to tell the user when the answers do not fit.

use super::sizes::Margins;

impl Margins {
    /// The likely causes and the remedies, as the end of a message, when a position is off its
    /// line, the answers contradict each other or the robot is stuck.
    ///
    /// It advises a higher tolerance only if the task permits one, and only if that would cover the
    /// `error` between two reported points, where that is known.
    pub fn remedy(&self, error: Option<f64>) -> String {
        let first = if self.may_jump {
            "clear the robot's way"
        } else {
            "the position may have drifted or the world changed, so allow for a changing world"
        };
        self.with_more_tolerance(first, error)
    }

    /// `remedy`, and the advice to raise the tolerance if that can help.
    pub(super) fn with_more_tolerance(&self, remedy: &str, error: Option<f64>) -> String {
        let most = Self {
            tolerance: self.most_tolerance,
            ..*self
        };
        // A tolerance that was typed in decimals may fall just short of the limit.
        let has_room = self.tolerance < self.most_tolerance * (1.0 - 1e-6);
        if has_room && error.is_none_or(|error| error <= most.allowance(0.0)) {
            format!("{remedy}, or raise the tolerance if the robot is imprecise")
        } else {
            remedy.to_owned()
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::{Answer, Margins, Task};
    use thigmo_geometry::{Body, Segment};

    /// Whether the message names a changing world, and whether a higher tolerance.
    fn advice(message: &str) -> [bool; 2] {
        ["allow for a changing world", "raise the tolerance"].map(|words| message.contains(words))
    }

    #[test]
    fn only_a_remedy_that_can_work_is_advised() {
        let task = Task::cover([0.0, 0.0], Body::new(0.5, 0.4).unwrap()).unwrap();
        let most = task.most_tolerance();
        let at_the_limit = task.with_tolerance(most).unwrap();
        let stuck = |task: Task<2>| advice(&Margins::new(&task).remedy(None));
        assert_eq!(stuck(task), [true, true]);
        assert_eq!(stuck(at_the_limit), [true, false]);
        assert_eq!(stuck(task.with_changing(true)), [false, true]);

        let sent = Segment::new([0.0, 0.0], [4.0, 0.0]);
        let check = |task, answer| Margins::new(task).check(sent, &answer);
        let refused = |answer| advice(&check(&task, answer).unwrap_err().to_string());
        let [near, far] = [1.99, 2.01].map(|share| Answer::stopped([2.0, share * most]));
        assert_eq!(refused(near), [true, true]);
        assert!(check(&at_the_limit, near).is_ok());
        assert_eq!(refused(far), [true, false]);
        assert!(check(&at_the_limit, far).is_err());
        // A changing world would refuse this too.
        let off_the_body = Answer::touched([2.0, 0.0], [3.5, 0.0]);
        assert_eq!(refused(off_the_body), [false, false]);
    }
}
