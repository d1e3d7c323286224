//! What is gathered before a run's first move.

use crate::Problem;
use crate::world::Corners;
use std::time::Duration;
use thigmo_driver::Extension;
#[cfg(feature = "files")]
use thigmo_records::journal::{Opening, Subject};

pub(crate) struct Briefing {
    /// A checked one.
    pub(crate) problem: Problem,
    /// The extent of a simulation.
    pub(crate) world: Option<Corners>,
    /// Whether the planner steers by a prior and a memory. If not, a journal keeps no copy of them.
    pub(crate) is_told: bool,
    /// A robot that is no ball, as bytes. A prior and a memory are then of the space that it works in.
    pub(crate) model: Option<Vec<u8>>,
    #[cfg(feature = "files")]
    pub(crate) journal: Option<Opening>,
    pub(crate) extensions: Vec<Box<dyn Extension>>,
    pub(crate) warnings: Vec<String>,
    /// The time that it took to read what steers.
    pub(crate) reading: Duration,
}

impl Briefing {
    pub(super) fn start(&self) -> &[f64] {
        self.problem.start.as_deref().unwrap_or_default()
    }

    /// That of a prior and a memory.
    pub(super) fn dimension_of_beliefs(&self) -> usize {
        self.model.as_ref().map_or(self.start().len(), |_| 3)
    }

    /// The task's bounds, or else the box round its start and target.
    pub(super) fn extent(&self) -> Corners {
        let start = self.start();
        let target = self.problem.target.as_deref().unwrap_or(start);
        let corner = |pick: fn(f64, f64) -> f64| {
            Vec::from_iter(start.iter().zip(target).map(|(a, b)| pick(*a, *b)))
        };
        (self.problem.bounds.clone()).unwrap_or_else(|| (corner(f64::min), corner(f64::max)))
    }

    /// What the journal's copy of a belief reads as, since its moves rest on that. If it has no sound
    /// one, it gets the copy of what is `given`.
    #[cfg(feature = "files")]
    pub(super) fn restore<T>(
        &mut self,
        subject: Subject,
        read: impl FnOnce(&[u8]) -> Option<T>,
        given: impl FnOnce() -> Option<Vec<u8>>,
    ) -> Option<T> {
        let journal = self.journal.as_mut().filter(|_| self.is_told)?;
        let elapsed = crate::clock::stopwatch();
        let restored = journal.copies.unpack(subject).and_then(|copy| read(&copy));
        self.reading += elapsed();
        if restored.is_none() {
            if journal.copies.has(subject) {
                self.warnings.push(format!(
                    "the journal's copy of the {} is damaged, so the run goes on without that \
                     copy, and may make other moves",
                    subject.name()
                ));
            }
            journal.add_copy(subject, &given()?);
        }
        restored
    }
}

/// The warning for a belief that gives way to the journal's copy.
#[cfg(feature = "files")]
pub(super) fn replaced(subject: Subject, is_given: bool) -> String {
    let cause = match is_given {
        true => "is not the one that the run began with",
        false => "that the run began with is not given, or cannot be read",
    };
    let name = subject.name();
    format!("the {name} {cause}, so the journal's copy steers; name a new journal to begin afresh")
}
