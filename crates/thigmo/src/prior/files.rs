//! A prior from a file.

use super::Prior;
use crate::{DynWorld, Setting, SettingError};
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::Instant;
use thigmo_formats::{LoadOptions, Unknown};

impl Prior {
    /// Believes the world in a file, or the built-in one of that name.
    ///
    /// Its unknown cells stay unknown, whatever `options` says of them.
    ///
    /// ```
    /// let mut options = thigmo::Options::default();
    /// options.prior = Some(thigmo::Prior::open("rooms", &Default::default())?);
    /// # Ok::<(), thigmo::Error>(())
    /// ```
    pub fn open(source: impl AsRef<Path>, options: &LoadOptions) -> Result<Self, SettingError> {
        let began = Instant::now();
        // Only as solids do they keep their fill.
        let options = options.with_unknown(Unknown::Solid);
        let mut prior = Self::new(DynWorld::open(source, &options).map_err(of_the_prior)?);
        let name = prior.world.name();
        prior.warnings = (prior.world.warnings_with_settings())
            .filter(|(_, setting)| *setting != Some(Setting::Unknown))
            .map(|(warning, _)| format!("in the prior {name}, {warning}"))
            .collect();
        prior.copy_files();
        prior.reading = Arc::new(Mutex::new(began.elapsed()));
        Ok(prior)
    }
}

fn of_the_prior(refusal: SettingError) -> SettingError {
    let settings = refusal.settings.iter().filter_map(|setting| match setting {
        Setting::Resolution => Some(Setting::PriorResolution),
        Setting::Scale => Some(Setting::PriorScale),
        _ => None,
    });
    let message = format!("cannot read the prior {}", refusal.error);
    SettingError::input(&Vec::from_iter(settings), message)
}
