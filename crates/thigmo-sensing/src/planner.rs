use crate::{Answer, Cause, Exchange, Mark, Outcome, Sight, Sighting, Trace, Traced};
use thigmo_geometry::Point;

/// What a planner wants next.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Step<const N: usize> {
    /// Move straight towards this point, then call [`Planner::observe`].
    Move(Point<N>),
    /// Slide along the obstacle just touched, then call [`Planner::observe_trace`]. Only the Bug
    /// planners ask for this.
    Trace(Trace<N>),
    /// Still thinking: ask again. A long computation pauses like this so that budgets and
    /// interrupts take effect.
    Think,
    /// The run is over. Asking again gives the same.
    Done(Outcome),
}

/// A state machine that steers a robot by touch. It does no I/O and owns no loop.
///
/// The same answers must give the same moves. A driver calls [`next_step`](Self::next_step), and
/// after each [`Step::Move`] calls [`observe`](Self::observe) exactly once.
pub trait Planner<const N: usize>: Send {
    /// The next step. Each call takes a short time and little new memory.
    fn next_step(&mut self) -> Step<N>;

    /// Takes the answer to the last move.
    fn observe(&mut self, answer: &Answer<N>);

    /// Takes the answer to a move to `goal`, which a layer above the planner has made in place of the
    /// last one. By default it passes for the answer to that, and so for a jump of the position.
    fn observe_instead(&mut self, goal: Point<N>, answer: &Answer<N>) {
        let _ = goal;
        self.observe(answer);
    }

    /// Takes the answer to the last [`Step::Trace`].
    fn observe_trace(&mut self, traced: &Traced<N>) {
        let _ = traced;
    }

    /// Takes all that the robot has seen from one place, before the answer to the move that it is on.
    /// For a run to repeat, the same sights must come at the same times.
    fn see(&mut self, sight: &Sight<N>) {
        let _ = sight;
    }

    /// Takes what [`Sightings`](crate::Sightings) makes of that, and of each answer: the points that
    /// are new or have changed. A verdict may rest only on those that hold, and only if the task's
    /// [sight proves](crate::Task::sight_proves).
    fn heed(&mut self, news: &[Sighting<N>]) {
        let _ = news;
    }

    /// Whether a robot that has paused `at` a place on its move should go on with it. If not, the
    /// move ends there, and the planner hears of it through [`observe_instead`](Self::observe_instead).
    fn goes_on(&self, at: Point<N>) -> bool {
        let _ = at;
        true
    }

    /// Whether it can go on after the robot was [carried](Answer::carried). If not, it is never told so.
    fn may_be_carried(&self) -> bool {
        false
    }

    /// In a cover of named areas, the place from which each was covered, so far.
    #[doc(hidden)]
    fn entries(&self) -> Vec<Point<N>> {
        Vec::new()
    }

    /// The goals of up to `most` moves that are planned to follow the [`Step::Move`] which awaits
    /// its answer. Whatever the robot meets, sees or learns on the way may change them.
    fn ahead(&self, most: usize) -> Vec<Point<N>> {
        let _ = most;
        Vec::new()
    }

    /// Goes on from moves that were chosen elsewhere, such as by an earlier release.
    ///
    /// It is called at most once, before the first step. `history` begins at the task's start, and
    /// the robot stands where it ends. Returns `false` if this planner cannot do that.
    fn take_over(&mut self, history: &[Exchange<N>]) -> bool {
        history.is_empty()
    }

    /// Why the run ended, once the step is [`Step::Done`] with `Unreachable` or `Stopped`.
    fn cause(&self) -> Option<Cause> {
        None
    }

    /// What the user should know of the run so far, though it does not stop it: a sentence each.
    fn warnings(&self) -> Vec<String> {
        Vec::new()
    }

    /// The bytes held now, for the memory budget. Cheap enough to call every few moves.
    fn memory_bytes(&self) -> usize {
        0
    }

    /// Gives what the planner has learnt to `draw`, in an order that repeats.
    fn sketch(&self, draw: &mut dyn FnMut(Mark<N>)) {
        let _ = draw;
    }
}
