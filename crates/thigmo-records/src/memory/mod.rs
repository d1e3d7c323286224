//! What earlier runs felt and travelled.

#[cfg(feature = "files")]
mod encoding;
mod facts;
#[cfg(feature = "files")]
mod felt;
#[cfg(feature = "files")]
mod file;
mod ground;
mod keeper;
mod lesson;
mod merge;
mod profile;
mod receipts;
mod seen;
mod stints;
#[cfg(feature = "files")]
mod stored;
mod strokes;

pub use facts::Facts;
pub use keeper::Keeper;
pub use profile::Profile;
pub use strokes::{Stroke, strokes};

use crate::Error;
use lesson::Lesson;
use receipts::Receipts;
use std::fmt;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use thigmo_sensing::foreknowledge::Foreknowledge;

/// The bumps, the travelled ground and the points seen of earlier runs. It steers, and never decides a verdict.
///
/// Each run that has it in its `Options` is told what it holds, and is added to
/// it however that run ends. Clones share one memory.
#[derive(Clone, Default)]
pub struct Memory(Arc<Mutex<Held>>);

#[derive(Default)]
struct Held {
    facts: Arc<Facts>,
    receipts: Receipts,
    /// The file that it was read from.
    path: Option<PathBuf>,
    /// The time that reading took, until a run has counted it.
    reading: Duration,
    #[cfg(feature = "files")]
    file: Option<file::MemoryFile>,
    /// Whether it holds something that its file lacks.
    is_unsaved: bool,
}

impl Memory {
    /// An empty memory, which lasts as long as this process.
    pub fn new() -> Self {
        Self::default()
    }

    /// Writes what its file lacks, if it was opened from one.
    ///
    /// Runs do this themselves, and warn if they cannot. This tries again, and gives the error.
    pub fn save(&self) -> Result<(), Error> {
        let held = &mut *self.held();
        #[cfg(feature = "files")]
        if let (Some(file), true) = (&mut held.file, held.is_unsaved) {
            file.replace(&encoding::encode(&held.facts, &held.receipts))?;
        }
        held.is_unsaved = false;
        Ok(())
    }

    /// The number of coordinates in its points, once a run has been added.
    pub fn dimension(&self) -> Option<usize> {
        self.held().facts.dimension
    }

    /// Its bumps and legs, oldest first, unless it is an arm's, or of another dimension than `N`.
    pub fn recall<const N: usize>(&self) -> Option<Foreknowledge<N>> {
        self.facts_for(N, false).ok().map(|facts| facts.recall())
    }

    /// What it holds now, or why that is of no use in this dimension, or to a robot that `is_arm`.
    #[doc(hidden)]
    pub fn facts_for(&self, dimension: usize, is_arm: bool) -> Result<Arc<Facts>, Error> {
        let held = self.held();
        held.check(dimension, is_arm)?;
        Ok(held.facts.clone())
    }

    #[doc(hidden)]
    pub fn take_reading_time(&self) -> Duration {
        std::mem::take(&mut self.held().reading)
    }

    /// Adds what a run has learnt, without saving it.
    fn learn(&self, mut lesson: Lesson<'_>) -> Result<(), Error> {
        let held = &mut *self.held();
        let dimension = lesson.arm.map_or(lesson.history.route.dimension(), |_| 3);
        held.check(dimension, lesson.arm.is_some())?;
        if let Some(resumed) = lesson.history.resumed {
            let received = held
                .receipts
                .exchange(lesson.history.route, resumed.max(lesson.known));
            lesson.known = lesson.known.max(received);
        } else {
            held.receipts.note_other_run();
        }
        let facts = Arc::make_mut(&mut held.facts);
        match lesson.arm {
            Some(arm) => {
                stints::add(&mut facts.stints, arm, &lesson);
                facts.dimension = (!facts.stints.is_empty()).then_some(dimension);
            }
            None => merge::merge(facts, &lesson),
        }
        held.is_unsaved = true;
        Ok(())
    }

    fn held(&self) -> MutexGuard<'_, Held> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Held {
    fn check(&self, wanted: usize, is_arm: bool) -> Result<(), Error> {
        let fault = match (self.facts.dimension, !self.facts.stints.is_empty()) {
            (Some(_), true) if !is_arm => "is an arm's, and this run has none".to_owned(),
            (Some(_), false) if is_arm => "is a ball's, and this run is an arm's".to_owned(),
            (Some(found), _) if found != wanted => {
                format!("has dimension {found}, and the task has {wanted}")
            }
            _ => return Ok(()),
        };
        let name = self
            .path
            .as_ref()
            .map(|path| format!(" {}", path.display()));
        Err(Error::Input(format!(
            "the memory{} {fault}; it is left as it is, so give another memory",
            name.unwrap_or_default()
        )))
    }
}

impl fmt::Debug for Memory {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let held = self.held();
        (out.debug_struct("Memory"))
            .field("path", &held.path)
            .field("bumps", &held.facts.bumps.len())
            .field("legs", &held.facts.legs.len())
            .finish()
    }
}
