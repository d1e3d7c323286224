//! What a planner is told before its first move, and where that comes from.

use crate::memory::Facts;
use crate::prior::Corners;
use crate::zone::Zone;
use crate::{Error, Options, PlannerBuilder, PlannerKind, Prior, Problem};
use std::sync::Arc;
use std::time::Duration;
use thigmo_algorithms::foreknowledge::Foreknowledge;

/// The zone, the prior and the memory of one run.
#[derive(Default)]
pub(super) struct Briefing {
    pub(super) zone: Option<Zone>,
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
    /// Whether the journal has yet to get its copy of the zone.
    #[cfg(feature = "files")]
    pub(super) lacks_zone: bool,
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
            prior: options.prior.clone(),
            is_told,
            ..Self::default()
        };
        if let Some(zone) = options.given_zone() {
            zone.check(problem)?;
            briefing.warnings.extend_from_slice(zone.warnings());
        }
        if let Some(prior) = &options.prior {
            briefing.reading += prior.take_reading_time();
        }
        if let Some(memory) = &options.memory {
            briefing.facts = Some(memory.facts_for(start.len())?);
            briefing.reading += memory.take_reading_time();
        }
        #[cfg(feature = "files")]
        if let Some(journal) = &options.journal {
            if let Some(memory) = &options.memory {
                memory.check_apart_from(journal)?;
            }
            briefing.look_for_zone(journal);
            if is_told {
                briefing.prefer_copies(journal, start.len());
            }
        }
        if let Some(prior) = &briefing.prior {
            let place = if world.is_some() { "world" } else { "task" };
            let extent = world.unwrap_or_else(|| extent(problem, start));
            let warnings = prior.check(start, (place, &extent))?;
            briefing.warnings.extend(warnings);
        }
        Ok(briefing)
    }

    pub(super) fn foreknowledge<const N: usize>(&self) -> Foreknowledge<N> {
        let mut foreknowledge = Foreknowledge::default();
        if self.is_told {
            foreknowledge = self.facts.as_deref().map(Facts::recall).unwrap_or_default();
            foreknowledge.map = self.prior.as_ref().and_then(Prior::map);
        }
        foreknowledge.zone = self.zone.as_ref().and_then(Zone::typed);
        foreknowledge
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

/// A planner from another crate is told too, since it may use them.
pub(super) fn is_told(planner: &PlannerBuilder) -> bool {
    use PlannerKind::{Boxes, Bug1, Cbug};
    let name = planner.to_string();
    let kind = name.split(['+', '@']).next().map(str::parse);
    !matches!(kind, Some(Ok(Boxes | Bug1 | Cbug)))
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
