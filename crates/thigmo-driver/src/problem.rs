//! The numbers of a task, as a user gives them.

use crate::{Error, Setting, SettingError, in_dimension};
use std::str::FromStr;
use thigmo_errors::choose;
use thigmo_geometry::{Aabb, Body, Point};
use thigmo_sensing::{Goal, Pace, SightError, Task, TaskError};

/// Which of the three jobs the robot has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TaskKind {
    /// Reach a known target.
    Navigate,
    /// Find a hidden target by touch, and reach it.
    Search,
    /// Sweep all that can be reached, and return.
    Cover,
}

impl TaskKind {
    /// `nav`, `search` or `cover`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Navigate => "nav",
            Self::Search => "search",
            Self::Cover => "cover",
        }
    }
}

impl FromStr for TaskKind {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let all = [Self::Navigate, Self::Search, Self::Cover];
        choose("task", text, &all, Self::name)
    }
}

/// The numbers of a task as a user gives them: unchecked, and in a dimension known at run time.
///
/// A simulation takes what is left out from its world. [`Task`] is the checked form.
///
/// ```
/// # use thigmo_driver as thigmo;
/// use thigmo::{Problem, TaskKind};
///
/// let problem = Problem::new(TaskKind::Navigate)
///     .with_start([0.0, 0.0])
///     .with_target([4.0, 1.0])
///     .with_body(0.25, 0.2);
/// assert_eq!(problem.task::<2>()?.body().radius(), 0.25);
/// assert!(problem.task::<3>().is_err());
/// # Ok::<(), thigmo_errors::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Problem {
    /// The job.
    pub kind: TaskKind,
    /// Where the robot's centre begins.
    pub start: Option<Vec<f64>>,
    /// Where it is to go. In a search only the simulated robot is told.
    pub target: Option<Vec<f64>>,
    /// r, the robot's radius.
    pub radius: Option<f64>,
    /// ε, the room to spare that the guarantee asks of a path.
    pub clearance: Option<f64>,
    /// The low and the high corner of the box that the robot's centre must stay in.
    pub bounds: Option<(Vec<f64>, Vec<f64>)>,
    /// The largest error in a move or a reported point.
    pub tolerance: f64,
    /// Whether obstacles may come and go, and the position may jump: see [`Task::with_changing`].
    pub changing: bool,
    /// Whether errors are taken that no proof bears: see [`Task::with_best_effort`].
    pub best_effort: bool,
    /// In a cover, the radius of what must pass over each point: see [`Task::with_tool_radius`].
    pub tool_radius: Option<f64>,
    /// In a cover, how much less is owed along the walls: see [`Task::with_edge_gap`].
    pub edge_gap: Option<f64>,
    /// The direction of the lanes in radians, anticlockwise from x. By default the planner chooses.
    pub lane_angle: Option<f64>,
    /// The length that the robot drives in a second: see [`Task::with_pace`].
    pub speed: Option<f64>,
    /// With a speed, the radians that it turns in a second. By default [`Pace::TURN_RATE`].
    pub turn_rate: Option<f64>,
    /// With a speed, the time that a contact costs it. By default [`Pace::BUMP_SECONDS`].
    pub bump_seconds: Option<f64>,
    /// The length and the share of the range by which sight errs, if it is to prove: see
    /// [`Task::with_sight_error`].
    pub sight_error: Option<[f64; 2]>,
    /// The most travel between two visits to the dock: see [`Task::with_range`].
    pub range: Option<f64>,
    /// Where the robot charges. By default that is the start.
    pub dock: Option<Vec<f64>>,
    /// How far from a target that it cannot reach navigation may end: see [`Task::with_within`].
    pub within: Option<f64>,
    /// The whole number of laps along each edge of the zone: see [`Task::with_laps`].
    pub laps: Option<f64>,
    /// The least radius of a turn, where there is room: see [`Task::with_turn_radius`].
    pub turn_radius: Option<f64>,
    /// Whether the moves of a cover that only cross are marked: see [`Task::with_marked_transits`].
    pub mark_transits: bool,
}

impl Problem {
    /// A job with no numbers yet.
    pub fn new(kind: TaskKind) -> Self {
        Self {
            kind,
            start: None,
            target: None,
            radius: None,
            clearance: None,
            bounds: None,
            tolerance: 0.0,
            changing: false,
            best_effort: false,
            tool_radius: None,
            edge_gap: None,
            lane_angle: None,
            speed: None,
            turn_rate: None,
            bump_seconds: None,
            sight_error: None,
            range: None,
            dock: None,
            within: None,
            laps: None,
            turn_radius: None,
            mark_transits: false,
        }
    }

    /// Sets the start.
    #[must_use]
    pub fn with_start(mut self, start: impl Into<Vec<f64>>) -> Self {
        self.start = Some(start.into());
        self
    }

    /// Sets the target.
    #[must_use]
    pub fn with_target(mut self, target: impl Into<Vec<f64>>) -> Self {
        self.target = Some(target.into());
        self
    }

    /// Sets r and ε.
    #[must_use]
    pub fn with_body(mut self, radius: f64, clearance: f64) -> Self {
        (self.radius, self.clearance) = (Some(radius), Some(clearance));
        self
    }

    /// Says which number is missing, if [`task`](Self::task) would miss one.
    pub fn check_complete(&self) -> Result<(), SettingError> {
        required(Setting::Start, self.start.as_ref())?;
        if self.kind == TaskKind::Navigate {
            required(Setting::Target, self.target.as_ref())?;
        }
        required(Setting::Radius, self.radius)?;
        required(Setting::Clearance, self.clearance).map(drop)
    }

    /// Checks the numbers, and gives what a planner is told of them.
    pub fn task<const N: usize>(&self) -> Result<Task<N>, Error> {
        let start = point("start", required(Setting::Start, self.start.as_deref())?)?;
        let goal = match self.kind {
            TaskKind::Navigate => Goal::Navigate(self.target_point()?),
            TaskKind::Search => Goal::Search,
            TaskKind::Cover => Goal::Cover,
        };
        let mut task = Task::new(goal, start, self.body()?)?.with_pace(self.pace()?);
        if self.best_effort {
            task = task.with_best_effort();
        }
        if let Some((low, high)) = &self.bounds {
            let bounds = Aabb::new(point("lower bound", low)?, point("upper bound", high)?);
            task = task.with_bounds(bounds)?;
        }
        if let Some(radius) = self.tool_radius {
            task = task.with_tool_radius(radius)?;
        }
        if let Some(gap) = self.edge_gap {
            task = task.with_edge_gap(gap)?;
        }
        if let Some([length, share]) = self.sight_error {
            task = task.with_sight_error(SightError::new(length, share))?;
        }
        if let Some(angle) = self.lane_angle {
            task = task.with_lane_angle(angle)?;
        }
        self.add_job(
            task.with_changing(self.changing)
                .with_tolerance(self.tolerance)?,
        )
    }

    fn add_job<const N: usize>(&self, mut task: Task<N>) -> Result<Task<N>, Error> {
        if let Some(dock) = &self.dock {
            task = task.with_dock(point("dock", dock)?)?;
        }
        if let Some(range) = self.range {
            task = task.with_range(range)?;
        }
        if let Some(distance) = self.within {
            task = task.with_within(distance)?;
        }
        if let Some(laps) = self.laps {
            let is_whole = f64::from(laps as u32) == laps;
            task = task.with_laps(
                is_whole
                    .then_some(laps as u32)
                    .ok_or(TaskError::Laps(laps, Task::<N>::MOST_LAPS))?,
            )?;
        }
        if let Some(radius) = self.turn_radius {
            task = task.with_turn_radius(radius)?;
        }
        Ok(if self.mark_transits {
            task.with_marked_transits()?
        } else {
            task
        })
    }

    /// The pace that its speed, turn rate and bump's time make, or which of them is at fault.
    #[doc(hidden)]
    pub fn pace(&self) -> Result<Pace, SettingError> {
        crate::pace::checked(self.speed, self.turn_rate, self.bump_seconds)
    }

    /// The margins of its task, which serve points of any dimension.
    #[doc(hidden)]
    pub fn margins(&self) -> Result<thigmo_sensing::Margins, Error> {
        in_dimension!(self.dimension()?, N => Ok(thigmo_sensing::Margins::new(&self.task::<N>()?)))
    }

    /// How far from the route a cover counts the ground as done: the tool's radius, or else r + ε.
    #[doc(hidden)]
    pub fn sweeping_radius(&self) -> Option<f64> {
        self.tool_radius.or(Some(self.radius? + self.clearance?))
    }

    #[doc(hidden)]
    pub fn body(&self) -> Result<Body, Error> {
        let radius = required(Setting::Radius, self.radius)?;
        Ok(Body::new(
            radius,
            required(Setting::Clearance, self.clearance)?,
        )?)
    }

    #[doc(hidden)]
    pub fn target_point<const N: usize>(&self) -> Result<Point<N>, Error> {
        point("target", required(Setting::Target, self.target.as_deref())?)
    }

    #[doc(hidden)]
    pub fn dimension(&self) -> Result<usize, Error> {
        Ok(required(Setting::Start, self.start.as_deref())?.len())
    }
}

impl<const N: usize> From<&Task<N>> for Problem {
    fn from(task: &Task<N>) -> Self {
        let list = |point: Point<N>| point.0.to_vec();
        Self {
            kind: match task.goal() {
                Goal::Navigate(_) => TaskKind::Navigate,
                Goal::Search => TaskKind::Search,
                Goal::Cover => TaskKind::Cover,
            },
            start: Some(list(task.start())),
            target: task.target().map(list),
            radius: Some(task.body().radius()),
            clearance: Some(task.body().clearance()),
            bounds: task.bounds().map(|b| (list(b.min), list(b.max))),
            tolerance: task.tolerance(),
            changing: task.is_changing(),
            best_effort: task.is_best_effort(),
            tool_radius: task.tool_radius(),
            edge_gap: Some(task.edge_gap()).filter(|&gap| gap > 0.0),
            lane_angle: task.lane_angle(),
            speed: task.pace().speed(),
            turn_rate: task.pace().turn_rate(),
            bump_seconds: task.pace().bump_seconds(),
            sight_error: task.sight_error().map(|it| [it.length, it.share]),
            range: task.range(),
            dock: Some(task.dock())
                .filter(|&dock| dock != task.start())
                .map(list),
            within: task.within(),
            laps: task.laps().map(f64::from),
            turn_radius: task.turn_radius(),
            mark_transits: task.marks_transits(),
        }
    }
}

fn required<T>(setting: Setting, value: Option<T>) -> Result<T, SettingError> {
    let message = || format!("the {} is missing; give it", setting.name());
    value.ok_or_else(|| SettingError::input(&[setting], message()))
}

/// `coordinates` as a point, or an error that calls it `name`.
pub fn point<const N: usize>(name: &str, coordinates: &[f64]) -> Result<Point<N>, Error> {
    Point::from_slice(coordinates).ok_or_else(|| wrong_dimension(name, coordinates.len(), N))
}

/// The error for a point of this `name` that has the wrong number of coordinates.
pub fn wrong_dimension(name: &str, found: usize, dimension: usize) -> Error {
    Error::Input(format!(
        "the {name} has {found} coordinates, but the dimension is {dimension}; give {dimension}"
    ))
}
