use crate::{Goal, Task};
use thigmo_geometry::rounding_slack;

/// The share of the clearance forgiven in any report, for robots that print few decimals.
const PRINTING_ERROR: f64 = 1e-4;

/// The share of the clearance that planners leave unused. It covers the printing error, and leaves
/// room for another program to confirm a proof with cells of its own.
const RESERVE: f64 = 1.0 / 128.0;

/// The share of the clearance, after all errors, by which a tool's route goes nearer to the walls
/// than an (r + ε)-path does.
const INSET: f64 = 0.3;

/// The share of the margin that the error of sight may take, so that some is left to keep off a wall.
const MOST_SIGHT_ERROR: f64 = 0.75;

/// The share of the clearance to which what is seen is rounded, so that a journal stays small.
const SIGHT_GRAIN: f64 = 1.0 / 64.0;

/// The angle forgiven in a bumper's zone, for robots that print two decimals: each coordinate of
/// its direction may be off by 0.005, and so may its spread.
pub(super) fn printing_angle(dimension: usize) -> f64 {
    0.0051 * ((dimension as f64).sqrt() + 1.0)
}

/// Whether an answer can be true, and what it proves: the one rule for every driver and planner.
///
/// ```
/// use thigmo_geometry::{Body, Segment};
/// use thigmo_sensing::{Answer, Margins, Task};
///
/// let margins = Margins::new(&Task::cover([0.0, 0.0], Body::new(0.5, 0.25)?)?);
/// let sent = Segment::new([0.0, 0.0], [4.0, 0.0]);
/// assert!(margins.check(sent, &Answer::stopped([2.0, 1.0])).is_err());
///
/// let answer = margins.check(sent, &Answer::touched([2.0, 0.0], [2.5, 0.0]))?;
/// assert!(margins.forbidden(&answer).radius > 0.74);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Margins {
    pub(super) radius: f64,
    pub(super) clearance: f64,
    pub(super) tolerance: f64,
    pub(super) most_tolerance: f64,
    pub(super) searches: bool,
    pub(super) may_jump: bool,
    pub(super) is_best_effort: bool,
    /// By how much the task's tolerance is above this one, which is the most that a proof bears.
    pub(super) excess: f64,
    pub(super) margin: f64,
    /// The clearance that is given up for a tool's sake: see [`Self::inset`].
    pub(super) inset: f64,
    pub(super) required_radius: f64,
    pub(super) reach: f64,
}

impl Margins {
    /// In a changing world, the fewest moves between a touch and the one that confirms it.
    pub const SECOND_LOOK_MOVES: usize = 32;

    /// The margins of `task`.
    pub fn new<const N: usize>(task: &Task<N>) -> Self {
        let (body, tolerance) = match task.bears_a_proof() {
            true => (task.body(), task.tolerance()),
            false => (task.body(), task.most_tolerance()),
        };
        let wanted = tolerance + INSET * (body.clearance() - 4.0 * tolerance);
        // An edge gap is reach to spare already.
        let gap = task.edge_gap();
        let inset = (task.tool_radius()).map_or(0.0, |tool| (tool.min(wanted) - gap).max(0.0));
        let required_radius = match (task.goal(), task.tool_radius()) {
            (Goal::Search, _) => 0.0,
            (_, Some(tool)) => (tool - gap - inset).max(0.0),
            (_, None) => body.radius() - gap,
        };
        // It is the same with any edge gap, so that lanes which meet with one meet with all.
        let (whole, least_spare) = match (task.goal(), task.tool_radius()) {
            (Goal::Search, _) => (0.0, body.radius()),
            (_, Some(tool)) => ((tool - tool.min(wanted)).max(0.0), tool.min(wanted)),
            (_, None) => (body.radius(), body.clearance()),
        };
        let margins = Self {
            reach: whole + (least_spare * (1.0 - RESERVE) - tolerance),
            inset,
            required_radius,
            radius: task.body().radius(),
            clearance: task.body().clearance(),
            tolerance,
            most_tolerance: task.most_tolerance(),
            searches: task.goal() == Goal::Search,
            may_jump: task.may_jump(),
            is_best_effort: task.is_best_effort(),
            excess: task.tolerance() - tolerance,
            margin: 0.0,
        };
        margins.asking_for(margins.clearance)
    }

    /// The same margins with less clearance, if `clearance` is less. They forbid less, so what
    /// they forbid is still proved.
    #[must_use]
    pub fn asking_for(self, clearance: f64) -> Self {
        // A search steers for a target that is itself reported with an error.
        let errors = if self.searches { 2.0 } else { 1.0 };
        Self {
            margin: self.usable(clearance.min(self.clearance - self.inset))
                - (errors - 1.0) * self.tolerance,
            ..self
        }
    }

    /// How much of a `length` to spare can be relied on, given the error of one reported point.
    pub fn usable(&self, length: f64) -> f64 {
        length * (1.0 - RESERVE) - self.tolerance
    }

    /// That of the task, or in a best effort no more than a proof bears.
    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// No (r + ε)-path comes this near to where a move is reported to be blocked.
    pub fn margin(&self) -> f64 {
        self.margin
    }

    /// The largest error of a point that is seen and proves anything: most of the margin.
    pub fn most_sight_error(&self) -> f64 {
        MOST_SIGHT_ERROR * self.margin
    }

    /// A driver may round what is seen to whole multiples of this, and no proof is the worse for it.
    pub fn sight_grain(&self) -> f64 {
        SIGHT_GRAIN * self.clearance
    }

    /// With a tool, how much clearance these margins give up; otherwise 0.
    ///
    /// A tool has no reach to spare. But all that is within R of an (r + ε)-path is within R − δ of
    /// an (r + ε − δ)-path, so a cover that requires the latter has δ to spare. This is δ. Beyond
    /// the faces of the bounds, where no path can lean over, only R − δ is required.
    pub fn inset(&self) -> f64 {
        self.inset
    }

    /// How far from the places that are not forbidden a sweep requires the ground: r in a cover, R
    /// less the [`inset`](Self::inset) with a tool, and 0 in a search. An edge gap comes off both.
    pub fn required_radius(&self) -> f64 {
        self.required_radius
    }

    /// How far from a move the ground is surely swept, the robot's errors allowed for. It is more
    /// than the [`required_radius`](Self::required_radius).
    pub fn reach(&self) -> f64 {
        self.reach
    }

    /// No (r + ε)-path comes this near to the outside of the [`Zone`](crate::Zone), which is known
    /// without error.
    pub fn zone_margin(&self) -> f64 {
        self.radius + self.margin + self.tolerance
    }

    /// The part of the [`allowance`](Self::allowance) that the [`margin`](Self::margin) has room for:
    /// all of it, but in a best effort.
    pub fn borne_allowance(&self, magnitude: f64) -> f64 {
        self.allowance(magnitude) - 2.0 * self.excess
    }

    /// The error allowed between two reported points, or between a report and a move, at
    /// coordinates of this `magnitude`.
    #[inline]
    pub fn allowance(&self, magnitude: f64) -> f64 {
        2.0 * (self.tolerance + self.excess)
            + PRINTING_ERROR * self.clearance
            + 4.0 * rounding_slack(self.radius + self.clearance, magnitude)
    }
}
