//! Installs the last commit outside the checkout, in the three ways that users do, and runs each.

use crate::shell::{Execute, Result, cargo, emptied, root, target};
use std::path::Path;
use std::process::Command;
use std::{env, fs};

const LIBRARY_USER: &str = r#"
use thigmo::worlds::{Kind, Recipe};
use thigmo::{Body, DynWorld, Improvement, Outcome, Problem, TaskKind};

fn main() -> Result<(), thigmo::Error> {
    let world = DynWorld::generate(Kind::Maze, 2, &Recipe::new(Body::new(0.3, 0.1)?, 1))?;
    let mut options = thigmo::Options::default();
    for planner in [options.planner.clone(), options.planner.clone().with(Improvement::Greedy)] {
        options.planner = planner;
        let run = world.simulate(&Problem::new(TaskKind::Navigate), &options, &Default::default())?;
        println!("{}: {:?}", run.planner(), run.summary());
        assert_eq!(run.summary().outcome, Outcome::Reached);
    }
    assert!(!Improvement::Gray.is_compiled());
    Ok(())
}
"#;

/// `only` may name some of `binary`, `packages` and `library`.
pub(crate) fn run(only: &[String]) -> Result {
    let folder = emptied(env::temp_dir().join(format!("thigmo-install-{}", std::process::id())))?;
    let url = format!("file://{}", root().display());
    let commit = Command::new("git")
        .args(["rev-parse", "HEAD"])
        .current_dir(root())
        .read()?;
    let is_wanted = |name: &str| only.is_empty() || only.iter().any(|wanted| wanted == name);
    if is_wanted("binary") {
        let mut install = cargo("install thigmo-cli --locked --git");
        install
            .args([&url, "--rev", commit.trim(), "--root"])
            .arg(&folder);
        install.current_dir(&folder).run()?;
        main_job(&folder.join("bin/thigmo"), &folder)?;
    }
    if is_wanted("packages") {
        // Cargo unpacks and builds each package on its own, so not one that needs an unpublished one.
        let built = target().join("packaged");
        let mut package = cargo("package --workspace --exclude thigmo-fuzz");
        package.env("CARGO_TARGET_DIR", &built).run()?;
        main_job(&built.join("debug/thigmo"), &folder)?;
    }
    if is_wanted("library") {
        library(&folder.join("user"), &url, commit.trim())?;
    }
    Ok(fs::remove_dir_all(folder)?)
}

fn main_job(binary: &Path, folder: &Path) -> Result {
    let arguments = ["nav", "--plot", "run.png", "--plot", "run.html"];
    Command::new(binary)
        .args(arguments)
        .current_dir(folder)
        .run()
}

fn library(project: &Path, url: &str, commit: &str) -> Result {
    cargo("new --vcs none").arg(project).run()?;
    let mut add = cargo("add thigmo --no-default-features --features greedy --git");
    add.args([url, "--rev", commit])
        .current_dir(project)
        .run()?;
    fs::write(project.join("src/main.rs"), LIBRARY_USER)?;
    cargo("run").current_dir(project).run()
}
