//! The journal: a header line, then the lines of the drive protocol as they passed.

mod header;
mod read;
mod replay;

pub(crate) use read::Entry;

use crate::protocol::{push_answer, push_line, push_move};
use crate::{Error, Outcome, Problem, Reply};
use header::Header;
use read::Reader;
use serde_json::json;
use std::fs::{File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A simulation can repeat what is lost, so its lines wait until there are this many bytes.
const BATCH: usize = 1 << 16;

/// An open journal, locked against other processes.
pub(crate) struct Journal {
    path: PathBuf,
    file: File,
    unwritten: Vec<u8>,
    /// The length of the whole lines, until what is torn after them has been cut off.
    intact: Option<u64>,
    /// The outcome on the last line, so that a finished run is not finished again and again.
    ending: Option<Outcome>,
}

impl Journal {
    /// Opens or creates the journal of `problem`, and gives each entry to `take`.
    ///
    /// An existing file stays as it is until the first line is stored.
    pub(crate) fn open(
        path: &Path,
        problem: &Problem,
        planner: &str,
        take: &mut dyn FnMut(Entry) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        let file = open_locked(path).map_err(|e| Error::io("open the journal", path, &e))?;
        let mut journal = Self {
            path: path.to_owned(),
            file,
            unwritten: Vec::new(),
            intact: Some(0),
            ending: None,
        };
        let wanted = Header::new(problem, planner);
        let mut reader = Reader::new(path, &journal.file)?;
        let Some(found) = reader.header()? else {
            push_line(&mut journal.unwritten, &wanted);
            return Ok(journal);
        };
        if let Some(difference) = found.difference(&wanted) {
            return Err(journal.of_another_task(&difference));
        }
        reader.entries(&mut |entry| {
            journal.ending = match &entry {
                Entry::End(outcome) => Some(outcome.clone()),
                _ => None,
            };
            take(entry)
        })?;
        journal.intact = Some(reader.intact);
        if !reader.terminated {
            journal.unwritten.push(b'\n');
        }
        Ok(journal)
    }

    pub(crate) fn of_another_task(&self, difference: &str) -> Error {
        Error::Input(format!(
            "the journal {} is of another task: {difference}; it is left as it is, so repeat its \
             command or name a new file",
            self.path.display()
        ))
    }

    /// Adds a move. If `durably`, it and all before it are on the disk when this returns.
    pub(crate) fn write_move(&mut self, goal: &[f64], durably: bool) -> Result<(), Error> {
        push_move(&mut self.unwritten, goal);
        self.ending = None;
        if durably || self.unwritten.len() >= BATCH {
            self.store(durably)?;
        }
        Ok(())
    }

    /// Adds an answer. If `at_once`, it outlives this process; the next line takes it to the disk.
    pub(crate) fn write_answer(&mut self, reply: &Reply, at_once: bool) -> Result<(), Error> {
        push_answer(&mut self.unwritten, reply);
        self.ending = None;
        if at_once { self.store(false) } else { Ok(()) }
    }

    pub(crate) fn write_repeated(&mut self) {
        push_line(&mut self.unwritten, &json!({ "repeated": true }));
    }

    pub(crate) fn write_take_over(&mut self) {
        push_line(&mut self.unwritten, &json!({ "take_over": true }));
    }

    pub(crate) fn write_end(&mut self, outcome: &Outcome) -> Result<(), Error> {
        if self.ending.as_ref() == Some(outcome) {
            return Ok(());
        }
        let mut line = json!({ "outcome": outcome.name() });
        if let Some(reason) = outcome.reason() {
            line["reason"] = reason.into();
        }
        push_line(&mut self.unwritten, &line);
        self.store(true)
    }

    fn store(&mut self, durably: bool) -> Result<(), Error> {
        self.append(durably)
            .map_err(|cause| Error::io("write the journal", &self.path, &cause))
    }

    fn append(&mut self, durably: bool) -> io::Result<()> {
        if let Some(intact) = self.intact.take() {
            if self.file.metadata()?.len() > intact {
                self.file.set_len(intact)?;
            }
            sync_folder(&self.path);
        }
        self.file.write_all(&self.unwritten)?;
        self.unwritten.clear();
        if durably {
            self.file.sync_data()?;
        }
        Ok(())
    }
}

fn open_locked(path: &Path) -> io::Result<File> {
    let mut options = File::options();
    let file = options.read(true).append(true).create(true).open(path)?;
    match file.try_lock() {
        Err(TryLockError::WouldBlock) => Err(io::Error::new(
            io::ErrorKind::ResourceBusy,
            "another run is using it; end that one, or name a new file",
        )),
        // Some network file systems have no locks, and the journal is of use without one.
        Ok(()) | Err(TryLockError::Error(_)) => Ok(file),
    }
}

/// Makes a new file's name durable, on the systems that can open a folder.
fn sync_folder(path: &Path) {
    let folder = path.parent().filter(|folder| *folder != Path::new(""));
    if let Ok(folder) = File::open(folder.unwrap_or(Path::new("."))) {
        let _ = folder.sync_all();
    }
}
