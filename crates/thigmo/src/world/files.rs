use super::DynWorld;
use super::source::Source;
use crate::{Error, SettingError};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use thigmo_driver::in_dimension;
use thigmo_formats::{Description, LoadOption, LoadOptions};
use thigmo_geometry::Body;
use thigmo_lower_bound::Corridors;
use thigmo_worlds::{Kind, Recipe};

impl DynWorld {
    /// Opens the world in a file or, if there is no such file, the built-in world of that name.
    ///
    /// ```
    /// use thigmo::formats::LoadOptions;
    /// use thigmo::{DynWorld, Options, Outcome, Problem, Simulation, TaskKind};
    ///
    /// let rooms = DynWorld::load("rooms", &LoadOptions::default())?;
    /// let own_task = Problem::new(TaskKind::Navigate);
    /// let run = rooms.simulate(&own_task, &Options::default(), &Simulation::default())?;
    /// assert_eq!(run.summary().outcome, Outcome::Reached);
    /// # Ok::<(), thigmo::Error>(())
    /// ```
    pub fn load(source: impl AsRef<Path>, options: &LoadOptions) -> Result<Self, Error> {
        Ok(Self::open(source, options)?)
    }

    /// As [`load`](Self::load), with an error that says which setting is at fault.
    pub fn open(source: impl AsRef<Path>, options: &LoadOptions) -> Result<Self, SettingError> {
        let path = source.as_ref();
        // ROS saves every map as `map.yaml`, so there the folder tells more.
        let parts = if path.file_stem() == Some("map".as_ref()) {
            2
        } else {
            1
        };
        let name = PathBuf::from_iter(path.iter().skip(path.iter().count().saturating_sub(parts)));
        let description = thigmo_formats::load(path, options)?;
        let mut world = Self::described(&name.to_string_lossy(), &description)?;
        world.source = Source::of(&description, options).map(Arc::new);
        Ok(world)
    }

    /// The files that it was opened from: for a ROS map, the image too.
    pub fn files(&self) -> &[PathBuf] {
        self.source.as_ref().map_or(&[], |source| &source.files)
    }

    /// The world and the task of a [`Description`]. `name` is for pictures.
    pub fn described(name: &str, description: &Description) -> Result<Self, Error> {
        let mut world = in_dimension!(description.dimension(), N => {
            Ok(Self::new::<N>(name, description.world().expect("its own dimension")))
        })?;
        world.own.start = description.start().map(<[f64]>::to_vec);
        world.own.target = description.target().map(<[f64]>::to_vec);
        (world.own.radius, world.own.clearance) = (description.radius(), description.clearance());
        (world.y_down, world.warnings) = (description.y_down(), description.warnings().to_vec());
        world.has_made_up_wall = description.has_made_up_wall();
        #[cfg(feature = "arms")]
        description
            .arm_task()
            .inspect(|task| world.take_arm_task(task));
        let warned_of = |index| {
            description
                .option_of_warning(index)
                .map(LoadOption::setting)
        };
        world.warned_of = (0..world.warnings.len()).map(warned_of).collect();
        Ok(world)
    }
}

/// The text of the world file of a seeded world, with the task that it was made for.
pub fn generated_world_file(
    kind: Kind,
    dimension: usize,
    recipe: &Recipe,
) -> Result<String, Error> {
    in_dimension!(dimension, N => {
        let made = thigmo_worlds::generate::<N>(kind, recipe).map_err(Error::input)?;
        Ok(Description::from(&made).to_json())
    })
}

/// The text of the world file of a parallel corridor space, with corridors of `length`.
///
/// One corridor is open: number `open`, counted round and round from one in a corner.
pub fn corridors_world_file(
    dimension: usize,
    length: f64,
    body: Body,
    open: u64,
) -> Result<String, Error> {
    in_dimension!(dimension, N => {
        let space = Corridors::<N>::new(length, body).and_then(|space| space.with_open(open % space.count()));
        Ok(Description::from(&space.map_err(Error::input)?).to_json())
    })
}
