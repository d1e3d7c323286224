//! The map that the planners of a benchmark are given.

use super::event::{Event, Tell};
use crate::formats::LoadOptions;
use crate::{Ageing, DynWorld, Error, Prior, Problem, Setting, SettingError};
use std::path::{Path, PathBuf};
use thigmo_driver::mix;

/// Where the prior of each task comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PriorSource {
    /// The task's own world, aged with this seed plus the number of the case.
    Aged(Ageing, u64),
    /// One file or built-in world for all tasks.
    File(PathBuf),
}

/// A [`PriorSource`] whose file has been read.
pub(super) enum Priors {
    None,
    Aged(Ageing, u64),
    /// The prior, and a hash of what it was read from.
    One(Box<Prior>, u64),
}

impl Priors {
    pub(super) fn of(
        source: Option<&PriorSource>,
        load: &LoadOptions,
        tell: Tell<'_>,
    ) -> Result<Self, SettingError> {
        match source {
            None => Ok(Self::None),
            Some(PriorSource::Aged(ageing, seed)) => Ok(Self::Aged(*ageing, *seed)),
            Some(PriorSource::File(path)) => Self::open(path, load, tell),
        }
    }

    fn open(path: &Path, load: &LoadOptions, tell: Tell<'_>) -> Result<Self, SettingError> {
        // The prior shares the worlds' resolution or scale, if it takes one.
        let prior = Prior::open(path, load).or_else(|mut fault| {
            for setting in &mut fault.settings {
                *setting = match setting {
                    Setting::PriorScale => Setting::Scale,
                    _ => Setting::Resolution,
                };
            }
            Prior::open(path, &Default::default()).or(Err(fault))
        })?;
        for warning in prior.world().warnings() {
            tell(Event::Warning(warning, None));
        }
        let hash = mix(prior.copy().iter().map(|&byte| byte.into()));
        Ok(Self::One(Box::new(prior), hash))
    }

    /// What tells its rows from those of any other prior. A file counts by what it holds.
    pub(super) fn setting(&self) -> Option<String> {
        match self {
            Self::None => None,
            Self::Aged(Ageing::Exact, _) => Some("exact".to_owned()),
            Self::Aged(ageing, seed) => Some(format!("{} {seed}", ageing.name())),
            Self::One(_, hash) => Some(format!("file {hash:016x}")),
        }
    }

    pub(super) fn for_case(
        &self,
        world: &DynWorld,
        problem: &Problem,
        number: u64,
    ) -> Result<Option<Prior>, Error> {
        Ok(match self {
            Self::None => None,
            Self::Aged(ageing, seed) => Some(Prior::new(world.aged(
                *ageing,
                problem.body()?,
                seed.wrapping_add(number),
            )?)),
            Self::One(prior, _) => Some(Prior::clone(prior)),
        })
    }
}
