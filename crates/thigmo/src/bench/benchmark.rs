use super::PriorSource;
use super::prior::Priors;
use crate::formats::{LoadOptions, Unknown};
use crate::{Budget, PlannerBuilder, Problem, SettingError, Simulation, TaskKind, Watcher};
use std::num::NonZeroUsize;
use std::path::PathBuf;

/// What to run. See the [module](super) for an example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Benchmark {
    /// `.scen` or `.3dscen` files; kinds of generated world, such as `maze`; or any worlds, in which
    /// starts and targets are chosen for you.
    pub scenarios: Vec<PathBuf>,
    /// Built-in planners, or [your own](crate::PlannerFactory). Ratios are to the first.
    pub planners: Vec<PlannerBuilder>,
    /// The job: navigation by default.
    pub task: TaskKind,
    /// r. By default the world's own, or [`RADIUS`](Self::RADIUS).
    pub radius: Option<f64>,
    /// ε. By default the world's own, or [`CLEARANCE`](Self::CLEARANCE).
    pub clearance: Option<f64>,
    /// The largest error in a move or a reported point.
    pub tolerance: f64,
    /// As [`Problem::changing`].
    pub changing: bool,
    /// As [`Problem::speed`]. With it each row has its `seconds`.
    pub speed: Option<f64>,
    /// As [`Problem::turn_rate`].
    pub turn_rate: Option<f64>,
    /// As [`Problem::bump_seconds`].
    pub bump_seconds: Option<f64>,
    /// As [`Options::look_ahead`](crate::Options::look_ahead).
    pub look_ahead: usize,
    /// The map of the scenario files, if it is not beside them.
    pub map: Option<PathBuf>,
    /// The map that planners are given to steer by.
    pub prior: Option<PriorSource>,
    /// The dimension of generated worlds: 2 by default.
    pub dimension: usize,
    /// How many worlds of each kind to generate, or tasks to choose in each world: 20 by default.
    pub seeds: u32,
    /// Only one task in this many is run.
    pub every: NonZeroUsize,
    /// Of those tasks only part K of N is run, counted from 1: `(1, 1)` by default.
    pub shard: (usize, usize),
    /// How many runs at once. By default one for each core.
    pub jobs: Option<NonZeroUsize>,
    /// The limits of each run.
    pub budget: Budget,
    /// The simulated robot.
    pub simulation: Simulation,
    /// How worlds are read.
    pub load: LoadOptions,
    /// The CSV file of the rows. If it exists, its runs are not repeated.
    pub output: Option<PathBuf>,
    /// Watches every run. Once it says no, the benchmark ends with the rows that it has.
    pub watcher: Option<Watcher>,
}

impl Benchmark {
    /// The radius of the robot for whom no other is given. It fits a passage one cell wide.
    pub const RADIUS: f64 = 0.25;
    /// Its clearance.
    pub const CLEARANCE: f64 = 0.2;

    /// These planners on these scenarios, with the defaults for all else.
    pub fn new(
        scenarios: impl IntoIterator<Item = impl Into<PathBuf>>,
        planners: impl IntoIterator<Item = PlannerBuilder>,
    ) -> Self {
        Self {
            scenarios: scenarios.into_iter().map(Into::into).collect(),
            planners: planners.into_iter().collect(),
            task: TaskKind::Navigate,
            radius: None,
            clearance: None,
            tolerance: 0.0,
            changing: false,
            speed: None,
            turn_rate: None,
            bump_seconds: None,
            look_ahead: 0,
            map: None,
            prior: None,
            dimension: 2,
            seeds: 20,
            every: NonZeroUsize::MIN,
            shard: (1, 1),
            jobs: None,
            budget: Budget::default(),
            simulation: Simulation::default(),
            load: LoadOptions::default(),
            output: None,
            watcher: None,
        }
    }

    /// What all its tasks share, but for the robot's size.
    pub(super) fn problem(&self) -> Problem {
        let mut problem = Problem::new(self.task);
        (problem.tolerance, problem.changing) = (self.tolerance, self.changing);
        (problem.speed, problem.turn_rate) = (self.speed, self.turn_rate);
        problem.bump_seconds = self.bump_seconds;
        problem
    }

    pub(super) fn check(&self) -> Result<(), SettingError> {
        let refuse = |message: String| Err(SettingError::input(&[], message));
        let (part, parts) = self.shard;
        if !(1..=parts).contains(&part) {
            return refuse(format!("there is no part {part} of {parts}; count from 1"));
        }
        if self.planners.is_empty() || self.scenarios.is_empty() || self.seeds == 0 {
            return refuse("there is nothing to run; give planners, scenarios and seeds".into());
        }
        // Rows are told apart by these names.
        let names = Vec::from_iter(self.planners.iter().map(PlannerBuilder::to_string));
        for (index, name) in names.iter().enumerate() {
            if names[..index].contains(name) {
                return refuse(format!("two planners are called `{name}`; rename one"));
            }
        }
        self.planners.iter().try_for_each(PlannerBuilder::check)?;
        (self.planners.iter()).try_for_each(|planner| planner.check_changing(self.changing))?;
        self.problem().pace()?;
        self.simulation.check_visitors()?;
        self.budget.check_limits()
    }

    /// The options that change a result and have no column of their own.
    pub(super) fn settings(&self, priors: &Priors) -> String {
        let (budget, robot, load) = (self.budget, self.simulation, self.load);
        let number = |value: Option<f64>| value.map(|value| value.to_string());
        let visitors =
            (robot.visitors).map(|each| format!("every {} for {}", each.spacing, each.stay));
        let pace = self.problem().pace().unwrap_or_default();
        // Only the time depends on it, and only on whether the next move is foretold.
        let looks_ahead = self.look_ahead > 0 && self.speed.is_some();
        let options = [
            ("sensor", robot.sensor_name().map(str::to_owned)),
            (
                "tolerance",
                number(Some(self.tolerance).filter(|&d| d != 0.0)),
            ),
            ("noise", robot.noise.map(|seed| seed.to_string())),
            ("errors", robot.errors.map(|pattern| pattern.to_string())),
            ("max-travel", number(budget.travel)),
            ("max-moves", budget.moves.map(|most| most.to_string())),
            ("max-seconds", number(budget.seconds)),
            ("max-memory", number(Some(budget.memory_mib))),
            ("reference", robot.optimal.then(|| "optimum".to_owned())),
            (
                "unknown",
                (load.unknown == Unknown::Free).then(|| "free".to_owned()),
            ),
            ("resolution", number(load.resolution)),
            ("scale", number(load.scale)),
            ("prior", priors.setting()),
            ("visitors", visitors),
            ("lidar", number(robot.lidar)),
            ("world", self.changing.then(|| "changing".to_owned())),
            ("speed", number(pace.speed())),
            ("turn-rate", number(pace.turn_rate())),
            ("bump-seconds", number(pace.bump_seconds())),
            ("corners", looks_ahead.then(|| "foretold".to_owned())),
        ];
        let given = options
            .into_iter()
            .filter_map(|(name, value)| Some(format!("{name} {}", value?)));
        Vec::from_iter(given).join("; ")
    }
}
