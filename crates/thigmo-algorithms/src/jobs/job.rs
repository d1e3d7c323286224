//! The planner that does the work, and what it is told of the robot's moves.
//!
//! It is not told of an excursion on which nothing happened, and so goes on with its plan.

use super::logbook::{Logbook, Made};
use super::stitching::{made_up, stitched};
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::{Answer, Exchange, Margins, Planner};

pub(super) struct Job<const N: usize> {
    pub(super) planner: Box<dyn Planner<N>>,
    /// How many moves there had been when it was last told anything, and the place and the report then.
    pub(super) moves: usize,
    pub(super) place: Point<N>,
    pub(super) at: Point<N>,
}

impl<const N: usize> Job<N> {
    /// Tells it of all moves since it was last told. Returns whether they lead to where the robot is.
    pub(super) fn tell_all(&mut self, log: &Logbook<N>) -> bool {
        let untold = &log.past.history[self.moves..];
        let (moves, held) = stitched(&log.task, self.place, untold);
        for it in [made_up(self.place)].iter().chain(&moves) {
            self.planner.observe_instead(it.goal, &it.answer);
        }
        self.note_told(log);
        held == untold.len()
    }

    pub(super) fn note_told(&mut self, log: &Logbook<N>) {
        (self.moves, self.place, self.at) = (log.past.history.len(), log.place, log.at);
    }

    /// Passes on a move that was made for it, towards its goal `wanted` unless it was turned aside.
    pub(super) fn pass_on(&mut self, made: &Made<N>, wanted: Option<Point<N>>, log: &Logbook<N>) {
        let Exchange {
            goal, mut answer, ..
        } = made.exchange;
        let is_next = self.moves + 1 == log.past.history.len();
        answer.is_after_a_break = !is_next;
        let is_its_own = |wanted: Point<N>| {
            let (margins, sent) = (Margins::new(&log.task), Segment::new(self.at, wanted));
            is_next && goal == wanted
                || margins.check(sent, &answer).is_ok() && margins.jump(sent, &answer).is_none()
        };
        match wanted {
            // The job hears of a move that was cut short once all of it is made.
            Some(wanted)
                if goal != wanted
                    && made.is_travelled
                    && !answer.blocked
                    && answer.target.is_none() =>
            {
                return;
            }
            Some(wanted) if is_its_own(wanted) => self.planner.observe(&answer),
            _ => {
                if !is_next {
                    self.planner
                        .observe_instead(made.leg.from, &Answer::arrived(made.leg.from));
                }
                self.planner.observe_instead(goal, &answer);
            }
        }
        self.note_told(log);
    }

    /// Whether it must hear of this move of an excursion.
    pub(super) fn is_news(&self, made: &Made<N>, log: &Logbook<N>) -> bool {
        let (answer, margins) = (made.exchange.answer, Margins::new(&log.task));
        let is_passed = |old: &Exchange<N>| {
            let obstacle = old
                .answer
                .blocked
                .then(|| margins.overlap(margins.forbidden(&old.answer)))
                .flatten();
            obstacle.is_some_and(|it| made.leg.distance(it.center) < it.radius)
        };
        let may_lift_a_touch =
            log.task.is_changing() && log.past.history[..self.moves].iter().any(is_passed);
        answer.target.is_some() || !made.is_travelled && !answer.carried || may_lift_a_touch
    }
}
