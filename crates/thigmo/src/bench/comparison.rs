//! The table and the plot that end a benchmark.

use super::row::Row;
use crate::render::{Chart, Plot, Series, readable};

const MOST_POINTS: usize = 400;

type Figure = fn(&Row) -> f64;

const TRAVEL: Figure = |row| row.travel.unwrap_or_default();
/// Counted from 1, so that a run with none has a logarithm.
const CONTACTS: Figure = |row| row.contacts.unwrap_or_default() as f64 + 1.0;
const SECONDS: Figure = |row| row.planning_seconds.unwrap_or_default();
const ROBOT_SECONDS: Figure = |row| row.seconds.unwrap_or_default();
const OVER_REFERENCE: Figure = |row| TRAVEL(row) / row.reference.unwrap_or(f64::NAN);

/// How the planners of a benchmark fared against each other.
#[derive(Clone, Debug)]
pub struct Comparison<'a> {
    /// For each planner, its row of each task.
    runs: Vec<Vec<&'a Row>>,
    /// The tasks that every planner did, leaving aside any that did none.
    common: Vec<usize>,
}

impl<'a> Comparison<'a> {
    /// `rows` has the planners in the same order for one task after another.
    pub(super) fn new(rows: &'a [Row], planners: usize) -> Self {
        let of_planner = |first| Vec::from_iter(rows.iter().skip(first).step_by(planners));
        let runs = Vec::from_iter((0..planners).map(of_planner));
        let able = Vec::from_iter(
            runs.iter()
                .filter(|runs| runs.iter().any(|row| row.succeeded())),
        );
        let is_common =
            |&task: &usize| !able.is_empty() && able.iter().all(|runs| runs[task].succeeded());
        let common = (0..rows.len() / planners).filter(is_common).collect();
        Self { runs, common }
    }

    fn is_timed(&self) -> bool {
        self.runs.iter().flatten().any(|row| row.seconds.is_some())
    }

    /// The figures of the table: geometric means, but for the total of the planning time.
    fn figures(&self, runs: &[&Row]) -> Vec<f64> {
        let values = |figure: Figure| {
            let rows = self.common.iter().map(|&task| runs[task]);
            let values = rows.filter(|row| row.succeeded()).map(figure);
            Vec::from_iter(values.filter(|value| value.is_finite() && *value > 0.0))
        };
        let mean = |values: Vec<f64>| {
            (values.iter().map(|x| x.ln()).sum::<f64>() / values.len() as f64).exp()
        };
        let seconds = values(SECONDS)
            .into_iter()
            .reduce(|a, b| a + b)
            .unwrap_or(f64::NAN);
        let mut figures = vec![
            mean(values(TRAVEL)),
            mean(values(CONTACTS)),
            seconds,
            mean(values(OVER_REFERENCE)),
        ];
        figures.extend(self.is_timed().then(|| mean(values(ROBOT_SECONDS))));
        figures
    }

    /// A Markdown table, and what its figures are.
    pub fn table(&self) -> String {
        let head =
            "planner,done,unreachable,stopped,error,travel,contacts,planning s,travel/reference";
        let mut cells = vec![Vec::from_iter(head.split(',').map(str::to_owned))];
        cells[0].extend(self.is_timed().then(|| "robot s".to_owned()));
        let means = match self.is_timed() {
            true => "Travel, contacts (counted from 1) and the robot's time",
            false => "Travel and contacts (counted from 1)",
        };
        let base = self.figures(&self.runs[0]);
        for (index, runs) in self.runs.iter().enumerate() {
            let count = |outcome| runs.iter().filter(|row| row.outcome == outcome).count();
            let counts = [
                count("reached") + count("covered"),
                count("unreachable"),
                count("stopped"),
                count("error"),
            ];
            let mut line = vec![runs[0].planner.clone()];
            line.extend(counts.map(|count| count.to_string()));
            line.extend((0..).zip(self.figures(runs)).map(|(column, value)| {
                match value / base[column] {
                    _ if value.is_nan() => "-".to_owned(),
                    ratio if index == 0 || column == 3 || ratio.is_nan() => readable(value),
                    ratio => format!("{} ({ratio:.2}x)", readable(value)),
                }
            }));
            cells.push(line);
        }
        format!(
            "{}\n\n{means} are geometric means, and planning time is a \
             total,\nover the {} of {} tasks that every able planner did. Ratios are to the first row.",
            aligned(&cells),
            self.common.len(),
            self.runs[0].len()
        )
    }

    /// For each figure, the share of all tasks that a planner did within a given cost.
    pub fn chart(&self) -> Chart {
        let mut done = self.runs.iter().flatten().filter(|row| row.succeeded());
        let travel = match done.all(|row| row.reference.is_some()) {
            true => ("travel over the reference length", OVER_REFERENCE),
            false => ("travel", TRAVEL),
        };
        let mut figures = vec![
            travel,
            ("contacts + 1", CONTACTS),
            ("planning seconds", SECONDS),
        ];
        figures.extend(
            self.is_timed()
                .then_some(("the robot's seconds", ROBOT_SECONDS)),
        );
        let plots = figures.into_iter().map(|(label, figure)| {
            let mut plot = Plot::new(label, "% of tasks done");
            plot.logarithmic = [true, false];
            plot.series
                .extend(self.runs.iter().map(|runs| distribution(runs, figure)));
            plot
        });
        let mut chart = Chart::new(
            format!("Planners on {} tasks", self.runs[0].len()),
            plots.collect(),
        );
        "The share of tasks done within each cost. Higher and further left is better."
            .clone_into(&mut chart.caption);
        chart
    }
}

fn distribution(runs: &[&Row], figure: Figure) -> Series {
    let mut values = Vec::from_iter(
        runs.iter()
            .filter(|row| row.succeeded())
            .map(|row| figure(row)),
    );
    values.sort_by(f64::total_cmp);
    let (mut points, mut done) = (Vec::new(), 0);
    for step in values.chunks(values.len().div_ceil(MOST_POINTS).max(1)) {
        let point = |done: usize| {
            [
                step[step.len() - 1],
                100.0 * done as f64 / runs.len() as f64,
            ]
        };
        points.extend([point(done), point(done + step.len())]);
        done += step.len();
    }
    Series::new(runs[0].planner.as_str(), points)
}

fn aligned(cells: &[Vec<String>]) -> String {
    let width = |column: usize| {
        cells
            .iter()
            .map(|line| line[column].len())
            .max()
            .unwrap_or(0)
    };
    let widths = Vec::from_iter((0..cells[0].len()).map(width));
    let line = |cells: &Vec<String>| {
        let padded = cells
            .iter()
            .zip(&widths)
            .enumerate()
            .map(|(column, (cell, &width))| match column {
                0 => format!("| {cell:<width$} "),
                _ => format!("| {cell:>width$} "),
            });
        String::from_iter(padded) + "|"
    };
    let mut lines = Vec::from_iter(cells.iter().map(line));
    lines.insert(
        1,
        line(&Vec::from_iter(
            widths.iter().map(|&width| "-".repeat(width)),
        )),
    );
    lines.join("\n")
}
