//! The fuzz targets in fuzz/.

use crate::shell::{Execute, Result, cargo};

const DEFAULT_SECONDS: u32 = 300;

/// Sanitizers need nightly Rust, and the workspace has no `unsafe` for them to check.
const BUILD_OPTIONS: &str = "--sanitizer none --codegen-units 16 --features targets";

/// The arguments are names of targets, by default all, and a number of seconds for each.
pub(crate) fn run(arguments: &[String]) -> Result {
    if cargo("fuzz --version").read().is_err() {
        cargo("install cargo-fuzz --locked").run()?;
    }
    let listed = cargo("fuzz list").read()?;
    let known = Vec::from_iter(listed.lines());
    let (mut seconds, mut chosen) = (DEFAULT_SECONDS, Vec::new());
    for word in arguments {
        match word.parse() {
            Ok(number @ 1..) => seconds = number,
            _ if known.contains(&word.as_str()) => chosen.push(word.as_str()),
            _ => {
                let names = known.join(", ");
                return Err(format!(
                    "{word:?} is no target and no number of seconds; the targets are {names}"
                )
                .into());
            }
        }
    }
    cargo("run --package thigmo-fuzz --example seed_corpus").run()?;
    for target in if chosen.is_empty() { known } else { chosen } {
        let limits = format!("-max_total_time={seconds} -timeout=120 -max_len=1024");
        cargo(&format!("fuzz run {BUILD_OPTIONS} {target} -- {limits}")).run()?;
    }
    Ok(())
}

/// Type-checks the targets. Linking them would build every planner a second time.
pub(crate) fn build(_: &[String]) -> Result {
    cargo("check --package thigmo-fuzz --features targets --bins").run()
}
