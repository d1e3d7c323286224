//! The options that several commands share.

use super::task_options::TaskOptions;
use super::values::{Bounds, Coordinates, count, size};
use crate::flags::{self, with_flags};
use crate::paths::check_apart;
use crate::terminal;
use clap::Args;
use std::fmt;
use std::path::{Path, PathBuf};
use thigmo::formats::{LoadOptions, Unknown};
use thigmo::{
    Budget, DynWorld, Error, ErrorPattern, Memory, Options, PlannerBuilder, Prior, Problem,
    Simulation, TaskKind, Visitors,
};

#[derive(Args)]
#[command(next_help_heading = "Task")]
pub(crate) struct TaskArgs {
    /// Where the robot's centre begins, such as 1.5,-2
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    start: Option<Coordinates>,
    /// Where it is to go; in a search, where the target is hidden
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    target: Option<Coordinates>,
    /// The robot's radius r
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    radius: Option<f64>,
    /// The clearance ε: the robot succeeds whenever a ball of radius r + ε could
    #[arg(long, value_name = "E", allow_hyphen_values = true)]
    clearance: Option<f64>,
    /// Limits on the robot's centre that no move leaves, such as -1,0:5,8
    #[arg(long, value_name = "LOW:HIGH", allow_hyphen_values = true)]
    bounds: Option<Bounds>,
    /// The largest error in a reported position or contact point; one that no proof bears is
    /// refused, with the most that would do
    #[arg(
        long,
        value_name = "D",
        allow_hyphen_values = true,
        default_value_t = 0.0
    )]
    tolerance: f64,
    #[command(flatten)]
    options: TaskOptions,
}

impl TaskArgs {
    pub(crate) fn problem(&self, kind: TaskKind) -> Problem {
        let mut problem = self.options.0.clone();
        problem.kind = kind;
        problem.start = self.start.clone().map(|start| start.0);
        problem.target = self.target.clone().map(|target| target.0);
        (problem.radius, problem.clearance) = (self.radius, self.clearance);
        problem.bounds = self.bounds.clone().map(|Bounds(low, high)| (low, high));
        problem.tolerance = self.tolerance;
        problem
    }

    pub(crate) fn warn_of_unused_target(&self, is_unused: bool) {
        if is_unused && self.target.is_some() {
            terminal::note(
                "warning",
                "--target is ignored: in this task the planner is told of none",
            );
        }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Planner")]
pub(crate) struct PlannerArgs {
    /// feeler (the default), boxes, dstar-lite, bug1 or cbug
    #[arg(long, value_name = "NAME")]
    planner: Option<String>,
    /// Improvements to boxes: all, or some of sampling, diagonals, notice-target,
    /// maximal-coloring, gray, greedy, wide-open, subdivision
    #[arg(long, value_name = "A,B")]
    with: Vec<String>,
    /// Where boxes keeps its cells: dense, sparse or rtree
    #[arg(long, value_name = "NAME")]
    storage: Option<String>,
}

impl PlannerArgs {
    fn builder(&self) -> Result<PlannerBuilder, Error> {
        let with = (!self.with.is_empty()).then(|| self.with.join(","));
        let builder = PlannerBuilder::from_names(None, with.as_deref(), self.storage.as_deref())?;
        Ok(match &self.planner {
            Some(name) => builder.kind(name.parse()?),
            None => builder,
        })
    }

    /// The options of a run by this planner, checked.
    pub(crate) fn options(&self, budget: &BudgetArgs) -> Result<Options, Error> {
        let mut options = Options::default();
        (options.planner, options.budget) = (self.builder()?, budget.budget());
        options.check().map_err(with_flags)?;
        Ok(options)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Budgets")]
pub(crate) struct BudgetArgs {
    /// Stop before a move that could take the travel past this
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    max_travel: Option<f64>,
    /// Stop after this many moves
    #[arg(long, value_name = "COUNT", allow_hyphen_values = true, value_parser = count)]
    max_moves: Option<u64>,
    /// Stop after this long on the clock
    #[arg(long, value_name = "SECONDS", allow_hyphen_values = true)]
    max_seconds: Option<f64>,
    /// Stop when the planner and the route hold this much
    #[arg(long, value_name = "MIB", allow_hyphen_values = true, default_value_t = Budget::default().memory_mib)]
    max_memory: f64,
}

impl BudgetArgs {
    pub(crate) fn budget(&self) -> Budget {
        let mut budget = Budget::default();
        (budget.travel, budget.moves) = (self.max_travel, self.max_moves);
        (budget.seconds, budget.memory_mib) = (self.max_seconds, self.max_memory);
        budget
    }
}

#[derive(Args)]
pub(crate) struct RunArgs {
    #[command(flatten)]
    planner: PlannerArgs,
    #[command(flatten)]
    budget: BudgetArgs,
    /// Foretell up to this many moves with each, so that the robot need not stop at corners
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = size, default_value_t = 0, help_heading = "Planner")]
    look_ahead: usize,
    /// A map to steer by, in any world format; it may be wrong, and decides no verdict unless it is trusted
    #[arg(long, value_name = "FILE", help_heading = "Beliefs")]
    prior: Option<PathBuf>,
    /// Count what the prior shows as solid as an obstacle, and touch only surprises
    #[arg(long, help_heading = "Beliefs")]
    trust_prior: bool,
    /// The side of one pixel, if the prior is a bare image
    #[arg(
        long,
        value_name = "LENGTH",
        allow_hyphen_values = true,
        requires = "prior",
        help_heading = "Beliefs"
    )]
    prior_resolution: Option<f64>,
    /// Multiply the prior's coordinates, if it is a mesh
    #[arg(
        long,
        value_name = "FACTOR",
        allow_hyphen_values = true,
        requires = "prior",
        help_heading = "Beliefs"
    )]
    prior_scale: Option<f64>,
    /// What earlier runs felt and travelled: made if missing, steered by, and brought up to date
    #[arg(long, value_name = "FILE", help_heading = "Beliefs")]
    memory: Option<PathBuf>,
    /// Record every move and answer; if the file exists, resume from it
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    journal: Option<PathBuf>,
}

impl RunArgs {
    pub(crate) fn options(&self) -> Result<Options, Error> {
        let mut options = self.planner.options(&self.budget)?;
        options.journal.clone_from(&self.journal);
        options.look_ahead = self.look_ahead;
        options.trust_prior = self.trust_prior;
        // A journal may have a copy of the prior.
        if self.trust_prior
            && self.prior.is_none()
            && !self.journal.as_deref().is_some_and(Path::exists)
        {
            let message =
                "there is no prior to trust; give one with --prior, or leave out --trust-prior";
            return Err(Error::Input(message.to_owned()));
        }
        Ok(options)
    }

    /// The files that no output may replace. Refuses a memory that is one of the others.
    pub(crate) fn inputs<'a>(
        &'a self,
        world: Option<&'a Path>,
    ) -> Result<[Option<&'a Path>; 4], Error> {
        let [prior, journal, memory] =
            [&self.prior, &self.journal, &self.memory].map(Option::as_deref);
        if let Some(memory) = memory {
            check_apart(
                memory,
                &Vec::from_iter([world, prior, journal].into_iter().flatten()),
            )?;
        }
        Ok([world, prior, journal, memory])
    }

    /// Refuses a journal, a memory or an `output` that is one of these files.
    pub(crate) fn check_apart_from(
        &self,
        files: &[PathBuf],
        output: &OutputArgs,
    ) -> Result<(), Error> {
        let files = Vec::from_iter(files.iter().map(PathBuf::as_path));
        let mut written = self.journal.iter().chain(&self.memory);
        written.try_for_each(|path| check_apart(path, &files))?;
        output.check(&Vec::from_iter(files.into_iter().map(Some)))
    }

    /// Opens the prior, and the memory. That may make a file, so it comes after the other checks.
    ///
    /// The prior is read with the resolution or the scale of the `world`, if it takes one.
    pub(crate) fn add_beliefs(
        &self,
        options: &mut Options,
        world: &LoadOptions,
        output: &OutputArgs,
    ) -> Result<(), Error> {
        if let Some(path) = &self.prior {
            let mut own = LoadOptions::default();
            (own.resolution, own.scale) = (self.prior_resolution, self.prior_scale);
            let inherits =
                own == LoadOptions::default() && world.resolution.or(world.scale).is_some();
            match inherits.then(|| Prior::open(path, world)) {
                Some(Ok(prior)) => options.prior = Some(prior),
                _ => options.open_prior(path, &own).map_err(with_flags)?,
            }
        }
        if let Some(prior) = &options.prior {
            output.check(&Vec::from_iter(
                prior.world().files().iter().map(|file| Some(&**file)),
            ))?;
        }
        options.memory = self.memory.as_ref().map(Memory::open).transpose()?;
        Ok(())
    }
}

#[derive(Args)]
#[command(next_help_heading = "Simulated robot")]
pub(crate) struct RobotArgs {
    /// What a blocked robot reports: the point it touched, one of five zones across its front, or
    /// only that it stopped; an arm reports the point and the link, the link, or a bare stop
    #[arg(long, value_name = "NAME", default_value = "contact", value_parser = ["contact", "bumper", "stop", "point", "link"], ignore_case = true)]
    sensor: String,
    /// Err at random, by up to --tolerance, in every move and report
    #[arg(long, value_name = "SEED")]
    noise: Option<u64>,
    /// Err in this pattern, such as always short of the goal; --noise then gives its seed
    #[arg(long, value_name = "PATTERN", value_parser = pattern_names(), ignore_case = true)]
    errors: Option<String>,
    /// Have people step in the robot's way; the planner expects them only with --changing
    #[arg(long)]
    visitors: bool,
    /// The travel from one visit to the next, in radii
    #[arg(long, value_name = "RADII", allow_hyphen_values = true, requires = "visitors", default_value_t = Visitors::default().spacing)]
    visitor_spacing: f64,
    /// The moves for which a visitor stays
    #[arg(long, value_name = "MOVES", allow_hyphen_values = true, value_parser = count, requires = "visitors", default_value_t = Visitors::default().stay)]
    visitor_stay: u64,
}

fn pattern_names() -> Vec<&'static str> {
    Vec::from_iter(ErrorPattern::ALL.iter().map(|pattern| pattern.name()))
}

impl RobotArgs {
    pub(crate) fn simulation(&self, optimal: bool) -> Result<Simulation, Error> {
        let mut simulation = Simulation::default().with_sensor_named(&self.sensor)?;
        (simulation.noise, simulation.optimal) = (self.noise, optimal);
        let mut visitors = Visitors::default();
        (visitors.spacing, visitors.stay) = (self.visitor_spacing, self.visitor_stay);
        simulation.visitors = self.visitors.then_some(visitors);
        match &self.errors {
            Some(name) => simulation.with_errors_named(name),
            None => Ok(simulation),
        }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Reading the world")]
pub(crate) struct ReaderArgs {
    /// What the unknown cells of a ROS map or an OctoMap are [default: solid]
    #[arg(long, value_name = "KIND", value_parser = ["solid", "free"], ignore_case = true)]
    unknown: Option<String>,
    /// The side of one pixel of a bare image
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    resolution: Option<f64>,
    /// Multiply a mesh's coordinates, such as by 0.001 for millimetres to metres
    #[arg(long, value_name = "FACTOR", allow_hyphen_values = true)]
    scale: Option<f64>,
}

impl ReaderArgs {
    pub(crate) fn options(&self) -> LoadOptions {
        let mut options = LoadOptions::default();
        if (self.unknown.as_ref()).is_some_and(|kind| kind.eq_ignore_ascii_case("free")) {
            options.unknown = Unknown::Free;
        }
        (options.resolution, options.scale) = (self.resolution, self.scale);
        options
    }

    pub(crate) fn load(&self, world: &Path) -> Result<DynWorld, Error> {
        let world = DynWorld::open(world, &self.options()).map_err(with_flags)?;
        for (warning, setting) in world.warnings_with_settings() {
            flags::warn(warning, setting);
        }
        Ok(world)
    }
}

/// The options as they were given, each after a space.
impl fmt::Display for ReaderArgs {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let given = [
            self.unknown
                .as_ref()
                .map(|kind| format!(" --unknown {kind}")),
            self.resolution
                .map(|length| format!(" --resolution {length}")),
            self.scale.map(|factor| format!(" --scale {factor}")),
        ];
        out.write_str(&String::from_iter(given.into_iter().flatten()))
    }
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputArgs {
    /// Print the summary as one JSON object, and nothing else
    #[arg(long)]
    pub(crate) json: bool,
    /// Write the route: a header line, then one row of coordinates for each vertex; or as
    /// .geojson, in degrees if there is a --datum
    #[arg(long, value_name = "FILE")]
    pub(crate) path: Option<PathBuf>,
    /// Draw the run as .svg or .png, or replay it as .html; may be repeated
    #[arg(long, value_name = "FILE")]
    pub(crate) plot: Vec<PathBuf>,
}
