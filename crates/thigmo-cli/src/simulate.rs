//! The commands that end in one run without a real robot.

use crate::args::{AdversaryArgs, ReplayArgs, SimulateArgs};
use crate::flags::with_flags;
use crate::interrupt;
use crate::status::Status;
use std::path::Path;
use thigmo::formats::ARM_WORLD;
use thigmo::{Error, Options, Problem, Run, TaskKind};

pub(crate) fn run(kind: TaskKind, args: &SimulateArgs) -> Result<Status, Error> {
    let mut options = args.run.options()?;
    let is_open = args.world.is_none() && args.zone.has_zone();
    let usual = if args.arm.is_given() {
        ARM_WORLD
    } else {
        "rooms"
    };
    let path = args.world.as_deref().unwrap_or(Path::new(usual));
    let source = (!is_open).then_some(path);
    args.output.check(&args.run.inputs(source)?)?;
    let mut simulation = args.robot.simulation(args.optimal)?;
    simulation.lidar = args.lidar;
    options.arm = args.arm.open(&args.run, &args.output)?;
    options.zone = args.zone.open(&args.run, &args.output)?;
    let mut world = match &options.zone {
        Some(zone) if is_open => zone.open_ground()?,
        _ => args.reader.load(path)?,
    };
    if let Some(unseen) = &args.unseen {
        let unseen = args.reader.load(unseen)?;
        args.run.check_apart_from(unseen.files(), &args.output)?;
        world = world.with_unseen(unseen)?;
    }
    let problem = options.with_own_dock(&world.complete(&args.task.problem(kind)));
    let lacks_target = kind != TaskKind::Cover && problem.target.is_none();
    if options.arm.is_none() && (problem.start.is_none() || lacks_target) {
        let name = if problem.start.is_none() {
            "start"
        } else {
            "target"
        };
        let hint =
            source.map(|it| format!(" (`thigmo info {} --radius R` suggests one)", it.display()));
        return Err(Error::Input(format!(
            "the {name} is missing; give it with --{name}{}",
            hint.unwrap_or_default()
        )));
    }
    let problem =
        (world.prepare(&args.task.problem(kind), &options, &simulation)).map_err(with_flags)?;
    args.output.check_task(&problem, &options)?;
    args.run
        .add_beliefs(&mut options, &args.reader.options(), &args.output)?;
    let memory = options.memory.clone();
    let run = watched(options, kind, |options| {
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
    let run = watched(options, problem.kind, |options| {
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
    kind: TaskKind,
    work: impl FnOnce(&Options) -> Result<Run, Error>,
) -> Result<Run, Error> {
    interrupt::listen();
    let (watcher, bar) = interrupt::watcher_with_bar(&options, kind);
    options.watcher = Some(watcher);
    let run = work(&options);
    bar.finish_and_clear();
    run
}
