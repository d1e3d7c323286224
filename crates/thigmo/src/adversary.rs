use crate::{DynWorld, Error, Options, Outcome, Problem, Run, Simulation, TaskKind};
use std::sync::Arc;
use thigmo_driver::Enough;
use thigmo_driver::in_dimension;
use thigmo_geometry::Point;
use thigmo_lower_bound::{Adversary, Corridors};

/// Runs a planner in the parallel corridor space that is hardest for it, with corridors of `length`.
///
/// The planner runs with every corridor blocked until it has tried them all, and again with the one
/// open that it tried last. This gives the second run, or the first if a budget cut that short.
/// `problem` gives the task, the radius and the clearance; the space has its own start and target.
/// Budgets hold for each run.
///
/// ```
/// use thigmo::{Options, Problem, Simulation, TaskKind, adversary};
///
/// let problem = Problem::new(TaskKind::Navigate).with_body(1.0, 0.25);
/// let run = adversary(2, 10.0, &problem, &Options::default(), &Simulation::default())?;
/// assert_eq!(run.summary().corridors, Some(5));
/// assert!(run.summary().travel >= 82.0);
/// # Ok::<(), thigmo::Error>(())
/// ```
pub fn adversary(
    dimension: usize,
    length: f64,
    problem: &Problem,
    options: &Options,
    simulation: &Simulation,
) -> Result<Run, Error> {
    let refuse = |reason: &str| Err(Error::input(reason));
    if problem.kind == TaskKind::Cover {
        return refuse("the adversary hides a way to a target; choose nav or search");
    }
    if problem.start.is_some() || problem.target.is_some() {
        return refuse("a corridor space has its own start and target; leave them out");
    }
    #[cfg(feature = "files")]
    if options.journal.is_some() {
        return refuse("the adversary makes two runs, so it keeps no journal");
    }
    if options.has_zone() {
        return refuse("the adversary's bound is for its own space, so it takes no zone");
    }
    if options.memory.is_some() {
        return refuse(
            "the adversary changes the world between its two runs, so it takes no memory",
        );
    }
    if simulation.visitors.is_some() {
        return refuse(
            "the adversary's bound is for a world that stands still, so it takes no visitors",
        );
    }
    if simulation.lidar.is_some() {
        return refuse(
            "the adversary's bound is for a robot that only touches, so it takes no lidar",
        );
    }
    let mut simulation = *simulation;
    simulation.optimal = false;
    let run = |world: DynWorld, is_enough: Enough<'_>| {
        world.simulate_until(problem, options, &simulation, is_enough)
    };
    in_dimension!(dimension, N => {
        duel(Corridors::<N>::new(length, problem.body()?).map_err(Error::input)?, &run)
    })
}

fn duel<const N: usize>(
    space: Corridors<N>,
    run_in: &dyn Fn(DynWorld, Enough<'_>) -> Result<Run, Error>,
) -> Result<Run, Error> {
    let world = |space: Corridors<N>| {
        let world = DynWorld::new("parallel corridors", Arc::new(space));
        world.with_task([space.start(), space.target()], space.body())
    };
    let mut adversary = Adversary::new(space);
    let mut lookout = adversary.clone();
    let mut run = run_in(world(adversary.blocked()), &mut |at| {
        lookout.watch(Point::from_fn(|axis| at[axis]));
        lookout.untouched() == 0
    })?;
    // The lookout misses what is touched on the way along a wall, so the route decides the order.
    for vertex in run.route().vertices() {
        adversary.watch(Point::from_fn(|axis| vertex.at()[axis]));
    }
    let hardest = adversary.hardest();
    if let Outcome::Stopped(reason) = &mut run.summary.outcome
        && adversary.untouched() > 0
    {
        reason.insert_str(0, "in the first run, with every corridor blocked: ");
    } else {
        drop(run);
        run = run_in(world(hardest), &mut |_| false)?;
        run.summary.optimal_length = Some(hardest.optimal_length());
    }
    run.summary.corridors = Some(hardest.count());
    run.summary.forced_travel = Some(hardest.forced_travel());
    Ok(run)
}
