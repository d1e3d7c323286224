//! The tables that hold Feeler against D* Lite, by `thigmo bench`.

use super::tasks::{ERRANDS, FLOORS, GRIDS, ON_GRIDS, Setting, VACUUM};
use super::{Lab, row, table};
use crate::shell::{Execute, Result};
use std::collections::HashMap;
use std::path::PathBuf;

type Run = HashMap<String, String>;

/// What a table gives of each planner, beside its count of the tasks reached.
const COLUMNS: [&str; 3] = ["Travel ÷ shortest", "Bumps", "Seconds"];

pub(super) fn errands(lab: &Lab) -> Result<String> {
    let options = format!("{VACUUM} --tolerance 0.03 --seeds 10");
    let sets = FLOORS.map(|(_, map, _)| Ok((lab.maps.find(map)?, options.clone())));
    compared(lab, &Result::<Vec<_>>::from_iter(sets)?, &ERRANDS, 3)
}

pub(super) fn grids(lab: &Lab) -> Result<String> {
    let sets = GRIDS.map(|(map, step)| Ok((lab.maps.find(map)?, format!("--every {step}"))));
    compared(lab, &Result::<Vec<_>>::from_iter(sets)?, &ON_GRIDS, 2)
}

/// Each set of tasks is a file and its options.
fn compared(
    lab: &Lab,
    sets: &[(PathBuf, String)],
    settings: &[Setting],
    columns: usize,
) -> Result<String> {
    let head = [&["Feeler (D* Lite)", "Reached"], &COLUMNS[..columns]].concat();
    let mut rows = vec![row(&head)];
    for (number, (name, options)) in settings.iter().enumerate() {
        let file = lab.folder.join(format!("{columns}-{number}.csv"));
        for (map, tasks) in sets {
            let mut bench = lab.thigmo(&format!("bench --optimal {tasks} {options} --output"));
            bench.arg(&file).arg(map).read()?;
        }
        let runs = csv::Reader::from_path(&file)?.into_deserialize();
        let runs = runs.collect::<std::result::Result<Vec<Run>, _>>()?;
        let mut cells = figures(&runs, "feeler").ok_or("Feeler reached no target")?;
        for (cell, baseline) in cells
            .iter_mut()
            .zip(figures(&runs, "dstar-lite").into_iter().flatten())
        {
            *cell = format!("{cell} ({baseline})");
        }
        rows.push([row(&[name]), cells[..=columns].to_vec()].concat());
    }
    Ok(table(&rows))
}

/// The tasks reached, and over those the mean detour, the median of the contacts and the mean time.
fn figures(runs: &[Run], planner: &str) -> Option<[String; 4]> {
    let runs = Vec::from_iter(runs.iter().filter(|run| run["planner"] == planner));
    let reached = || runs.iter().filter(|run| run["outcome"] == "reached");
    let number = |run: &Run, column: &str| run.get(column)?.parse::<f64>().ok();
    let detours =
        reached().filter_map(|run| Some(number(run, "travel")? / number(run, "reference")?));
    let seconds = reached().filter_map(|run| number(run, "seconds"));
    let mut contacts = Vec::from_iter(reached().filter_map(|run| number(run, "contacts")));
    contacts.sort_by(f64::total_cmp);
    Some([
        format!("{} of {}", contacts.len(), runs.len()),
        format!("{:.2}", geometric_mean(detours)),
        contacts.get(contacts.len() / 2)?.to_string(),
        format!("{:.0}", geometric_mean(seconds)),
    ])
}

fn geometric_mean(numbers: impl Iterator<Item = f64>) -> f64 {
    let logarithms = Vec::from_iter(numbers.map(f64::ln).filter(|x| x.is_finite()));
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}

#[test]
fn a_run_that_failed_counts_only_as_not_reached() {
    let run = |text: &str| {
        let names = "planner outcome travel contacts seconds reference".split(' ');
        let values = text.split(' ').chain(["10"]);
        Run::from_iter(names.map(String::from).zip(values.map(String::from)))
    };
    let runs = [
        "feeler reached 10 1 1",
        "feeler reached 20 9 3",
        "feeler reached 40 2 9",
        "feeler stopped 900 900 900",
        "other stopped 5 5 5",
    ]
    .map(run);
    let wanted = ["3 of 4", "2.00", "2", "3"].map(String::from);
    assert_eq!(figures(&runs, "feeler"), Some(wanted));
    assert_eq!(figures(&runs, "other"), None);
}
