//! A third case that some seeds stand for: the first, with a robot that needs the driver.

use super::case::Change;
use super::{Case, Dice, noise};
use std::sync::Arc;
use thigmo_sensing::{Margins, SightError};
use thigmo_worlds::Scene;

/// A seed has one if it leaves the second number when divided by the first.
const RULE: (u64, u64) = (7, 2);

/// A robot that sees, errs by more than a proof bears, has a battery, is carried, or need only come near.
#[derive(Clone, Copy, Debug)]
pub struct Extra(u64);

impl Extra {
    /// That of `seed`, if it has one.
    pub fn of(seed: u64) -> Option<Self> {
        (seed % RULE.0 == RULE.1).then_some(Self(seed.rotate_left(16)))
    }

    /// Changes a case that is otherwise complete, and says how in a word. Only Feeler
    /// has what it takes for some.
    pub fn apply<const N: usize>(self, case: &mut Case<N>, is_feeler: bool) -> &'static str {
        let bytes = noise(self.0);
        let dice = &mut Dice::new(&bytes);
        let (wide, is_steady) = (
            case.task.body().wide_radius(),
            !matches!(case.change, Change::Shifts(_)),
        );
        match dice.number(0..=10) {
            6 | 7 if is_feeler && is_steady => {
                let size = case.site.world.bounds().size().norm();
                let range = (size * dice.pick(&[1.0, 3.0, 3.0, 8.0])).max(20.0 * wide);
                case.task = case.task.with_range(range).expect("a valid range");
                case.carried_on = dice.one_in(3).then(|| dice.number(1..=40));
                "range"
            }
            8 if is_feeler && is_steady => {
                case.carried_on = Some(dice.number(1..=40));
                "carried"
            }
            9 | 10
                if is_feeler
                    && let Ok(task) = case.task.with_within(wide * dice.pick(&[0.1, 1.0, 4.0])) =>
            {
                case.task = task;
                "near enough"
            }
            0 if is_feeler && case.fence.is_none() => {
                let tolerance = case.task.most_tolerance() * dice.pick(&[1.0, 1.5, 2.0]);
                let task = case.task.with_best_effort();
                case.task = task.with_tolerance(tolerance).unwrap_or(task);
                "best effort"
            }
            0 | 1 => {
                case.take_lidar(dice);
                "sight"
            }
            _ => {
                let most = Margins::new(&case.task).most_sight_error();
                let error =
                    SightError::new(most * dice.pick(&[0.0, 0.1, 0.5]), dice.pick(&[0.0, 0.005]));
                case.task = case.task.with_sight_error(error).expect("a valid error");
                case.take_lidar(dice);
                "trusted sight"
            }
        }
    }
}

impl<const N: usize> Case<N> {
    /// It sees just past its body or across the room, and perhaps not every obstacle.
    fn take_lidar(&mut self, dice: &mut Dice<'_>) {
        let range = self.task.body().wide_radius() * dice.pick(&[1.0, 3.0, 20.0, 20.0]);
        let mut visible = self.site.world.clone();
        if N == 2 && dice.one_in(2) {
            let mut shapes = Vec::new();
            visible.shapes(&mut |shape, _| shapes.push(shape.clone()));
            shapes.retain(|_| !dice.one_in(3));
            self.site.label += &format!(", seeing only {shapes:?}");
            visible =
                Arc::new(Scene::new(visible.bounds(), shapes).expect("the shapes of a world"));
        }
        self.site.label += &format!(", with a lidar of {range}");
        self.lidar = Some((visible, range));
    }
}
