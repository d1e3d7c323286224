//! `thigmo drive`: the planner for a robot at the other end of standard input and output.
//!
//! One thread talks to the robot, and may wait on it for ever. So it lets go of the driver while
//! it waits, and the main thread can end the run at Ctrl-C or when the time is up.

use crate::args::DriveArgs;
use crate::flags::{flag, with_flags};
use crate::report::save_and_warn;
use crate::status::Status;
use crate::{interrupt, terminal};
use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use thigmo::protocol::Link;
use thigmo::{Cause, DynDriver, Error, TaskKind};

const POLL: Duration = Duration::from_millis(50);

/// The driver, until the main thread takes it.
type Shared = Mutex<Option<DynDriver>>;

/// The warnings that are printed.
type Told = Mutex<Vec<String>>;

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn run(args: &DriveArgs) -> Result<Status, Error> {
    let kind = args.kind.parse()?;
    let mut options = args.run.options()?;
    args.output.check(&args.run.inputs(None)?)?;
    interrupt::listen();
    options.arm = args.arm.open(&args.run, &args.output)?;
    options.zone = args.zone.open(&args.run, &args.output)?;
    let problem = (options.complete(&args.task.problem(kind))).map_err(with_flags)?;
    args.output.check_task(&problem, &options)?;
    args.run
        .add_beliefs(&mut options, &Default::default(), &args.output)?;
    // Where the moves go to the terminal too, a bar would be drawn over them.
    let has_bar = problem.speed.is_some() && !io::stdout().is_terminal();
    let (watcher, bar) = has_bar
        .then(|| interrupt::watcher_with_bar(&options, kind))
        .unzip();
    options.watcher = Some(watcher.unwrap_or_else(interrupt::watcher));
    let driver = DynDriver::new(&problem, &options)?;
    // What is wrong with a map is best known before the robot moves.
    let early = driver.summary().naming(flag).warnings;
    terminal::warn(&early);
    let shared = Arc::new(Mutex::new(Some(driver)));
    let told = Arc::new(Mutex::new(early));
    args.task.warn_of_unused_target(kind != TaskKind::Navigate);

    let ending = supervise(&shared, &told);
    bar.inspect(|bar| bar.finish_and_clear());
    let mut driver = lock(&shared)
        .take()
        .expect("only this thread takes the driver");
    match &ending {
        Ok(None) => {}
        Ok(Some(Cause::TimeBudget)) => {
            let most = options.budget.seconds.unwrap_or_default();
            let reason = format!("the time budget of {most} s ran out while waiting for the robot");
            driver.stop_for(Cause::TimeBudget, &reason);
        }
        Ok(Some(cause)) => driver.stop_for(*cause, "interrupted"),
        Err(fault @ Error::Robot(_)) => driver.stop_for(Cause::RobotFailed, &fault.to_string()),
        Err(fault) => driver.stop_for(Cause::GaveUp, &fault.to_string()),
    }
    let run = driver.finish();
    let summary = run.summary().naming(flag);
    let early = lock(&told).clone();
    let late = summary
        .warnings
        .iter()
        .filter(|warning| !early.contains(warning));
    let saved = save_and_warn(options.memory.as_ref(), &Vec::from_iter(late.cloned()));
    let written = args.output.write(&run);
    let printed = terminal::print(&summary.to_json());
    if let (Err(Error::Robot(_)), Some(reason)) = (&ending, summary.outcome.reason()) {
        return Err(Error::Robot(reason.to_owned()));
    }
    let status = Status::from(&summary.outcome);
    ending.and(saved).and(written).and(printed).map(|()| status)
}

/// Waits until the run has ended, or gives the cause to stop it.
fn supervise(shared: &Arc<Shared>, told: &Arc<Told>) -> Result<Option<Cause>, Error> {
    let (sender, ended) = mpsc::channel();
    let (theirs, told) = (Arc::clone(shared), Arc::clone(told));
    std::thread::spawn(move || sender.send(converse(&theirs, &told)));
    loop {
        let result = ended.recv_timeout(POLL);
        // Ctrl-C at a terminal also ends the robot's program, and that is no fault.
        if let Ok(Err(Error::Robot(_))) = result {
            std::thread::sleep(POLL);
        }
        return match result {
            _ if interrupt::requested() => Ok(Some(Cause::Interrupted)),
            Ok(result) => result.map(|()| None),
            Err(RecvTimeoutError::Disconnected) => Err(Error::Input(
                "the planner crashed, which is a bug in thigmo".to_owned(),
            )),
            _ if has_waited_too_long(shared) => Ok(Some(Cause::TimeBudget)),
            _ => continue,
        };
    }
}

/// A driver that is at work keeps to the time budget by itself.
fn has_waited_too_long(shared: &Shared) -> bool {
    let is_late = |driver: &DynDriver| {
        driver.outcome().is_none() && driver.time_left() == Some(Duration::ZERO)
    };
    (shared.try_lock()).is_ok_and(|driver| driver.as_ref().is_some_and(is_late))
}

fn converse(shared: &Shared, told: &Told) -> Result<(), Error> {
    let mut link = Link::new(io::stdin().lock(), Moves(shared));
    let mut reply = None;
    loop {
        let next = match lock(shared).as_mut() {
            Some(driver) => {
                let is_first = reply.is_none();
                let observed = reply.map_or(Ok(()), |reply| driver.observe(&reply));
                observed.inspect_err(|fault| driver.stop(&fault.to_string()))?;
                let order = driver.order()?;
                if is_first && order.is_some() {
                    warn_of_the_plan(driver, &mut lock(told));
                }
                order
            }
            None => None,
        };
        let Some(order) = next else {
            return Ok(());
        };
        reply = Some(link.send(&order)?);
    }
}

/// Prints what the planning of the first move has shown, before the robot sets out.
fn warn_of_the_plan(driver: &DynDriver, told: &mut Vec<String>) {
    let mut news = driver.summary().naming(flag).warnings;
    news.retain(|warning| !told.contains(warning));
    terminal::warn(&news);
    told.extend(news);
}

/// Standard output, for as long as the run is on: no move may follow the summary.
struct Moves<'a>(&'a Shared);

impl io::Write for Moves<'_> {
    fn write(&mut self, line: &[u8]) -> io::Result<usize> {
        let mut out = io::stdout().lock();
        if lock(self.0).is_none() {
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        out.write_all(line)
            .and_then(|()| out.flush())
            .map(|()| line.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
