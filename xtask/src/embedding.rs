//! Installs the C library outside the checkout, and builds and runs its example there.

use crate::checks::test_build;
use crate::shell::{Execute, Result, emptied, outside_cargo, root, target, thigmo_file};
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

/// The example's settings.
const DRIVE: &str =
    "drive cover --start 0.5,0.5 --radius 0.17 --clearance 0.1 --speed 0.3 --journal drive.jsonl";

const LARGEST: u64 = 3_000_000;

pub(crate) fn run(_: &[String]) -> Result {
    let folder = emptied(env::temp_dir().join(format!("thigmo-c-{}", std::process::id())))?;
    let (source, at) = (root().join("crates/thigmo-c"), folder.display());
    let cargo = format!("-DTHIGMO_CARGO_DIR={}", target().join("c").display());
    let plane = [
        "-DTHIGMO_DIMENSIONS=2",
        "-DTHIGMO_ZONES=OFF",
        &cargo,
        &format!("-DCMAKE_INSTALL_PREFIX={at}/prefix"),
    ];
    build(&source, &folder.join("library"), &plane)?;
    Command::new("cmake")
        .arg("--install")
        .arg(folder.join("library"))
        .run()?;

    for name in ["CMakeLists.txt", "vacuum.cpp"] {
        fs::copy(source.join("example").join(name), folder.join(name))?;
    }
    let prefix = format!("-DCMAKE_PREFIX_PATH={at}/prefix");
    let checked = "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Wpedantic -Werror -fsanitize=address";
    build(&folder, &folder.join("checked"), &[&prefix, checked])?;
    build(
        &folder,
        &folder.join("small"),
        &[&prefix, "-DCMAKE_CXX_FLAGS=-Os -s"],
    )?;
    let size = folder.join("small/vacuum").metadata()?.len();
    println!("the stripped example has {size} bytes");
    if size > LARGEST {
        return Err(format!("that is over {LARGEST}").into());
    }

    for (program, arguments, outcome) in [
        ("vacuum", "whole.jsonl", "covered"),
        ("vacuum_shared", "resumed.jsonl 50", "stopped"),
        ("vacuum_shared", "resumed.jsonl", "covered"),
    ] {
        let mut example = Command::new(folder.join("checked").join(program));
        let summary = example
            .args(arguments.split(' '))
            .current_dir(&folder)
            .read()?;
        if !summary.contains(&format!(r#""outcome":"{outcome}""#)) {
            return Err(format!("`{program} {arguments}` gave {summary}").into());
        }
    }
    compare_with_the_command(&folder)?;
    Ok(fs::remove_dir_all(folder)?)
}

fn build(source: &Path, folder: &Path, options: &[&str]) -> Result {
    Command::new("cmake")
        .arg("-S")
        .arg(source)
        .arg("-B")
        .arg(folder)
        .args(options)
        .run()?;
    let mut build = outside_cargo(Command::new("cmake"));
    build.arg("--build").arg(folder).run()
}

fn compare_with_the_command(folder: &Path) -> Result {
    let binary = thigmo_file(&test_build()?, env::consts::EXE_EXTENSION)?;
    let journal = fs::read_to_string(folder.join("whole.jsonl"))?;
    let answers = journal
        .split_inclusive('\n')
        .filter(|it| it.starts_with(r#"{"at""#));
    fs::write(folder.join("answers"), String::from_iter(answers))?;
    let mut drive = Command::new(&binary);
    drive
        .args(DRIVE.split(' '))
        .stdin(fs::File::open(folder.join("answers"))?);
    drive.current_dir(folder).stdout(Stdio::null()).status()?;
    if fs::read_to_string(folder.join("drive.jsonl"))? != journal {
        return Err(format!(
            "in {}, the example's journal is not that of `thigmo drive`",
            folder.display()
        )
        .into());
    }
    Command::new(&binary)
        .arg("verify")
        .arg(folder.join("resumed.jsonl"))
        .run()
}
