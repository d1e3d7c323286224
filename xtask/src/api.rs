//! Compares the public Rust API and the features with those of the last release.

use crate::promises::unpacked_release;
use crate::reexports;
use crate::shell::{Execute, Result, cargo, libraries, root, target};
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const SEMVER_CHECKS: &str = "0.51.0";

/// What cargo-semver-checks would ask of rustdoc. Left to itself, it builds every crate's
/// dependencies anew, which takes three times as long.
const AS_JSON: &str = "-Z unstable-options --output-format=json --document-private-items \
                       --document-hidden-items --cap-lints=allow";

pub(crate) fn run(_: &[String]) -> Result {
    let release = unpacked_release()?;
    let (released, present) = (libraries(&release)?, libraries(root())?);
    for (name, features) in &released {
        let kept = present.get(name).ok_or(format!("{name} has gone"))?;
        if let Some(feature) = features.iter().find(|feature| !kept.contains(feature)) {
            return Err(format!("{name} has lost its feature {feature}").into());
        }
    }
    let names = Vec::from_iter(released.keys().map(String::as_str));
    let before = described(&release, &names, "before")?;
    let all = Vec::from_iter(present.keys().map(String::as_str));
    let after = described(root(), &all, "after")?;
    let file_of = |name: &str| format!("{}.json", name.replace('-', "_"));
    let read = |name: &&str| {
        Ok(serde_json::from_slice(&fs::read(
            after.join(file_of(name)),
        )?)?)
    };
    let mut crates = all.iter().map(read).collect::<Result<Vec<Value>>>()?;
    reexports::link(&mut crates);
    let program = semver_checks()?;
    for (place, name) in all
        .iter()
        .enumerate()
        .filter(|(_, name)| names.contains(name))
    {
        let (file, own) = (file_of(name), &crates[place]);
        let used = own["external_crates"].as_object().into_iter().flatten();
        let used = Vec::from_iter(used.filter_map(|(_, it)| it["name"].as_str()));
        let is_used = |(name, _): &(&&str, _)| used.contains(&name.replace('-', "_").as_str());
        let others = all.iter().zip(&crates).filter(is_used).map(|(_, it)| it);
        fs::write(
            after.join(&file),
            reexports::joined(own, others).to_string(),
        )?;
        let mut check = Command::new(&program);
        check.args(["semver-checks", "--release-type", "minor"]);
        check.arg("--baseline-rustdoc").arg(before.join(&file));
        check.arg("--current-rustdoc").arg(after.join(&file));
        check.run()?;
    }
    Ok(())
}

/// The folder of rustdoc's JSON for these `crates` of the source `tree`.
fn described(tree: &Path, crates: &[&str], label: &str) -> Result<PathBuf> {
    let folder = target().join("api").join(label);
    // Cargo does not notice that the JSON is out of date.
    fs::remove_dir_all(folder.join("doc")).ok();
    let mut doc = cargo("doc --quiet --locked --lib --no-deps --all-features");
    doc.args(crates.iter().map(|name| format!("--package={name}")));
    doc.env("CARGO_TARGET_DIR", &folder).current_dir(tree);
    doc.env("RUSTC_BOOTSTRAP", "1").env("RUSTDOCFLAGS", AS_JSON);
    doc.run()?;
    Ok(folder.join("doc"))
}

fn semver_checks() -> Result<PathBuf> {
    let tools = target().join("tools").join(SEMVER_CHECKS);
    let program = tools.join(format!(
        "bin/cargo-semver-checks{}",
        env::consts::EXE_SUFFIX
    ));
    if !program.exists() {
        // Optimising it would take a quarter of an hour, and save seconds.
        let mut install = cargo("install cargo-semver-checks --quiet --locked --debug --version");
        install.arg(SEMVER_CHECKS).arg("--root").arg(&tools);
        install.args(["--config", r#"profile.dev.package."*".opt-level=0"#]);
        install.env("CARGO_PROFILE_DEV_DEBUG", "false").run()?;
    }
    Ok(program)
}
