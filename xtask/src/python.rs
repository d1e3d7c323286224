//! The checks of the Python package, which need no build of the library beyond that of the tests.

use crate::shell::{Execute, Result, build, root, target};
use std::env::consts::DLL_EXTENSION;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// Where Python looks for an abi3 module, and for the programs of a virtual environment.
const MODULE: &str = if cfg!(windows) {
    "_native.pyd"
} else {
    "_native.abi3.so"
};
const PROGRAMS: &str = if cfg!(windows) { "Scripts" } else { "bin" };

/// `arguments` go to pytest.
pub(crate) fn run(arguments: &[String]) -> Result {
    let package = package();
    let interpreter = environment("python", "requirements-dev.txt")?;
    let python = |words: &str| {
        let mut command = Command::new(&interpreter);
        command.arg("-m").args(words.split_whitespace());
        command.env("PYTHONPATH", package.join("python"));
        command.current_dir(&package);
        command
    };
    for checker in [
        "ruff check --config pyproject.toml . ../thigmo-cli/examples",
        "ruff format --check --config pyproject.toml . ../thigmo-cli/examples",
        "mypy python examples ../thigmo-cli/examples",
    ] {
        python(checker).run()?;
    }
    place_module()?;
    python("mypy.stubtest --mypy-config-file pyproject.toml thigmo._native").run()?;
    python("pytest").args(arguments).run()
}

/// Runs the tests and examples in another copy of the package's `folder` against this package.
pub(crate) fn test_with(folder: &Path) -> Result {
    let interpreter = environment("python", "requirements-dev.txt")?;
    place_module()?;
    let mut pytest = Command::new(interpreter);
    // That manual lacks the parameters that have been added since.
    let others = ["-k", "not the_manual_lists_every_parameter"];
    pytest
        .args(["-m", "pytest"])
        .args(others)
        .current_dir(folder);
    pytest.env("PYTHONPATH", package().join("python")).run()
}

pub(crate) fn package() -> PathBuf {
    root().join("crates/thigmo-python")
}

/// The interpreter of the virtual environment `name`, which has the package's file of `requirements`.
pub(crate) fn environment(name: &str, requirements: &str) -> Result<PathBuf> {
    let folder = target().join(name);
    let interpreter = folder.join(PROGRAMS).join("python");
    if !folder.join("pyvenv.cfg").exists() {
        let mut system = Command::new(env::var_os("PYTHON").unwrap_or("python3".into()));
        system.args(["-m", "venv"]).arg(&folder).run()?;
    }
    Command::new(&interpreter)
        .args("-m pip install --quiet --disable-pip-version-check -r".split(' '))
        .arg(package().join(requirements))
        .run()?;
    Ok(interpreter)
}

/// Builds the native module, and puts it in the package.
pub(crate) fn place_module() -> Result {
    let destination = package().join("python/thigmo").join(MODULE);
    // With examples, cargo counts dev-dependencies, and so chooses the features that the tests had.
    let built = build("build --workspace --lib --examples")?;
    let module = built.iter().find(|(name, file)| {
        name == "thigmo_native" && file.extension() == Some(DLL_EXTENSION.as_ref())
    });
    let (_, module) = module.ok_or("cargo did not build the Python module")?;
    // A process that has the old file loaded would crash if it were written over.
    let fresh = destination.with_extension("new");
    fs::copy(module, &fresh)?;
    Ok(fs::rename(fresh, destination)?)
}
