//! Going on from moves that were chosen elsewhere.

use super::state::{Boxes, Phase};
use super::{Cell, Progress, stack::Stack};
use hashbrown::{HashMap, HashSet};
use thigmo_geometry::{Point, Segment};
use thigmo_grid::Color;
use thigmo_sensing::{Cause, Exchange};

fn key<const N: usize>(point: Point<N>) -> [u64; N] {
    point.0.map(|x| (x + 0.0).to_bits())
}

/// The way through `places`, with every loop cut out.
fn without_loops<const N: usize>(places: &[Point<N>]) -> Vec<Point<N>> {
    let last_visit: HashMap<_, _> = places.iter().map(|&place| key(place)).zip(0..).collect();
    let (mut way, mut next) = (Vec::new(), 0);
    while let Some(&place) = places.get(next) {
        way.push(place);
        next = last_visit[&key(place)] + 1;
    }
    way
}

impl<const N: usize> Boxes<N> {
    pub(super) fn adopt(&mut self, history: &[Exchange<N>]) {
        let fit = self.chart.fit;
        let mut at = self.chart.task().start();
        let (mut places, mut bumps, mut travelled) = (vec![at], Vec::new(), HashSet::new());
        let mut travel = 0.0;
        for Exchange { goal, answer, .. } in history {
            let answer = match fit.margins.check(Segment::new(at, *goal), answer) {
                Ok(answer) => answer,
                Err(fault) => return self.stop(Cause::ImpossibleAnswer, fault.to_string()),
            };
            let (from, to) = (key(places[places.len() - 1]), key(*goal));
            let edge = (from.min(to), from.max(to));
            if !answer.blocked {
                travelled.insert(edge);
            } else if !travelled.contains(&edge) {
                bumps.push(fit.bump(&answer));
            }
            travel += at.distance(answer.at);
            at = answer.at;
            places.push(
                self.chart
                    .within_bounds(if answer.blocked { at } else { *goal }),
            );
        }
        self.pilot.place(at);
        self.rounds.adopted_travel = Some(travel);
        self.way_home = without_loops(&places);
        self.phase = Phase::Recall(bumps);
        if let Some(target) = history.iter().find_map(|exchange| exchange.answer.target) {
            self.feel(target);
        }
        if self.chart.target.map(|(target, _)| target) == places.pop() {
            self.arrive();
        }
    }

    pub(super) fn recall(&mut self) -> Progress {
        if let Phase::Recall(bumps) = &mut self.phase
            && let Some(bump) = bumps.pop()
        {
            bump.balls()
                .for_each(|ball| self.chart.forbid(&ball, bump.at));
            return Progress::Think;
        }
        self.chart.unsettled = false;
        self.phase = Phase::Join { missed: false };
        self.check_target();
        Progress::Done
    }

    /// Makes for the middle of the cell that the robot is in, or backs away if that is Red or
    /// too far out.
    pub(super) fn join(&mut self, missed: bool) {
        let [_, .., place] = self.way_home[..] else {
            return self.go_home(false);
        };
        let cell = self.chart.locate(place);
        if missed || self.chart.color(cell) == Color::Red || !self.is_affordable_root(place) {
            self.step_back();
            self.phase = Phase::Join { missed: false };
        } else {
            self.pilot.attempt(self.chart.station(cell));
            self.phase = Phase::Joining(cell);
        }
    }

    /// Whether a fence that holds `root` keeps the bound on travel: it is no longer than the second
    /// fence of a new run, or a round in it costs about what the history did.
    fn is_affordable_root(&self, root: Point<N>) -> bool {
        if self.chart.fence.is_none() {
            return true;
        }
        let (side, start) = (self.chart.fit.side, self.chart.task().start());
        let steps = self.rounds.adopted_travel.unwrap_or(0.0) / side;
        let paid_for = side * steps.powf(1.0 / N as f64);
        self.fence_through(root).major_axis
            <= 2.0 * paid_for.max(self.fence_through(start).major_axis)
    }

    pub(super) fn take_root(&mut self, root: Cell<N>) {
        self.stack = Stack::new(root.index);
        self.fence_in(self.chart.station(root));
        self.phase = Phase::Explore;
    }

    /// The middle of the cell is out of reach: the robot rejoins its history, to try farther back.
    pub(super) fn miss_root(&mut self) {
        self.return_to_history();
        self.phase = Phase::Join { missed: true };
    }

    pub(super) fn go_home(&mut self, done: bool) {
        if self.way_home.len() > 1 {
            return self.step_back();
        }
        self.way_home = Vec::new();
        if done {
            return self.end_cover();
        }
        self.stack = Stack::new([0; N]);
        self.fence_in(self.chart.task().start());
        self.begin_round();
    }

    fn step_back(&mut self) {
        self.way_home.pop();
        self.return_to_history();
    }
}
