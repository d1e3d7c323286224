//! D* Lite with inflated contacts: the baseline that an engineer would build.
//!
//! It follows a shortest path on a lattice with diagonals, takes unknown space to be free, and blocks
//! the nodes around each contact as a costmap would. The search is that of Koenig and Likhachev,
//! "D* Lite" (AAAI 2002). It promises nothing, so it never ends as `unreachable`.
//!
//! ```
//! use thigmo_algorithms::dstar_lite::DStarLite;
//! use thigmo_geometry::Body;
//! use thigmo_sensing::{Planner, Step, Task};
//!
//! let task = Task::navigate([0.0, 0.0], [2.0, 1.0], Body::new(0.25, 0.2)?)?;
//! let mut planner = DStarLite::new(&task)?;
//! assert!(matches!(planner.next_step(), Step::Move(_)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod field;
mod layer;

use crate::boxes::pilot::{Pilot, Reading};
use crate::boxes::{Fit, cell::sum};
use crate::foreknowledge::Foreknowledge;
use field::Field;
use layer::Layer;
use std::fmt;
use thigmo_geometry::lattice::{Block, Cubic, Index, Lattice};
use thigmo_geometry::{Ball, Point};
use thigmo_sensing::{Answer, Cause, Mark, Outcome, Planner, Step, Task, Tint};

/// The most nodes in the cube around one inflated contact.
const MOST_INFLATED: f64 = 1e7;

const NO_WAY: &str = "D* Lite's inflated contacts leave no way to the target, which proves nothing; \
                      the default planner and Boxes give a verdict";

/// Why [`DStarLite`] cannot take a task.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum DStarLiteError {
    /// The task is a search or a cover.
    #[error("dstar-lite needs a known target; use it for nav, or choose another planner")]
    NeedsTarget,
    /// The lattice is so fine that the cube around one contact has this many nodes.
    #[error(
        "dstar-lite would look at {0:.1e} lattice points for each contact, and its limit is \
         {MOST_INFLATED:e}; give a larger clearance, or choose another planner"
    )]
    TooFine(f64),
}

/// A place where the robot has been, and the node there, unless it is where a move was blocked.
type Footprint<const N: usize> = (Point<N>, Option<Index<N>>);

enum Phase<const N: usize> {
    /// At the end of the trail.
    Standing,
    /// On the move to a node: the next of the path, or the nearest free one after a bump.
    Stepping {
        to: Index<N>,
        escaping: bool,
    },
    Finishing,
    Reached,
    Stopped(Cause, String),
}

/// The planner, for NAV only. Time and memory grow with the volume between start and target.
pub struct DStarLite<const N: usize> {
    task: Task<N>,
    target: Point<N>,
    goal: Index<N>,
    fit: Fit,
    lattice: Cubic<N>,
    field: Field<N>,
    pilot: Pilot<N>,
    /// The way back out of a pocket that inflation has sealed.
    trail: Vec<Footprint<N>>,
    inflated: Vec<Ball<N>>,
    phase: Phase<N>,
}

impl<const N: usize> DStarLite<N> {
    /// Plans on the lattice of Boxes.
    #[inline(never)]
    pub fn new(task: &Task<N>) -> Result<Self, DStarLiteError> {
        let target = task.target().ok_or(DStarLiteError::NeedsTarget)?;
        let fit = Fit::new(task);
        let inflated = (2.0 * task.body().wide_radius() / fit.side).powi(N as i32);
        if inflated > MOST_INFLATED {
            return Err(DStarLiteError::TooFine(inflated));
        }
        let lattice = Cubic::new(fit.side);
        let node = |point| lattice.nearest(point - task.start());
        let everywhere = Block::new([i64::MIN; N], [i64::MAX; N]);
        let limits = (task.bounds()).map_or(everywhere, |bounds| {
            Block::new(node(bounds.min), node(bounds.max))
        });
        Ok(Self {
            task: *task,
            target,
            goal: node(target),
            fit,
            lattice,
            field: Field::new(node(target), limits),
            pilot: Pilot::new(task),
            trail: vec![(task.start(), Some([0; N]))],
            inflated: Vec::new(),
            phase: Phase::Standing,
        })
    }

    /// Takes a prior and a memory's bumps as a costmap's static layer, in which unknown cells are
    /// free. The layer is dropped once it leaves no way. Call this before the first step.
    #[must_use]
    #[inline(never)]
    pub fn knowing(mut self, foreknowledge: &Foreknowledge<N>) -> Self {
        if foreknowledge.map.is_some() || !foreknowledge.bumps.is_empty() {
            self.field
                .lay(Layer::new(&self.task, self.lattice, foreknowledge));
        }
        self
    }

    fn place(&self, node: Index<N>) -> Point<N> {
        self.within_bounds(self.task.start() + self.lattice.point(node))
    }

    fn within_bounds(&self, point: Point<N>) -> Point<N> {
        self.task
            .bounds()
            .map_or(point, |bounds| bounds.nearest(point))
    }

    fn step_to(&mut self, to: Index<N>, escaping: bool) {
        self.pilot.attempt(self.place(to));
        self.phase = Phase::Stepping { to, escaping };
    }

    /// Picks the next move, unless the search needs more time.
    fn decide(&mut self) {
        let Some(&(_, node)) = self.trail.last().filter(|_| self.field.is_free(self.goal)) else {
            self.phase = Phase::Stopped(Cause::GaveUp, NO_WAY.into());
            return;
        };
        match node.filter(|&node| self.field.is_free(node)) {
            Some(node) if node == self.goal => {
                self.pilot.attempt(self.target);
                self.phase = Phase::Finishing;
            }
            Some(node) if !self.field.settle(node) => {}
            Some(node) => match self.field.best_step(node) {
                Some((_, next)) => self.step_to(next, false),
                None if self.is_shut_in_by_layer() => self.field.drop_layer(self.goal),
                None => self.back_up(),
            },
            None if self.trail.len() == 1 && self.field.has_layer() => {
                self.field.drop_layer(self.goal)
            }
            None => self.back_up(),
        }
    }

    /// Whether no way is left from anywhere on the trail, while there is a layer to blame.
    fn is_shut_in_by_layer(&mut self) -> bool {
        let mut nodes = self.trail.iter().rev().filter_map(|&(_, node)| node);
        self.field.has_layer()
            && !nodes.any(|node| self.field.is_free(node) && self.field.best_step(node).is_some())
    }

    fn back_up(&mut self) {
        self.trail.pop();
        self.return_to_trail();
    }

    fn return_to_trail(&mut self) {
        if let Some(&(place, _)) = self.trail.last() {
            self.pilot.return_to(place);
        }
        self.phase = Phase::Standing;
    }

    /// Blocks the nodes whose cubes a forbidden ball surely holds.
    fn inflate(&mut self, Ball { center, radius }: Ball<N>) {
        let ball = Ball::new(
            center - self.task.start(),
            radius - self.lattice.covering_radius(),
        );
        self.lattice.all_rows_meeting(&ball, &mut |row| {
            let inside =
                |&node: &Index<N>| self.lattice.point(node).distance(ball.center) < ball.radius;
            row.cells()
                .filter(inside)
                .for_each(|node| self.field.block(node));
            true
        });
        self.inflated.push(Ball::new(center, ball.radius));
    }

    /// Steps out of the inflated ball to the nearest free node, or else backs along the trail.
    fn escape(&mut self, stop: Point<N>) {
        let middle = self.lattice.nearest(stop - self.task.start());
        let reach = if N <= 4 { 2 } else { 1 };
        let around = Block::new([-reach; N], [reach; N])
            .cells()
            .map(|offset| sum(middle, offset));
        let free: Vec<_> = around.filter(|&node| self.field.is_free(node)).collect();
        let gap = |node| self.place(node).distance(stop);
        match free.into_iter().min_by(|&a, &b| gap(a).total_cmp(&gap(b))) {
            Some(node) => {
                self.trail.push((self.within_bounds(stop), None));
                self.step_to(node, true);
            }
            None => self.return_to_trail(),
        }
    }
}

impl<const N: usize> Planner<N> for DStarLite<N> {
    #[inline(never)]
    fn next_step(&mut self) -> Step<N> {
        if matches!(self.phase, Phase::Standing) && self.pilot.goal().is_none() {
            self.decide();
        }
        match (&self.phase, self.pilot.goal()) {
            (Phase::Reached, _) => Step::Done(Outcome::Reached),
            (Phase::Stopped(_, reason), _) => Step::Done(Outcome::Stopped(reason.clone())),
            (_, Some(goal)) => Step::Move(goal),
            (_, None) => Step::Think,
        }
    }

    #[inline(never)]
    fn observe(&mut self, answer: &Answer<N>) {
        let Some(goal) = self.pilot.goal() else {
            return;
        };
        match (self.pilot.observe(goal, answer), &self.phase) {
            (Reading::Fault(cause, reason), _) => self.phase = Phase::Stopped(cause, reason),
            (Reading::Arrived, Phase::Finishing) => self.phase = Phase::Reached,
            (Reading::Bumped, Phase::Finishing) => {
                self.phase = Phase::Stopped(Cause::GaveUp, NO_WAY.into())
            }
            (Reading::Arrived, &Phase::Stepping { to, .. }) => {
                self.trail.push((goal, Some(to)));
                self.phase = Phase::Standing;
            }
            (Reading::Bumped, &Phase::Stepping { to, escaping }) => {
                self.fit
                    .bump(answer)
                    .balls()
                    .for_each(|ball| self.inflate(ball));
                self.field.block(to);
                if escaping {
                    self.return_to_trail()
                } else {
                    self.escape(answer.at)
                }
            }
            (Reading::FellShort(_), _) => self.pilot.give_up(),
            _ => {}
        }
    }

    fn cause(&self) -> Option<Cause> {
        match self.phase {
            Phase::Stopped(cause, _) => Some(cause),
            _ => None,
        }
    }

    fn memory_bytes(&self) -> usize {
        self.field.memory_bytes() + size_of_val(&self.trail[..]) + size_of_val(&self.inflated[..])
    }

    fn sketch(&self, draw: &mut dyn FnMut(Mark<N>)) {
        self.inflated
            .iter()
            .for_each(|&ball| draw(Mark::Ball(ball, Tint::Forbidden)));
    }
}

impl<const N: usize> fmt::Debug for DStarLite<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("DStarLite")
            .field("task", &self.task)
            .finish_non_exhaustive()
    }
}
