//! The journal: a header line, then the lines of the drive protocol as they passed.

mod copies;
mod glimpses;
mod header;
mod read;
mod store;

pub use copies::{Copies, Subject, checksum};
pub use header::{Header, TrustedPrior};
pub use read::Reader;
pub use store::Transcript;

use crate::Error;
use crate::disk::lock;
use crate::protocol::{Order, push_answer, push_line};
use serde::Serialize;
use serde_json::json;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use store::Store;
use thigmo_driver::{Ending, Entry, Recorder, Taker, of_another_task};

/// A simulation can repeat what is lost, so its lines wait until there are this many bytes.
const BATCH: usize = 1 << 16;

/// The switches that a resumed run may turn on, and never off: each with its entry, and what it asks.
const SWITCHES: [(&str, Entry, &str); 2] = [
    ("changing", Entry::Changing, "allow for a changing world"),
    ("best_effort", Entry::BestEffort, "make a best effort"),
];

/// A journal that a run is about to open, and what that run has to put in it.
#[derive(Debug)]
pub struct Opening {
    pub path: PathBuf,
    /// The header of the run.
    pub wanted: Header,
    /// The header that the file has, if any. The run may amend it, to resume a task that it reads
    /// otherwise.
    pub found: Option<Header>,
    /// The copies that the file has.
    pub copies: Copies,
    /// The lines of those that it lacks.
    lacking: Vec<u8>,
    /// It stands in for the file.
    transcript: Option<Transcript>,
}

/// An open journal, locked against other processes.
struct Journal {
    path: PathBuf,
    store: Store,
    unwritten: Vec<u8>,
    /// The outcome on the last line, so that a finished run is not finished again and again.
    ending: Option<Ending>,
}

impl Opening {
    /// Looks at the file, if there is one. What is wrong with it is left for [`open`](Self::open) to say.
    pub fn new(path: &Path, wanted: Header) -> Self {
        let file = path.is_file().then(|| File::open(path).ok()).flatten();
        Self {
            path: path.to_owned(),
            wanted,
            found: file.and_then(|file| Reader::new(path, &file).ok()?.header().ok()?),
            copies: Copies::of(path),
            lacking: Vec::new(),
            transcript: None,
        }
    }

    /// A new journal that goes to `transcript`.
    pub fn in_memory(transcript: Transcript, wanted: Header) -> Self {
        Self {
            path: PathBuf::new(),
            wanted,
            found: None,
            copies: Copies::default(),
            lacking: Vec::new(),
            transcript: Some(transcript),
        }
    }

    /// Has the journal keep this copy.
    pub fn add_copy(&mut self, subject: Subject, copy: &[u8]) {
        copies::push_copy(&mut self.lacking, subject, copy);
    }

    /// The same, unless it has this very one, for what a verdict rests on. Gives its checksum.
    pub fn seal(&mut self, subject: Subject, copy: &[u8]) -> String {
        if self.copies.unpack(subject).as_deref() != Some(copy) {
            self.add_copy(subject, copy);
        }
        checksum(copy)
    }

    /// Opens or creates the journal, and gives each entry to `take`.
    ///
    /// The run's tolerance may be larger than the journal's, and it may turn on one of the
    /// `SWITCHES`. Either holds from then on.
    /// An existing file stays as it is until the first line is stored.
    pub fn open(self, take: Taker<'_>) -> Result<Box<dyn Recorder>, Error> {
        let mut journal = match self.transcript {
            Some(it) => Journal::new(&self.path, Store::Memory(it), Some(&self.wanted)),
            None => Journal::open(&self.path, &self.wanted, self.found, take)?,
        };
        if !self.lacking.is_empty() {
            journal.unwritten.extend(self.lacking);
            journal.ending = None;
            take(Entry::TakeOver)?;
        }
        Ok(Box::new(journal))
    }
}

impl Recorder for Journal {
    fn write(&mut self, entry: Entry, is_real: bool) -> Result<(), Error> {
        let out = &mut self.unwritten;
        match entry {
            Entry::Move(goal) => {
                push_line(out, &Order::new(&goal));
                self.ending = None;
                if is_real || out.len() >= BATCH {
                    self.store(is_real)?;
                }
            }
            // An answer must outlive this process. The next move takes it to the disk.
            Entry::Answer(reply) => {
                push_answer(out, &reply);
                self.ending = None;
                if is_real {
                    self.store(false)?;
                }
            }
            Entry::Glimpse(glimpse) => {
                push_line(out, &json!({ "saw": glimpses::text(&glimpse) }));
                if out.len() >= BATCH {
                    self.store(false)?;
                }
            }
            Entry::Aside(moves) => push_line(out, &json!({ "aside": moves })),
            Entry::Transit => push_line(out, &json!({ "transit": true })),
            Entry::Repeated => push_line(out, &json!({ "repeated": true })),
            Entry::TakeOver => push_line(out, &json!({ "take_over": true })),
            Entry::Forget => self.write_mark(&json!({ "take_over": true, "forget": true })),
            Entry::Tolerance(raised) => self.write_mark(&json!({ "tolerance": raised })),
            Entry::Changing => self.write_mark(&json!({ "changing": true })),
            Entry::BestEffort => self.write_mark(&json!({ "best_effort": true })),
            Entry::End(ending) => self.write_end(&ending)?,
        }
        Ok(())
    }
}

impl Journal {
    /// It begins with the `header`, unless it has one.
    fn new(path: &Path, store: Store, header: Option<&Header>) -> Self {
        let mut unwritten = Vec::new();
        header.inspect(|it| push_line(&mut unwritten, it));
        Self {
            path: path.to_owned(),
            store,
            unwritten,
            ending: None,
        }
    }

    fn open(
        path: &Path,
        wanted: &Header,
        amended: Option<Header>,
        take: Taker<'_>,
    ) -> Result<Self, Error> {
        let refusal = |difference: &str| of_another_task(&path.display().to_string(), difference);
        let file = open_locked(path).map_err(|e| Error::io("open the journal", path, &e))?;
        let (mut reader, mut last_ending) = (Reader::new(path, &file)?, None);
        let Some(found) = reader.header()? else {
            return Ok(Self::new(path, Store::File(file, Some(0)), Some(wanted)));
        };
        let found = amended.unwrap_or(found);
        if let Some(difference) = found.difference(wanted) {
            return Err(refusal(&difference));
        }
        found.problem().map_err(|cause| reader.error(cause))?;
        let (mut tolerance, mut are_on) = (found.tolerance, SWITCHES.map(|it| found.is_on(it.0)));
        let turned_off = |are_on: [bool; 2]| {
            let mut switches = SWITCHES.into_iter().zip(are_on);
            switches.find_map(|((name, _, words), is_on)| {
                (is_on && !wanted.is_on(name)).then_some(words)
            })
        };
        reader.entries(&mut |entry| {
            last_ending = None;
            match &entry {
                Entry::End(ending) => last_ending = Some(ending.clone()),
                Entry::Tolerance(raised) => tolerance = raised.max(tolerance),
                Entry::Changing => are_on[0] = true,
                Entry::BestEffort => are_on[1] = true,
                _ => {}
            }
            // Under stricter terms than their own, sound answers would be blamed.
            if tolerance > wanted.tolerance || turned_off(are_on).is_some() {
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
            return Err(refusal(&difference));
        }
        if let Some(words) = turned_off(are_on) {
            return Err(refusal(&format!(
                "its run was told to {words}, and this one is not"
            )));
        }
        let (intact, is_terminated) = (reader.intact, reader.terminated);
        let mut journal = Self::new(path, Store::File(file, Some(intact)), None);
        journal.ending = last_ending;
        if !is_terminated {
            journal.unwritten.push(b'\n');
        }
        // A best effort comes first, since it may be what allows the tolerance.
        for ((name, entry, _), is_on) in SWITCHES.into_iter().zip(are_on) {
            if wanted.is_on(name) && !is_on {
                journal.write(entry, false)?;
            }
        }
        if tolerance < wanted.tolerance {
            journal.write(Entry::Tolerance(wanted.tolerance), false)?;
        }
        Ok(journal)
    }

    /// Adds a line after which an ending must be written again, though it be the same.
    fn write_mark(&mut self, line: &serde_json::Value) {
        push_line(&mut self.unwritten, line);
        self.ending = None;
    }

    fn write_end(&mut self, ending: &Ending) -> Result<(), Error> {
        #[derive(Serialize)]
        struct EndLine<'a> {
            outcome: &'a str,
            #[serde(skip_serializing_if = "Option::is_none")]
            cause: Option<&'a str>,
            #[serde(skip_serializing_if = "Option::is_none")]
            reason: Option<&'a str>,
            #[serde(skip_serializing_if = "Option::is_none")]
            proved: Option<bool>,
            #[serde(skip_serializing_if = "<[_]>::is_empty")]
            entries: &'a [Vec<f64>],
        }
        if self.ending.as_ref() == Some(ending) {
            return Ok(());
        }
        let line = EndLine {
            outcome: ending.outcome.name(),
            cause: ending.cause.map(|cause| cause.name()),
            reason: ending.outcome.reason(),
            proved: ending.proved,
            entries: &ending.entries,
        };
        push_line(&mut self.unwritten, &line);
        self.store(true)
    }

    fn store(&mut self, durably: bool) -> Result<(), Error> {
        (self.store.append(&self.path, &mut self.unwritten, durably))
            .map_err(|cause| Error::io("write the journal", &self.path, &cause))
    }
}

fn open_locked(path: &Path) -> io::Result<File> {
    let mut options = File::options();
    let file = options.read(true).append(true).create(true).open(path)?;
    lock(&file).map(|()| file)
}
