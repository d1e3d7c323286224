//! Runs of the library that must succeed, each before a deadline.

use crate::Result;
use std::sync::Arc;
use std::time::Instant;
use thigmo::{Cause, DynWorld, Options, PlannerBuilder, PlannerKind, Problem, Run};
use thigmo::{Simulation, Task, Watcher};
use thigmo_worlds::World;

pub(crate) fn options(planner: PlannerKind, deadline: Instant) -> Options {
    let mut options = Options::default();
    options.planner = PlannerBuilder::new().kind(planner);
    // Some routes have a hundred million moves.
    options.budget.memory_mib = f64::INFINITY;
    options.watcher = Some(Watcher::new(move |_| Instant::now() < deadline));
    options
}

/// `None` if the deadline passed.
pub(crate) fn travel_of(run: &Run) -> Result<Option<f64>> {
    let summary = run.summary();
    match summary.cause {
        None => Ok(Some(summary.travel)),
        Some(Cause::Interrupted) => Ok(None),
        Some(_) => Err(format!(
            "{} ended as {:?} for {:?}",
            run.planner(),
            summary.outcome,
            run.problem()
        )
        .into()),
    }
}

pub(crate) fn travel<const N: usize>(
    planner: PlannerKind,
    world: Arc<dyn World<N>>,
    task: &Task<N>,
    deadline: Instant,
) -> Result<Option<f64>> {
    let (world, options) = (DynWorld::new("study", world), options(planner, deadline));
    travel_of(&world.simulate(&Problem::from(task), &options, &Simulation::default())?)
}
