//! The route of a run, on its way into the memory.

use super::{Lesson, Memory, Profile};
use crate::Error;
use std::time::{Duration, Instant};
use thigmo_driver::{Cover, Extension, History};

/// A real run is saved this often, so that a kill loses little.
const SAVE_INTERVAL: Duration = Duration::from_secs(5);

/// Or more rarely, so that saving takes at most one part in this many of the time.
const SAVE_SHARE: u32 = 50;

/// The extension that adds a run to a memory.
#[derive(Debug)]
pub struct Keeper {
    /// It is let go of at the end, so that its file can be opened again.
    memory: Option<Memory>,
    profile: Profile,
    arm: Option<Vec<u8>>,
    /// How many moves the memory has been given.
    known: usize,
    next_save: Instant,
    /// Why the memory's file lacks some of the run, if it does.
    failure: Option<Error>,
}

impl Keeper {
    /// `arm` is the robot as bytes, if it is an arm.
    pub fn new(memory: Memory, profile: Profile, arm: Option<Vec<u8>>) -> Self {
        Self {
            memory: Some(memory),
            profile,
            arm,
            known: 0,
            next_save: Instant::now() + SAVE_INTERVAL,
            failure: None,
        }
    }

    fn save(&mut self, history: History<'_>) {
        let Some(memory) = &self.memory else {
            return;
        };
        let (began, mut learnt) = (Instant::now(), Ok(()));
        if history.route.moves() > self.known {
            learnt = memory.learn(Lesson {
                history,
                profile: self.profile,
                arm: self.arm.as_deref(),
                known: self.known,
            });
        }
        if learnt.is_ok() {
            self.known = history.route.moves();
        }
        self.failure = learnt.and_then(|()| memory.save()).err();
        self.next_save = Instant::now() + SAVE_INTERVAL.max(began.elapsed() * SAVE_SHARE);
    }
}

impl Extension for Keeper {
    fn follow(&mut self, history: History<'_>) {
        if Instant::now() >= self.next_save {
            self.save(history);
        }
    }

    fn close(&mut self, history: History<'_>) {
        self.save(history);
        self.memory = None;
        // A driver that is dropped has no summary to say it in.
        if let Some(failure) = &self.failure {
            tracing::warn!("{failure}");
        }
    }

    fn warning(&self, _: Option<Cover<'_>>) -> Option<String> {
        self.failure.as_ref().map(Error::to_string)
    }
}
