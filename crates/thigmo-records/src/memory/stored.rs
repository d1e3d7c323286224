//! A memory that comes from a file, or goes with a journal.

use super::receipts::Receipts;
use super::{Facts, Held, Memory, file};
use crate::{Error, Route};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Instant;

impl Memory {
    /// The memory in a file, which is made if it is missing, and brought up to date by each run.
    ///
    /// Nobody else can open the file until the last clone is dropped.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let began = Instant::now();
        let file = file::MemoryFile::open(path.as_ref())?;
        let memory = Self::of(file.read()?, path.as_ref(), began);
        file.check_replaceable()?;
        memory.held().file = Some(file);
        Ok(memory)
    }

    /// What a file holds now, though a run may be using it. The file is never written.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let began = Instant::now();
        Ok(Self::of(file::read(path.as_ref())?, path.as_ref(), began))
    }

    fn of(contents: (Facts, Receipts), path: &Path, began: Instant) -> Self {
        Self(Arc::new(Mutex::new(Held {
            facts: Arc::new(contents.0),
            receipts: contents.1,
            path: Some(path.to_owned()),
            reading: began.elapsed(),
            ..Held::default()
        })))
    }

    /// Whether the file at `path` begins as a memory does. It may still be damaged.
    #[doc(hidden)]
    pub fn is_in(path: impl AsRef<Path>) -> bool {
        file::begins_as_memory(path.as_ref())
    }

    /// The file that it was read from, which a map must not replace, and what it holds now.
    #[doc(hidden)]
    pub fn contents(&self) -> (Option<PathBuf>, Arc<Facts>) {
        let held = self.held();
        (held.path.clone(), held.facts.clone())
    }

    /// Whether the last run that was added had a journal, and is this one.
    #[doc(hidden)]
    pub fn ends_with(&self, route: &Route) -> bool {
        self.held().receipts.ends_with(route)
    }

    #[doc(hidden)]
    pub fn check_apart_from(&self, journal: &Path) -> Result<(), Error> {
        let is_journal = |path: &PathBuf| same_file::is_same_file(path, journal).unwrap_or(false);
        match journal.is_file() && self.held().path.as_ref().is_some_and(is_journal) {
            true => Err(Error::Input(format!(
                "{} is named as both the journal and the memory; give each a file of its own",
                journal.display()
            ))),
            false => Ok(()),
        }
    }
}
