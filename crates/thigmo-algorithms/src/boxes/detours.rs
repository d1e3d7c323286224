//! Where the robot goes before it tries a blocked way back again.

use super::Fit;
use std::collections::VecDeque;
use thigmo_geometry::{Aabb, Dice, Point, Segment};
use thigmo_sensing::Task;

/// How many of the last arrivals are kept.
const REMEMBERED: usize = 256;

/// Once in so many tries, the robot goes over its last moves again: if it is so thin that it may be on
/// the wrong side of a wall, and otherwise.
const TRIES_PER_REPLAY: [u32; 2] = [4, 16];

/// A detour is given up after so many blocks in a row.
const MOST_BLOCKS: u32 = 3;

pub(super) struct Detours<const N: usize> {
    fit: Fit,
    bounds: Option<Aabb<N>>,
    /// The goals of the last arrivals of an imprecise robot, the newest first.
    arrivals: VecDeque<Point<N>>,
    /// The goals of the detour under way, the next last.
    goals: Vec<Point<N>>,
    /// The goals that it has reached, unless it is already going back over them.
    way_back: Option<Vec<Point<N>>>,
    blocks: u32,
    /// Whether a stop beside the route may have a wall between them.
    is_thin: bool,
    /// For such a robot, the places where it has been blocked on this way back.
    felt: Vec<Point<N>>,
    dice: Dice,
}

impl<const N: usize> Detours<N> {
    pub(super) fn new(task: &Task<N>) -> Self {
        Self {
            fit: Fit::new(task),
            bounds: task.bounds(),
            arrivals: VecDeque::new(),
            goals: Vec::new(),
            way_back: None,
            blocks: 0,
            is_thin: task.body().radius() < 2.0 * task.tolerance(),
            felt: Vec::new(),
            dice: Dice::default(),
        }
    }

    /// The next goal, if a detour is under way.
    #[inline]
    pub(super) fn next(&self) -> Option<Point<N>> {
        self.goals.last().copied()
    }

    /// Notes that a move was made, and whether it `arrived`. Returns whether it was part of a detour.
    #[inline]
    pub(super) fn advance(&mut self, arrived: bool) -> bool {
        let Some(goal) = self.goals.pop() else {
            return false;
        };
        self.blocks = if arrived { 0 } else { self.blocks + 1 };
        if let (Some(way_back), true) = (&mut self.way_back, arrived) {
            way_back.push(goal);
        }
        // From the middle of a replay, far off and behind walls, no try could succeed.
        if self.blocks >= MOST_BLOCKS {
            (self.goals, self.blocks) = (self.way_back.take().unwrap_or_default(), 0);
        }
        true
    }

    /// Whether a block at `stop`, which `is_first` on a way back or not, is in a new place. That is headway
    /// for a robot that has to find the end of a wall.
    pub(super) fn feels_its_way(&mut self, stop: Point<N>, is_first: bool) -> bool {
        if is_first {
            self.felt.clear();
        }
        let apart = self.fit.margins.margin() / 6.0;
        let is_new = self.is_thin && self.felt.iter().all(|it| it.distance(stop) > apart);
        self.felt.extend(is_new.then_some(stop));
        is_new
    }

    pub(super) fn cancel(&mut self) {
        self.goals.clear();
    }

    #[inline]
    pub(super) fn note_arrival(&mut self, goal: Point<N>) {
        if self.fit.tolerance > 0.0 && self.arrivals.front() != Some(&goal) {
            self.arrivals.truncate(REMEMBERED - 1);
            self.arrivals.push_front(goal);
        }
    }

    /// Begins a detour after `way` was blocked so many `times`, at last at `stop`. Mostly it is to a
    /// point near the stop; now and then to the beginning of the way, or a point farther off.
    pub(super) fn plan(&mut self, way: Segment<N>, stop: Point<N>, times: u32) {
        let (near, far) = (
            (3.0 * self.fit.tolerance).max(self.fit.hair),
            self.fit.margins.margin(),
        );
        (self.blocks, self.way_back) = (0, Some(Vec::new()));
        let tries_per_replay = TRIES_PER_REPLAY[usize::from(!self.is_thin)];
        if times.is_multiple_of(tries_per_replay) {
            let ahead = (way.to - stop).normalized().unwrap_or(Point::ORIGIN);
            return self.plan_replay(times / tries_per_replay, ahead, far);
        }
        let (center, spread) = match times % 8 {
            7 => (way.from, near),
            3 | 6 => (way.nearest(stop), far),
            _ => (way.nearest(stop), near),
        };
        let aside = center + self.offset(spread);
        self.goals.push(self.within_bounds(aside));
    }

    /// Where the route runs along a thin wall, the robot may have come up on the wrong side of it,
    /// many moves ago. So it goes back along the route, twice as far each `round`, and then forth on the
    /// side that lies `ahead`.
    fn plan_replay(&mut self, round: u32, ahead: Point<N>, spread: f64) {
        let count = 2 << (round % REMEMBERED.ilog2());
        // Where the way runs along the wall, what lies ahead says nothing of its sides.
        let aside = self.offset(spread);
        let across = (aside - ahead * aside.dot(ahead))
            .normalized()
            .unwrap_or(ahead);
        let side = if round % 3 == 2 { across } else { ahead };
        let [back, forth] =
            [-0.5, 0.5].map(|share| side * (share * spread) + self.offset(spread / 2.0));
        let places = self.arrivals.iter().take(count);
        let (back, forth) = (
            places.clone().rev().map(|&place| place + back),
            places.map(|&place| place + forth),
        );
        self.goals = forth
            .chain(back)
            .map(|goal| self.within_bounds(goal))
            .collect();
    }

    fn within_bounds(&self, point: Point<N>) -> Point<N> {
        self.bounds.map_or(point, |bounds| bounds.nearest(point))
    }

    fn offset(&mut self, spread: f64) -> Point<N> {
        Point::from_fn(|_| 2.0 * self.dice.share() - 1.0) * (spread / (N as f64).sqrt())
    }
}
