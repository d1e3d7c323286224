//! The route of a run, on its way into the memory.

use crate::arm::Arm;
use crate::memory::{Lesson, Profile};
use crate::{Error, Memory, Route};
use std::time::{Duration, Instant};

/// A real run is saved this often, so that a kill loses little.
const SAVE_INTERVAL: Duration = Duration::from_secs(5);

/// Or more rarely, so that saving takes at most one part in this many of the time.
const SAVE_SHARE: u32 = 50;

/// The route so far. Whatever the memory lacks of it is added when this is dropped.
pub(super) struct Track {
    pub(super) route: Route,
    /// How many moves were made in a world that has changed since. Their blocks prove nothing.
    pub(super) forgotten: usize,
    /// If there is a journal, how many moves came from it.
    pub(super) resumed: Option<usize>,
    /// Why the memory's file lacks some of the run, if it does.
    pub(super) failure: Option<Error>,
    keeping: Option<Keeping>,
}

struct Keeping {
    memory: Memory,
    profile: Profile,
    arm: Option<Arm>,
    /// How many moves the memory has been given.
    known: usize,
    next_save: Instant,
}

impl Track {
    pub(super) fn new(start: &[f64]) -> Self {
        Self {
            route: Route::new(start),
            forgotten: 0,
            resumed: None,
            failure: None,
            keeping: None,
        }
    }

    pub(super) fn keep_in(&mut self, memory: Memory, profile: Profile, arm: Option<Arm>) {
        self.keeping = Some(Keeping {
            memory,
            profile,
            arm,
            known: 0,
            next_save: Instant::now() + SAVE_INTERVAL,
        });
    }

    /// Keeps the run out of the memory.
    #[cfg(feature = "files")]
    pub(super) fn abandon(&mut self) {
        self.keeping = None;
    }

    pub(super) fn save_if_due(&mut self) {
        if (self.keeping.as_ref()).is_some_and(|keeping| Instant::now() >= keeping.next_save) {
            self.save();
        }
    }

    /// Saves the run, and lets go of the memory, so that its file can be opened again.
    pub(super) fn close(&mut self) {
        self.save();
        self.keeping = None;
    }

    #[cold]
    fn save(&mut self) {
        let Some(keeping) = &mut self.keeping else {
            return;
        };
        let (began, mut learnt) = (Instant::now(), Ok(()));
        if self.route.moves() > keeping.known {
            learnt = keeping.memory.learn(Lesson {
                route: &self.route,
                profile: keeping.profile,
                arm: keeping.arm.as_ref().map(Arm::as_bytes),
                known: keeping.known,
                forgotten: self.forgotten,
                resumed: self.resumed,
            });
        }
        if learnt.is_ok() {
            keeping.known = self.route.moves();
        }
        self.failure = learnt.and_then(|()| keeping.memory.save()).err();
        keeping.next_save = Instant::now() + SAVE_INTERVAL.max(began.elapsed() * SAVE_SHARE);
    }
}

impl Drop for Track {
    fn drop(&mut self) {
        if self.keeping.is_some() {
            self.close();
            if let Some(failure) = &self.failure {
                tracing::warn!("{failure}");
            }
        }
    }
}
