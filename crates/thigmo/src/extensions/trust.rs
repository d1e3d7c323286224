//! Trust in the prior, in a run.

use super::briefing::Briefing;
use crate::{Error, Options, Prior};
use std::any::Any;
use std::sync::Arc;
use thigmo_driver::{Extension, in_dimension};
#[cfg(feature = "files")]
use thigmo_records::journal::{TrustedPrior, checksum};
use thigmo_sensing::foreknowledge::Solids;

/// The solids of a trusted prior, without their dimension.
#[derive(Clone, Debug)]
pub(crate) struct Trusted(Arc<dyn Any + Send + Sync>);

impl Trusted {
    pub(crate) fn new(prior: &Prior, outer_wall: bool) -> Result<Self, Error> {
        in_dimension!(prior.world().dimension(), N => {
            let world = prior.world().typed::<N>().expect("its own dimension");
            let solids = thigmo_worlds::as_solids(&*world, outer_wall).map_err(Error::input)?;
            Ok(Self(Arc::new(solids)))
        })
    }

    pub(crate) fn typed<const N: usize>(&self) -> Option<Arc<dyn Solids<N>>> {
        self.0.downcast_ref().cloned()
    }
}

impl Extension for Trusted {
    fn confines(&self) -> bool {
        true
    }

    fn trusts(&self) -> Option<&'static str> {
        Some("prior")
    }
}

/// What the run trusts of the `prior` that holds. A journal that was begun with trust keeps it.
pub(super) fn join(
    options: &Options,
    prior: Option<&Prior>,
    briefing: &mut Briefing,
) -> Result<Option<Trusted>, Error> {
    let recorded = recorded_outer_wall(briefing);
    if !options.trust_prior && recorded.is_none() {
        return Ok(None);
    }
    if recorded.is_some() && (options.check_trusting().is_err() || !briefing.is_told) {
        let message = "the journal's run trusts its prior, which only the planner `feeler` can, \
                       with no arm; resume it so, or name a new journal";
        return Err(Error::input(message));
    }
    options.check_trusting()?;
    if !briefing.is_told {
        let message =
            "a planner of your own is told no prior, and so can trust none; do not trust it";
        return Err(Error::input(message));
    }
    let prior = prior.ok_or_else(|| Error::input("there is no prior to trust; give one"))?;
    let outer_wall = recorded.unwrap_or_else(|| prior.world().shows_its_outer_wall());
    #[cfg(feature = "files")]
    if let Some(journal) = &mut briefing.journal {
        let prior = checksum(prior.copy());
        journal.wanted.trust(TrustedPrior { prior, outer_wall });
    }
    Trusted::new(prior, outer_wall).map(Some)
}

/// If the journal's run trusts its prior, whether it trusts the outer wall too.
#[cfg_attr(not(feature = "files"), expect(unused_variables))]
fn recorded_outer_wall(briefing: &Briefing) -> Option<bool> {
    cfg_select! {
        feature = "files" => Some(briefing.journal.as_ref()?.found.as_ref()?.trusted()?.outer_wall),
        _ => None,
    }
}
