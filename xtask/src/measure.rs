//! The tasks that run the command for what it shows.

use crate::checks::test_build;
use crate::shell::{Execute, Result, build, root, target, thigmo_file};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const GARDEN: &str = "cover --datum 52.2,5.6 --start 0,0 --radius 0.25 --clearance 0.15 --tolerance 0.02 --tool-radius 0.22";

pub(crate) fn release_binary() -> Result<PathBuf> {
    thigmo_file(
        &build("build --release --package thigmo-cli")?,
        env::consts::EXE_EXTENSION,
    )
}

/// Writes the outdated map of `rooms` that the demo and the README show.
fn stale_map(binary: &Path) -> Result<PathBuf> {
    let folder = target().join("demo");
    fs::create_dir_all(&folder)?;
    let map = folder.join("stale.json");
    let mut thigmo = Command::new(binary);
    thigmo.args(["age", "rooms", "--seed", "4", "--output"]);
    thigmo.arg(&map).run()?;
    Ok(map)
}

/// Arguments go to `thigmo nav`, in place of the stale map.
pub(crate) fn demo(arguments: &[String]) -> Result {
    let folder = target().join("demo");
    fs::create_dir_all(&folder)?;
    let [picture, replay] = ["run.svg", "run.html"].map(|name| folder.join(name));
    let binary = release_binary()?;
    let mut thigmo = Command::new(&binary);
    thigmo.arg("nav");
    if arguments.is_empty() {
        thigmo.arg("--prior").arg(stale_map(&binary)?);
        println!(
            "The robot's map, drawn in violet, lacks some obstacles and shows some that have gone.\n"
        );
    }
    thigmo
        .args(arguments)
        .arg("--plot")
        .arg(&picture)
        .arg("--plot")
        .arg(&replay)
        .run()?;
    println!("\nThe picture is {}", picture.display());
    println!("To watch the run, open {} in a browser", replay.display());
    Ok(())
}

/// Draws the runs that the documentation shows.
pub(crate) fn pictures(_: &[String]) -> Result {
    let binary = thigmo_file(&test_build()?, env::consts::EXE_EXTENSION)?;
    let boxes = "nav rooms --clearance 0.25 --with gray,maximal-coloring --plot boxes.svg";
    for arguments in [boxes, "nav shelf --plot arm.svg"] {
        Command::new(&binary)
            .args(arguments.split(' '))
            .current_dir(root().join("docs/pictures"))
            .run()?;
    }
    Command::new(&binary)
        .args(GARDEN.split_whitespace())
        .args([
            "--zone",
            "../examples/garden.geojson",
            "--laps=2",
            "--turn-radius=0.4",
            "--plot",
            "garden.svg",
        ])
        .current_dir(root().join("docs/pictures"))
        .run()?;
    let mut thigmo = Command::new(&binary);
    thigmo
        .args(["nav", "rooms", "--prior"])
        .arg(stale_map(&binary)?);
    thigmo
        .arg("--plot")
        .arg(root().join("docs/pictures/stale.svg"))
        .run()
}

/// The arguments go to `thigmo bench`. Runs are made one at a time, so that their times are fair.
pub(crate) fn compare(arguments: &[String]) -> Result {
    if arguments.is_empty() {
        return Err("name a map or a scenario file, as in `cargo xtask compare rooms`".into());
    }
    let mut thigmo = Command::new(release_binary()?);
    let rows = crate::shell::emptied(target().join("compare"))?.join("runs.csv");
    thigmo.args([
        "bench",
        "--planner",
        "dstar-lite,feeler",
        "--jobs",
        "1",
        "--output",
    ]);
    thigmo.arg(rows).args(arguments).run()
}
