use super::flood::Proof;
use super::pilot::{Pilot, Report};
use super::rounds::Rounds;
use super::{BoxesBuilder, Bump, Cell, Chart, Layout, Progress, Storage, Strategy};
use super::{layers::NewStore, mend::Mend, trail::Trail};
use thigmo_geometry::Point;
use thigmo_sensing::{Answer, Exchange, Mark, Outcome, Planner, Step, Task};

/// How many changes of phase may pass without a move before the planner pauses.
const TURNS_PER_STEP: usize = 256;

/// Boxes for NAV and SEARCH, and CBoxes for COVER. See the [module](super) for an example.
///
/// Travel is at most of the order of lₒₚₜⁿ / εⁿ⁻¹. With no strategy and dense storage, a move takes
/// constant time, and a cell of a well-filled region about one byte.
pub struct Boxes<const N: usize> {
    pub(super) chart: Chart<N>,
    pub(super) strategies: Vec<Box<dyn Strategy<N>>>,
    pub(super) pilot: Pilot<N>,
    pub(super) trail: Trail<N>,
    pub(super) rounds: Rounds<N>,
    pub(super) phase: Phase<N>,
    pub(super) options: Vec<Cell<N>>,
    /// Whether to try a straight move to the target next.
    pub(super) dash_due: bool,
    /// After a take-over, the way from the start to where the traversal has its root.
    pub(super) way_home: Vec<Point<N>>,
}

/// What the planner is doing. A phase waits while the pilot has a move to make.
pub(super) enum Phase<const N: usize> {
    /// Colouring the contacts of a history.
    Recall(Vec<Bump<N>>),
    /// Going back along a history to a place from which to join the lattice.
    Join {
        missed: bool,
    },
    /// On the move from a history to this cell.
    Joining(Cell<N>),
    /// Going back along a history to the start; then the task is either done, or begun again.
    Home {
        done: bool,
    },
    /// At a cell, about to pick the next.
    Explore,
    /// On the move between two cells.
    Probe {
        from: Cell<N>,
        to: Cell<N>,
        again: bool,
    },
    /// On the move from this cell to the target.
    Dash(Cell<N>),
    /// Looking for cells that a pass has left out.
    Mend(Box<Mend<N>>),
    /// Looking for a proof that the target is out of reach.
    Judge(Box<Proof<N>>),
    Over(Outcome),
}

impl<const N: usize> Boxes<N> {
    /// The paper's algorithm with no improvement, on the default storage.
    pub fn new(task: &Task<N>) -> Self {
        let store = || Storage::default().create();
        Self::assemble(task, Layout::new(task), &store, Vec::new())
    }

    /// Lets you add improvements and strategies, and choose the storage.
    pub fn builder(task: &Task<N>) -> BoxesBuilder<N> {
        BoxesBuilder::new(task)
    }

    pub(super) fn assemble(
        task: &Task<N>,
        layout: Layout<N>,
        store: &NewStore<N>,
        strategies: Vec<Box<dyn Strategy<N>>>,
    ) -> Self {
        let chart = Chart::new(task, layout, store);
        let mut boxes = Self {
            pilot: Pilot::new(chart.task()),
            rounds: Rounds::new(&chart, store),
            trail: Trail::new([0; N]),
            phase: Phase::Explore,
            options: Vec::new(),
            dash_due: false,
            way_home: Vec::new(),
            chart,
            strategies,
        };
        boxes.fence_in(boxes.chart.task().start());
        boxes
    }

    /// Ends the run. After answers that contradict each other, only arrival can be vouched for.
    pub(super) fn finish(&mut self, outcome: Outcome) {
        self.phase = Phase::Over(match (&self.pilot.doubt, outcome) {
            (Some(doubt), Outcome::Covered | Outcome::Unreachable(_)) => Outcome::Stopped(format!(
                "{doubt}, so its answers prove nothing; the world must keep still, \
                 and an imprecise robot needs a tolerance"
            )),
            (_, outcome) => outcome,
        });
    }

    pub(super) fn reset_strategies(&mut self) {
        self.strategies
            .iter_mut()
            .for_each(|strategy| strategy.reset());
    }

    fn turn(&mut self) -> Progress {
        match self.phase {
            Phase::Explore => return self.explore(),
            Phase::Recall(_) => return self.recall(),
            Phase::Mend(_) => return self.mend(),
            Phase::Judge(_) => return self.judge(),
            Phase::Join { missed } => self.join(missed),
            Phase::Home { done } => self.go_home(done),
            Phase::Joining(_) | Phase::Probe { .. } | Phase::Dash(_) | Phase::Over(_) => {}
        }
        Progress::Done
    }
}

impl<const N: usize> Planner<N> for Boxes<N> {
    fn next_step(&mut self) -> Step<N> {
        for _ in 0..TURNS_PER_STEP {
            if let Phase::Over(outcome) = &self.phase {
                return Step::Done(outcome.clone());
            }
            match self.pilot.goal() {
                Some(goal) => match self.pilot.foregone_answer(goal) {
                    Some(answer) => self.observe(&answer),
                    None => return Step::Move(goal),
                },
                None if self.turn() == Progress::Think => break,
                None => {}
            }
        }
        Step::Think
    }

    fn observe(&mut self, answer: &Answer<N>) {
        let Some(goal) = self
            .pilot
            .goal()
            .filter(|_| !matches!(self.phase, Phase::Over(_)))
        else {
            return;
        };
        match (self.pilot.observe(goal, answer), &self.phase) {
            (Report::Fault(reason), _) => return self.finish(Outcome::Stopped(reason)),
            (Report::Arrived, &Phase::Probe { to, .. }) => self.enter(to, answer.at),
            (Report::Bumped, &Phase::Probe { from, to, again }) => {
                self.rebound(from, to, again, answer)
            }
            (Report::Arrived, Phase::Dash(_)) => return self.finish(Outcome::Reached),
            (Report::Bumped, &Phase::Dash(from)) => self.fall_back(from, answer),
            (Report::Arrived, &Phase::Joining(root)) => self.take_root(root),
            (Report::Bumped, Phase::Joining(_)) => self.miss_root(),
            (Report::FellShort, Phase::Explore | Phase::Probe { .. }) => self.give_up_here(),
            _ => {}
        }
        if let Some(target) = answer.target {
            self.feel(target);
        }
    }

    /// Keeps the recorded contacts and explores from near where the robot stands. If that does not
    /// lead through the start's cell, the robot goes back the way it came and explores from there.
    /// It also goes back from far out, so that the history adds only a multiple of its own length
    /// to the bound on travel.
    fn take_over(&mut self, history: &[Exchange<N>]) -> bool {
        if !history.is_empty() {
            self.adopt(history);
        }
        true
    }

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
            + self.trail.memory_bytes()
            + self.rounds.memory_bytes()
            + size_of_val(&self.way_home[..])
            + strategies.sum::<usize>()
            + phase
    }

    fn sketch(&self, draw: &mut dyn FnMut(Mark<N>)) {
        super::sketch::sketch(&self.chart, &self.rounds, draw);
    }
}
