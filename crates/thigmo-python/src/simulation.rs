//! Simulated runs.

use crate::record::Record;
use crate::request::{Robot, Settings};
use crate::signals::Signals;
use crate::task::{Task, problem};
use crate::world::World;
use pyo3::prelude::*;

#[pyfunction]
pub(crate) fn simulate(
    py: Python<'_>,
    world: &World,
    task: &Task<'_>,
    settings: Settings,
    robot: Robot,
) -> PyResult<Record> {
    let (problem, simulation) = (problem(task)?, robot.simulation()?);
    let prepare = |options: &_| world.0.prepare(&problem, options, &simulation);
    let ((mut options, problem), signals) = (settings.options(py, prepare)?, Signals::default());
    options.watcher = Some(signals.watcher());
    let run = signals.detach(py, || world.0.simulate(&problem, &options, &simulation));
    run.map(Record)
}
