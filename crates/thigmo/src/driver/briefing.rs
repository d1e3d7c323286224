//! What a planner is told before its first move, and where that comes from.

use crate::arm::{Arm, Outfit};
use crate::memory::Facts;
use crate::prior::Corners;
use crate::zone::Zone;
use crate::{Error, Options, Prior, Problem};
use std::sync::Arc;
use std::time::Duration;
use thigmo_algorithms::foreknowledge::Foreknowledge;

/// The zone, the arm, the prior and the memory of one run.
#[derive(Default)]
pub(super) struct Briefing {
    pub(super) zone: Option<Zone>,
    pub(super) arm: Option<Arm>,
    pub(super) prior: Option<Prior>,
    pub(super) facts: Option<Arc<Facts>>,
    /// Whether the planner steers by the last two. If not, a journal keeps no copy.
    is_told: bool,
    pub(super) warnings: Vec<String>,
    /// The time that it took to read them.
    pub(super) reading: Duration,
    /// How they stand to the journal's copies, if the planner is told of them.
    #[cfg(feature = "files")]
    pub(super) copying: Option<super::copying::Copying>,
    /// Which of the zone and the arm the journal has yet to get a copy of.
    #[cfg(feature = "files")]
    pub(super) lacking: Vec<crate::journal::Subject>,
}

impl Briefing {
    /// `world` is the extent of a simulation.
    pub(super) fn new(
        problem: &Problem,
        options: &Options,
        world: Option<Corners>,
        is_told: bool,
    ) -> Result<Self, Error> {
        let start = problem.start.as_deref().unwrap_or_default();
        let mut briefing = Self {
            zone: options.given_zone().cloned(),
            arm: options.given_arm().cloned(),
            prior: options.prior.clone(),
            is_told,
            ..Self::default()
        };
        if let Some(zone) = options.given_zone() {
            zone.check(problem)?;
            briefing.warnings.extend_from_slice(zone.warnings());
            let strays = zone.strays(problem, world.as_ref(), extent(problem, start));
            briefing.warnings.extend(strays);
        }
        let is_arm = briefing.arm.is_some();
        (briefing.warnings).extend_from_slice(options.given_arm().map_or(&[], Arm::warnings));
        // That of the prior and the memory.
        let dimension = if is_arm { 3 } else { start.len() };
        if let Some(prior) = &options.prior {
            briefing.reading += prior.take_reading_time();
        }
        if let Some(memory) = &options.memory {
            briefing.facts = Some(memory.facts_for(dimension, is_arm)?);
            briefing.reading += memory.take_reading_time();
        }
        #[cfg(feature = "files")]
        if let Some(journal) = &options.journal {
            if let Some(memory) = &options.memory {
                memory.check_apart_from(journal)?;
            }
            if let Some(zone) = &mut briefing.zone
                && let Some(stored) = crate::journal::straightened(journal, zone)
            {
                *zone = stored;
            }
            briefing.look_for_copies(journal);
            if is_told {
                briefing.prefer_copies(journal, dimension);
            }
        }
        if let (Some(prior), true) = (&briefing.prior, is_arm) {
            briefing
                .warnings
                .extend(prior.check_dimension(dimension, "an arm's workspace")?);
        } else if let Some(prior) = &briefing.prior {
            let place = if world.is_some() { "world" } else { "task" };
            let extent = world.unwrap_or_else(|| extent(problem, start));
            let warnings = prior.check(start, (place, &extent))?;
            briefing.warnings.extend(warnings);
        }
        Ok(briefing)
    }

    pub(super) fn foreknowledge<const N: usize>(&self) -> Foreknowledge<N> {
        let mut foreknowledge = Foreknowledge::default();
        if self.is_told && self.arm.is_none() {
            foreknowledge = self.facts.as_deref().map(Facts::recall).unwrap_or_default();
            foreknowledge.map = self.prior.as_ref().and_then(Prior::map);
        }
        foreknowledge.zone = self.zone.as_ref().and_then(Zone::typed);
        foreknowledge
    }

    pub(super) fn outfit(&self) -> Option<Outfit> {
        let prior = self.prior.as_ref().filter(|_| self.is_told);
        let facts = self.facts.as_deref().filter(|_| self.is_told);
        Some(Outfit::new(self.arm.as_ref()?, prior, facts))
    }
}

/// The task's bounds, or else the box round its start and target.
fn extent(problem: &Problem, start: &[f64]) -> Corners {
    let target = problem.target.as_deref().unwrap_or(start);
    let corner = |pick: fn(f64, f64) -> f64| {
        start
            .iter()
            .zip(target)
            .map(|(a, b)| pick(*a, *b))
            .collect()
    };
    (problem.bounds.clone()).unwrap_or_else(|| (corner(f64::min), corner(f64::max)))
}

/// Whether the planner gets the prior and the memory. Only the default one gets those of an arm.
pub(super) fn is_told(options: &Options) -> bool {
    match options.given_arm() {
        Some(_) => options.planner.is_default(),
        None => options.planner.uses_foreknowledge(),
    }
}

/// The warning for a planner that uses neither, if it is given either.
pub(super) fn unused(options: &Options) -> Option<String> {
    let what = match (&options.prior, &options.memory) {
        (None, None) => return None,
        (Some(_), None) => "the prior",
        (None, Some(_)) => "the memory, though it adds to it",
        (Some(_), Some(_)) => "the prior or the memory, though it adds to the memory",
    };
    Some(format!(
        "the planner `{}` does not steer by {what}; the default planner does",
        options.planner
    ))
}
