//! Running other programs.

use serde_json::Value;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

pub(crate) type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

pub(crate) fn root() -> &'static Path {
    let own = Path::new(env!("CARGO_MANIFEST_DIR"));
    own.parent().expect("xtask is a folder of the workspace")
}

pub(crate) fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// Makes `folder`, with nothing in it.
pub(crate) fn emptied(folder: PathBuf) -> Result<PathBuf> {
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// Cargo in the workspace, with these words for its first arguments.
pub(crate) fn cargo(words: &str) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    command.args(words.split_whitespace()).current_dir(root());
    outside_cargo(command)
}

/// Without the variables in which `cargo run` describes xtask. Build scripts that watch them would run again.
pub(crate) fn outside_cargo(mut command: Command) -> Command {
    for (name, _) in env::vars_os() {
        let text = name.to_string_lossy();
        if text.starts_with("CARGO_PKG_") || text.starts_with("CARGO_MANIFEST_") {
            command.env_remove(name);
        }
    }
    command
}

/// The executables and libraries that a cargo command builds, each with its target's name.
pub(crate) fn build(words: &str) -> Result<Vec<(String, PathBuf)>> {
    let messages = cargo(words)
        .arg("--message-format=json-render-diagnostics")
        .read()?;
    let mut files = Vec::new();
    for message in messages.lines().flat_map(serde_json::from_str::<Value>) {
        if let (Some(name), Some(file), Some(false)) = (
            message["target"]["name"].as_str(),
            message["filenames"][0].as_str(),
            message["profile"]["test"].as_bool(),
        ) {
            files.push((name.to_owned(), file.into()));
        }
    }
    Ok(files)
}

/// The libraries that users of the source `tree` can depend on, each with its features.
pub(crate) fn libraries(tree: &Path) -> Result<BTreeMap<String, Vec<String>>> {
    let mut metadata = cargo("metadata --no-deps --format-version 1");
    let metadata: Value = serde_json::from_str(&metadata.current_dir(tree).read()?)?;
    let packages = metadata["packages"].as_array().into_iter().flatten();
    let library = |package: &Value| {
        let mut targets = package["targets"].as_array()?.iter();
        let name = package["name"].as_str()?.to_owned();
        let features = package["features"].as_object()?.keys().cloned().collect();
        let is_library = targets.any(|target| target["kind"][0] == "lib");
        (is_library && package["publish"].is_null()).then_some((name, features))
    };
    Ok(packages.filter_map(library).collect())
}

/// The file of thigmo's that has this extension, among those that were built.
pub(crate) fn thigmo_file(built: &[(String, PathBuf)], extension: &str) -> Result<PathBuf> {
    let mut files = built.iter().filter(|(name, _)| name == "thigmo");
    let found = files.find(|(_, file)| file.extension().unwrap_or_default() == extension);
    Ok(found.ok_or("cargo did not build thigmo")?.1.clone())
}

pub(crate) trait Execute {
    /// Runs the command, which must succeed.
    fn run(&mut self) -> Result;

    /// The same, giving its standard output.
    fn read(&mut self) -> Result<String>;
}

impl Execute for Command {
    fn run(&mut self) -> Result {
        eprintln!("$ {}", shown(self));
        output(self.stdout(Stdio::inherit())).map(drop)
    }

    fn read(&mut self) -> Result<String> {
        output(self.stdout(Stdio::piped()))
    }
}

fn output(command: &mut Command) -> Result<String> {
    let output = command
        .stdin(Stdio::null())
        .spawn()
        .and_then(|child| child.wait_with_output());
    let output = output.map_err(|cause| format!("cannot run `{}`: {cause}", shown(command)))?;
    if !output.status.success() {
        return Err(format!("`{}` failed with {}", shown(command), output.status).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

fn shown(command: &Command) -> String {
    let program = Path::new(command.get_program()).file_name();
    let words = program.into_iter().chain(command.get_args());
    Vec::from_iter(words.map(|word| word.to_string_lossy())).join(" ")
}
