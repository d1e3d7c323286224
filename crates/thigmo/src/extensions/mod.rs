//! How a zone, an arm, a prior and a memory each take part in a run.
//!
//! Each *joins* a [`Briefing`]: it checks the task, settles with the journal which copy holds, and
//! gives the driver any [`Extension`]. Then it *equips* the planner: it tells it things, or wraps it.

#[cfg(feature = "arms")]
mod arm;
mod briefing;
mod equipment;
mod memory;
#[cfg(feature = "files")]
mod memory_copy;
mod prior;
pub(crate) mod trust;
#[cfg(feature = "zones")]
mod zone;

pub(crate) use briefing::Briefing;
pub(crate) use equipment::{Equipment, Make};

#[cfg(feature = "arms")]
use crate::arm::Arm;
#[cfg(feature = "zones")]
use crate::zone::Zone;
use crate::{Error, Options, Prior};
use std::sync::Arc;
use thigmo_driver::Extension;
use thigmo_records::memory::{Facts, Profile};
use thigmo_sensing::Goal;

/// What a run had besides its task, as its record keeps it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Given {
    #[cfg(feature = "zones")]
    pub(crate) zone: Option<Zone>,
    #[cfg(feature = "arms")]
    pub(crate) arm: Option<Arm>,
    pub(crate) prior: Option<Prior>,
    pub(crate) trusted: Option<trust::Trusted>,
}

impl Given {
    /// Has all that `options` gives join the run. Also gives what the memory holds.
    pub(crate) fn join(
        options: &Options,
        profile: Profile,
        briefing: &mut Briefing,
    ) -> Result<(Self, Option<Arc<Facts>>), Error> {
        #[cfg(feature = "zones")]
        let zone = options
            .zone
            .as_ref()
            .map(|it| zone::join(it, briefing))
            .transpose()?;
        #[cfg(feature = "arms")]
        let arm = (options.arm.clone()).inspect(|it| arm::join(it, &options.planner, briefing));
        let prior = prior::join(options.prior.clone(), briefing)?;
        let trusted = trust::join(options, prior.as_ref(), briefing)?;
        let facts = memory::join(options.memory.as_ref(), profile, briefing)?;
        let given = Self {
            #[cfg(feature = "zones")]
            zone,
            #[cfg(feature = "arms")]
            arm,
            prior,
            trusted,
        };
        Ok((given, facts))
    }

    /// The extensions that read and measure a run, and change nothing.
    pub(crate) fn extensions(&self) -> Vec<Box<dyn Extension>> {
        let all: [Option<Box<dyn Extension>>; _] = [
            #[cfg(feature = "zones")]
            self.zone.clone().map(|it| Box::new(zone::Edges(it)) as _),
            #[cfg(feature = "arms")]
            self.arm.clone().map(|it| Box::new(arm::Links(it)) as _),
            self.trusted.clone().map(|it| Box::new(it) as _),
        ];
        all.into_iter().flatten().collect()
    }

    /// `facts` and the prior steer only if the planner `is_told`.
    pub(crate) fn equip<const N: usize>(
        &self,
        facts: Option<&Facts>,
        is_told: bool,
        equipment: &mut Equipment<N>,
    ) {
        let (prior, facts) = (
            self.prior.as_ref().filter(|_| is_told),
            facts.filter(|_| is_told),
        );
        #[cfg(feature = "arms")]
        if let Some(arm) = &self.arm {
            return arm::equip(arm, prior, facts, equipment);
        }
        equipment.known = facts.map(Facts::recall).unwrap_or_default();
        equipment.known.map = prior.and_then(Prior::map);
        equipment.known.trusted = self.trusted.as_ref().and_then(trust::Trusted::typed);
        if N == 2 && self.trusted.is_none() && equipment.task.goal() == Goal::Cover {
            let solids =
                |it: &Prior| trust::Trusted::new(it, it.world().shows_its_outer_wall()).ok();
            equipment.known.presumed = prior.and_then(solids).and_then(|it| it.typed());
        }
        #[cfg(feature = "zones")]
        if let Some(zone) = &self.zone {
            zone::equip(zone, equipment);
        }
    }
}
