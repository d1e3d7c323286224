//! Builds the playground, and works its controls in headless Chromium.

use crate::checks::test_build;
use crate::chromium::Chromium;
use crate::shell::{Execute, Result, cargo, emptied, root, target, thigmo_file};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::{Compression, read::GzEncoder};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{env, fs, thread};

const WASM: &str = "wasm32-unknown-unknown";
const LARGEST: u64 = 4_000_000;

const REPLAY: &str = "crates/thigmo-render/src/replay";
const OWN: &str = "crates/thigmo-playground/page";

pub(crate) fn run(_: &[String]) -> Result {
    let page = build()?;
    println!("Open {} ({} bytes)", page.display(), page.metadata()?.len());
    Ok(())
}

fn build() -> Result<PathBuf> {
    let (folder, page) = (target().join("wasm"), target().join("playground.html"));
    let mut build = cargo("rustc --package thigmo-playground --profile small --crate-type cdylib");
    build.args(["--target", WASM, "--target-dir"]).arg(&folder);
    build
        .env("RUSTC", compiler()?)
        .env("THIGMO_DIMENSIONS", "2")
        .run()?;
    let (module, mut packed) = (
        fs::read(folder.join(WASM).join("small/thigmo_playground.wasm"))?,
        Vec::new(),
    );
    GzEncoder::new(&module[..], Compression::best()).read_to_end(&mut packed)?;

    let joined = |replay: &[&str], own: &[&str]| {
        let files = (replay.iter().map(|it| [REPLAY, it])).chain(own.iter().map(|it| [OWN, it]));
        files
            .map(|[folder, name]| fs::read_to_string(root().join(folder).join(name)))
            .collect::<std::io::Result<String>>()
    };
    let scripts = joined(
        &["run.js", "flat.js", "controls.js"],
        &["planner.js", "floor.js", "live.js", "playground.js"],
    )?;
    let text = joined(&[], &["page.html"])?
        .replacen("{style}", &joined(&["style.css"], &["playground.css"])?, 1)
        .replacen("{module}", &BASE64_STANDARD.encode(packed), 1)
        .replacen("{worker}", &joined(&[], &["worker.js"])?, 1)
        .replacen("{script}", &scripts, 1);
    fs::write(&page, text)?;
    Ok(page)
}

/// The `rustc` that `WASM_RUSTC` names, or else the usual one, if it can build WebAssembly.
fn compiler() -> Result<PathBuf> {
    let rustc = PathBuf::from(env::var_os("WASM_RUSTC").unwrap_or("rustc".into()));
    let libraries = Command::new(&rustc)
        .args(["--print", "target-libdir", "--target", WASM])
        .read()?;
    let remedy = format!(
        "Rust lacks the target {WASM}; run `rustup target add {WASM}`, or set WASM_RUSTC to a rustc that has it"
    );
    Path::new(libraries.trim())
        .is_dir()
        .then_some(rustc)
        .ok_or(remedy.into())
}

/// Leaves screenshots in `target/playground`.
pub(crate) fn check(_: &[String]) -> Result {
    let (page, folder) = (build()?, emptied(target().join("playground"))?);
    if page.metadata()?.len() > LARGEST {
        return Err(format!("the playground is over {LARGEST} bytes").into());
    }
    let binary = thigmo_file(&test_build()?, env::consts::EXE_EXTENSION)?;
    let mut browser = Chromium::start(&folder)?;
    let probes = include_str!("playground.js");
    for (name, screen) in [("wide", [1280, 720]), ("narrow", [390, 760])] {
        browser.open(&page, screen)?;
        let waited = browser.run(&format!("{probes}\nfirstMove()"))?;
        println!("{name}: the robot sets out after {waited} ms");
        browser.run("pose()")?;
        browser.screenshot(&folder.join(name).with_extension("png"))?;
    }
    browser.open(&page, [1280, 720])?;
    let count = browser.run(&format!("{probes}\nSCENES.length"))?;
    for scene in 0..count.as_u64().ok_or("there are no scenes")? {
        let outcome = browser.run(&format!("play({scene})"));
        browser.screenshot(&folder.join(format!("{scene}.png")))?;
        let (outcome, journal) = (outcome?, folder.join("playground.jsonl"));
        for _ in (0..600).take_while(|_| !journal.exists()) {
            thread::sleep(Duration::from_millis(50));
        }
        let found = Command::new(&binary)
            .args(["verify", "--json"])
            .arg(&journal)
            .read()?;
        let found: serde_json::Value = serde_json::from_str(&found)?;
        if found["finding"] != "confirmed" || found["outcome"] != outcome {
            return Err(
                format!("scene {scene} should be {outcome}, and its journal has {found}").into(),
            );
        }
        fs::rename(journal, folder.join(format!("{scene}.jsonl")))?;
        println!("scene {scene}: {outcome}, and confirmed");
    }
    Ok(())
}
