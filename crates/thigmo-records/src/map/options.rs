use crate::SettingError;
use std::path::{Path, PathBuf};
use thigmo_formats::{Description, Frame, LoadOption, LoadOptions};

/// How a `FeltMap` is written.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct MapOptions {
    /// The map to correct. Its unknown cells stay unknown if it was loaded with them as solid.
    pub prior: Option<Description>,
    /// The side of a cell of a ROS map. By default it is the prior's, or about a fifth of r + ε.
    pub resolution: Option<f64>,
    /// Whether to leave out the points that were only seen.
    pub touches_only: bool,
}

/// What `FeltMap::save` wrote.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SavedMap {
    /// The file that was named, and then the image of a ROS map.
    pub files: Vec<PathBuf>,
    /// The touches that the body has not passed over since.
    pub touches: usize,
    /// How many of them the prior does not show, if there is one.
    pub unmapped: Option<usize>,
    /// Where the cells of a ROS map lie.
    pub frame: Option<Frame>,
    /// What the user should know, one line each.
    pub warnings: Vec<String>,
}

impl MapOptions {
    /// Loads the prior from a file. The pixels of a bare image have the side of `resolution`.
    pub fn with_prior_file(mut self, path: impl AsRef<Path>) -> Result<Self, SettingError> {
        let load = |options| thigmo_formats::load(&path, &options);
        let plain = LoadOptions::default();
        self.prior = Some(match (load(plain), self.resolution) {
            (Err(fault), Some(side)) if fault.option() == Some(LoadOption::Resolution) => {
                load(plain.with_resolution(side))?
            }
            (loaded, _) => loaded?,
        });
        Ok(self)
    }
}
