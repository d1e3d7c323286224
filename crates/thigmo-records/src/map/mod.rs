//! Giving back what was felt, as a ROS map or as points.

mod believed;
mod cells;
mod checks;
mod draft;
mod framing;
mod network;
mod options;
mod paint;
mod plane;
mod points;
mod ros;
mod walls;

pub use checks::{Source, nothing_felt};
pub use options::{MapOptions, SavedMap};

use crate::felt::{Solids, Touch};
use crate::{Error, SettingError};
use cells::Cells;
use checks::{Kind, output_error};
use draft::Draft;
use points::Points;
use std::path::Path;
use thigmo_driver::in_dimension;
use thigmo_formats::{Description, Frame};

impl Source {
    /// As `FeltMap::save`.
    pub fn save(&self, path: &Path, options: &MapOptions) -> Result<SavedMap, SettingError> {
        if self.felt.bumps.is_empty()
            && self.felt.seen.is_empty()
            && self.felt.legs.iter().all(|leg| leg.path.length() == 0.0)
        {
            return Err(nothing_felt(self.file.as_deref()).into());
        }
        let kind = self.kind_of(path)?;
        self.check(kind, options)?;
        let mut files = vec![path.to_owned()];
        files.extend((kind == Kind::Ros).then(|| path.with_extension("pgm")));
        self.check_outputs(&files, options)?;
        let prior = options.prior.as_ref();
        let solids = prior.map(solids_of).transpose()?;
        let seen = self.felt.seen_touches(solids.as_ref());
        let mut touches = Vec::from_iter(seen.filter(|_| !options.touches_only));
        touches.extend(self.felt.standing_touches(solids.as_ref()));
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

fn solids_of(prior: &Description) -> Result<Solids, Error> {
    in_dimension!(prior.dimension(), N => Ok(Solids::of::<N>(prior.world().expect("its own dimension"))))
}
