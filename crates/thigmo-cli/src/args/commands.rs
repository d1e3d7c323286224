//! The arguments of each command.

use super::arm::ArmArgs;
use super::groups::{
    BudgetArgs, OutputArgs, PlannerArgs, ReaderArgs, RobotArgs, RunArgs, TaskArgs,
};
use super::values::{Bounds, Coordinates, Shard, size};
use super::zone::ZoneArgs;
use clap::Args;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use thigmo::Budget;
use thigmo::bench::Benchmark;

const TASKS: [&str; 3] = ["nav", "search", "cover"];

fn world_help() -> String {
    format!(
        "A file (.json, .map, .3dmap, ROS or MoveIt .yaml, an image, .bt, .stl, .obj, .ply, .dae) or a built-in \
         world: {}, or {} with its arm",
        Vec::from_iter(thigmo::formats::built_in_worlds()).join(", "),
        thigmo::formats::ARM_WORLD
    )
}

#[derive(Args)]
pub(crate) struct SimulateArgs {
    #[arg(help = world_help() + " [default: rooms, with --arm shelf, or with --zone open ground]")]
    pub(crate) world: Option<PathBuf>,
    /// Add the length of the shortest (r + ε)-path, and the travel over it, to the summary
    #[arg(long, help_heading = "Output")]
    pub(crate) optimal: bool,
    #[command(flatten)]
    pub(crate) task: TaskArgs,
    #[command(flatten)]
    pub(crate) zone: ZoneArgs,
    #[command(flatten)]
    pub(crate) arm: ArmArgs,
    #[command(flatten)]
    pub(crate) output: OutputArgs,
    #[command(flatten)]
    pub(crate) run: RunArgs,
    #[command(flatten)]
    pub(crate) robot: RobotArgs,
    /// See this far from the centre, and report on the way
    #[arg(
        long,
        value_name = "RANGE",
        allow_hyphen_values = true,
        help_heading = "Simulated robot"
    )]
    pub(crate) lidar: Option<f64>,
    /// A further world whose obstacles only touch finds, as glass
    #[arg(long, value_name = "FILE", help_heading = "Simulated robot")]
    pub(crate) unseen: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) reader: ReaderArgs,
}

#[derive(Args)]
pub(crate) struct DriveArgs {
    /// The task
    #[arg(value_name = "TASK", value_parser = TASKS)]
    pub(crate) kind: String,
    #[command(flatten)]
    pub(crate) task: TaskArgs,
    #[command(flatten)]
    pub(crate) zone: ZoneArgs,
    #[command(flatten)]
    pub(crate) arm: ArmArgs,
    #[command(flatten)]
    pub(crate) run: RunArgs,
    #[command(flatten)]
    pub(crate) output: OutputArgs,
}

#[derive(Args)]
pub(crate) struct InfoArgs {
    #[arg(help = world_help(), default_value = "rooms")]
    pub(crate) world: PathBuf,
    /// Give the distance from this point to the nearest obstacle
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    pub(crate) at: Option<Coordinates>,
    /// Move a wall that was made up, as round a mesh, out to these corners
    #[arg(long, value_name = "LOW:HIGH", allow_hyphen_values = true)]
    pub(crate) bounds: Option<Bounds>,
    /// Suggest a start and a target for a robot of this radius
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    pub(crate) radius: Option<f64>,
    /// The clearance to leave for it [default: the world's own, or a quarter of the radius]
    #[arg(long, value_name = "E", allow_hyphen_values = true)]
    pub(crate) clearance: Option<f64>,
    /// Print one JSON object, and nothing else
    #[arg(long)]
    pub(crate) json: bool,
    #[command(flatten)]
    pub(crate) reader: ReaderArgs,
}

#[derive(Args)]
pub(crate) struct GenerateArgs {
    /// The kind of world
    #[arg(value_parser = kind_names(), ignore_case = true)]
    pub(crate) kind: String,
    /// The number of coordinates, from 2 to 8
    #[arg(long, value_name = "N", default_value_t = 2)]
    pub(crate) dimension: usize,
    /// Chooses among the worlds of a kind; for corridors, which one is open
    #[arg(long, value_name = "K", default_value_t = 0)]
    pub(crate) seed: u64,
    /// The radius of the robot that the world is made for
    #[arg(long, value_name = "R", allow_hyphen_values = true, default_value_t = Benchmark::RADIUS)]
    pub(crate) radius: f64,
    /// Its clearance
    #[arg(long, value_name = "E", allow_hyphen_values = true, default_value_t = Benchmark::CLEARANCE)]
    pub(crate) clearance: f64,
    /// The side of the world, or the length of a planted path or of the corridors
    #[arg(
        long,
        visible_alias = "size",
        value_name = "L",
        allow_hyphen_values = true
    )]
    pub(crate) length: Option<f64>,
    /// How many loose obstacles to try to place
    #[arg(long, value_name = "COUNT")]
    pub(crate) count: Option<usize>,
    /// The world file to write [default: standard output]
    #[arg(long, short, value_name = "FILE.json")]
    pub(crate) output: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct AgeArgs {
    #[arg(help = world_help(), default_value = "rooms")]
    pub(crate) world: PathBuf,
    /// Chooses which obstacles are missing, and which are shown though they have gone
    #[arg(long, value_name = "K", default_value_t = 0)]
    pub(crate) seed: u64,
    /// Keep nothing but the outer wall, as in a map of another building
    #[arg(long)]
    pub(crate) wrong: bool,
    /// The radius of the robot that the errors are sized for [default: the world's own, or 0.25]
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    pub(crate) radius: Option<f64>,
    /// Its clearance [default: the world's own, or 0.2]
    #[arg(long, value_name = "E", allow_hyphen_values = true)]
    pub(crate) clearance: Option<f64>,
    /// The world file to write [default: standard output]
    #[arg(long, short, value_name = "FILE.json")]
    pub(crate) output: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) reader: ReaderArgs,
}

#[derive(Args)]
pub(crate) struct AdversaryArgs {
    /// The task
    #[arg(value_parser = ["nav", "search"])]
    pub(crate) task: String,
    /// The number of coordinates, from 2 to 8
    #[arg(long, value_name = "N")]
    pub(crate) dimension: usize,
    /// The length of a corridor
    #[arg(long, value_name = "L0", allow_hyphen_values = true)]
    pub(crate) length: f64,
    /// The robot's radius r
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    pub(crate) radius: f64,
    /// The clearance ε; a corridor has room for r + ε exactly
    #[arg(long, value_name = "E", allow_hyphen_values = true)]
    pub(crate) clearance: f64,
    /// The largest error in a reported position or contact point; one that no proof bears is
    /// refused, with the most that would do
    #[arg(
        long,
        value_name = "D",
        allow_hyphen_values = true,
        default_value_t = 0.0
    )]
    pub(crate) tolerance: f64,
    /// Has no effect: the summary always has the optimum
    #[arg(long, hide = true)]
    optimal: bool,
    #[command(flatten)]
    pub(crate) planner: PlannerArgs,
    #[command(flatten)]
    pub(crate) budget: BudgetArgs,
    #[command(flatten)]
    pub(crate) robot: RobotArgs,
    #[command(flatten)]
    pub(crate) output: OutputArgs,
}

#[derive(Args)]
pub(crate) struct ReplayArgs {
    /// A file that --journal wrote
    pub(crate) journal: PathBuf,
    #[command(flatten)]
    pub(crate) output: OutputArgs,
}

#[derive(Args)]
pub(crate) struct VerifyArgs {
    /// A file that --journal wrote
    pub(crate) journal: PathBuf,
    /// Print the finding as one JSON object, and nothing else
    #[arg(long)]
    pub(crate) json: bool,
    /// Give up when the check holds this much
    #[arg(long, value_name = "MIB", allow_hyphen_values = true, default_value_t = Budget::default().memory_mib)]
    pub(crate) max_memory: f64,
}

#[derive(Args)]
pub(crate) struct MapArgs {
    /// A file that --journal or --memory wrote
    #[arg(value_name = "JOURNAL|MEMORY")]
    pub(crate) input: PathBuf,
    /// .yaml for a ROS map, with a .pgm beside it; .ply or .csv for points
    #[arg(long, short, value_name = "FILE")]
    pub(crate) output: PathBuf,
    /// The map to correct, in any world format; points say whether it shows them
    #[arg(long, value_name = "FILE")]
    pub(crate) prior: Option<PathBuf>,
    /// The side of a cell [default: the prior's, or about a fifth of r + ε]
    #[arg(long, value_name = "L", allow_hyphen_values = true)]
    pub(crate) resolution: Option<f64>,
}

#[derive(Args)]
pub(crate) struct BenchArgs {
    /// .scen or .3dscen files; kinds of generated world, such as maze; or any worlds, in which
    /// starts and targets are chosen for you
    #[arg(required = true)]
    pub(crate) scenarios: Vec<PathBuf>,
    /// The task
    #[arg(long, default_value = "nav", value_parser = TASKS)]
    pub(crate) task: String,
    /// The robot's radius r [default: the world's own, or 0.25]
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    pub(crate) radius: Option<f64>,
    /// The clearance ε [default: the world's own, or 0.2]
    #[arg(long, value_name = "E", allow_hyphen_values = true)]
    pub(crate) clearance: Option<f64>,
    /// The largest error in a reported position or contact point; one that no proof bears is
    /// refused, with the most that would do
    #[arg(
        long,
        value_name = "D",
        allow_hyphen_values = true,
        default_value_t = 0.0
    )]
    pub(crate) tolerance: f64,
    /// Obstacles may come and go; only feeler allows for that
    #[arg(long)]
    pub(crate) changing: bool,
    /// The length that the robot drives in a second; turns are then priced, and each route timed
    #[arg(long, value_name = "V", allow_hyphen_values = true)]
    pub(crate) speed: Option<f64>,
    /// With --speed, the radians that it turns in a second [default: 1.5]
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    pub(crate) turn_rate: Option<f64>,
    /// With --speed, the time that a contact costs it [default: 2]
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    pub(crate) bump_seconds: Option<f64>,
    /// Foretell up to this many moves with each, so that the robot need not stop at corners
    #[arg(long, value_name = "N", allow_hyphen_values = true, value_parser = size, default_value_t = 0)]
    pub(crate) look_ahead: usize,
    /// The map of the scenario files, if it is not beside them
    #[arg(long, value_name = "FILE")]
    pub(crate) map: Option<PathBuf>,
    /// Give the planners a map: each world itself (exact), aged (stale), with only its outer wall
    /// right (wrong), or one file
    #[arg(long, value_name = "exact|stale|wrong|FILE")]
    pub(crate) prior: Option<PathBuf>,
    /// Chooses the errors of a stale or wrong prior [default: 0]
    #[arg(long, value_name = "K")]
    pub(crate) prior_seed: Option<u64>,
    /// The dimension of generated worlds
    #[arg(long, value_name = "N", default_value_t = 2)]
    pub(crate) dimension: usize,
    /// How many worlds of each kind to generate, or tasks to choose in each world
    #[arg(long, value_name = "COUNT", default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..=100_000))]
    pub(crate) seeds: u32,
    /// Run only every K-th task
    #[arg(long, value_name = "K", default_value = "1")]
    pub(crate) every: NonZeroUsize,
    /// Run only part K of N, counted from 1
    #[arg(long, value_name = "K/N")]
    pub(crate) shard: Option<Shard>,
    /// How many runs at once [default: one for each core]
    #[arg(long, short, value_name = "COUNT", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(crate) jobs: Option<u16>,
    /// The planners; ratios are to the first [default: dstar-lite,feeler in nav without
    /// --changing, else feeler]
    #[arg(
        long,
        alias = "planners",
        value_name = "A,B",
        value_delimiter = ',',
        help_heading = "Planners"
    )]
    pub(crate) planner: Vec<String>,
    /// Also run boxes with this set of improvements; may be repeated
    #[arg(long, value_name = "A,B", help_heading = "Planners")]
    pub(crate) with: Vec<String>,
    /// Run boxes on each of these: dense, sparse, rtree
    #[arg(
        long,
        value_name = "A,B",
        value_delimiter = ',',
        help_heading = "Planners"
    )]
    pub(crate) storage: Vec<String>,
    /// One row for each run; if the file exists, its runs are not repeated
    /// [default: bench.csv, or bench-K-of-N.csv]
    #[arg(long, short, value_name = "FILE.csv", help_heading = "Output")]
    pub(crate) output: Option<PathBuf>,
    /// The comparison as .svg or .png [default: beside the rows]
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub(crate) plot: Option<PathBuf>,
    /// Take the shortest (r + ε)-path as each row's reference length
    #[arg(long, help_heading = "Output")]
    pub(crate) optimal: bool,
    #[command(flatten)]
    pub(crate) budget: BudgetArgs,
    #[command(flatten)]
    pub(crate) robot: RobotArgs,
    #[command(flatten)]
    pub(crate) reader: ReaderArgs,
}

fn kind_names() -> Vec<&'static str> {
    let generated = thigmo::worlds::Kind::ALL.iter().map(|kind| kind.name());
    generated.chain(["corridors"]).collect()
}
