//! Simulated runs.

use crate::error::raised;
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
    unseen: Option<&World>,
    task: &Task<'_>,
    settings: Settings,
    robot: Robot,
) -> PyResult<Record> {
    let (problem, simulation) = (problem(task)?, robot.simulation()?);
    let mut world = world.0.clone();
    if let Some(unseen) = unseen {
        world = world.with_unseen(unseen.0.clone()).map_err(raised)?;
    }
    let prepare = |options: &_| world.prepare(&problem, options, &simulation);
    let ((mut options, problem), signals) = (settings.options(py, prepare)?, Signals::default());
    options.watcher = Some(signals.watcher());
    let run = signals.detach(py, || world.simulate(&problem, &options, &simulation));
    run.map(Record)
}
