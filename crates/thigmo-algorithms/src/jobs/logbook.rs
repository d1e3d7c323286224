//! All that has happened in a run, for the planners that are made on the way.

use crate::relay::{Make, Past};
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::foreknowledge::{Foreknowledge, PastBump, PastLeg};
use thigmo_sensing::{Answer, Exchange, Margins, Planner, Task};

pub(super) struct Logbook<const N: usize> {
    pub(super) task: Task<N>,
    pub(super) told: Foreknowledge<N>,
    make: Make<N>,
    pub(super) past: Past<N>,
    /// Where the robot last said it was.
    pub(super) at: Point<N>,
    /// The goal of the last move if that arrived, and else the report.
    pub(super) place: Point<N>,
}

/// A move as it was made.
#[derive(Clone, Copy)]
pub(super) struct Made<const N: usize> {
    pub(super) exchange: Exchange<N>,
    /// From place to place.
    pub(super) leg: Segment<N>,
    /// Whether the robot went along that, and neither jumped nor was carried.
    pub(super) is_travelled: bool,
}

/// The moves of a `history` that begins at `start`.
pub(super) fn made<const N: usize>(
    task: &Task<N>,
    start: Point<N>,
    history: &[Exchange<N>],
) -> impl Iterator<Item = Made<N>> {
    let (margins, mut ends) = (Margins::new(task), [start; 2]);
    history
        .iter()
        .map(move |exchange| follow(&margins, &mut ends, *exchange))
}

fn follow<const N: usize>(
    margins: &Margins,
    [at, place]: &mut [Point<N>; 2],
    exchange: Exchange<N>,
) -> Made<N> {
    let Exchange { goal, answer, .. } = exchange;
    let sent = Segment::new(std::mem::replace(at, answer.at), goal);
    let is_travelled = margins.jump(sent, &answer).is_none();
    let end = if is_travelled && !answer.blocked {
        goal
    } else {
        answer.at
    };
    Made {
        exchange,
        leg: Segment::new(std::mem::replace(place, end), end),
        is_travelled,
    }
}

impl<const N: usize> Logbook<N> {
    pub(super) fn new(task: &Task<N>, told: &Foreknowledge<N>, make: Make<N>) -> Self {
        Self {
            task: *task,
            told: told.clone(),
            make,
            past: Past::default(),
            at: task.start(),
            place: task.start(),
        }
    }

    pub(super) fn note(&mut self, goal: Point<N>, answer: &Answer<N>) -> Made<N> {
        let mut ends = [self.at, self.place];
        let made = follow(
            &Margins::new(&self.task),
            &mut ends,
            Exchange::new(goal, *answer),
        );
        [self.at, self.place] = ends;
        self.past.history.push(made.exchange);
        made
    }

    pub(super) fn moves(&self) -> impl Iterator<Item = Made<N>> {
        made(&self.task, self.task.start(), &self.past.history)
    }

    pub(super) fn allowance(&self) -> f64 {
        Margins::new(&self.task).allowance(self.place.magnitude())
    }

    /// A planner that has taken over `history`, and knows what was seen.
    pub(super) fn planner(
        &self,
        task: &Task<N>,
        told: &Foreknowledge<N>,
        history: &[Exchange<N>],
    ) -> Box<dyn Planner<N>> {
        let mut planner = (self.make)(task, told);
        if !history.is_empty() {
            planner.take_over(history);
        }
        planner.heed(&self.past.sightings());
        planner
    }

    /// A planner from here to `target`, which remembers this run.
    pub(super) fn errand(&self, target: Point<N>) -> Box<dyn Planner<N>> {
        let (mut told, radius) = (self.told.clone(), self.task.body().radius());
        told.areas.clear();
        for Made { exchange, leg, .. } in self.moves().filter(|it| it.is_travelled) {
            let Exchange { goal, answer, .. } = exchange;
            told.legs
                .extend((leg.length() > 0.0).then(|| PastLeg::new(leg, radius)));
            if let Some(heading) = (goal - leg.from).normalized().filter(|_| answer.blocked) {
                let mut bump = PastBump::new(answer.at, heading, radius);
                (bump.contact, bump.bearing) = (answer.contact, answer.bearing);
                told.bumps.push(bump);
            }
        }
        self.planner(&self.task.errand(self.place, target), &told, &[])
    }
}
