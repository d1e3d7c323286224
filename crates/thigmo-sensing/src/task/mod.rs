mod error;
mod job;

pub use error::TaskError;

use crate::{Margins, Pace, SightError};
use job::Job;
use thigmo_geometry::{Aabb, Body, LARGEST_LENGTH, Point, rounding_slack};

/// The clearance must be this many times the rounding error, so that rounding decides nothing.
const RESOLUTION: f64 = 1e4;

/// A tool's radius is from the first share of the clearance to the second multiple of r + ε.
const TOOL_RADII: [f64; 2] = [0.02, 1000.0];

/// What the robot is to do.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal<const N: usize> {
    /// NAV: bring the centre to this point.
    Navigate(Point<N>),
    /// SEARCH: bring the centre to a hidden point, which the body feels on touch.
    Search,
    /// COVER: pass within r + ε of every point within r of an (r + ε)-path from the start, and
    /// return to the start. [`Task::with_tool_radius`] puts a tool's radius in place of both lengths.
    Cover,
}

/// All that a planner is told beforehand, checked once.
///
/// ```
/// use thigmo_geometry::{Aabb, Body};
/// use thigmo_sensing::Task;
///
/// let task = Task::navigate([0.0, 0.0], [4.0, 1.0], Body::new(0.25, 0.2)?)?
///     .with_bounds(Aabb::new([-1.0, -1.0], [5.0, 5.0]))?
///     .with_tolerance(0.01)?;
/// assert_eq!(task.tolerance(), 0.01);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Task<const N: usize> {
    goal: Goal<N>,
    start: Point<N>,
    body: Body,
    bounds: Option<Aabb<N>>,
    tolerance: f64,
    is_changing: bool,
    is_best_effort: bool,
    tool_radius: Option<f64>,
    edge_gap: f64,
    lane_angle: Option<f64>,
    pace: Pace,
    sight_error: Option<SightError>,
    job: Job<N>,
}

impl<const N: usize> Task<N> {
    /// The task of pursuing `goal` from `start`, with no bounds and exact sensors.
    pub fn new(goal: Goal<N>, start: impl Into<Point<N>>, body: Body) -> Result<Self, TaskError> {
        if !(2..=8).contains(&N) {
            return Err(TaskError::Dimension(N));
        }
        let task = Self {
            goal,
            start: start.into(),
            body,
            bounds: None,
            tolerance: 0.0,
            is_changing: false,
            is_best_effort: false,
            tool_radius: None,
            edge_gap: 0.0,
            lane_angle: None,
            pace: Pace::default(),
            sight_error: None,
            job: Job::default(),
        };
        for (name, point) in task.named_points() {
            check_coordinates(name, point)?;
        }
        if goal == Goal::Search && body.radius() == 0.0 {
            return Err(TaskError::SearchWithoutRadius);
        }
        let finest = RESOLUTION * task.rounding();
        if body.clearance() < finest {
            return Err(TaskError::ClearanceTooFine(finest * 1.1));
        }
        Ok(task)
    }

    /// NAV: reach a known target.
    pub fn navigate(
        start: impl Into<Point<N>>,
        target: impl Into<Point<N>>,
        body: Body,
    ) -> Result<Self, TaskError> {
        Self::new(Goal::Navigate(target.into()), start, body)
    }

    /// SEARCH: find a hidden target and reach it.
    pub fn search(start: impl Into<Point<N>>, body: Body) -> Result<Self, TaskError> {
        Self::new(Goal::Search, start, body)
    }

    /// COVER: sweep all that can be reached, and return.
    pub fn cover(start: impl Into<Point<N>>, body: Body) -> Result<Self, TaskError> {
        Self::new(Goal::Cover, start, body)
    }

    /// Keeps the robot's centre in `bounds`, faces included. The guarantee then speaks of the
    /// (r + ε)-paths that stay there.
    pub fn with_bounds(self, bounds: Aabb<N>) -> Result<Self, TaskError> {
        check_coordinates("lower bound", bounds.min)?;
        check_coordinates("upper bound", bounds.max)?;
        if let Some(axis) = (0..N).find(|&i| bounds.min[i] > bounds.max[i]) {
            return Err(TaskError::BoundsReversed(axis));
        }
        match self
            .named_points()
            .find(|&(_, point)| !bounds.contains(point))
        {
            Some((name, _)) => Err(TaskError::OutsideBounds(name)),
            None => Ok(Self {
                bounds: Some(bounds),
                ..self
            }),
        }
    }

    /// Allows for an imprecise robot: it heads straight for some point within `tolerance` of each
    /// goal, and every point that it reports is within `tolerance` of the true one.
    ///
    /// The limit is [`most_tolerance`](Self::most_tolerance), unless this is a best effort.
    pub fn with_tolerance(self, tolerance: f64) -> Result<Self, TaskError> {
        let (task, wide) = (Self { tolerance, ..self }, self.body.wide_radius());
        match self.is_best_effort {
            true if !(0.0..=wide).contains(&tolerance) => {
                Err(TaskError::RoughTolerance(tolerance, wide))
            }
            false if !task.bears_a_proof() => {
                Err(TaskError::Tolerance(tolerance, self.most_tolerance()))
            }
            _ => Ok(task),
        }
    }

    /// Takes a tolerance of up to r + ε, and answers that exceed it. The robot then does what it can,
    /// and a [`Planner`](crate::Planner)'s verdict is a proof only if the usual assumptions have held.
    /// A driver says whether they have. Give this before the tolerance.
    #[must_use]
    pub fn with_best_effort(self) -> Self {
        let is_best_effort = true;
        Self {
            is_best_effort,
            ..self
        }
    }

    /// The same task on the usual terms, if its tolerance allows.
    pub fn without_best_effort(self) -> Result<Self, TaskError> {
        let is_best_effort = false;
        Self {
            is_best_effort,
            ..self
        }
        .with_tolerance(self.tolerance)
    }

    /// Allows for obstacles that come and go, and for a position that jumps. An answer that
    /// contradicts the past is then news, and a verdict waits for a second look.
    #[must_use]
    pub fn with_changing(self, is_changing: bool) -> Self {
        Self {
            is_changing,
            ..self
        }
    }

    /// In a cover, passes a tool of this `radius` over every point that is within `radius` of an
    /// (r + ε)-path. It may be smaller or larger than the body.
    pub fn with_tool_radius(self, radius: f64) -> Result<Self, TaskError> {
        if self.goal != Goal::Cover {
            return Err(TaskError::ToolWithoutCover);
        }
        let least = TOOL_RADII[0] * self.body.clearance();
        let most = TOOL_RADII[1] * self.body.wide_radius();
        if !(least..=most).contains(&radius) {
            return Err(TaskError::ToolRadius(radius, least, most));
        }
        let tool_radius = Some(radius);
        Self {
            tool_radius,
            ..self
        }
        .with_tolerance(self.tolerance)?
        .with_edge_gap(self.edge_gap)
    }

    /// Has a cover owe `gap` less along the walls: the ground within R − `gap` of an (r + ε)-path, where
    /// R is the tool's radius, or else r. Give any tool first.
    pub fn with_edge_gap(self, gap: f64) -> Result<Self, TaskError> {
        if self.goal != Goal::Cover {
            return Err(TaskError::EdgeGapWithoutCover);
        }
        let most = self.tool_radius.unwrap_or(self.body.radius());
        if !(0.0..=most).contains(&gap) {
            return Err(TaskError::EdgeGap(gap, most));
        }
        Ok(Self {
            edge_gap: gap,
            ..self
        })
    }

    /// Asks for lanes at this angle in radians, anticlockwise from x, in a cover or a search in the
    /// plane. It only steers.
    pub fn with_lane_angle(self, angle: f64) -> Result<Self, TaskError> {
        if !angle.is_finite() {
            return Err(TaskError::LaneAngle(angle));
        }
        let lane_angle = Some(angle);
        Ok(Self { lane_angle, ..self })
    }

    /// Has turns priced by the robot's `pace`, and a driver reckon the time. It decides no verdict.
    #[must_use]
    pub fn with_pace(self, pace: Pace) -> Self {
        Self { pace, ..self }
    }

    /// Lets what the robot sees prove, as touches do: each point that it sees is within this `error`,
    /// and the tolerance, of an obstacle. Otherwise what it sees only steers.
    pub fn with_sight_error(self, error: SightError) -> Result<Self, TaskError> {
        if !(0.0..=LARGEST_LENGTH).contains(&error.length) || !(0.0..1.0).contains(&error.share) {
            return Err(TaskError::SightError(error.length, error.share));
        }
        let sight_error = Some(error);
        Ok(Self {
            sight_error,
            ..self
        })
    }

    /// The error of what the robot sees, if that is to be trusted.
    pub fn sight_error(&self) -> Option<SightError> {
        self.sight_error
    }

    /// Whether what the robot sees is trusted, and its error is small enough to prove anything of a
    /// wall that is r + ε away.
    pub fn sight_proves(&self) -> bool {
        self.sight_error.is_some_and(|error| {
            let margins = Margins::new(self);
            error.at(self.body.wide_radius()) + 2.0 * margins.sight_grain()
                < margins.most_sight_error()
        })
    }

    /// What a route costs beyond its length.
    pub fn pace(&self) -> Pace {
        self.pace
    }

    /// The radius of a cover's tool, if it has one.
    pub fn tool_radius(&self) -> Option<f64> {
        self.tool_radius
    }

    /// How much less a cover owes along the walls: 0 by default.
    pub fn edge_gap(&self) -> f64 {
        self.edge_gap
    }

    /// The angle of the lanes, unless the planner is to choose it.
    pub fn lane_angle(&self) -> Option<f64> {
        self.lane_angle
    }

    /// Whether obstacles may come and go, and the position may jump.
    pub fn is_changing(&self) -> bool {
        self.is_changing
    }

    /// Whether errors are taken that no proof bears.
    pub fn is_best_effort(&self) -> bool {
        self.is_best_effort
    }

    /// Whether a position that is off its move is a jump, and no fault.
    pub fn may_jump(&self) -> bool {
        self.is_changing || self.is_best_effort
    }

    /// Whether the guarantee holds with its tolerance, as it does in all but a best effort.
    pub fn bears_a_proof(&self) -> bool {
        let limit = self.most_tolerance();
        (0.0..=limit + rounding_slack(limit, 0.0)).contains(&self.tolerance)
    }

    /// What the robot is to do.
    pub fn goal(&self) -> Goal<N> {
        self.goal
    }

    /// Where the robot's centre begins.
    pub fn start(&self) -> Point<N> {
        self.start
    }

    /// The target, where it is known beforehand.
    pub fn target(&self) -> Option<Point<N>> {
        match self.goal {
            Goal::Navigate(target) => Some(target),
            Goal::Search | Goal::Cover => None,
        }
    }

    /// The radius and the clearance.
    pub fn body(&self) -> Body {
        self.body
    }

    /// The limits on the robot's centre, if any are known beforehand.
    pub fn bounds(&self) -> Option<Aabb<N>> {
        self.bounds
    }

    /// The largest error in a move or a reported point.
    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// The largest tolerance with which the guarantee holds: ε/4, in a search the lesser of ε/8
    /// and r/8, and with a tool of radius R the lesser of ε/5 and R/4.
    pub fn most_tolerance(&self) -> f64 {
        let clearance = self.body.clearance();
        match (self.goal, self.tool_radius) {
            (Goal::Search, _) => clearance.min(self.body.radius()) / 8.0,
            (_, Some(tool)) => (clearance / 5.0).min(tool / 4.0),
            (_, None) => clearance / 4.0,
        }
    }

    /// The length below which a difference is rounding error in this task.
    pub fn rounding(&self) -> f64 {
        let magnitude = self
            .named_points()
            .fold(0.0, |most, (_, point)| point.magnitude().max(most));
        rounding_slack(self.body.wide_radius(), magnitude)
    }

    fn named_points(&self) -> impl Iterator<Item = (&'static str, Point<N>)> + use<N> {
        std::iter::once(("start", self.start)).chain(self.target().map(|target| ("target", target)))
    }
}

fn check_coordinates<const N: usize>(name: &'static str, point: Point<N>) -> Result<(), TaskError> {
    match point
        .0
        .into_iter()
        .find(|x| !(-LARGEST_LENGTH..=LARGEST_LENGTH).contains(x))
    {
        Some(coordinate) => Err(TaskError::Coordinate(name, coordinate)),
        None => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn body() -> Body {
        Body::new(0.1, 0.4).unwrap()
    }

    #[test]
    fn bad_points_are_named() {
        let error = Task::navigate([0.0, 0.0], [1.0, f64::NAN], body()).unwrap_err();
        assert!(
            error
                .to_string()
                .starts_with("the target has the coordinate NaN")
        );
        assert_eq!(Task::cover([0.0], body()), Err(TaskError::Dimension(1)));
    }

    #[test]
    fn map_coordinates_are_accepted_until_the_clearance_drowns() {
        assert!(Task::cover([5e6, 5e6], Body::new(0.2, 0.001).unwrap()).is_ok());
        assert!(matches!(
            Task::cover([1e12, 0.0], body()),
            Err(TaskError::ClearanceTooFine(_))
        ));
    }

    #[test]
    fn bounds_must_hold_both_ends() {
        let task = Task::navigate([0.0, 0.0], [2.0, 0.0], body()).unwrap();
        let bounded = |max: [f64; 2]| task.with_bounds(Aabb::new([0.0, 0.0], max));
        assert!(bounded([2.0, 0.0]).is_ok());
        assert_eq!(bounded([1.0, 1.0]), Err(TaskError::OutsideBounds("target")));
        assert_eq!(bounded([2.0, -1.0]), Err(TaskError::BoundsReversed(1)));
    }

    #[test]
    fn the_tolerance_has_a_limit() {
        let cover = Task::cover([0.0, 0.0], body()).unwrap();
        assert!(cover.with_tolerance(0.1).is_ok());
        assert!(cover.with_tolerance(0.101).is_err());
        assert!(cover.with_tolerance(f64::NAN).is_err());
        let search = Task::search([0.0, 0.0], body()).unwrap();
        assert_eq!(
            search.with_tolerance(0.05),
            Err(TaskError::Tolerance(0.05, 0.0125))
        );
    }
}
