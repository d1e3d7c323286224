#[cfg(feature = "arms")]
mod arm;
#[cfg(feature = "files")]
mod copy;
mod erased;
#[cfg(feature = "files")]
mod files;
#[cfg(feature = "zones")]
mod open_ground;
#[cfg(feature = "files")]
mod source;
mod suggest;
mod unseen;
mod widening;

#[cfg(feature = "files")]
pub use files::{corridors_world_file, generated_world_file};

use crate::{Error, Problem, Setting, TaskKind};
use erased::Erased;
use std::any::Any;
use std::fmt;
use std::sync::Arc;
use thigmo_driver::in_dimension;
use thigmo_driver::problem::wrong_dimension;
use thigmo_geometry::{Body, LARGEST_LENGTH, Point};
use thigmo_worlds::{Kind, Recipe, World};

/// The low and the high corner of a box.
pub(crate) type Corners = (Vec<f64>, Vec<f64>);

/// A [`World`] whose dimension is known at run time, with any task that it came with.
///
/// It is cheap to clone, and serves many runs at once. The crate's first example uses one.
#[derive(Clone)]
pub struct DynWorld {
    name: String,
    obstacles: Arc<dyn Erased>,
    /// The world whose obstacles only touch finds.
    unseen: Option<Arc<Self>>,
    pub(crate) own: Box<Problem>,
    /// The arm that it comes with, and that arm's task.
    #[cfg(feature = "arms")]
    pub(crate) own_arm: Option<Arc<(crate::Arm, Problem)>>,
    /// Whether its wall, like that round a mesh, may be moved, and is no obstacle to an arm.
    pub(crate) has_made_up_wall: bool,
    y_down: bool,
    /// Whether its wall is only there because every world has one.
    #[cfg_attr(not(feature = "pictures"), allow(dead_code))]
    pub(crate) is_open: bool,
    warnings: Vec<String>,
    /// For each warning, the setting that it speaks of.
    warned_of: Vec<Option<Setting>>,
    #[cfg(feature = "files")]
    source: Option<Arc<source::Source>>,
}

impl DynWorld {
    /// A world with no task of its own. `name` is for pictures.
    pub fn new<const N: usize>(name: &str, world: Arc<dyn World<N>>) -> Self {
        Self {
            name: name.to_owned(),
            obstacles: Arc::new(world),
            unseen: None,
            own: Box::new(Problem::new(TaskKind::Navigate)),
            #[cfg(feature = "arms")]
            own_arm: None,
            has_made_up_wall: false,
            y_down: false,
            is_open: false,
            warnings: Vec::new(),
            warned_of: Vec::new(),
            #[cfg(feature = "files")]
            source: None,
        }
    }

    /// A seeded world, with the task that it was made for.
    pub fn generate(kind: Kind, dimension: usize, recipe: &Recipe) -> Result<Self, Error> {
        let name = format!("{}-{dimension}d-{}", kind.name(), recipe.seed);
        in_dimension!(dimension, N => {
            let made = thigmo_worlds::generate::<N>(kind, recipe).map_err(Error::input)?;
            Ok(Self::new(&name, made.world).with_task([made.start, made.target], made.body))
        })
    }

    pub(crate) fn with_task<const N: usize>(mut self, ends: [Point<N>; 2], body: Body) -> Self {
        let own = self.own.with_start(ends[0].0).with_target(ends[1].0);
        self.own = Box::new(own.with_body(body.radius(), body.clearance()));
        self
    }

    /// The name of its file, or its own.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of coordinates in a point.
    pub fn dimension(&self) -> usize {
        self.bounds().0.len()
    }

    /// The low and the high corner of the outer wall.
    pub fn bounds(&self) -> (Vec<f64>, Vec<f64>) {
        self.obstacles.bounds()
    }

    /// Whether the second axis is drawn downwards, as the rows of a grid are.
    pub fn y_down(&self) -> bool {
        self.y_down
    }

    /// What the user should know of how its file was read.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Each warning, and the setting that it speaks of, if any.
    pub fn warnings_with_settings(&self) -> impl Iterator<Item = (&str, Option<Setting>)> {
        let warnings = self.warnings.iter().map(String::as_str);
        warnings.zip(self.warned_of.iter().copied())
    }

    /// The world itself, if its dimension is `N`.
    pub fn typed<const N: usize>(&self) -> Option<Arc<dyn World<N>>> {
        (&*self.obstacles as &dyn Any).downcast_ref().cloned()
    }

    /// The distance from `point` to the nearest obstacle point; 0 in a solid.
    pub fn distance(&self, point: &[f64]) -> Result<f64, Error> {
        if point.len() != self.dimension() {
            return Err(wrong_dimension("point", point.len(), self.dimension()));
        }
        match point
            .iter()
            .find(|x| !(0.0..=LARGEST_LENGTH).contains(&x.abs()))
        {
            Some(&bad) => Err(thigmo_sensing::TaskError::Coordinate("point", bad).into()),
            None => Ok(self.obstacles.distance(point)),
        }
    }

    /// `problem`, with the numbers that it lacks taken from this world's own task.
    pub fn complete(&self, problem: &Problem) -> Problem {
        #[cfg(feature = "arms")]
        if let Some(own) = &self.own_arm {
            return completed(problem, &own.1);
        }
        completed(problem, &self.own)
    }

    /// Up to `count` tasks, each a start and a target far apart that an (r + ε)-path joins.
    ///
    /// It samples the world, always in the same way, so finding none does not prove there is none.
    pub fn suggest(&self, body: Body, count: usize) -> Vec<Problem> {
        let problem = Problem::new(TaskKind::Navigate).with_body(body.radius(), body.clearance());
        let pairs = suggest::suggest(&*self.obstacles, body, count).into_iter();
        pairs
            .map(|[start, target]| problem.clone().with_start(&*start).with_target(&*target))
            .collect()
    }

    /// Whether the wall at its bounds is truly one, and not just where a survey ends.
    pub(crate) fn shows_its_outer_wall(&self) -> bool {
        #[cfg(feature = "files")]
        if let Some(source) = &self.source {
            use thigmo_formats::Format::{Json, Map, Voxels};
            return matches!(source.format, Json | Map | Voxels) && !self.has_made_up_wall;
        }
        !(self.has_made_up_wall || self.is_open || self.obstacles.has_unknown_cells())
    }

    /// What it shows as solid, without its dimension.
    #[cfg(feature = "pictures")]
    pub(crate) fn solids(&self) -> Result<thigmo_records::felt::Solids, Error> {
        in_dimension!(self.dimension(), N => {
            Ok(thigmo_records::felt::Solids::of(self.typed::<N>().expect("its own dimension")))
        })
    }

    #[cfg(feature = "pictures")]
    pub(crate) fn draw(
        &self,
        fill: thigmo_worlds::Fill,
        visit: &mut dyn FnMut(thigmo_render::Shape<'_>),
    ) {
        self.obstacles.draw(fill, visit);
    }
}

/// `problem`, with the numbers that it lacks taken from `own`.
pub(crate) fn completed(problem: &Problem, own: &Problem) -> Problem {
    let mut full = problem.clone();
    full.start = full.start.or_else(|| own.start.clone());
    full.target = full.target.or_else(|| own.target.clone());
    full.radius = full.radius.or(own.radius);
    full.clearance = full.clearance.or(own.clearance);
    full.target = full.target.filter(|_| full.kind != TaskKind::Cover);
    full
}

impl fmt::Debug for DynWorld {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "DynWorld({:?}, {}-D)", self.name, self.dimension())
    }
}
