//! Holds this tree against the last release: what was written for that must still work.

use crate::checks::test_build;
use crate::shell::{Execute, Result, emptied, root, target, thigmo_file};
use crate::{docs, python};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const RELEASE: &str = "b538f0c";

pub(crate) fn run(_: &[String]) -> Result {
    let release = unpacked_release()?;
    pages(&release)?;
    python::test_with(&release.join("crates/thigmo-python"))
}

pub(crate) fn unpacked_release() -> Result<PathBuf> {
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

#[test]
fn options_are_found_among_the_rules_of_a_table() {
    let page = "|---|--:|\n| `--max-moves N`, `--json` | a well-kept `thigmo -v` |";
    assert_eq!(Vec::from_iter(options(page)), ["--max-moves", "--json"]);
}
