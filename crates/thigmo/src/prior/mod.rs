//! A world that is believed.

#[cfg(feature = "files")]
mod copy;
#[cfg(feature = "files")]
mod files;
mod floor;

use crate::world::Corners;
use crate::{DynWorld, Error};
use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;
use thigmo_algorithms::foreknowledge::Map;
use thigmo_driver::coordinates::written;

/// A map that is believed. It steers, and decides no verdict without
/// [`Options::trust_prior`](crate::Options::trust_prior).
///
/// It is cheap to clone, and serves many runs at once.
#[derive(Clone)]
pub struct Prior {
    world: DynWorld,
    /// What each run is to say of how its file was read.
    warnings: Vec<String>,
    /// The time that reading took, until a run has counted it.
    reading: Arc<Mutex<Duration>>,
    #[cfg(feature = "files")]
    copy: Arc<std::sync::OnceLock<Vec<u8>>>,
}

impl Prior {
    /// Believes `world`. Its unknown cells, and all beyond its outer wall, are unknown.
    pub fn new(world: DynWorld) -> Self {
        Self {
            world,
            warnings: Vec::new(),
            reading: Arc::default(),
            #[cfg(feature = "files")]
            copy: Arc::default(),
        }
    }

    /// What is believed.
    pub fn world(&self) -> &DynWorld {
        &self.world
    }

    /// What a planner is shown of it, if its dimension is `N`.
    pub fn map<const N: usize>(&self) -> Option<Arc<dyn Map<N>>> {
        self.world.typed().map(thigmo_worlds::as_map)
    }

    pub(crate) fn take_reading_time(&self) -> Duration {
        std::mem::take(&mut *self.reading.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// The warnings of how it was read, if it has the `dimension` of this `place`.
    pub(crate) fn check_dimension(
        &self,
        dimension: usize,
        place: &str,
    ) -> Result<Vec<String>, Error> {
        let (name, own) = (self.world.name(), self.world.dimension());
        if own != dimension {
            return Err(Error::Input(format!(
                "the prior {name} has dimension {own}, and {place} has {dimension}; give a map of this place"
            )));
        }
        Ok(self.warnings.clone())
    }

    /// The warnings for a run from `start`, in the place of this name and extent.
    pub(crate) fn check(
        &self,
        start: &[f64],
        (place, extent): (&str, &Corners),
    ) -> Result<Vec<String>, Error> {
        let (name, own) = (self.world.name(), self.world.bounds());
        let mut warnings = self.check_dimension(start.len(), "the task")?;
        if !(0..start.len()).all(|axis| (own.0[axis]..=own.1[axis]).contains(&start[axis])) {
            warnings.push(format!(
                "the prior {name} does not reach the start {}: it spans {}, and the {place} spans \
                 {}; check its origin and its unit",
                written(start),
                span(&own),
                span(extent)
            ));
        }
        Ok(warnings)
    }
}

/// Without the last digits, which are rounding.
fn span((low, high): &Corners) -> String {
    let rounded = |x: &f64| format!("{x:.11e}").parse().unwrap_or(*x);
    let [low, high] = [low, high].map(|corner| Vec::from_iter(corner.iter().map(rounded)));
    format!("{} to {}", written(&low), written(&high))
}

impl fmt::Debug for Prior {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Prior").field(&self.world).finish()
    }
}
