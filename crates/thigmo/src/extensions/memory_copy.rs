//! A memory in a run that has a journal.

use super::briefing::{Briefing, replaced};
use crate::{Error, Memory, Route};
use std::sync::Arc;
use thigmo_driver::Extension;
use thigmo_records::journal::Subject;
use thigmo_records::memory::Facts;

/// The journal's facts, or else those that are `given`.
pub(super) fn restored(
    given: Option<&Memory>,
    facts: Option<Arc<Facts>>,
    briefing: &mut Briefing,
) -> Result<Option<Arc<Facts>>, Error> {
    if let Some((memory, journal)) = given.zip(briefing.journal.as_ref()) {
        memory.check_apart_from(&journal.path)?;
    }
    let dimension = briefing.dimension_of_beliefs();
    let read = |copy: &[u8]| Facts::from_copy(copy, dimension);
    let copy = briefing.restore(Subject::Memory, read, || Some(facts.as_ref()?.copy()));
    if copy.is_some() && facts.as_deref() != copy.as_ref() {
        briefing.extensions.push(Box::new(Changed(given.cloned())));
    }
    Ok(copy.map(Arc::new).or(facts))
}

/// A memory that is not what the journal has a copy of.
struct Changed(Option<Memory>);

impl Extension for Changed {
    /// It is no news that the memory has gained the moves of this very run.
    fn resumed(&mut self, route: &Route) -> Option<String> {
        let given = self.0.take();
        let is_expected = given.as_ref().is_some_and(|memory| memory.ends_with(route));
        (!is_expected).then(|| replaced(Subject::Memory, given.is_some()))
    }
}
