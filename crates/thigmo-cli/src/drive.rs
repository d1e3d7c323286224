//! `thigmo drive`: the planner for a robot at the other end of standard input and output.
//!
//! One thread talks to the robot, and may wait on it for ever. So it lets go of the driver while
//! it waits, and the main thread can end the run at Ctrl-C or when the time is up.

use crate::args::DriveArgs;
use crate::{Status, interrupt, terminal};
use std::io;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use thigmo::protocol::Link;
use thigmo::{DynDriver, Error, TaskKind};

const POLL: Duration = Duration::from_millis(50);

/// The driver, until the main thread takes it.
type Shared = Mutex<Option<DynDriver>>;

fn lock(shared: &Shared) -> MutexGuard<'_, Option<DynDriver>> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn run(args: &DriveArgs) -> Result<Status, Error> {
    let kind = args.kind.parse()?;
    let mut options = args.run.options()?;
    options.watcher = Some(interrupt::watcher());
    args.output.check(&[options.journal.as_deref()])?;
    interrupt::listen();
    let shared = Arc::new(Mutex::new(Some(DynDriver::new(
        &args.task.problem(kind),
        &options,
    )?)));
    args.task.warn_of_unused_target(kind != TaskKind::Navigate);

    let ending = supervise(Arc::clone(&shared), options.budget.seconds);
    let mut driver = lock(&shared)
        .take()
        .expect("only this thread takes the driver");
    match &ending {
        Ok(None) => {}
        Ok(Some(reason)) => driver.stop(reason),
        Err(fault) => driver.stop(&fault.to_string()),
    }
    let run = driver.finish();
    terminal::warn(run.warnings());
    let written = args.output.write(&run);
    let printed = terminal::print(&run.summary().to_json());
    ending
        .and(written)
        .and(printed)
        .map(|()| Status::from(&run.summary().outcome))
}

/// Waits until the run has ended, or gives the reason to stop it.
fn supervise(shared: Arc<Shared>, seconds: Option<f64>) -> Result<Option<String>, Error> {
    let began = Instant::now();
    let (sender, ended) = mpsc::channel();
    std::thread::spawn(move || sender.send(converse(&shared)));
    loop {
        let result = ended.recv_timeout(POLL);
        // Ctrl-C at a terminal also ends the robot's program, and that is no fault.
        if let Ok(Err(Error::Robot(_))) = result {
            std::thread::sleep(POLL);
        }
        let late = seconds.filter(|&most| began.elapsed().as_secs_f64() > most);
        return match (result, late) {
            _ if interrupt::requested() => Ok(Some("interrupted".to_owned())),
            (Ok(result), _) => result.map(|()| None),
            (Err(RecvTimeoutError::Disconnected), _) => Err(Error::Input(
                "the planner crashed, which is a bug in thigmo".to_owned(),
            )),
            (_, Some(most)) => Ok(Some(format!(
                "the time budget of {most} s ran out while waiting for the robot; raise --max-seconds"
            ))),
            (_, None) => continue,
        };
    }
}

fn converse(shared: &Shared) -> Result<(), Error> {
    let mut link = Link::new(io::stdin().lock(), Moves(shared));
    let mut reply = None;
    loop {
        let goal = match lock(shared).as_mut() {
            Some(driver) => {
                reply.map_or(Ok(()), |reply| driver.observe(&reply))?;
                driver.next_move()?
            }
            None => None,
        };
        match goal {
            Some(goal) => reply = Some(link.exchange(&goal)?),
            None => return Ok(()),
        }
    }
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
