//! The development tasks. `cargo xtask` lists them.

mod api;
mod benches;
mod browser;
mod checks;
mod chromium;
mod ci;
mod docs;
mod embedding;
mod figures;
mod fuzz;
mod install;
mod links;
mod measure;
mod playground;
mod promises;
mod python;
mod reexports;
mod ros;
mod shell;

use shell::Result;
use std::process::ExitCode;

/// A task's name, what it does, and its function, which takes the remaining arguments.
type Task = (&'static str, &'static str, fn(&[String]) -> Result);

const TASKS: &[Task] = &[
    (
        "demo",
        "run a robot with a stale map through a built-in world, and draw it",
        measure::demo,
    ),
    (
        "test",
        "run the Rust tests; arguments go to `cargo test`",
        checks::test,
    ),
    (
        "lint",
        "check format, clippy, API docs, and what depends on what",
        checks::lint,
    ),
    (
        "features",
        "check the library with no feature, each alone, and all",
        checks::features,
    ),
    (
        "docs",
        "run the commands and code in README.md, docs/ and --help",
        docs::run,
    ),
    (
        "browser",
        "work the replay page in headless Chromium",
        browser::run,
    ),
    (
        "playground",
        "build the playground, one page with the planner in it",
        playground::run,
    ),
    (
        "playground-check",
        "work the playground in headless Chromium",
        playground::check,
    ),
    (
        "c",
        "install the C library, and run its example against it",
        embedding::run,
    ),
    (
        "python",
        "check and test the Python package; arguments go to pytest",
        python::run,
    ),
    (
        "ros",
        "run the ROS 2 node against a simulated robot; arguments go to pytest",
        ros::run,
    ),
    (
        "promises",
        "run the last release's commands, examples and Python tests",
        promises::run,
    ),
    (
        "api",
        "compare the Rust API with the last release's",
        api::run,
    ),
    (
        "ci",
        "[TASK..]: all that CI checks, or these tasks in turn",
        ci::run,
    ),
    (
        "install",
        "install the binary, the packages and the library as users do",
        install::run,
    ),
    (
        "pictures",
        "draw the runs in docs/pictures again",
        measure::pictures,
    ),
    (
        "figures",
        "FOLDER: write the tables of docs/figures.md, from the public maps there",
        figures::run,
    ),
    (
        "compare",
        "MAP [OPTIONS]: the default planner against D* Lite",
        measure::compare,
    ),
    (
        "bench",
        "[FILTER]: the criterion benchmarks of Boxes and its storage",
        benches::criterion,
    ),
    (
        "strategies",
        "print what each improvement to Boxes gains",
        |_| benches::table("strategy-table"),
    ),
    (
        "storage",
        "print the speed and the size of each store",
        |_| benches::table("storage-table"),
    ),
    (
        "reproduce",
        "[SECTION..] [SECONDS]: remake the tables and plots of docs/lower-bound.md",
        |arguments| {
            let mut cargo = shell::cargo("run --release --package reproduce --");
            shell::Execute::run(cargo.args(arguments))
        },
    ),
    (
        "fuzz",
        "[SECONDS] [TARGET]...: fuzz each target, for 300 s by default",
        fuzz::run,
    ),
    (
        "soak",
        "[SECONDS] [--runs COUNT] [--seed FIRST] [--jobs N]: judge many seeded runs",
        |arguments| {
            let mut cargo = shell::cargo("run --release --package thigmo-soak --");
            shell::Execute::run(cargo.args(arguments))
        },
    ),
    (
        "fuzz-build",
        "check that the fuzz targets build",
        fuzz::build,
    ),
];

fn main() -> ExitCode {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let result = match arguments.split_first() {
        Some((name, rest)) if !["help", "--help", "-h"].contains(&name.as_str()) => run(name, rest),
        _ => {
            println!("Usage: cargo xtask TASK\n");
            TASKS
                .iter()
                .for_each(|(name, about, _)| println!("  {name:<18}{about}"));
            Ok(())
        }
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(name: &str, arguments: &[String]) -> Result {
    let task = TASKS.iter().find(|(known, ..)| *known == name);
    let (.., task) = task.ok_or(format!(
        "there is no task {name:?}; `cargo xtask` lists them"
    ))?;
    task(arguments)
}
