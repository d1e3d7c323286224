//! The command line, as clap reads it.

mod arm;
mod commands;
mod groups;
mod task_options;
mod values;
mod zone;

pub(crate) use commands::{
    AdversaryArgs, AgeArgs, BenchArgs, DriveArgs, GenerateArgs, InfoArgs, MapArgs, ReplayArgs,
    SimulateArgs, VerifyArgs,
};
pub(crate) use groups::OutputArgs;
pub(crate) use values::Shard;

use clap::error::ErrorKind;
use clap::{Parser, Subcommand};
use thigmo::Error;

/// Navigate, search and cover by touch, in 2 to 8 dimensions.
///
/// A ball of radius r knows only its position and what it bumps into. Given a clearance ε, it
/// succeeds whenever a ball of radius r + ε could.
#[derive(Parser)]
#[command(
    name = "thigmo",
    version,
    max_term_width = 100,
    args_override_self = true,
    after_help = "\
Example:
  thigmo nav --plot run.html

Exit status: 0 reached or covered, 1 unreachable, 2 bad input or a robot fault, 3 stopped."
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    /// Say on standard error why each move was chosen, and what came of it
    #[arg(long, short, global = true)]
    pub(crate) verbose: bool,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Simulate a robot that must reach a known target
    #[command(
        visible_alias = "navigate",
        after_help = "\
Example:
  thigmo nav rooms --radius 0.25 --clearance 0.1 --plot run.svg"
    )]
    Nav(SimulateArgs),
    /// Simulate a robot that must find a hidden target
    #[command(after_help = "\
Example:
  thigmo search rooms --json")]
    Search(SimulateArgs),
    /// Simulate a robot that must sweep all it can reach, and return
    #[command(after_help = "\
Example:
  thigmo cover rooms --path route.csv --plot cover.png")]
    Cover(SimulateArgs),
    /// Steer a robot through JSON lines on standard output and input
    #[command(after_help = r#"Protocol, one JSON object a line:
  out  {"move":[3.0,1.0]}                                    move straight towards this point
  in   {"at":[3.0,1.0],"blocked":false}                      arrived
  in   {"at":[2.2,0.7],"blocked":true,"contact":[2.45,0.7]}  stopped; contact is optional
  in   {"at":[2.2,0.7],"blocked":true,"toward":[0.81,0.59],"spread":0.314}
       stopped by something within `spread` radians of that direction, in the world's frame
In a search, add "target":[x,y] when the body touched it. The last line out is the summary.

Example:
  echo '{"at":[3,1],"blocked":false}' |
    thigmo drive nav --start 0,0 --target 3,1 --radius 0.25 --clearance 0.1"#)]
    Drive(DriveArgs),
    /// Describe a world, and suggest a start and a target in it
    #[command(after_help = "\
Example:
  thigmo info rooms --radius 0.2")]
    Info(InfoArgs),
    /// Write a seeded world file
    #[command(after_help = "\
Example:
  thigmo generate maze --dimension 3 --seed 7 --output maze.json")]
    Generate(GenerateArgs),
    /// Write an outdated map of a world, to try as a prior
    #[command(after_help = "\
Example:
  thigmo age rooms --seed 3 --output old.json")]
    Age(AgeArgs),
    /// Run a planner in the corridor space that is hardest for it
    #[command(after_help = "\
Example:
  thigmo adversary nav --dimension 2 --length 10 --radius 1 --clearance 0.25")]
    Adversary(AdversaryArgs),
    /// Compare planners on many tasks, on all cores
    #[command(after_help = "\
Example:
  thigmo bench balls maze --seeds 4 --planner dstar-lite,feeler --output results.csv")]
    Bench(BenchArgs),
    /// Draw a journal, with no world needed
    #[command(after_help = "\
Example:
  thigmo nav --journal run.jsonl && thigmo replay run.jsonl --plot run.html")]
    Replay(ReplayArgs),
    /// Check a journal's outcome from its own moves and answers
    #[command(after_help = "\
Exit status: 0 borne out, or the run was stopped and claims nothing; 1 not borne out; 2 a bad file;
3 undecided, after Ctrl-C or for lack of memory.

Example:
  thigmo cover --journal cover.jsonl && thigmo verify cover.jsonl")]
    Verify(VerifyArgs),
    /// Write what was felt as a ROS map or as points, or correct a map with it
    #[command(after_help = "\
Example:
  thigmo cover --journal felt.jsonl && thigmo map felt.jsonl --output felt.yaml")]
    Map(MapArgs),
    /// Print a completion script for a shell
    #[command(after_help = "\
Example:
  thigmo completions bash > thigmo.bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Cli {
    /// Exits after help or the version. Any mistake becomes one line.
    pub(crate) fn read() -> Result<Self, Error> {
        Self::try_parse().map_err(|error| {
            if !error.use_stderr()
                || error.kind() == ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand
            {
                error.exit();
            }
            let text = error.to_string();
            let paragraphs = text.trim_start_matches("error: ").split("\n\n");
            let told = paragraphs
                .take_while(|text| !text.starts_with("Usage:") && !text.starts_with("For more"))
                .map(|text| Vec::from_iter(text.split_whitespace()).join(" "));
            Error::Input(format!("{}; see --help", Vec::from_iter(told).join("; ")))
        })
    }
}
