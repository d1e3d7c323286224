//! The README's figures, made from this repository alone.

use crate::measure::{GARDEN, release_binary};
use crate::shell::{Execute, Result, emptied, root, target};
use serde_json::Value;
use std::collections::HashMap;
use std::path::Path;
use std::process::Command;

const WORLDS: [&str; 3] = ["boxes", "balls", "maze"];
const CLEARANCE: &str = "0.2";

/// A row's name, and its options. `D` stands for an eighth of the clearance.
const SETTINGS: [(&str, &str); 7] = [
    ("Contact points, no map", "--sensor contact"),
    ("A bumper of five zones, no map", "--sensor bumper"),
    ("One switch, no map", "--sensor stop"),
    (
        "A bumper, and positions rounded by up to ε/8",
        "--sensor bumper --tolerance D --errors grid",
    ),
    (
        "A bumper, and people in the way",
        "--sensor bumper --visitors --changing",
    ),
    (
        "A bumper, and a map that is partly wrong",
        "--sensor bumper --prior stale",
    ),
    ("A bumper, and a true map", "--sensor bumper --prior exact"),
];

type Row = HashMap<String, String>;

/// The arguments are maps and options for `thigmo bench`. With none, the worlds are generated.
pub(crate) fn run(arguments: &[String]) -> Result {
    let (binary, folder) = (release_binary()?, emptied(target().join("figures"))?);
    navigation(&binary, &folder, arguments)?;
    if arguments.is_empty() {
        covers(&binary)?;
        reaches(&binary, &folder)?;
    }
    Ok(())
}

fn navigation(binary: &Path, folder: &Path, arguments: &[String]) -> Result {
    let mut words = Vec::from_iter(
        arguments
            .iter()
            .flat_map(|word| match word.split_once('=') {
                Some((option @ "--clearance", value)) => vec![option, value],
                _ => vec![&**word],
            }),
    );
    if words.first().is_none_or(|word| word.starts_with('-')) {
        words.splice(..0, WORLDS);
    }
    if !words.contains(&"--clearance") {
        words.extend(["--clearance", CLEARANCE]);
    }
    let clearance = words
        .iter()
        .skip_while(|&&word| word != "--clearance")
        .nth(1);
    let clearance = clearance.and_then(|word| word.parse::<f64>().ok());
    let tolerance = clearance.ok_or("give a number after --clearance")? / 8.0;
    println!(
        "| The robot has | Reached | Travel ÷ shortest | Contacts | D* Lite: reached | Travel ÷ shortest | Contacts |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for (number, (name, options)) in SETTINGS.iter().enumerate() {
        let file = folder.join(format!("row-{number}.csv"));
        let options = options.replace('D', &tolerance.to_string());
        let mut bench = Command::new(binary);
        bench.args(["bench", "--optimal", "--output"]).arg(&file);
        bench.args(&words).args(options.split(' ')).read()?;
        let rows = csv::Reader::from_path(&file)?.into_deserialize();
        let rows = rows.collect::<std::result::Result<Vec<Row>, _>>()?;
        let [own, baseline] = ["feeler", "dstar-lite"].map(|planner| cells(&rows, planner));
        println!("| {name} | {own} | {baseline} |");
    }
    Ok(())
}

/// The tasks reached, and over those the geometric mean of the detour and the median of the contacts.
fn cells(rows: &[Row], planner: &str) -> String {
    let runs = Vec::from_iter(rows.iter().filter(|row| row["planner"] == planner));
    let reached = || runs.iter().filter(|row| row["outcome"] == "reached");
    let number = |row: &Row, column: &str| row[column].parse::<f64>().ok();
    let detours =
        reached().filter_map(|row| Some(number(row, "travel")? / number(row, "reference")?));
    let logarithms = Vec::from_iter(detours.map(f64::ln).filter(|x| x.is_finite()));
    let mut contacts = Vec::from_iter(reached().filter_map(|row| number(row, "contacts")));
    contacts.sort_by(f64::total_cmp);
    match contacts.get(contacts.len() / 2) {
        None if runs.is_empty() => "| |".to_owned(),
        None => format!("0 of {} | |", runs.len()),
        Some(median) => {
            let detour = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
            format!(
                "{} of {} | {detour:.2} | {median}",
                contacts.len(),
                runs.len()
            )
        }
    }
}

fn covers(binary: &Path) -> Result {
    println!("\n| Cover, with a blade | Travel ÷ (area ÷ width) | Contacts |\n|---|--:|--:|");
    let garden = format!("{GARDEN} --zone docs/examples/garden.geojson");
    for (name, words, tool_radius) in [
        ("The lawn, whose edges it is told", &*garden, 0.22),
        (
            "The floor, by a bumper alone",
            "cover rooms --sensor bumper --tool-radius 0.2",
            0.2,
        ),
        (
            "The floor, by one switch alone",
            "cover rooms --sensor stop --tool-radius 0.2",
            0.2,
        ),
    ] {
        let summary = summary(Command::new(binary).args(words.split_whitespace()))?;
        let [travel, area] =
            ["travel", "covered_area"].map(|key| summary[key].as_f64().unwrap_or(f64::NAN));
        println!(
            "| {name} | {:.2} | {} |",
            travel * 2.0 * tool_radius / area,
            summary["contacts"]
        );
    }
    Ok(())
}

fn reaches(binary: &Path, folder: &Path) -> Result {
    println!(
        "\n| The arm reports | Contacts, reaching into the shelf | The second time |\n|---|--:|--:|"
    );
    for (name, sensor) in [
        ("The point touched", "point"),
        ("The link", "link"),
        ("Only that it stopped", "stop"),
    ] {
        let memory = folder.join(format!("{sensor}.memory"));
        let words = ["nav", "shelf", "--sensor", sensor, "--memory"];
        let reach = || summary(Command::new(binary).args(words).arg(&memory));
        let (first, second) = (reach()?, reach()?);
        println!(
            "| {name} | {} | {} |",
            first["contacts"], second["contacts"]
        );
    }
    Ok(())
}

fn summary(command: &mut Command) -> Result<Value> {
    Ok(serde_json::from_str(
        &command.arg("--json").current_dir(root()).read()?,
    )?)
}

#[test]
fn a_run_that_failed_counts_only_as_not_reached() {
    let row = |planner: &str, outcome: &str, travel: &str, contacts: &str| {
        let names = ["planner", "outcome", "travel", "contacts", "reference"];
        let values = [planner, outcome, travel, contacts, "10"];
        Row::from_iter(
            names
                .map(String::from)
                .into_iter()
                .zip(values.map(String::from)),
        )
    };
    let rows = [
        row("feeler", "reached", "10", "1"),
        row("feeler", "reached", "20", "9"),
        row("feeler", "reached", "40", "2"),
        row("feeler", "stopped", "900", "900"),
        row("other", "stopped", "5", "5"),
    ];
    assert_eq!(cells(&rows, "feeler"), "3 of 4 | 2.00 | 2");
    assert_eq!(cells(&rows, "other"), "0 of 1 | |");
}
