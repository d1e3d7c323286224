use crate::{Error, Problem, Setting, SettingError, TaskKind};
use thigmo_errors::choose;
use thigmo_geometry::LARGEST_LENGTH;
use thigmo_worlds::{ErrorPattern, Sensor, Visitors};

const SENSORS: [(&str, Sensor); 5] = [
    ("contact", Sensor::Contact),
    ("stop", Sensor::Stop),
    ("bumper", Sensor::Bumper),
    ("point", Sensor::Contact),
    ("link", Sensor::Link),
];

/// How the robot of a simulation behaves, and what is measured beside it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Simulation {
    /// What the robot learns when it is blocked.
    pub sensor: Sensor,
    /// The seed of errors as large as the problem's tolerance allows. Without it, or `errors`,
    /// there are none.
    pub noise: Option<u64>,
    /// The pattern of the errors, in place of random ones. Its seed is `noise`, or else 0.
    pub errors: Option<ErrorPattern>,
    /// People who step in the robot's way. Planners expect them only if the problem is
    /// [`changing`](Problem::changing).
    pub visitors: Option<Visitors>,
    /// How far from its centre the robot sees. If it errs, so does its lidar, as far as the problem's
    /// [`sight_error`](Problem::sight_error) allows.
    pub lidar: Option<f64>,
    /// Whether to put the length of the shortest (r + ε)-path in the summary.
    pub optimal: bool,
}

impl Simulation {
    /// Chooses the sensor by its name: `contact`, `bumper` or `stop`, or for an arm `point`, `link` or `stop`.
    pub fn with_sensor_named(mut self, name: &str) -> Result<Self, Error> {
        (_, self.sensor) = choose("sensor", name, &SENSORS, |(name, _)| name)?;
        Ok(self)
    }

    #[cfg(feature = "bench")]
    pub(crate) fn sensor_name(&self) -> Option<&'static str> {
        let named = SENSORS.iter().find(|(_, sensor)| *sensor == self.sensor);
        named.map(|&(name, _)| name)
    }

    /// Chooses the pattern of errors by its [name](ErrorPattern::name).
    pub fn with_errors_named(mut self, name: &str) -> Result<Self, Error> {
        let pattern = choose(
            "pattern of errors",
            name,
            ErrorPattern::ALL,
            ErrorPattern::name,
        )?;
        self.errors = Some(pattern);
        Ok(self)
    }

    /// The pattern and the seed of the robot's errors, if it makes any.
    pub(crate) fn imprecision(&self) -> Option<(ErrorPattern, u64)> {
        let pattern = self.errors.or(self.noise.map(|_| ErrorPattern::Random))?;
        Some((pattern, self.noise.unwrap_or(0)))
    }

    /// Refuses what does not go with `problem`, as a run would, and says which setting is at fault.
    pub fn check(&self, problem: &Problem) -> Result<(), SettingError> {
        let needs_tolerance = |(pattern, _): (ErrorPattern, _)| pattern.needs_tolerance();
        if self.imprecision().is_some_and(needs_tolerance) && problem.tolerance == 0.0 {
            let message = "the robot's errors have no size; give a tolerance";
            return Err(SettingError::input(&[Setting::Tolerance], message));
        }
        if self.optimal && problem.kind == TaskKind::Cover {
            let message = "the optimum is that of a way to a target, and cover has none; \
                           do not ask for it";
            return Err(SettingError::input(&[Setting::Optimal], message));
        }
        let least = problem.radius.unwrap_or(0.0) + problem.clearance.unwrap_or(0.0) / 2.0;
        if let Some(range) = self
            .lidar
            .filter(|range| !(least..=LARGEST_LENGTH).contains(range))
        {
            let message = format!(
                "the lidar's range is {range:?}, from the centre; give a length that reaches half the clearance past the body"
            );
            return Err(SettingError::input(&[Setting::Lidar], message));
        }
        self.check_visitors()
    }

    pub(crate) fn check_visitors(&self) -> Result<(), SettingError> {
        let Some(Visitors { spacing, stay, .. }) = self.visitors else {
            return Ok(());
        };
        if !(spacing > 0.0 && spacing.is_finite()) {
            let message =
                format!("the visitors' spacing is {spacing:?}; give a number of radii above 0");
            return Err(SettingError::input(&[Setting::VisitorSpacing], message));
        }
        if stay == 0 {
            let message = "the visitors stay for no move; give 1 or more";
            return Err(SettingError::input(&[Setting::VisitorStay], message));
        }
        Ok(())
    }

    /// What the user should know, if the planner is told that the world `is_changing` or is not.
    pub(crate) fn warning(&self, is_changing: bool) -> Option<&'static str> {
        (self.visitors.is_some() && !is_changing).then_some(
            "the planner takes each visitor for a wall that stays, so the run may stop or its \
             verdict be wrong; allow for a changing world",
        )
    }
}
