//! Tests and static checks.

use crate::shell::{Execute, Result, build, cargo, libraries, root};
use std::path::PathBuf;

/// All of this workspace that a planner may depend on. None of them holds a world.
const BLIND_CRATES: [&str; 14] = [
    "thigmo-algorithms",
    "thigmo-arms",
    "thigmo-feeler",
    "thigmo-gaps",
    "thigmo-geometry",
    "thigmo-grid",
    "thigmo-guide",
    "thigmo-kinematics",
    "thigmo-mowing",
    "thigmo-rooms",
    "thigmo-sensing",
    "thigmo-tactics",
    "thigmo-walls",
    "thigmo-xml",
];

pub(crate) fn test(arguments: &[String]) -> Result {
    cargo("test --workspace").args(arguments).run()
}

/// What [`test()`] builds, so that other checks need no build of their own.
pub(crate) fn test_build() -> Result<Vec<(String, PathBuf)>> {
    build("test --workspace --no-run")
}

pub(crate) fn lint(_: &[String]) -> Result {
    cargo("fmt --all --check").run()?;
    planners_are_blind()?;
    cargo("clippy --workspace --all-targets -- -D warnings").run()?;
    let mut doc = cargo("doc --workspace --no-deps");
    doc.env("RUSTDOCFLAGS", "-D warnings").run()
}

fn planners_are_blind() -> Result {
    let mut tree = cargo("tree --all-features --edges no-dev --prefix none");
    let tree = tree
        .args(["--package=thigmo-algorithms", "--package=thigmo-arms"])
        .read()?;
    match first_sighted(&tree) {
        None => Ok(()),
        Some(name) => {
            Err(format!("a planner depends on {name}, and so could see the world").into())
        }
    }
}

fn first_sighted(tree: &str) -> Option<&str> {
    let mut names = tree
        .lines()
        .filter_map(|line| line.split_whitespace().next());
    names.find(|name| name.starts_with("thigmo") && !BLIND_CRATES.contains(name))
}

pub(crate) fn features(_: &[String]) -> Result {
    let features = libraries(root())?.remove("thigmo");
    let features = features.ok_or("the workspace has no crate thigmo")?;
    for feature in std::iter::once("").chain(features.iter().map(String::as_str)) {
        cargo("clippy --package thigmo --no-default-features")
            .arg(format!("--features={feature}"))
            .args(["--", "-D", "warnings"])
            .run()?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::first_sighted;

    #[test]
    fn a_crate_with_a_world_is_found_at_any_depth() {
        let blind = "thigmo-algorithms v0.1.0\nhashbrown v0.16.0\nthigmo-grid v0.1.0 (*)\n";
        assert_eq!(first_sighted(blind), None);
        let sighted = format!("{blind}thigmo-worlds v0.1.0\n");
        assert_eq!(first_sighted(&sighted), Some("thigmo-worlds"));
    }
}
