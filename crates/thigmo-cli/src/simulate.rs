//! The commands that end in one run without a real robot.

use crate::args::{AdversaryArgs, ReplayArgs, SimulateArgs};
use crate::flags::with_flags;
use crate::{Status, interrupt};
use thigmo::{Error, Options, Problem, Run, TaskKind};

pub(crate) fn run(kind: TaskKind, args: &SimulateArgs) -> Result<Status, Error> {
    let mut options = args.run.options()?;
    args.output.check(&args.run.inputs(Some(&args.world))?)?;
    let simulation = args.robot.simulation(args.optimal)?;
    let world = args.reader.load(&args.world)?;
    let problem = world.complete(&args.task.problem(kind));
    let lacks_target = kind != TaskKind::Cover && problem.target.is_none();
    if problem.start.is_none() || lacks_target {
        let name = if problem.start.is_none() {
            "start"
        } else {
            "target"
        };
        return Err(Error::Input(format!(
            "the {name} is missing; give it with --{name} (`thigmo info {} --radius R` suggests one)",
            args.world.display()
        )));
    }
    problem.check_complete().map_err(with_flags)?;
    simulation.check(&problem).map_err(with_flags)?;
    args.run
        .add_beliefs(&mut options, &args.reader.options(), &args.output)?;
    let memory = options.memory.clone();
    let run = watched(options, |options| {
        world.simulate(&problem, options, &simulation)
    })?;
    args.task.warn_of_unused_target(kind == TaskKind::Cover);
    args.output.report(&run, memory.as_ref())
}

pub(crate) fn adversary(args: &AdversaryArgs) -> Result<Status, Error> {
    let options = args.planner.options(&args.budget)?;
    args.output.check(&[])?;
    let simulation = args.robot.simulation(false)?;
    let mut problem = Problem::new(args.task.parse()?).with_body(args.radius, args.clearance);
    problem.tolerance = args.tolerance;
    simulation.check(&problem).map_err(with_flags)?;
    let run = watched(options, |options| {
        thigmo::adversary(args.dimension, args.length, &problem, options, &simulation)
    })?;
    args.output.report(&run, None)
}

/// Drawing a journal succeeds however its run ended.
pub(crate) fn replay(args: &ReplayArgs) -> Result<Status, Error> {
    args.output.check(&[Some(&args.journal)])?;
    args.output
        .report(&Run::from_journal(&args.journal)?, None)?;
    Ok(Status::Done)
}

/// Does `work` with a progress bar, until Ctrl-C.
fn watched(
    mut options: Options,
    work: impl FnOnce(&Options) -> Result<Run, Error>,
) -> Result<Run, Error> {
    interrupt::listen();
    let (watcher, bar) = interrupt::watcher_with_bar(options.budget);
    options.watcher = Some(watcher);
    let run = work(&options);
    bar.finish_and_clear();
    run
}
