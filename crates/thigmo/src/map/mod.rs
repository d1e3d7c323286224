//! Giving back what was felt, as a ROS map or as points.

mod believed;
mod cells;
mod checks;
mod draft;
mod framing;
mod network;
mod paint;
mod plane;
mod points;
mod ros;
mod walls;

use crate::felt::{Felt, Solids, Touch};
use crate::{DynWorld, Error, Memory, Run, SettingError};
use cells::Cells;
use checks::{Kind, nothing_felt, output_error};
use draft::Draft;
use points::Points;
use std::fmt;
use std::path::{Path, PathBuf};
use thigmo_formats::{Description, Frame, LoadOption, LoadOptions};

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
pub struct FeltMap {
    felt: Felt,
    /// The file that it was read from.
    source: Option<PathBuf>,
}

/// How a [`FeltMap`] is written.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct MapOptions {
    /// The map to correct. Its unknown cells stay unknown if it was loaded with them as solid.
    pub prior: Option<Description>,
    /// The side of a cell of a ROS map. By default it is the prior's, or about a fifth of r + ε.
    pub resolution: Option<f64>,
}

/// What [`FeltMap::save`] wrote.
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

impl From<&Memory> for FeltMap {
    fn from(memory: &Memory) -> Self {
        Self {
            felt: memory.felt(),
            source: memory.source(),
        }
    }
}

impl From<&Run> for FeltMap {
    fn from(run: &Run) -> Self {
        #[cfg(feature = "arms")]
        if let Some(felt) = Felt::of_arm_run(run) {
            return Self { felt, source: None };
        }
        Self {
            felt: Felt::of_run(run),
            source: None,
        }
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
        map.source = Some(path.to_owned());
        Ok(map)
    }

    /// Writes what the extension of `path` names: `.yaml` for a ROS map, with a `.pgm` beside it,
    /// and `.ply` or `.csv` for points. An error leaves no file half written.
    pub fn save(
        &self,
        path: impl AsRef<Path>,
        options: &MapOptions,
    ) -> Result<SavedMap, SettingError> {
        let path = path.as_ref();
        if self.felt.bumps.is_empty() && self.felt.legs.iter().all(|leg| leg.path.length() == 0.0) {
            return Err(nothing_felt(self.source.as_deref()).into());
        }
        let kind = self.kind_of(path)?;
        self.check(kind, options)?;
        let mut files = vec![path.to_owned()];
        files.extend((kind == Kind::Ros).then(|| path.with_extension("pgm")));
        self.check_outputs(&files, options)?;
        let prior = options.prior.as_ref();
        let solids = prior.map(|prior| Solids::of(&DynWorld::described("", prior)?));
        let touches = self.felt.standing_touches(solids.transpose()?.as_ref());
        let mut saved = SavedMap {
            files,
            touches: touches.len(),
            unmapped: prior.map(|_| touches.iter().filter(|touch| !touch.is_mapped).count()),
            frame: None,
            warnings: Vec::new(),
        };
        let points = Points {
            touches: &touches,
            dimension: self.felt.dimension,
            has_prior: prior.is_some(),
        };
        match kind {
            Kind::Csv => Draft::write(path, &|out| points.write_csv(out))?.publish()?,
            Kind::Ply => Draft::write(path, &|out| points.write_ply(out))?.publish()?,
            Kind::Ros => self.save_ros(&touches, options, &mut saved)?,
        }
        Ok(saved)
    }

    fn save_ros(
        &self,
        touches: &[Touch],
        options: &MapOptions,
        saved: &mut SavedMap,
    ) -> Result<(), SettingError> {
        let (path, image) = (&saved.files[0], &saved.files[1]);
        let name = image.file_name().and_then(|name| name.to_str());
        let name = name
            .filter(|name| !name.contains(char::is_control))
            .ok_or_else(|| {
                output_error(format!(
                    "a ROS map cannot name the image {image:?}; give a name of plain text"
                ))
            })?;
        let cells = self.cells(touches, options)?;
        let drafts = [
            Draft::write(path, &|out| ros::write_yaml(&cells.frame, name, out))?,
            Draft::write(image, &|out| ros::write_image(&cells, out))?,
        ];
        drafts.into_iter().rev().try_for_each(Draft::publish)?;
        saved.frame = Some(cells.frame);
        let Some(prior) = &options.prior else {
            return Ok(());
        };
        saved.warnings.extend_from_slice(prior.warnings());
        let has_grown = |own: Frame| own.resolution == cells.frame.resolution && own != cells.frame;
        if prior.frame().is_some_and(has_grown) {
            let warning = "the robot went or felt outside the prior, so the map has grown";
            saved.warnings.push(warning.to_owned());
        }
        Ok(())
    }

    fn cells(&self, touches: &[Touch], options: &MapOptions) -> Result<Cells, SettingError> {
        let (felt, prior) = (&self.felt, options.prior.as_ref());
        let frame = framing::frame(felt, touches, prior, options.resolution)?;
        let mut cells = Cells::unknown(frame);
        let world = prior.and_then(Description::world::<2>);
        match (&world, prior.and_then(Description::frame)) {
            (Some(world), Some(own)) => believed::copy_grid(&mut cells, &**world, own),
            (Some(world), None) => believed::rasterise(&mut cells, &**world),
            (None, _) => {}
        }
        for leg in &felt.legs {
            cells.travel(leg, felt.slack, world.as_deref());
        }
        // Walls come last, since a touch that stands is newer than any ground that covers it.
        let detail = frame.resolution.min(felt.clearance) / 2.0;
        for wall in walls::walls(felt, touches, detail) {
            cells.build(&wall);
        }
        Ok(cells)
    }
}

impl fmt::Debug for FeltMap {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        (out.debug_struct("FeltMap"))
            .field("dimension", &self.felt.dimension)
            .field("bumps", &self.felt.bumps.len())
            .field("legs", &self.felt.legs.len())
            .finish_non_exhaustive()
    }
}
