//! What a run spent, as someone who watched it would count. It knows nothing of the planner.

use hashbrown::{HashMap, HashSet};
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::{Exchange, Task};

/// The most contacts in a row that a run may make without progress.
pub(crate) const MOST_STALL: usize = 200;

/// Stops in one cube of this share of the clearance are at one place.
const PLACE: f64 = 0.25;

/// So many touches of one place are news in a changing world: a try and a second try, in each of two looks.
const CHANGING_TOUCHES: u32 = 4;

/// It is added to both sides of each rate, since a run that spends little wastes little.
const SMALL_CHANGE: f64 = 50.0;

/// What each of [`Cost::rates`] measures.
pub(crate) const RATES: [&str; 3] = [
    "contacts for each place touched",
    "travel for its ground",
    "moves for its ground and places",
];

/// The cost of one run.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cost {
    /// The most contacts in a row with no new ground, and no touch in a new place.
    pub stall: usize,
    /// What it spent for what it gained, whatever the size of its world: contacts, travel and moves.
    pub rates: [f64; 3],
}

impl Cost {
    /// The ground is counted in cubes of this `side`, which is about as far as the planner's passes are apart.
    pub(crate) fn of<const N: usize>(task: &Task<N>, history: &[Exchange<N>], side: f64) -> Self {
        let cube = |point: Point<N>, side: f64| {
            ((point - task.start()) / side).0.map(|x| x.round() as i64)
        };
        let news = if task.is_changing() {
            CHANGING_TOUCHES
        } else {
            1
        };
        let (mut ground, mut places) = (HashSet::new(), HashMap::new());
        let (mut at, mut travel, mut contacts) = (task.start(), 0.0, 0);
        let (mut stall, mut longest) = (0, 0);
        for Exchange { answer, .. } in history {
            let (leg, known) = (Segment::new(at, answer.at), ground.len());
            let pieces = (2.0 * leg.length() / side).ceil().max(1.0);
            let samples = (1..=pieces as usize).map(|it| leg.from.lerp(leg.to, it as f64 / pieces));
            ground.extend(samples.map(|sample| cube(sample, side)));
            let mut is_progress = ground.len() > known;
            if answer.blocked {
                let place = cube(leg.to, PLACE * task.body().clearance());
                let touches = places.entry(place).or_insert(0);
                *touches += 1;
                is_progress |= *touches <= news;
                (contacts, stall) = (contacts + 1, stall + 1);
            }
            stall = if is_progress { 0 } else { stall };
            (at, travel, longest) = (leg.to, travel + leg.length() / side, longest.max(stall));
        }
        let rates = [
            (f64::from(contacts), places.len()),
            (travel, ground.len()),
            (history.len() as f64, ground.len() + places.len()),
        ];
        Self {
            stall: longest,
            rates: rates
                .map(|(spent, gained)| (spent + SMALL_CHANGE) / (gained as f64 + SMALL_CHANGE)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use thigmo_geometry::Body;
    use thigmo_sensing::Answer;

    fn cost(answers: impl Iterator<Item = Answer<2>>) -> Cost {
        let task = Task::cover([0.0, 0.0], Body::new(0.5, 0.5).unwrap()).unwrap();
        let history = Vec::from_iter(answers.map(|answer| Exchange::new(answer.at, answer)));
        Cost::of(&task, &history, 1.0)
    }

    #[test]
    fn bumps_at_one_place_are_a_stall_and_those_along_a_wall_are_not() {
        let along =
            |pitch: f64| cost((0..300).map(|it| Answer::stopped([f64::from(it) * pitch, 1.0])));
        assert_eq!((along(0.0).stall, along(0.2).stall), (299, 0));
        assert!(along(0.0).rates[0] > 6.0 && along(0.2).rates[0] == 1.0);
    }

    #[test]
    fn shuttling_costs_travel_and_lanes_do_not() {
        let lanes = |pitch: f64| {
            let end = |it: u32| Answer::arrived([f64::from(it % 2) * 20.0, f64::from(it) * pitch]);
            cost((0..60).map(end)).rates[1]
        };
        assert!(lanes(0.0) > 15.0 && lanes(2.0) < 1.5);
    }
}
