//! A prior in a run.

use super::briefing::Briefing;
use crate::{Error, Prior};

/// The prior that holds: the journal's, or else the `given` one.
pub(super) fn join(given: Option<Prior>, briefing: &mut Briefing) -> Result<Option<Prior>, Error> {
    briefing.reading += given
        .as_ref()
        .map(Prior::take_reading_time)
        .unwrap_or_default();
    #[cfg(feature = "files")]
    let given = restored(given, briefing);
    let Some(prior) = given else {
        return Ok(None);
    };
    briefing
        .warnings
        .extend(match (&briefing.model, &briefing.world) {
            (Some(_), _) => prior.check_dimension(3, "an arm's workspace")?,
            (None, Some(world)) => prior.check(briefing.start(), ("world", world))?,
            (None, None) => prior.check(briefing.start(), ("task", &briefing.extent()))?,
        });
    Ok(Some(prior))
}

#[cfg(feature = "files")]
fn restored(given: Option<Prior>, briefing: &mut Briefing) -> Option<Prior> {
    let (subject, dimension) = (
        thigmo_records::journal::Subject::Prior,
        briefing.dimension_of_beliefs(),
    );
    // Reading a large map again takes long, so there is no other prior if the copy is of the given one.
    let other = |copy: &[u8]| match &given {
        Some(given) if given.copy() == copy => Some(None),
        _ => Prior::from_copy(copy)
            .filter(|it| it.world().dimension() == dimension)
            .map(Some),
    };
    let other = briefing.restore(subject, other, || Some(given.as_ref()?.copy().to_vec()));
    let warning = super::briefing::replaced(subject, given.is_some());
    (other.flatten().inspect(|_| briefing.warnings.push(warning))).or(given)
}
