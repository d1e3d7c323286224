//! Keeping a resumed run to the prior and the memory that it was told of before.

use super::briefing::Briefing;
use crate::journal::{Copies, Journal, Subject};
use crate::memory::Facts;
use crate::{Memory, Prior, Route};
use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

/// How a [`Briefing`] stands to a journal.
pub(super) struct Copying {
    /// What the journal has a sound copy of.
    copied: Vec<Subject>,
    /// Whether its copy of the memory is not what the memory holds now.
    memory_differs: bool,
}

impl Briefing {
    /// What a verdict rests on besides the answers.
    fn knowns(&self) -> impl Iterator<Item = (Subject, &[u8])> {
        let zone = self
            .zone
            .as_ref()
            .map(|zone| (Subject::Zone, zone.as_bytes()));
        zone.into_iter()
            .chain(self.arm.as_ref().map(|arm| (Subject::Arm, arm.as_bytes())))
    }

    pub(super) fn look_for_copies(&mut self, journal: &Path) {
        let lacks = |(subject, copy): &(Subject, &[u8])| {
            Copies::of(journal).unpack(*subject).as_deref() != Some(copy)
        };
        self.lacking = self
            .knowns()
            .filter(lacks)
            .map(|(subject, _)| subject)
            .collect();
    }

    /// Takes the journal's copies in place of what was given, since its moves rest on those.
    pub(super) fn prefer_copies(&mut self, journal: &Path, dimension: usize) {
        let began = Instant::now();
        let copies = Copies::of(journal);
        let mut copying = Copying {
            copied: Vec::new(),
            memory_differs: false,
        };
        if let Some(copy) = copies.unpack(Subject::Prior) {
            if (self.prior.as_ref()).is_some_and(|given| given.copy() == copy) {
                copying.copied.push(Subject::Prior);
            } else if let Some(prior) = Prior::from_copy(&copy)
                && prior.world().dimension() == dimension
            {
                let given = self.prior.replace(prior);
                self.warnings.push(replaced("prior", given.is_some()));
                copying.copied.push(Subject::Prior);
            }
        }
        let copy = copies.unpack(Subject::Memory);
        if let Some(facts) = copy.and_then(|copy| Facts::from_copy(&copy, dimension)) {
            copying.memory_differs = self.facts.as_deref() != Some(&facts);
            self.facts = Some(Arc::new(facts));
            copying.copied.push(Subject::Memory);
        }
        for (subject, name) in [(Subject::Prior, "prior"), (Subject::Memory, "memory")] {
            if copies.has(subject) && !copying.copied.contains(&subject) {
                self.warnings.push(format!(
                    "the journal's copy of the {name} is damaged, so the run goes on without that \
                     copy, and may make other moves"
                ));
            }
        }
        self.copying = Some(copying);
        self.reading += began.elapsed();
    }

    /// Adds to the journal what it lacks, and says whether there was any such thing.
    pub(super) fn write_copies(&self, journal: &mut Journal) -> bool {
        let lacks =
            |subject| (self.copying.as_ref()).is_some_and(|it| !it.copied.contains(&subject));
        let prior = self.prior.as_ref().filter(|_| lacks(Subject::Prior));
        let facts = self.facts.as_ref().filter(|_| lacks(Subject::Memory));
        for (subject, copy) in self.knowns().filter(|it| self.lacking.contains(&it.0)) {
            journal.write_copy(subject, copy);
        }
        if let Some(prior) = prior {
            journal.write_copy(Subject::Prior, prior.copy());
        }
        if let Some(facts) = facts {
            journal.write_copy(Subject::Memory, &facts.copy());
        }
        !self.lacking.is_empty() || prior.is_some() || facts.is_some()
    }

    /// The warning for a memory that has changed by more than the `route` of this very run.
    pub(super) fn changed_memory(&self, given: Option<&Memory>, route: &Route) -> Option<String> {
        let is_expected = || given.is_some_and(|memory| memory.ends_with(route));
        (self.copying.as_ref()?.memory_differs && !is_expected())
            .then(|| replaced("memory", given.is_some()))
    }
}

fn replaced(name: &str, is_given: bool) -> String {
    let cause = match is_given {
        true => "is not the one that the run began with",
        false => "that the run began with is not given, or cannot be read",
    };
    format!("the {name} {cause}, so the journal's copy steers; name a new journal to begin afresh")
}
