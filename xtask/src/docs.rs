//! Runs what the documentation shows.
//!
//! Each page's `sh` blocks run as one script in an empty folder, and its `rust` blocks as doctests.
//! A `console` block is for what is slow or needs other files, and is not run.

use crate::checks::test_build;
use crate::links;
use crate::shell::{Execute, Result, emptied, root, target, thigmo_file};
use std::path::Path;
use std::process::Command;
use std::{env, fs};

/// The Rust examples that the pages point to.
const EXAMPLES: &[&str] = &[
    "own_adversary",
    "own_belief",
    "own_lattice",
    "own_robot",
    "own_store",
    "ninth_strategy",
];

pub(crate) fn run(_: &[String]) -> Result {
    let binary = thigmo_file(&test_build()?, env::consts::EXE_EXTENSION)?;
    for_each_page(root(), &|page, text| {
        let mut code = blocks(text, "rust").into_iter().flat_map(str::lines);
        match code.find(|line| line.trim_start().starts_with("# ")) {
            Some(line) => {
                Err(format!("only rustdoc hides the line `{line}`; write `fn main`").into())
            }
            None => links::check(page, text),
        }
    })?;
    run_examples(root())?;
    for example in EXAMPLES {
        Command::new(target().join("debug/examples").join(example)).run()?;
    }
    run_script(&binary, "help", &help_examples(&binary)?)
}

/// Runs what the pages and the drive client of the source `tree` show, against this build.
pub(crate) fn run_examples(tree: &Path) -> Result {
    let built = test_build()?;
    let binary = thigmo_file(&built, env::consts::EXE_EXTENSION)?;
    let library = thigmo_file(&built, "rlib")?;
    let client = tree.join("crates/thigmo-cli/examples/drive_client.py");
    let script = format!("python3 '{0}' && python3 '{0}' --bumper", client.display());
    run_script(&binary, "client", &script)?;
    for_each_page(tree, &|page, text| {
        let name = page.file_stem().unwrap_or_default().to_string_lossy();
        run_script(&binary, &name, &blocks(text, "sh").concat())?;
        match blocks(text, "rust").is_empty() {
            true => Ok(()),
            false => run_rust(&library, page),
        }
    })
}

/// Checks the pages at the top of `tree` and under docs/, and names all that fail.
fn for_each_page(tree: &Path, check: &dyn Fn(&Path, &str) -> Result) -> Result {
    let files = fs::read_dir(tree)?.chain(fs::read_dir(tree.join("docs"))?);
    let mut pages = Vec::from_iter(files.flatten().map(|entry| entry.path()));
    pages.retain(|file| file.extension() == Some("md".as_ref()));
    pages.sort();
    let mut failures = Vec::new();
    for page in pages {
        let failure = check(&page, &fs::read_to_string(&page)?).err();
        failures.extend(failure.map(|failure| format!("{}: {failure}", page.display())));
    }
    match failures.is_empty() {
        true => Ok(()),
        false => Err(failures.join("\n").into()),
    }
}

/// The text of each fenced block in this language.
fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    let labelled = fenced.filter_map(|block| block.split_once('\n'));
    let wanted = labelled.filter(|(label, _)| label.trim().split(',').next() == Some(language));
    wanted.map(|(_, text)| text).collect()
}

/// The help of each command, and then the overview.
pub(crate) fn helps(binary: &Path) -> Result<Vec<String>> {
    let help = |command: &str| {
        Command::new(binary)
            .args(command.split_whitespace())
            .arg("--help")
            .read()
    };
    let overview = help("")?;
    let listed = section(&overview, "Commands:").filter(|line| !line.starts_with("   "));
    let commands = listed.filter_map(|line| line.split_whitespace().next());
    commands
        .filter(|&command| command != "help")
        .chain([""])
        .map(help)
        .collect()
}

/// The example that ends each command's help.
fn help_examples(binary: &Path) -> Result<String> {
    let mut script = String::new();
    for help in helps(binary)? {
        let example = Vec::from_iter(section(&help, "Example:")).join("\n");
        if example.is_empty() {
            let title = help.lines().next().unwrap_or_default();
            return Err(format!("the help that begins \"{title}\" has no example").into());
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
