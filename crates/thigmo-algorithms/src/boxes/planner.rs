//! Boxes as a [`Planner`]: whose turn it is, and where each answer goes.

use super::state::{Boxes, Phase};
use super::{Progress, pilot::Reading, sketch::sketch};
use thigmo_sensing::{Answer, Cause, Exchange, Mark, Planner, Sighting, Step};

/// How many changes of phase may pass without a move before the planner pauses.
const TURNS_PER_STEP: usize = 256;

impl<const N: usize> Boxes<N> {
    fn turn(&mut self) -> Progress {
        if self.seen.paint(&mut self.chart) {
            return Progress::Done;
        }
        match self.phase {
            Phase::Explore => return self.explore(),
            Phase::Recall(_) => return self.recall(),
            Phase::Mend(_) => return self.mend(),
            Phase::Judge(_) => return self.judge(),
            Phase::Join { missed } => self.join(missed),
            Phase::Home { done } => self.go_home(done),
            Phase::Joining(_) | Phase::Probe { .. } | Phase::Dash(_) | Phase::Over(..) => {}
        }
        Progress::Done
    }

    /// Why the pilot has a move to make.
    fn purpose(&self) -> &'static str {
        self.pilot.purpose().unwrap_or(match self.phase {
            Phase::Probe { again: true, .. } => "trying again a cell that it has been in",
            Phase::Dash(_) => "heading straight for the target",
            Phase::Joining(_) => "joining the lattice from the moves that it took over",
            _ => "trying an unexplored cell",
        })
    }
}

impl<const N: usize> Planner<N> for Boxes<N> {
    #[inline(never)]
    fn next_step(&mut self) -> Step<N> {
        for _ in 0..TURNS_PER_STEP {
            if let Phase::Over(outcome, _) = &self.phase {
                return Step::Done(outcome.clone());
            }
            match self.pilot.goal() {
                Some(goal) => match self.pilot.foregone_answer(goal) {
                    Some(answer) => self.observe(&answer),
                    None => {
                        tracing::debug!("{}", self.purpose());
                        return Step::Move(goal);
                    }
                },
                None if self.turn() == Progress::Think => break,
                None => {}
            }
        }
        Step::Think
    }

    #[inline(never)]
    fn observe(&mut self, answer: &Answer<N>) {
        let Some(goal) = self
            .pilot
            .goal()
            .filter(|_| !matches!(self.phase, Phase::Over(..)))
        else {
            return;
        };
        match (self.pilot.observe(goal, answer), &self.phase) {
            (Reading::Fault(cause, reason), _) => return self.stop(cause, reason),
            (Reading::Arrived, &Phase::Probe { to, .. }) => self.enter(to, answer.at),
            (Reading::Bumped, &Phase::Probe { from, to, again }) => {
                self.rebound(from, to, again, answer)
            }
            (Reading::Arrived, Phase::Dash(_)) => return self.arrive(),
            (Reading::Bumped, &Phase::Dash(from)) => self.fall_back(from, answer),
            (Reading::Arrived, &Phase::Joining(root)) => self.take_root(root),
            (Reading::Bumped, Phase::Joining(_)) => self.miss_root(),
            (Reading::FellShort(misses), _) => self.fall_short(goal, misses, answer),
            _ => {}
        }
        if let Some(target) = answer.target {
            self.feel(target);
        }
    }

    #[inline(never)]
    fn heed(&mut self, news: &[Sighting<N>]) {
        self.seen.heed(news, &self.chart);
    }

    /// Keeps the recorded contacts and explores from near where the robot stands. If that does not
    /// lead through the start's cell, the robot goes back the way it came and explores from there.
    /// It also goes back from far out, so that the history adds only a multiple of its own length
    /// to the bound on travel.
    #[inline(never)]
    fn take_over(&mut self, history: &[Exchange<N>]) -> bool {
        if !history.is_empty() {
            self.adopt(history);
        }
        true
    }

    fn cause(&self) -> Option<Cause> {
        match self.phase {
            Phase::Over(_, cause) => cause,
            _ => None,
        }
    }

    #[inline(never)]
    fn memory_bytes(&self) -> usize {
        let phase = match &self.phase {
            Phase::Recall(bumps) => size_of_val(&bumps[..]),
            Phase::Mend(mend) => mend.memory_bytes(),
            Phase::Judge(proof) => proof.memory_bytes(),
            _ => 0,
        };
        let strategies = self
            .strategies
            .iter()
            .map(|strategy| strategy.memory_bytes());
        self.chart.memory_bytes()
            + self.stack.memory_bytes()
            + self.rounds.memory_bytes()
            + size_of_val(&self.way_home[..])
            + strategies.sum::<usize>()
            + phase
    }

    #[inline(never)]
    fn sketch(&self, draw: &mut dyn FnMut(Mark<N>)) {
        sketch(&self.chart, &self.rounds, draw);
    }
}
