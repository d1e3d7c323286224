//! Lengths measured against one variable, as a table and as a plot.

use crate::{Result, Section};
use rayon::prelude::*;
use std::time::{Duration, Instant};
use thigmo::PlannerKind;
use thigmo_render::{Chart, Plot, Series, readable};

/// Stands for a run that was not finished in time.
pub(crate) const UNFINISHED: &str = "—";

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// Describes the world. Only in the table.
    Fact,
    /// Computed from a formula.
    Bound,
    Travel,
}

struct Column {
    name: String,
    role: Role,
    /// One for each case, or for the first few.
    values: Vec<f64>,
}

/// Columns over some cases, which are in order of rising cost. The first column is the variable.
pub(crate) struct Study<Case> {
    cases: Vec<Case>,
    columns: Vec<Column>,
}

impl<Case: Sync> Study<Case> {
    pub(crate) fn new(cases: impl IntoIterator<Item = Result<Case>>) -> Result<Self> {
        Ok(Self {
            cases: cases.into_iter().collect::<Result<_>>()?,
            columns: Vec::new(),
        })
    }

    pub(crate) fn fact(self, name: &str, value: impl Fn(&Case) -> f64) -> Self {
        self.computed(name, Role::Fact, value)
    }

    pub(crate) fn bound(self, name: &str, value: impl Fn(&Case) -> f64) -> Self {
        self.computed(name, Role::Bound, value)
    }

    fn computed(mut self, name: &str, role: Role, value: impl Fn(&Case) -> f64) -> Self {
        let (name, values) = (name.into(), self.cases.iter().map(value).collect());
        self.columns.push(Column { name, role, values });
        self
    }

    /// Adds a column for each named planner. They run side by side, each for at most `allowance`.
    pub(crate) fn travels(
        mut self,
        contenders: &[(&str, PlannerKind)],
        allowance: Duration,
        travel: impl Fn(PlannerKind, &Case, Instant) -> Result<Option<f64>> + Sync,
    ) -> Result<Self> {
        let columns = contenders.par_iter().map(|&(name, contender)| {
            let deadline = Instant::now() + allowance;
            let runs = self
                .cases
                .iter()
                .map_while(|case| travel(contender, case, deadline).transpose());
            Ok(Column {
                name: name.into(),
                role: Role::Travel,
                values: runs.collect::<Result<_>>()?,
            })
        });
        let columns: Vec<_> = columns.collect::<Result<_>>()?;
        self.columns.extend(columns);
        Ok(self)
    }

    /// The table, whose last row holds the fitted exponents, and the plot.
    pub(crate) fn finish(&self) -> (String, Plot) {
        let mut plot = Plot::new(&self.columns[0].name, "travel");
        plot.logarithmic = [true; 2];
        let mut exponents = vec!["**exponent**".to_owned()];
        for column in &self.columns[1..] {
            let pairs = self.columns[0].values.iter().zip(&column.values);
            let mut series = Series::new(&column.name, pairs.map(|(&x, &y)| [x, y]).collect());
            series.dashed = column.role == Role::Bound;
            if column.role == Role::Fact || series.points.len() < 2 {
                exponents.push(String::new());
            } else {
                exponents
                    .push(format!("**{:.2}**", exponent(&series.points)).replace("-0.00", "0.00"));
            }
            plot.series
                .extend((column.role != Role::Fact).then_some(series));
        }
        let row = |case: usize| {
            let values = self.columns.iter().map(|column| column.values.get(case));
            values
                .map(|value| value.copied().map_or(UNFINISHED.into(), readable))
                .collect()
        };
        let heading = Vec::from_iter(self.columns.iter().map(|column| &*column.name));
        (
            table(&heading, (0..self.cases.len()).map(row).chain([exponents])),
            plot,
        )
    }
}

impl Section {
    pub(crate) fn of(title: &str, studies: impl IntoIterator<Item = (String, Plot)>) -> Self {
        let (tables, plots): (Vec<_>, _) = studies.into_iter().unzip();
        Self {
            tables: tables.join("\n"),
            chart: Some(Chart::new(title, plots)),
        }
    }
}

/// A Markdown table with its columns aligned to the right.
pub(crate) fn table(heading: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let top = format!(
        "| {} |\n|{}\n",
        heading.join(" | "),
        "--:|".repeat(heading.len())
    );
    let lines = rows
        .into_iter()
        .map(|row| format!("| {} |\n", row.join(" | ")));
    std::iter::once(top).chain(lines).collect()
}

/// The slope of the least-squares line through the logarithms of `points`.
fn exponent(points: &[[f64; 2]]) -> f64 {
    let logarithms = || points.iter().map(|point| point.map(f64::ln));
    let mean = logarithms().map(|[x, _]| x).sum::<f64>() / points.len() as f64;
    let spread: f64 = logarithms().map(|[x, _]| (x - mean).powi(2)).sum();
    logarithms().map(|[x, y]| (x - mean) * y).sum::<f64>() / spread
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_ends_with_the_exponent_of_a_power_law() {
        let study = Study::new([1.0, 2.0, 10.0, 20.0].map(Ok))
            .unwrap()
            .fact("x", |&x| x);
        let cube = |_, &x: &f64, _| Ok((x < 20.0).then(|| 5.0 * x.powi(3)));
        let study = study.travels(&[("y", PlannerKind::Boxes)], Duration::ZERO, cube);
        let (table, _) = study.unwrap().finish();
        assert!(table.ends_with("| 10 | 5,000 |\n| 20 | — |\n| **exponent** | **3.00** |\n"));
    }
}
