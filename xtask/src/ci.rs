//! All that CI checks, in an order that keeps two cores busy.

use crate::shell::{Result, target};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

/// These share the build of the tests, and often leave a core idle.
const IN_TURN: &[&str] = &[
    "lint",
    "test",
    "docs",
    "python",
    "promises",
    "browser",
    "playground-check",
    "c",
    "ros",
];

/// These run meanwhile, at the lowest priority, so that they do not hold up a simulated robot.
const MEANWHILE: &[&str] = &["features", "fuzz-build", "api"];

/// Runs the tasks that are `named` in turn, or all checks if there are none.
pub(crate) fn run(named: &[String]) -> Result {
    if !named.is_empty() {
        return named.iter().try_for_each(|name| timed(name));
    }
    // Cargo locks its folder, so they need one of their own.
    let folder = target().join("meanwhile");
    fs::create_dir_all(&folder)?;
    let log = folder.join("log");
    let file = fs::File::create(&log)?;
    let mut nice = Command::new("nice");
    nice.args(["-n", "19"]).arg(env::current_exe()?);
    nice.arg("ci")
        .args(MEANWHILE)
        .env("CARGO_TARGET_DIR", folder);
    let mut meanwhile = nice.stdout(file.try_clone()?).stderr(file).spawn()?;
    if let Err(error) = IN_TURN.iter().try_for_each(|name| timed(name)) {
        meanwhile.kill()?;
        return Err(error);
    }
    let status = meanwhile.wait()?;
    print!("{}", fs::read_to_string(log)?);
    match status.success() {
        true => Ok(()),
        false => Err(format!("one of {} failed; see above", MEANWHILE.join(", ")).into()),
    }
}

fn timed(name: &str) -> Result {
    let began = Instant::now();
    crate::run(name, &[])?;
    println!("== {name}: passed in {} s", began.elapsed().as_secs());
    Ok(())
}
