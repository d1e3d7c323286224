//! Works every control of the replay page in headless Chromium, and keeps a screenshot of each page.

use crate::checks::test_build;
use crate::chromium::Chromium;
use crate::shell::{Execute, Result, emptied, root, target, thigmo_file};
use std::process::Command;
use std::{env, fs};

const RUNS: [(&str, &str); 12] = [
    ("plane", "nav rooms --journal run.jsonl"),
    ("cover", "cover rooms"),
    (
        "zone",
        "cover --zone garden.geojson --datum 52.2,5.6 --start 0,0 --radius 0.3 --clearance 0.2",
    ),
    ("space-zone", "nav house --keep-out house"),
    ("space", "nav house"),
    ("four", "nav tesseract"),
    ("arm", "nav shelf --sensor link --journal arm.jsonl"),
    ("arm-journal", "replay arm.jsonl"),
    ("journal", "replay run.jsonl"),
    ("plane-prior", "nav rooms --prior rooms.json"),
    ("space-prior", "nav house --prior house.json"),
    ("four-prior", "nav tesseract --prior tesseract.json"),
];

pub(crate) fn run(_: &[String]) -> Result {
    let binary = thigmo_file(&test_build()?, env::consts::EXE_EXTENSION)?;
    let folder = emptied(target().join("browser"))?;
    let garden = root().join("docs/examples/garden.geojson");
    fs::copy(garden, folder.join("garden.geojson"))?;
    for world in ["rooms", "house", "tesseract"] {
        let mut age = Command::new(&binary);
        // With a map that is only stale, the route may meet no mistake.
        age.args([
            "age",
            world,
            "--wrong",
            "--output",
            &format!("{world}.json"),
        ]);
        age.current_dir(&folder).read()?;
    }
    let mut browser = Chromium::start(&folder)?;
    for (name, arguments) in RUNS {
        let page = folder.join(name).with_extension("html");
        let mut thigmo = Command::new(&binary);
        thigmo
            .args(arguments.split(' '))
            .arg("--json")
            .arg("--plot")
            .arg(&page);
        let summary = thigmo.current_dir(&folder).read()?;
        let (probe, has_prior) = (include_str!("browser.js"), arguments.contains("--prior"));
        browser.open(&page, [1280, 800])?;
        let probed = browser.run(&format!(
            "{probe}\nprobe({{ ...{summary}, hasPrior: {has_prior} }})"
        ));
        browser.screenshot(&page.with_extension("png"))?;
        probed.map_err(|fault| format!("{}: {fault}", page.display()))?;
        println!("{}: passed", page.display());
    }
    Ok(())
}
