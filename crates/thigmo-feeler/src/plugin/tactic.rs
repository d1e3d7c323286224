use super::report::Report;
use crate::course::Course;
use crate::evidence::Touch;
use crate::situation::Situation;
use thigmo_geometry::{Aabb, Ball, Point};
use thigmo_sensing::Sight;

/// Plans to try: a hop along a wall, a lane, a way out of a dock. They may come to nothing.
///
/// Each method is a seam and does nothing by default. Tactics are asked in the order given, and the
/// first plan is followed until it ends, bumps, or would enter a forbidden ball. After four plans in
/// a row that make no progress, the core takes proved steps of its own until there is some. For runs
/// to repeat, the same calls must give the same results.
#[expect(
    unused_variables,
    reason = "the defaults keep the names that the docs show"
)]
pub trait Tactic<const N: usize>: Send {
    /// A word for the log, such as `lane`.
    fn name(&self) -> &'static str;

    /// A plan of its own, which spares the core its search.
    fn propose(&mut self, situation: &Situation<'_, N>) -> Proposal<N> {
        Proposal::Pass
    }

    /// A plan in place of the step that the core has found.
    fn improve(&mut self, situation: &Situation<'_, N>, step: &ProvedStep<N>) -> Option<Plan<N>> {
        None
    }

    /// Hears what came of its last plan: once for each, before it is asked for another.
    fn plan_ended(&mut self, situation: &Situation<'_, N>, report: &Report) {}

    /// Takes what the robot has seen, after the beliefs have. It is no part of the evidence.
    fn see(&mut self, situation: &Situation<'_, N>, sight: &Sight<N>) {}

    /// In a sweep, a length that is added to the way to `chore`, so that others come first. The core
    /// caps it at 64 tiles.
    fn handicap(&self, situation: &Situation<'_, N>, chore: &Chore<N>) -> f64 {
        0.0
    }

    /// No chore that stands in `region` has a smaller handicap. A close bound saves time.
    fn least_handicap(&self, situation: &Situation<'_, N>, region: &Aabb<N>) -> f64 {
        0.0
    }

    /// A last resort, once the verdict is proved and the start or the target is shut in. The core
    /// hears 64 appeals in a run, and proves its verdict again after each.
    fn appeal(&mut self, situation: &Situation<'_, N>) -> Option<Appeal<N>> {
        None
    }

    /// In a changing world, whether it expected an obstacle where the robot has just bumped. If no
    /// tactic did, the robot waits and tries once more before `bump` is taken for a touch.
    fn expects(&self, situation: &Situation<'_, N>, bump: &Touch<N>) -> bool {
        false
    }

    /// What the user should know of the run so far, in a sentence.
    fn warning(&self) -> Option<String> {
        None
    }

    /// The bytes held now, for the memory budget.
    fn memory_bytes(&self) -> usize {
        0
    }
}

/// The answer of [`Tactic::propose`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Proposal<const N: usize> {
    /// No plan.
    Pass,
    /// Ask again, after the budgets are checked. A thousand of these in a row count as a plan that
    /// made no progress.
    Think,
    /// Follow this plan.
    Try(Plan<N>),
}

/// A course, then some straight moves.
///
/// The core keeps the moves within the bounds. It ends the plan after 4,096 of them, or before they
/// are longer than its own step by 4,096(r + ε) plus 16 times the distance from start to target.
#[derive(Clone, Debug)]
pub struct Plan<const N: usize> {
    pub(crate) course: Option<Course<N>>,
    pub(crate) moves: Vec<Point<N>>,
    /// Where the core is to find a course to.
    pub(crate) approach: Option<Point<N>>,
    pub(crate) gap: Option<Point<N>>,
    pub(crate) is_bold: bool,
    pub(crate) seal: Option<Point<N>>,
}

impl<const N: usize> Plan<N> {
    /// Straight to each of `goals` in turn.
    pub fn through(goals: impl Into<Vec<Point<N>>>) -> Self {
        Self {
            course: None,
            moves: goals.into(),
            approach: None,
            gap: None,
            is_bold: false,
            seal: None,
        }
    }

    /// Along `course` to its end.
    pub fn along(course: Course<N>) -> Self {
        Self {
            course: Some(course),
            ..Self::through([])
        }
    }

    /// To the allowed point `place`, by the cheapest way that the core can find. Only a proposal may
    /// begin so. If there is no way, the plan has come to nothing.
    pub fn by_way_of(place: Point<N>) -> Self {
        Self {
            approach: Some(place),
            ..Self::through([])
        }
    }

    /// Names the gap that this proposal is to close, which then counts as progress. By default that
    /// is its last goal.
    #[must_use]
    pub fn closing(mut self, gap: Point<N>) -> Self {
        self.gap = Some(gap);
        self
    }

    /// Lets the moves enter forbidden balls, as they must to touch all sides of a tight gap. They
    /// still keep to the bounds and the zone.
    #[must_use]
    pub fn boldly(mut self) -> Self {
        self.is_bold = true;
        self
    }

    /// Has the core look closely at `place` before it follows this proposal. Otherwise it may go on
    /// using a gap there that the touches have only just closed.
    #[must_use]
    pub fn sealing(mut self, place: Point<N>) -> Self {
        self.seal = Some(place);
        self
    }

    /// This plan, and then straight to `goal`.
    #[must_use]
    pub fn then(mut self, goal: Point<N>) -> Self {
        self.moves.push(goal);
        self
    }
}

/// What the core would do next. It is sure to make progress.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProvedStep<const N: usize> {
    /// The cheapest clear way to the target, or to the chore.
    pub course: Course<N>,
    /// In a sweep, what the course is for.
    pub chore: Option<Chore<N>>,
}

/// A gap in a sweep, and a place from which the robot would close it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Chore<const N: usize> {
    /// A point that is required and not yet swept.
    pub gap: Point<N>,
    /// Where to go, as far as the touches show.
    pub stand: Point<N>,
}

/// The answer of [`Tactic::appeal`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Appeal<const N: usize> {
    /// Follow this plan, which may find room.
    Try(Plan<N>),
    /// Ask for less clearance. The forbidden balls shrink, so a verdict that they prove is still true.
    Squeeze {
        /// It holds for the touches whose stops are in these balls.
        places: Vec<Ball<N>>,
        /// The core takes no less than ε/64, nor than six times the tolerance.
        clearance: f64,
        /// After this many bumps in such places in the whole run, and after 10,000 at the latest,
        /// the full clearance holds again for good. Small balls need very many to seal a surface.
        most_bumps: u32,
    },
}
