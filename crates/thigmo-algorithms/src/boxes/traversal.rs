//! The depth-first search: the paper's GraphTraverse, with an explicit stack.

use super::state::{Boxes, Phase};
use super::{Bump, Cell, Choice, Progress};
use thigmo_geometry::Point;
use thigmo_grid::Color;
use thigmo_sensing::{Answer, Cause, Goal};

const TARGET_TOO_NEAR: &str = "the target is nearer than r + ε to an obstacle";

/// How often the robot may fall short of a cell that is not ruled out, before it goes on without.
const MOST_NEAR_MISSES: u32 = 24;

impl<const N: usize> Boxes<N> {
    /// Takes one decision at the cell on top of the stack.
    pub(super) fn explore(&mut self) -> Progress {
        let here = self.chart.tiling.leaf(self.stack.here());
        let color = self.chart.color(here);
        if matches!(color, Color::White | Color::Gray) {
            self.chart.colors.set(here, Color::Yellow);
        }
        if let Some((target, cell)) = self.chart.target
            && (std::mem::take(&mut self.dash_due) || cell == here)
        {
            self.pilot.attempt(target);
            self.phase = Phase::Dash(here);
            return Progress::Done;
        }
        // A Red cell is never expanded, but the way back may lead through it.
        if color != Color::Red {
            self.chart.neighbours(here, &mut self.options);
            self.options.retain(|&cell| self.chart.admits(cell));
            if !self.options.is_empty() {
                return self.advance(here);
            }
        }
        self.step_up();
        Progress::Done
    }

    fn step_up(&mut self) {
        match self.stack.pop() {
            Some(back) => self.pilot.return_to(self.chart.station(Cell::finest(back))),
            None => self.end_pass(),
        }
    }

    fn advance(&mut self, from: Cell<N>) -> Progress {
        let choice = (self.strategies.iter_mut())
            .map(|strategy| strategy.choose(&mut self.chart, from, &self.options))
            .find(|&choice| choice != Choice::Pass);
        let to = match choice {
            Some(Choice::Think) => return Progress::Think,
            Some(Choice::Take(position)) => self.options[position.min(self.options.len() - 1)],
            _ if self
                .rounds
                .skip(&mut self.chart, &mut self.strategies, self.options[0]) =>
            {
                self.chart.unsettled = true;
                return Progress::Done;
            }
            _ => self.options[0],
        };
        for strategy in &mut self.strategies {
            if strategy.vet(&mut self.chart, to) == Progress::Think {
                return Progress::Think;
            }
        }
        if self.strategies.is_empty() || self.chart.is_open(to) {
            self.pilot.attempt(self.chart.station(to));
            self.phase = Phase::Probe {
                from,
                to,
                again: false,
            };
        }
        Progress::Done
    }

    pub(super) fn enter(&mut self, cell: Cell<N>, at: Point<N>) {
        self.stack.push(cell.index);
        self.rounds.count_entry(cell);
        for strategy in &mut self.strategies {
            strategy.on_enter(&self.chart, cell, at);
        }
        self.phase = Phase::Explore;
    }

    /// Learns from a blocked move between two cells, and sends the robot back.
    pub(super) fn rebound(&mut self, from: Cell<N>, to: Cell<N>, again: bool, answer: &Answer<N>) {
        // The robot may have made this very move before. So that a false alarm cannot close a way
        // that is known to be open, such a block counts only if it repeats, and rules out no cell.
        let familiar = self.rounds.was_visited(to);
        if familiar && !again {
            self.doubt_contact_in(to, answer);
            self.pilot
                .return_then_attempt(self.chart.station(from), Some(self.chart.station(to)));
            self.phase = Phase::Probe {
                from,
                to,
                again: true,
            };
            return;
        }
        self.chart.unsettled |= self.rounds.is_mending();
        let bump = self.chart.fit.bump(answer);
        if !familiar {
            self.teach(&bump);
        }
        let chart = &mut self.chart;
        if from.level == 0
            && to.level == 0
            && !familiar
            && (chart.is_within(to, chart.extent(from).center, chart.fit.sure_radius)
                || chart.is_ruled_out(to, &bump))
        {
            chart.condemn(to.index);
        } else {
            self.part(from, to);
        }
        self.resume_at(from);
    }

    /// Sees to it that a move which was blocked is not made again.
    fn part(&mut self, from: Cell<N>, to: Cell<N>) {
        let chart = &mut self.chart;
        if from.level == 0 && to.level == 0 {
            chart.cut(from.index, to.index);
        } else if [from, to]
            .iter()
            .all(|&cell| chart.tiling.leaf(cell.index) == cell)
        {
            chart.split(if from.level > to.level { from } else { to });
        }
    }

    /// Learns from a blocked move to the target, and sends the robot back.
    pub(super) fn fall_back(&mut self, from: Cell<N>, answer: &Answer<N>) {
        let touching = |(target, _)| answer.at.distance(target) <= self.chart.task().rounding();
        if self.chart.target.is_some_and(touching) {
            return self.arrive();
        }
        if self.chart.target.is_some_and(|(_, cell)| cell == from) {
            if from.level == 0 {
                return self.rule_out(Cause::TightTarget, TARGET_TOO_NEAR);
            }
            self.chart.split(from);
        }
        self.teach(&self.chart.fit.bump(answer));
        self.resume_at(from);
    }

    /// The robot has been stopped `misses` times just short of `goal`, where it has been before.
    ///
    /// Every proof about a move between cells takes it to begin in the middle of one. So the robot
    /// may give up a cell only by leaving it, and the start only if no (r + ε)-path begins there.
    pub(super) fn fall_short(&mut self, goal: Point<N>, misses: u32, answer: &Answer<N>) {
        let (bump, here) = (self.chart.fit.bump(answer), Cell::finest(self.stack.here()));
        let start = self.chart.task().start();
        let is_start_tight = bump
            .balls()
            .any(|ball| ball.center.distance(start) < ball.radius);
        if goal == start && !is_start_tight {
            return;
        }
        if !matches!(self.phase, Phase::Explore | Phase::Probe { .. }) {
            self.pilot.give_up();
        } else if goal == start
            || self.chart.color(here) == Color::Red
            || self.chart.is_ruled_out(here, &bump)
        {
            self.pilot.give_up();
            self.chart.condemn(here.index);
            self.chart.unsettled |= self.rounds.is_mending();
            self.phase = Phase::Explore;
            self.check_target();
        } else if misses >= MOST_NEAR_MISSES {
            self.pilot.give_up();
            self.leave_unfinished();
        }
    }

    /// Goes back from the cell on top of the stack, and leaves its neighbours to a later pass.
    fn leave_unfinished(&mut self) {
        if let Phase::Probe { from, to, .. } = std::mem::replace(&mut self.phase, Phase::Explore) {
            self.part(from, to);
        }
        self.chart.unsettled = true;
        self.step_up();
    }

    /// Takes the news that the body has touched the target of a search.
    pub(super) fn feel(&mut self, felt: Point<N>) {
        let chart = &mut self.chart;
        if chart.task().goal() != Goal::Search || chart.target.is_some() {
            return;
        }
        let target = chart.within_bounds(felt);
        // The allowance is for two reported points, and this is one.
        if target.distance(felt) > chart.fit.allowance(felt) - chart.fit.tolerance {
            return self.rule_out(Cause::TargetOutOfBounds, "the target is outside the bounds");
        }
        let cell = chart.locate(target);
        chart.target = Some((target, cell));
        if chart.color(cell) == Color::Yellow {
            chart.colors.set(cell, Color::White);
            chart.unsettled = true;
        }
        if self
            .strategies
            .iter()
            .any(|strategy| strategy.heads_for_felt_target())
        {
            (self.chart.aimed, self.dash_due) = (true, true);
            self.reset_strategies();
        }
        self.check_target();
    }

    pub(super) fn check_target(&mut self) {
        if self
            .chart
            .target
            .is_some_and(|(_, cell)| self.chart.color(cell) == Color::Red)
        {
            self.rule_out(Cause::TightTarget, TARGET_TOO_NEAR);
        }
    }

    fn teach(&mut self, bump: &Bump<N>) {
        for strategy in &mut self.strategies {
            strategy.on_bump(&mut self.chart, bump);
        }
    }

    fn resume_at(&mut self, cell: Cell<N>) {
        self.pilot.return_to(self.chart.station(cell));
        self.phase = Phase::Explore;
        self.check_target();
    }

    fn doubt_contact_in(&mut self, visited: Cell<N>, answer: &Answer<N>) {
        let margins = &self.chart.fit.margins;
        if let Some(overlap) = margins.overlap(margins.forbidden(answer))
            && overlap.center.distance(self.chart.station(visited)) < overlap.radius
        {
            let place = overlap.center;
            let doubt =
                format!("the robot touched an obstacle at {place}, where its body had been");
            self.pilot.doubt.get_or_insert(doubt);
        }
    }
}
