//! Giving back what was felt, as a ROS map or as points.

use crate::{Error, MapOptions, Memory, Run, SavedMap, SettingError};
use std::fmt;
use std::path::Path;
use thigmo_records::felt::Felt;
use thigmo_records::map::{Source, nothing_felt};

/// What a robot touched and travelled, ready to be written as a map.
///
/// ```
/// use thigmo::{DynWorld, FeltMap, MapOptions, Problem, TaskKind};
///
/// let rooms = DynWorld::load("rooms", &Default::default())?;
/// let run = rooms.simulate(&Problem::new(TaskKind::Cover), &Default::default(), &Default::default())?;
///
/// let folder = tempfile::tempdir()?;
/// let saved = FeltMap::from(&run).save(folder.path().join("rooms.yaml"), &MapOptions::default())?;
/// assert_eq!(saved.files[1], folder.path().join("rooms.pgm"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct FeltMap(Source);

impl From<&Memory> for FeltMap {
    fn from(memory: &Memory) -> Self {
        let (file, facts) = memory.contents();
        #[cfg(feature = "arms")]
        if let Some(felt) = crate::arm::felt_in_memory(&facts) {
            return Self(Source { felt, file });
        }
        let felt = Felt::of_facts(&facts);
        Self(Source { felt, file })
    }
}

impl From<&Run> for FeltMap {
    fn from(run: &Run) -> Self {
        #[cfg(feature = "arms")]
        if let Some(arm) = run.arm() {
            let felt = arm.felt_along(run.route());
            return Self(Source { felt, file: None });
        }
        let felt = Felt::of_run(run.problem(), run.route());
        Self(Source { felt, file: None })
    }
}

impl FeltMap {
    /// Reads a journal or a memory. The file is left as it is, and a run may be holding it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        if path.metadata().is_ok_and(|found| found.len() == 0) {
            return Err(nothing_felt(Some(path)));
        }
        if Memory::is_in(path) {
            return Ok(Self::from(&Memory::read(path)?));
        }
        let mut map = Self::from(&Run::from_journal(path)?);
        map.0.file = Some(path.to_owned());
        Ok(map)
    }

    /// Writes what the extension of `path` names: `.yaml` for a ROS map, with a `.pgm` beside it,
    /// and `.ply` or `.csv` for points. An error leaves no file half written.
    pub fn save(
        &self,
        path: impl AsRef<Path>,
        options: &MapOptions,
    ) -> Result<SavedMap, SettingError> {
        self.0.save(path.as_ref(), options)
    }
}

impl fmt::Debug for FeltMap {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        (out.debug_struct("FeltMap"))
            .field("dimension", &self.0.felt.dimension)
            .field("bumps", &self.0.felt.bumps.len())
            .field("legs", &self.0.felt.legs.len())
            .finish_non_exhaustive()
    }
}
