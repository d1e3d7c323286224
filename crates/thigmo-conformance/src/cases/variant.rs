//! A second case that some seeds stand for: the first, with another robot.

use super::{Case, Dice, noise};
use thigmo_sensing::Pace;
use thigmo_worlds::ErrorPattern;

/// A seed has a variant if it leaves the second number when divided by the first, which shares no
/// factor with the soak's other rules.
const RULE: (u64, u64) = (7, 4);

/// A robot that looks ahead, and whose error wanders, or that has a pace, or both. A cover may have an edge gap.
#[derive(Clone, Copy, Debug)]
pub struct Variant {
    wanders: bool,
    /// The length that takes as long as a radian of turning, over r + ε.
    turn: Option<f64>,
    /// In a cover, the share of the largest edge gap.
    gap: f64,
}

impl Variant {
    /// That of `seed`, if it has one.
    pub fn of(seed: u64) -> Option<Self> {
        (seed % RULE.0 == RULE.1).then(|| {
            let bytes = noise(seed.rotate_left(32));
            let dice = &mut Dice::new(&bytes);
            let (wanders, is_paced) = dice.pick(&[(true, false), (false, true), (true, true)]);
            let turn = is_paced.then(|| dice.pick(&[0.05, 0.6, 0.6, 3.0, 50.0]));
            let gap = dice.pick(&[0.0, 0.0, 0.05, 0.5, 1.0]);
            Self { wanders, turn, gap }
        })
    }

    /// Changes the robot's errors. A zone leaves room for those, so this comes before it.
    pub fn set_errors<const N: usize>(self, case: &mut Case<N>) {
        if self.wanders {
            let task = case.task.with_tolerance(case.task.most_tolerance());
            (case.task, case.pattern) = (task.expect("a valid task"), ErrorPattern::Wander);
        }
    }

    /// Sets its pace, its look-ahead and its edge gap. A tool makes the task anew, so this comes after it.
    pub fn set_pace<const N: usize>(self, case: &mut Case<N>) {
        let wide = case.task.body().wide_radius();
        let pace = (self.turn).map(|turn| Pace::new(turn * wide, 1.0).expect("a valid pace"));
        (case.task, case.look_ahead) = (case.task.with_pace(pace.unwrap_or_default()), 3);
        let most = (case.task.tool_radius()).unwrap_or(case.task.body().radius());
        case.task = case
            .task
            .with_edge_gap(self.gap * most)
            .unwrap_or(case.task);
    }
}
