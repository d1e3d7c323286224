//! Holds this tree against the last release: what was written for that must still work.

use crate::checks::test_build;
use crate::shell::{Execute, Result, cargo, emptied, root, target, thigmo_file};
use crate::{docs, python};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const RELEASE: &str = "480a8fc";

const SEMVER_CHECKS: &str = "0.51.0";

/// `only` may name some of `pages`, `python` and `api`.
pub(crate) fn run(only: &[String]) -> Result {
    let release = unpacked()?;
    let is_wanted = |name: &str| only.is_empty() || only.iter().any(|wanted| wanted == name);
    if is_wanted("pages") {
        pages(&release)?;
    }
    if is_wanted("python") {
        python::test_with(&release.join("crates/thigmo-python"))?;
    }
    if is_wanted("api") {
        api(&release)?;
    }
    Ok(())
}

fn unpacked() -> Result<PathBuf> {
    let folder = emptied(target().join("last-release"))?;
    let archive = folder.with_extension("tar");
    let mut git = Command::new("git");
    git.args(["archive", RELEASE, "--output"]).arg(&archive);
    git.current_dir(root())
        .run()
        .map_err(|cause| format!("{cause}; in a shallow clone, run `git fetch --unshallow`"))?;
    Command::new("tar")
        .arg("-xf")
        .arg(archive)
        .current_dir(&folder)
        .run()?;
    Ok(folder)
}

/// The commands and the Rust in its manual, and each option that its page on the command names.
fn pages(release: &Path) -> Result {
    docs::run_examples(release)?;
    let binary = thigmo_file(&test_build()?, env::consts::EXE_EXTENSION)?;
    let help = docs::helps(&binary)?.concat();
    let page = fs::read_to_string(release.join("docs/command-line.md"))?;
    match options(&page).find(|option| !options(&help).any(|known| known == *option)) {
        Some(option) => Err(format!("the release had the option {option}, which has gone").into()),
        None => Ok(()),
    }
}

fn options(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|letter: char| !letter.is_ascii_lowercase() && letter != '-');
    words.filter(|word| word.starts_with("--") && !word.ends_with('-'))
}

fn api(release: &Path) -> Result {
    let tools = target().join("tools");
    let program = tools.join("bin/cargo-semver-checks");
    if !program.exists() {
        // Optimising it would take longer than running it unoptimised does.
        let mut install = cargo("install cargo-semver-checks --locked --debug --version");
        install.arg(SEMVER_CHECKS).arg("--root").arg(&tools);
        install.env("CARGO_PROFILE_DEV_DEBUG", "false").run()?;
    }
    let mut check = Command::new(program);
    check.args("semver-checks --release-type minor --all-features --baseline-root".split(' '));
    check.arg(release).current_dir(root());
    for folder in fs::read_dir(release.join("crates"))?.flatten() {
        if folder.path().join("src/lib.rs").exists() && folder.file_name() != "thigmo-python" {
            check.arg("--package").arg(folder.file_name());
        }
    }
    check.run()
}

#[test]
fn options_are_found_among_the_rules_of_a_table() {
    let page = "|---|--:|\n| `--max-moves N`, `--json` | a well-kept `thigmo -v` |";
    assert_eq!(Vec::from_iter(options(page)), ["--max-moves", "--json"]);
}
