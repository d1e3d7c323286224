//! A memory in a run.

use super::briefing::Briefing;
use crate::{Error, Memory};
use std::sync::Arc;
use thigmo_records::memory::{Facts, Keeper, Profile};

/// The facts that steer: the journal's, or else those of the `given` memory. The run is added to that.
pub(super) fn join(
    given: Option<&Memory>,
    profile: Profile,
    briefing: &mut Briefing,
) -> Result<Option<Arc<Facts>>, Error> {
    let mut facts = None;
    if let Some(memory) = given {
        facts = Some(memory.facts_for(briefing.dimension_of_beliefs(), briefing.model.is_some())?);
        briefing.reading += memory.take_reading_time();
        let keeper = Keeper::new(memory.clone(), profile, briefing.model.clone());
        briefing.extensions.push(Box::new(keeper));
    }
    #[cfg(feature = "files")]
    let facts = super::memory_copy::restored(given, facts, briefing)?;
    Ok(facts)
}
