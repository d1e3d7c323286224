//! Works every control of the replay page in headless Chromium, and keeps a screenshot of each page.

use crate::checks::test_build;
use crate::shell::{Execute, Result, emptied, root, target, thigmo_file};
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
                     --disable-background-networking --disable-component-update \
                     --window-size=1280,800 --virtual-time-budget=5000";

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
    for (name, arguments) in RUNS {
        let page = folder.join(name).with_extension("html");
        let mut thigmo = Command::new(&binary);
        thigmo
            .args(arguments.split(' '))
            .arg("--json")
            .arg("--plot")
            .arg(&page);
        let summary = thigmo.current_dir(&folder).read()?;
        let probe = format!(
            "<script>const summary = {{ ...{summary}, hasPrior: {} }};\n{}</script>",
            arguments.contains("--prior"),
            include_str!("browser.js")
        );
        let probed = page.with_extension("probed.html");
        fs::write(
            &probed,
            fs::read_to_string(&page)?.replace("</body>", &(probe + "</body>")),
        )?;

        let screenshot = format!("--screenshot={}", page.with_extension("png").display());
        let document = chromium(&folder)?
            .args(["--dump-dom", &screenshot])
            .arg(&probed)
            .read()?;
        let verdict = document
            .split("data-verdict=\"")
            .nth(1)
            .and_then(|rest| rest.split('"').next());
        match verdict {
            Some("passed") => println!("{}: passed", page.display()),
            other => {
                return Err(
                    format!("{}: {}", page.display(), other.unwrap_or("no verdict")).into(),
                );
            }
        }
    }
    Ok(())
}

/// The browser that `CHROMIUM` names, or else the first that is found.
fn chromium(folder: &Path) -> Result<Command> {
    let usual = ["chromium", "chromium-browser", "google-chrome"].map(Into::into);
    let answers = |name: &_| {
        Command::new(name)
            .arg("--version")
            .stderr(Stdio::null())
            .read()
            .is_ok()
    };
    let found = env::var_os("CHROMIUM").or_else(|| usual.into_iter().find(answers));
    let mut command = Command::new(found.ok_or("install Chromium, or set CHROMIUM to its path")?);
    command.args(FLAGS.split_whitespace()).stderr(Stdio::null());
    command.arg(format!(
        "--user-data-dir={}",
        folder.join("profile").display()
    ));
    // As root, Chromium does not start with its sandbox.
    if Command::new("id")
        .arg("-u")
        .read()
        .is_ok_and(|id| id.trim() == "0")
    {
        command.arg("--no-sandbox");
    }
    Ok(command)
}
