//! What an owner adds to a task: a battery, a goal that is near enough, and a mower's manners.

use super::{Goal, Task, TaskError, check_coordinates};
use thigmo_geometry::{LARGEST_LENGTH, Point};

/// The shortest range, in multiples of r + ε.
const LEAST_RANGE: f64 = 16.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Job<const N: usize> {
    range: Option<f64>,
    dock: Option<Point<N>>,
    within: Option<f64>,
    laps: Option<u32>,
    turn_radius: Option<f64>,
    marks_transits: bool,
}

impl<const N: usize> Task<N> {
    /// The most laps along each edge.
    pub const MOST_LAPS: u32 = 100;

    /// Has the robot back at its dock before it has travelled `range` since it was last there.
    pub fn with_range(mut self, range: f64) -> Result<Self, TaskError> {
        let least = LEAST_RANGE * self.body.wide_radius();
        let least = least + 2.5 * self.dock().distance(self.start);
        self.job.range = Some(range);
        (least..=LARGEST_LENGTH)
            .contains(&range)
            .then_some(self)
            .ok_or(TaskError::Range(range, least))
    }

    /// Puts the dock elsewhere than at the start. Give any bounds first.
    pub fn with_dock(mut self, dock: impl Into<Point<N>>) -> Result<Self, TaskError> {
        let dock = dock.into();
        check_coordinates("dock", dock)?;
        if self.bounds.is_some_and(|bounds| !bounds.contains(dock)) {
            return Err(TaskError::OutsideBounds("dock"));
        }
        self.job.dock = Some(dock);
        self.job
            .range
            .map_or(Ok(self), |range| self.with_range(range))
    }

    /// Lets navigation end within this `distance` of a target that it cannot reach.
    pub fn with_within(mut self, distance: f64) -> Result<Self, TaskError> {
        self.target().ok_or(TaskError::OnlyFor(
            "a distance that is near enough",
            "navigation",
        ))?;
        self.job.within = Some(length("distance that is near enough", distance)?);
        Ok(self)
    }

    /// Has a cover go so many times along each edge of its zone, before the lanes.
    pub fn with_laps(mut self, laps: u32) -> Result<Self, TaskError> {
        self.check_floor("laps")?;
        self.job.laps = Some(laps);
        (laps <= Self::MOST_LAPS)
            .then_some(self)
            .ok_or(TaskError::Laps(laps.into(), Self::MOST_LAPS))
    }

    /// Has a cover of a zone turn in arcs of at least this `radius`, wherever there is room.
    pub fn with_turn_radius(mut self, radius: f64) -> Result<Self, TaskError> {
        self.check_floor("a turning radius")?;
        self.job.turn_radius = Some(length("turning radius", radius)?);
        Ok(self)
    }

    /// Has a driver say which moves of a cover pass over nothing that is still owed.
    pub fn with_marked_transits(mut self) -> Result<Self, TaskError> {
        self.check_floor("marked transits")?;
        self.job.marks_transits = true;
        Ok(self)
    }

    /// The most travel between two visits to the dock, if there is a battery.
    pub fn range(&self) -> Option<f64> {
        self.job.range
    }

    /// Where the robot charges: by default, at the start.
    pub fn dock(&self) -> Point<N> {
        self.job.dock.unwrap_or(self.start)
    }

    /// How far from its target navigation may end, if it cannot get there.
    pub fn within(&self) -> Option<f64> {
        self.job.within
    }

    /// The laps along each edge, unless the planner is to choose.
    pub fn laps(&self) -> Option<u32> {
        self.job.laps
    }

    /// The least radius of a turn, if the robot is not to turn on the spot.
    pub fn turn_radius(&self) -> Option<f64> {
        self.job.turn_radius
    }

    /// Whether a driver says which moves only cross.
    pub fn marks_transits(&self) -> bool {
        self.job.marks_transits
    }

    /// Whether a move to `goal` that ended `at` a place has brought the robot to its dock, to charge.
    /// One against a wall may be stopped just short.
    pub fn has_docked(&self, goal: Point<N>, at: Point<N>) -> bool {
        let near = 3.0 * self.tolerance + self.body.clearance() / 4.0;
        self.job.range.is_some() && goal == self.dock() && at.distance(goal) <= near
    }

    /// The same job, begun at a place where the robot has been.
    #[doc(hidden)]
    #[must_use]
    pub fn begun_at(self, start: Point<N>) -> Self {
        let job = Job {
            range: None,
            dock: None,
            ..self.job
        };
        Self { start, job, ..self }
    }

    /// The same robot's way between two such places.
    #[doc(hidden)]
    #[must_use]
    pub fn errand(self, start: Point<N>, target: Point<N>) -> Self {
        let (goal, job) = (Goal::Navigate(target), Job::default());
        Self {
            goal,
            start,
            job,
            tool_radius: None,
            edge_gap: 0.0,
            ..self
        }
    }

    fn check_floor(&self, option: &'static str) -> Result<(), TaskError> {
        (N == 2 && self.goal == Goal::Cover)
            .then_some(())
            .ok_or(TaskError::OnlyFor(option, "a cover in the plane"))
    }
}

fn length(name: &'static str, length: f64) -> Result<f64, TaskError> {
    (0.0..=LARGEST_LENGTH)
        .contains(&length)
        .then_some(length)
        .ok_or(TaskError::Length(name, length))
}
