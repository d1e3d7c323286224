//! What changes in a case of a changing world, before all settles.

use super::Dice;
use super::case::{Case, Change, Shift};
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::Margins;
use thigmo_worlds::Visitors;

impl<const N: usize> Case<N> {
    /// Makes the task allow for a changing world, and says in a word what changes.
    pub fn unsettle(&mut self, dice: &mut Dice<'_>) -> &'static str {
        self.task = self.task.with_changing(true);
        let name;
        (self.change, name) = match dice.number(0..=2) {
            0 => (Change::None, "still"),
            1 => {
                let mut visitors = Visitors::default();
                visitors.spacing = dice.pick(&[4.0, 10.0, 30.0]);
                visitors.stay = dice.pick(&[1, 4, 10, 25]);
                (
                    Change::Visitors(visitors, dice.pick(&[12, 30, 30, 100, 300])),
                    "visitors",
                )
            }
            _ => (Change::Shifts(self.shifts(dice)), "jumps"),
        };
        name
    }

    /// Each differs from the one before and from the truth by more than any error can hide.
    fn shifts(&self, dice: &mut Dice<'_>) -> Vec<Shift<N>> {
        let (task, wide) = (&self.task, self.task.body().wide_radius());
        let least = 2.1 * Margins::new(task).allowance(task.start().magnitude());
        let room = task
            .bounds()
            .map_or(Point([wide; N]), |bounds| bounds.size());
        let mut length = 0.0;
        let heading = dice.point_in(&Aabb::new(-room, room)).normalized();
        let heading = heading.unwrap_or(Point::unit(0));
        let mut shifts = Vec::from_iter((0..dice.number(1..=3)).map(|_| {
            length += (wide * dice.pick(&[0.02, 0.1, 0.4, 1.2])).max(least);
            Shift {
                error: heading * length,
                arrivals: dice.pick(&[1, 2, 5, 20, 60]),
            }
        }));
        shifts.reverse();
        shifts
    }
}
