//! The dictionaries that describe a run. `_native.pyi` has their Python types.

use crate::error::{raised, refused};
use pyo3::prelude::*;
use std::path::PathBuf;
use thigmo::{Options, PlannerBuilder, PlannerKind, Problem, Simulation};

#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Task {
    kind: String,
    start: Option<Vec<f64>>,
    target: Option<Vec<f64>>,
    radius: Option<f64>,
    clearance: Option<f64>,
    bounds: Option<(Vec<f64>, Vec<f64>)>,
    tolerance: f64,
}

impl Task {
    pub(crate) fn problem(self) -> PyResult<Problem> {
        let mut problem = Problem::new(self.kind.parse::<thigmo::TaskKind>().map_err(raised)?);
        (problem.start, problem.target) = (self.start, self.target);
        (problem.radius, problem.clearance) = (self.radius, self.clearance);
        (problem.bounds, problem.tolerance) = (self.bounds, self.tolerance);
        Ok(problem)
    }
}

impl From<Problem> for Task {
    fn from(problem: Problem) -> Self {
        Self {
            kind: problem.kind.name().to_owned(),
            start: problem.start,
            target: problem.target,
            radius: problem.radius,
            clearance: problem.clearance,
            bounds: problem.bounds,
            tolerance: problem.tolerance,
        }
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Settings {
    planner: Option<String>,
    improvements: Option<String>,
    storage: Option<String>,
    max_travel: Option<f64>,
    max_moves: Option<u64>,
    max_seconds: Option<f64>,
    max_memory: Option<f64>,
    journal: Option<PathBuf>,
}

impl Settings {
    pub(crate) fn options(self) -> PyResult<Options> {
        let names = [&self.planner, &self.improvements, &self.storage];
        let [planner, with, storage] = names.map(Option::as_deref);
        let mut options = Options::default();
        options.planner = PlannerBuilder::from_names(None, with, storage).map_err(raised)?;
        if let Some(name) = planner {
            options.planner = options
                .planner
                .kind(name.parse::<PlannerKind>().map_err(raised)?);
        }
        options.journal = self.journal;
        let budget = &mut options.budget;
        (budget.travel, budget.moves) = (self.max_travel, self.max_moves);
        budget.seconds = self.max_seconds;
        budget.memory_mib = self.max_memory.unwrap_or(budget.memory_mib);
        options.check().map_err(refused)?;
        Ok(options)
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Robot {
    sensor: String,
    noise: Option<u64>,
    errors: Option<String>,
    optimal: bool,
}

impl Robot {
    pub(crate) fn simulation(self) -> PyResult<Simulation> {
        let mut simulation =
            (Simulation::default().with_sensor_named(&self.sensor)).map_err(raised)?;
        (simulation.noise, simulation.optimal) = (self.noise, self.optimal);
        match self.errors {
            Some(name) => simulation.with_errors_named(&name).map_err(raised),
            None => Ok(simulation),
        }
    }
}
