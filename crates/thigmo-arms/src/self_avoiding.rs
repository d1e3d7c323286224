//! Keeps any planner from sending an arm into itself.

use std::fmt;
use thigmo_geometry::Point;
use thigmo_kinematics::Arm;
use thigmo_sensing::{Answer, Cause, Exchange, Margins, Mark, Outcome, Planner, Step, Task};

/// A planner that asks so often for moves that cannot begin will never ask for another.
const MOST_REFUSALS: u32 = 200_000;

const REFUSED: &str = "every move that the planner asks for could send the arm into itself; move \
                       the arm to a pose with more room between its links";
const TRACING: &str = "the planner asks to trace the boundary of an obstacle, which could send the \
                       arm into itself; choose a planner that makes straight moves only";

/// A planner whose moves keep an [`Arm`] from touching itself, the tolerance allowed for.
///
/// A move that would is cut short. Once the arm has arrived, the inner planner is told of a bare stop
/// there. So its verdicts count the arm itself among the obstacles. A [`Step::Trace`] ends the run as
/// stopped.
pub struct SelfAvoiding<const N: usize> {
    inner: Box<dyn Planner<N>>,
    arm: Arm,
    tolerance: f64,
    /// A move shorter than this is not worth making, and an arrival farther off is a jump.
    allowance: f64,
    /// Where the arm is, within the tolerance.
    at: Point<N>,
    /// The move that awaits its answer, and whether it was cut short.
    pending: Option<(Point<N>, bool)>,
    /// The moves refused since the last real one.
    refusals: u32,
    ending: Option<(Cause, &'static str)>,
}

impl<const N: usize> SelfAvoiding<N> {
    /// Wraps `planner`, which is for `task` and has made no move. The task's coordinates are the
    /// joints of `arm`.
    pub fn new(planner: Box<dyn Planner<N>>, task: &Task<N>, arm: &Arm) -> Self {
        Self {
            inner: planner,
            arm: arm.clone(),
            tolerance: task.tolerance(),
            allowance: Margins::new(task).allowance(task.start().magnitude()),
            at: task.start(),
            pending: None,
            refusals: 0,
            ending: None,
        }
    }

    /// Sets the arm's move, or answers the inner planner at once.
    fn vet(&mut self, wanted: Point<N>) {
        let Some(share) = self.arm.self_stop(&self.at.0, &wanted.0, self.tolerance) else {
            self.pending = Some((wanted, false));
            return;
        };
        let goal = self.at.lerp(wanted, share);
        if goal.distance(self.at) > self.allowance - 2.0 * self.tolerance {
            self.pending = Some((goal, true));
            return;
        }
        self.refusals += 1;
        if self.refusals > MOST_REFUSALS {
            self.ending = Some((Cause::Stuck, REFUSED));
        }
        self.inner.observe(&Answer::stopped(self.at));
    }

    /// Notes where a move has left the arm, and gives the answer to pass on.
    fn follow(&mut self, goal: Point<N>, is_cut: bool, answer: &Answer<N>) -> Answer<N> {
        let has_arrived = !answer.blocked && answer.at.distance(goal) <= self.allowance;
        // The goal is as near to the truth as the report, and is known to be safe.
        self.at = if has_arrived { goal } else { answer.at };
        self.refusals = 0;
        match (has_arrived, is_cut) {
            (true, true) => Answer::stopped(goal),
            (true, false) => Answer::arrived(goal),
            (false, _) => *answer,
        }
    }
}

impl<const N: usize> Planner<N> for SelfAvoiding<N> {
    fn next_step(&mut self) -> Step<N> {
        if self.ending.is_none() && self.pending.is_none() {
            match self.inner.next_step() {
                Step::Move(wanted) if wanted.is_finite() => self.vet(wanted),
                Step::Trace(_) => self.ending = Some((Cause::GaveUp, TRACING)),
                step => return step,
            }
        }
        match (self.ending, self.pending) {
            (Some((_, reason)), _) => Step::Done(Outcome::Stopped(reason.to_owned())),
            (None, Some((goal, _))) => Step::Move(goal),
            (None, None) => Step::Think,
        }
    }

    fn observe(&mut self, answer: &Answer<N>) {
        if let Some((goal, is_cut)) = self.pending.take() {
            let told = self.follow(goal, is_cut, answer);
            self.inner.observe(&told);
        }
    }

    fn take_over(&mut self, history: &[Exchange<N>]) -> bool {
        let retell =
            |old: &Exchange<N>| Exchange::new(old.goal, self.follow(old.goal, false, &old.answer));
        let retold = Vec::from_iter(history.iter().map(retell));
        self.inner.take_over(&retold)
    }

    fn cause(&self) -> Option<Cause> {
        (self.ending.map(|(cause, _)| cause)).or_else(|| self.inner.cause())
    }

    fn warnings(&self) -> Vec<String> {
        self.inner.warnings()
    }

    fn memory_bytes(&self) -> usize {
        self.inner.memory_bytes()
    }

    fn sketch(&self, draw: &mut dyn FnMut(Mark<N>)) {
        self.inner.sketch(draw);
    }
}

impl<const N: usize> fmt::Debug for SelfAvoiding<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        (out.debug_struct("SelfAvoiding"))
            .field("at", &self.at)
            .finish_non_exhaustive()
    }
}
