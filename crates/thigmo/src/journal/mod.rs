//! The journal: a header line, then the lines of the drive protocol as they passed.

mod copies;
mod header;
mod knowns;
mod read;
mod replay;
mod standing;
mod verification;
mod verify;

pub(crate) use copies::{Copies, Subject};
pub(crate) use knowns::straightened;
pub(crate) use read::Entry;
pub(crate) use standing::{Standing, without_blocks};
pub use verification::{Finding, Verification};
pub use verify::{verify_journal, verify_journal_within};

use crate::arm::Arm;
use crate::disk::{lock, sync_folder};
use crate::ending::Ending;
use crate::protocol::{push_answer, push_line, push_move};
use crate::zone::Zone;
use crate::{Error, Problem, Reply};
use header::Header;
use read::Reader;
use serde::Serialize;
use serde_json::json;
use std::fs::File;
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
    ending: Option<Ending>,
}

impl Journal {
    /// Opens or creates the journal of `problem`, and gives each entry to `take`.
    ///
    /// The problem's tolerance may be larger than the journal's, and it may allow for a changing
    /// world where the journal did not. Either holds from then on.
    /// An existing file stays as it is until the first line is stored.
    pub(crate) fn open(
        path: &Path,
        problem: &Problem,
        knowns: (Option<&Zone>, Option<&Arm>),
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
        let wanted = Header::new(problem, knowns, planner);
        let mut reader = Reader::new(path, &journal.file)?;
        let Some(mut found) = reader.header()? else {
            push_line(&mut journal.unwritten, &wanted);
            return Ok(journal);
        };
        if let Some(arm) = knowns.1 {
            found.adopt(arm, path);
        }
        if let Some(difference) = found.difference(&wanted) {
            return Err(journal.of_another_task(&difference));
        }
        let (mut tolerance, mut changing) = (found.tolerance, found.changing);
        reader.entries(&mut |entry| {
            journal.ending = None;
            match &entry {
                Entry::End(ending) => journal.ending = Some(ending.clone()),
                Entry::Tolerance(raised) => tolerance = raised.max(tolerance),
                Entry::Changing => changing = true,
                _ => {}
            }
            // Under stricter terms than their own, sound answers would be blamed.
            if tolerance > wanted.tolerance || (changing && !wanted.changing) {
                Ok(())
            } else {
                take(entry)
            }
        })?;
        if tolerance > wanted.tolerance {
            let difference = format!(
                "it has the tolerance {tolerance}, which may be raised but not lowered to {}",
                wanted.tolerance
            );
            return Err(journal.of_another_task(&difference));
        }
        if changing && !wanted.changing {
            let difference = "its run was told to allow for a changing world, and this one is not";
            return Err(journal.of_another_task(difference));
        }
        journal.intact = Some(reader.intact);
        if !reader.terminated {
            journal.unwritten.push(b'\n');
        }
        if tolerance < wanted.tolerance {
            journal.write_mark(&json!({ "tolerance": wanted.tolerance }));
        }
        if wanted.changing && !changing {
            journal.write_mark(&json!({ "changing": true }));
        }
        Ok(journal)
    }

    pub(crate) fn too_long(path: &Path) -> Error {
        let message = format!(
            "the journal {} is too long to resume; raise the memory budget",
            path.display()
        );
        Error::Io(io::ErrorKind::OutOfMemory, message)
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

    pub(crate) fn write_copy(&mut self, subject: Subject, copy: &[u8]) {
        copies::push_copy(&mut self.unwritten, subject, copy);
        self.ending = None;
    }

    pub(crate) fn write_forget(&mut self) {
        self.write_mark(&json!({ "take_over": true, "forget": true }));
    }

    /// Adds a line after which an ending must be written again, though it be the same.
    fn write_mark(&mut self, line: &serde_json::Value) {
        push_line(&mut self.unwritten, line);
        self.ending = None;
    }

    pub(crate) fn write_end(&mut self, ending: &Ending) -> Result<(), Error> {
        #[derive(Serialize)]
        struct EndLine<'a> {
            outcome: &'a str,
            #[serde(skip_serializing_if = "Option::is_none")]
            cause: Option<&'a str>,
            #[serde(skip_serializing_if = "Option::is_none")]
            reason: Option<&'a str>,
        }
        if self.ending.as_ref() == Some(ending) {
            return Ok(());
        }
        let line = EndLine {
            outcome: ending.outcome.name(),
            cause: ending.cause.map(|cause| cause.name()),
            reason: ending.outcome.reason(),
        };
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
    lock(&file).map(|()| file)
}
