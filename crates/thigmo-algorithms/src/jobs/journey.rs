//! Going along a way that is known, and round whatever has come to stand in it.

use super::logbook::{Logbook, Made};
use super::trodden::Trodden;
use crate::confined::confined;
use std::collections::VecDeque;
use thigmo_geometry::Point;
use thigmo_sensing::{Answer, Outcome, Planner, Step};

/// An errand round a block is to the first corner that is so many times r + ε away. It may be the second
/// number of times as long as the line to there.
const BEYOND: f64 = 3.0;
const LONGEST_DETOUR: f64 = 8.0;

/// Before any errand, the robot steps aside and tries again so many times. In a changing world it also
/// waits for the second number of moves each time.
const MOST_TRIES: (u32, usize) = (6, 8);

pub(super) struct Journey<const N: usize> {
    /// Those still to be passed. The last is the end.
    corners: VecDeque<Point<N>>,
    /// The places to which the robot steps before it tries for the first corner again, and how often it has.
    steps: Vec<Point<N>>,
    tries: u32,
    /// It leads to the next of those, or else to the first corner.
    pub(super) guide: Option<Box<dyn Planner<N>>>,
    /// If that is an errand, the travel that it has left.
    detour: Option<f64>,
    /// Whether the way to the first corner is not known to be free.
    is_barred: bool,
    /// Whether an errand to the end has failed. The robot then goes straight for it, once.
    is_last_try: bool,
}

impl<const N: usize> Journey<N> {
    /// The robot stands on the way through `corners`, unless it `is_astray`.
    pub(super) fn new(corners: impl Into<VecDeque<Point<N>>>, is_astray: bool) -> Self {
        Self {
            corners: corners.into(),
            steps: Vec::new(),
            tries: 0,
            guide: None,
            detour: None,
            is_barred: is_astray,
            is_last_try: false,
        }
    }

    /// From where the robot stands to its dock.
    pub(super) fn home(log: &Logbook<N>, trodden: &Trodden<N>) -> Self {
        let (place, is_astray) = match trodden.way_length(trodden.here()).is_finite() {
            true => (Some(trodden.here()), false),
            false => (trodden.nearest(log.place), true),
        };
        let mut way = place.map_or(vec![log.task.dock()], |it| trodden.way_home(it));
        way.drain(..usize::from(!is_astray && way.len() > 1));
        Self::new(way, is_astray)
    }

    /// From there to `end`, which is this trodden `place`.
    pub(super) fn back(
        end: Point<N>,
        place: usize,
        log: &Logbook<N>,
        trodden: &Trodden<N>,
    ) -> Self {
        if trodden.way_length(place).is_infinite() {
            return Self::new([end], true);
        }
        let (mut journey, mut back) = (Self::home(log, trodden), trodden.way_home(place));
        let way = &mut journey.corners;
        while way.len() > 1 && back.len() > 1 && way[way.len() - 2] == back[back.len() - 2] {
            way.pop_back();
            back.pop();
        }
        way.pop_back();
        way.extend(back.into_iter().rev());
        way.drain(..usize::from(way.len() > 1 && way[0] == log.place));
        journey
    }

    /// It is done with `Reached` at the end, and with any other outcome if there is no way.
    pub(super) fn next_step(&mut self, log: &Logbook<N>) -> Step<N> {
        let Some(&corner) = self.steps.last().or(self.corners.front()) else {
            return Step::Done(Outcome::Reached);
        };
        // A stop may have been reported outside the bounds.
        let corner = log
            .task
            .bounds()
            .map_or(corner, |bounds| bounds.nearest(corner));
        let guide = self.guide.get_or_insert_with(|| {
            let length = log.place.distance(corner) + log.task.body().wide_radius();
            let most = if self.corners.len() > 1 {
                LONGEST_DETOUR * length
            } else {
                f64::INFINITY
            };
            self.detour = self.is_barred.then_some(most);
            match self.is_barred {
                true => log.errand(corner),
                false => confined(
                    Box::new(Straight(Step::Move(corner))),
                    &log.task.errand(log.place, corner),
                    &log.told,
                ),
            }
        });
        let outcome = match guide.next_step() {
            _ if self.detour.is_some_and(|left| left < 0.0) => Outcome::Stopped(String::new()),
            Step::Done(outcome) => outcome,
            step => return step,
        };
        self.guide = None;
        if self.steps.pop().is_some() {
            return Step::Think;
        }
        let (distance, body) = (log.place.distance(corner), log.task.body());
        let is_last = self.corners.len() == 1;
        let near = if is_last {
            1.5 * log.allowance()
        } else {
            2.0 * log.allowance()
        };
        if outcome == Outcome::Reached || distance <= near && !self.is_barred {
            self.corners.pop_front();
            (self.is_barred, self.tries) = (false, 0);
        } else if !self.is_barred && self.tries < MOST_TRIES.0 {
            self.tries += 1;
            self.step_aside(corner, log);
        } else if self.is_last_try {
            return Step::Done(outcome);
        } else if self.is_barred && is_last {
            (self.is_barred, self.is_last_try) = (false, true);
        } else {
            self.corners.drain(..usize::from(self.is_barred));
            while self.corners.len() > 1
                && log.place.distance(self.corners[0]) < BEYOND * body.wide_radius()
            {
                self.corners.pop_front();
            }
            self.is_barred = true;
        }
        Step::Think
    }

    /// The way was free, so the robot has only grazed something, or met someone.
    fn step_aside(&mut self, corner: Point<N>, log: &Logbook<N>) {
        let (place, answer) = (log.place, log.past.history.last().map(|it| it.answer));
        let ahead = (corner - place).normalized().unwrap_or(Point::unit(0));
        let toward = answer.and_then(|it| {
            it.contact
                .map(|it| it - place)
                .or(it.bearing.map(|it| it.toward))
        });
        let side = if self.tries.is_multiple_of(2) {
            1.0
        } else {
            -1.0
        };
        let guess = Point::unit(self.tries as usize / 2 % N) * side
            + Point::unit((self.tries as usize / 2 + 1) % N) * (side / 3.0);
        let across = |it: Point<N>| {
            (it - ahead * it.dot(ahead))
                .normalized()
                .filter(|across| across.dot(it) > 0.1 * it.norm())
        };
        let away = toward
            .and_then(|it| across(-it))
            .or(across(guess))
            .unwrap_or(-ahead);
        let length =
            log.allowance() / 2.0 + f64::from(self.tries) * log.task.body().clearance() / 32.0;
        let step = place + (away - ahead / 2.0) * length;
        self.steps = vec![
            step;
            if log.task.is_changing() {
                MOST_TRIES.1
            } else {
                1
            }
        ];
    }

    /// Takes a move, which `is_own` unless it was turned aside.
    pub(super) fn observe(&mut self, made: &Made<N>, is_own: bool) {
        self.detour = self.detour.map(|left| left - made.leg.length());
        let (goal, answer) = (made.exchange.goal, &made.exchange.answer);
        match &mut self.guide {
            Some(_) if self.detour.is_none() && !(is_own && made.is_travelled) => {
                (self.guide, self.is_barred) = (None, true);
                self.steps.clear()
            }
            Some(guide) if is_own => guide.observe(answer),
            Some(guide) => guide.observe_instead(goal, answer),
            None => {}
        }
    }

    pub(super) fn is_on_an_errand(&self) -> bool {
        self.guide.is_some() && self.detour.is_some()
    }
}

/// One move.
struct Straight<const N: usize>(Step<N>);

impl<const N: usize> Planner<N> for Straight<N> {
    fn next_step(&mut self) -> Step<N> {
        self.0.clone()
    }

    fn observe(&mut self, answer: &Answer<N>) {
        self.0 = Step::Done(match answer.blocked {
            true => Outcome::Stopped("the way is blocked".to_owned()),
            false => Outcome::Reached,
        });
    }
}
