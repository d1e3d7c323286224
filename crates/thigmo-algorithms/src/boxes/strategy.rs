use super::{Bump, Cell, Chart, Layout};
use thigmo_geometry::Point;

/// A plug-in for [`Boxes`](super::Boxes). Each method is a seam of the traversal and does nothing by
/// default, so a strategy implements only the one or two that it needs.
///
/// Choosing and pruning cannot cause a wrong verdict, since `unreachable` is proved from Red cells
/// and blocked moves alone. [`Chart::forbid`] and [`is_swept`](Self::is_swept) are trusted. For runs
/// to repeat, the same calls must give the same results.
///
/// ```
/// use thigmo_algorithms::boxes::{Boxes, Cell, Chart, Choice, Strategy};
/// # use {thigmo_geometry::Body, thigmo_sensing::Task};
///
/// struct LastFirst;
///
/// impl<const N: usize> Strategy<N> for LastFirst {
///     fn choose(&mut self, _: &mut Chart<N>, _here: Cell<N>, options: &[Cell<N>]) -> Choice {
///         Choice::Take(options.len() - 1)
///     }
/// }
///
/// let task = Task::cover([0.0, 0.0], Body::new(0.25, 0.2)?)?;
/// let planner = Boxes::builder(&task).strategy(LastFirst).build()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[expect(
    unused_variables,
    reason = "the defaults keep the names that the docs show"
)]
pub trait Strategy<const N: usize>: Send {
    /// Which cells exist, and which are adjacent.
    fn lay_out(&mut self, layout: &mut Layout<N>) {}

    /// What a contact teaches.
    fn on_bump(&mut self, chart: &mut Chart<N>, bump: &Bump<N>) {}

    /// What a free move teaches: the robot has entered `cell`, and reports that it is `at`.
    fn on_enter(&mut self, chart: &Chart<N>, cell: Cell<N>, at: Point<N>) {}

    /// Whether the body has already swept everything within r of `cell`, and any tool everything
    /// within its radius. The robot then goes there only if a strategy chooses it, or on the way
    /// to somewhere else.
    fn is_swept(&mut self, chart: &Chart<N>, cell: Cell<N>) -> bool {
        false
    }

    /// Which cell is next. `options` are the open neighbours of `here`, and never empty. Strategies
    /// are asked in turn; if all pass, the first option is taken.
    fn choose(&mut self, chart: &mut Chart<N>, here: Cell<N>, options: &[Cell<N>]) -> Choice {
        Choice::Pass
    }

    /// What is pruned: a last chance to [`Chart::prune`] `next` before the robot sets off for it.
    fn vet(&mut self, chart: &mut Chart<N>, next: Cell<N>) -> Progress {
        Progress::Done
    }

    /// What the goal is: whether a search turns into navigation once the target is felt.
    fn heads_for_felt_target(&self) -> bool {
        false
    }

    /// Cells have turned White again, or the target has changed: forget what relied on them.
    fn reset(&mut self) {}

    /// The bytes held now, for the memory budget.
    fn memory_bytes(&self) -> usize {
        0
    }
}

/// The answer of [`Strategy::choose`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Choice {
    /// No opinion.
    Pass,
    /// The option at this position.
    Take(usize),
    /// Ask again, with the options that are open by then. Budgets take effect in between.
    Think,
}

/// The answer of [`Strategy::vet`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// Go on.
    Done,
    /// Ask again. Budgets take effect in between.
    Think,
}
