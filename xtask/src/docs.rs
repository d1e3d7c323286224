//! Runs what the documentation shows.
//!
//! Each page's `sh` blocks run as one script in an empty folder, and its `rust` blocks as doctests.
//! A `console` block is for what is slow or needs other files, and is not run.

use crate::checks::test_build;
use crate::links;
use crate::shell::{Execute, Result, emptied, root, target, thigmo_file};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The Rust examples that the pages point to.
const EXAMPLES: &[&str] = &["own_robot", "ninth_strategy"];

pub(crate) fn run(_: &[String]) -> Result {
    let built = test_build()?;
    let binary = thigmo_file(&built, env::consts::EXE_EXTENSION)?;
    let library = thigmo_file(&built, "rlib")?;
    let client = root().join("crates/thigmo-cli/examples/drive_client.py");
    run_script(
        &binary,
        "client",
        &format!("python3 '{0}' && python3 '{0}' --bumper", client.display()),
    )?;
    for example in EXAMPLES {
        Command::new(target().join("debug/examples").join(example)).run()?;
    }
    let check = |page: &Path| {
        let text = fs::read_to_string(page)?;
        let name = page.file_stem().unwrap_or_default().to_string_lossy();
        run_script(&binary, &name, &blocks(&text, "sh").concat())?;
        if !blocks(&text, "rust").is_empty() {
            run_rust(&library, page)?;
        }
        links::check(page, &text)
    };
    let failures = pages()?
        .into_iter()
        .filter_map(|page| Some(format!("{}: {}", page.display(), check(&page).err()?)));
    match Vec::from_iter(failures).join("\n") {
        failures if failures.is_empty() => run_script(&binary, "help", &help_examples(&binary)?),
        failures => Err(failures.into()),
    }
}

/// README.md and the pages under docs/.
pub(crate) fn pages() -> Result<Vec<PathBuf>> {
    let files = fs::read_dir(root().join("docs"))?
        .flatten()
        .map(|entry| entry.path());
    let mut pages = Vec::from_iter(files.filter(|file| file.extension() == Some("md".as_ref())));
    pages.push(root().join("README.md"));
    pages.sort();
    Ok(pages)
}

/// The text of each fenced block in this language.
pub(crate) fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    let labelled = fenced.filter_map(|block| block.split_once('\n'));
    let wanted = labelled.filter(|(label, _)| label.trim().split(',').next() == Some(language));
    wanted.map(|(_, text)| text).collect()
}

/// The example that ends each command's help.
fn help_examples(binary: &Path) -> Result<String> {
    let help = |command: &str| {
        Command::new(binary)
            .args(command.split_whitespace())
            .arg("--help")
            .read()
    };
    let overview = help("")?;
    let listed = section(&overview, "Commands:").filter(|line| !line.starts_with("   "));
    let commands = listed.filter_map(|line| line.split_whitespace().next());
    let mut script = String::new();
    for command in commands.filter(|&command| command != "help").chain([""]) {
        let example = Vec::from_iter(section(&help(command)?, "Example:")).join("\n");
        if example.is_empty() {
            return Err(format!("`thigmo {command} --help` has no example").into());
        }
        script += &format!("{example}\n");
    }
    Ok(script)
}

fn section<'a>(help: &'a str, heading: &'a str) -> impl Iterator<Item = &'a str> {
    let lines = help
        .lines()
        .skip_while(move |line| *line != heading)
        .skip(1);
    lines.take_while(|line| !line.is_empty())
}

fn run_script(binary: &Path, name: &str, script: &str) -> Result {
    if script.is_empty() {
        return Ok(());
    }
    let folder = emptied(target().join("docs").join(name))?;
    let file = folder.with_extension("sh");
    fs::write(&file, script)?;
    let inherited = env::var_os("PATH").unwrap_or_default();
    let path = binary
        .parent()
        .map(Path::to_owned)
        .into_iter()
        .chain(env::split_paths(&inherited));
    let mut bash = Command::new("bash");
    bash.arg("-e").arg(file).env("PATH", env::join_paths(path)?);
    bash.current_dir(folder).run()
}

fn run_rust(library: &Path, page: &Path) -> Result {
    let folder = emptied(target().join("docs").join("rust"))?;
    Command::new("rustdoc")
        .args(["--test", "--edition", "2024"])
        .arg(format!("--extern=thigmo={}", library.display()))
        .arg(format!(
            "-Ldependency={}",
            target().join("debug/deps").display()
        ))
        .arg(page)
        .current_dir(folder)
        .run()
}

#[cfg(test)]
mod tests {
    use super::blocks;

    #[test]
    fn blocks_are_told_by_their_language() {
        let page = "a\n```sh\none\n```\nsh\nb\n```console\n$ two\n```\n```sh\nthree\n```\n";
        assert_eq!(blocks(page, "sh"), ["one\n", "three\n"]);
    }
}
