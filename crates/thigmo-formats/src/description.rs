use crate::json::{self, Obstacle};
use crate::{Format, Frame, LoadOption};
use std::any::Any;
use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;
use thigmo_geometry::{Body, Point};
use thigmo_lower_bound::Corridors;
use thigmo_worlds::{Fill, Problem, World};

/// A world of any dimension, with what its file says about a task. Cheap to clone.
#[derive(Clone)]
pub struct Description {
    world: Arc<dyn AnyWorld>,
    /// How a world that is not a list of shapes is written.
    pub(crate) formula: Option<Obstacle>,
    pub(crate) format: Option<Format>,
    pub(crate) frame: Option<Frame>,
    pub(crate) files: Vec<PathBuf>,
    pub(crate) start: Option<Vec<f64>>,
    pub(crate) target: Option<Vec<f64>>,
    pub(crate) radius: Option<f64>,
    pub(crate) clearance: Option<f64>,
    pub(crate) has_made_up_wall: bool,
    pub(crate) warnings: Vec<String>,
    /// Which of the warnings speak of what unknown cells are.
    about_unknown: Vec<usize>,
    #[cfg(feature = "arms")]
    pub(crate) arm_task: Option<crate::ArmTask>,
}

/// A [`World`] without its dimension.
trait AnyWorld: Any + Send + Sync {
    fn corners(&self) -> [Vec<f64>; 2];
    fn obstacles(&self, only_solids: bool) -> Vec<Obstacle>;
}

impl<const N: usize> AnyWorld for Arc<dyn World<N>> {
    fn corners(&self) -> [Vec<f64>; 2] {
        let bounds = self.bounds();
        [bounds.min.0.into(), bounds.max.0.into()]
    }

    fn obstacles(&self, only_solids: bool) -> Vec<Obstacle> {
        let mut obstacles = Vec::new();
        self.shapes(&mut |shape, fill| {
            if fill == Fill::Solid || !only_solids {
                obstacles.push(Obstacle::of(shape));
            }
        });
        obstacles
    }
}

impl Description {
    /// Describes a world, with no task.
    pub fn new<const N: usize>(world: Arc<dyn World<N>>) -> Self {
        Self {
            world: Arc::new(world),
            formula: None,
            format: None,
            frame: None,
            files: Vec::new(),
            start: None,
            target: None,
            radius: None,
            clearance: None,
            has_made_up_wall: false,
            warnings: Vec::new(),
            about_unknown: Vec::new(),
            #[cfg(feature = "arms")]
            arm_task: None,
        }
    }

    /// The same world, with a task for those who give none.
    #[must_use]
    pub fn with_task<const N: usize>(self, start: Point<N>, target: Point<N>, body: Body) -> Self {
        Self {
            start: Some(start.0.into()),
            target: Some(target.0.into()),
            radius: Some(body.radius()),
            clearance: Some(body.clearance()),
            ..self
        }
    }

    /// The number of coordinates of a point.
    pub fn dimension(&self) -> usize {
        self.bounds()[0].len()
    }

    /// The world, if `N` is its dimension.
    pub fn world<const N: usize>(&self) -> Option<Arc<dyn World<N>>> {
        (&*self.world as &dyn Any).downcast_ref().cloned()
    }

    /// The low and the high corner of the least box that holds all free space.
    pub fn bounds(&self) -> [Vec<f64>; 2] {
        self.world.corners()
    }

    /// The format that it was read from, if it was read.
    pub fn format(&self) -> Option<Format> {
        self.format
    }

    /// Where its cells lie, if it is a grid in the plane.
    pub fn frame(&self) -> Option<Frame> {
        self.frame
    }

    /// The files that it was read from: for a ROS map, the image too.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// Whether pictures should have the second axis point down, as the rows of a `.map` do.
    pub fn y_down(&self) -> bool {
        self.format == Some(Format::Map)
    }

    /// The start that the file gives.
    pub fn start(&self) -> Option<&[f64]> {
        self.start.as_deref()
    }

    /// The target that the file gives.
    pub fn target(&self) -> Option<&[f64]> {
        self.target.as_deref()
    }

    /// The robot's radius that the file gives.
    pub fn radius(&self) -> Option<f64> {
        self.radius
    }

    /// The clearance that the file gives.
    pub fn clearance(&self) -> Option<f64> {
        self.clearance
    }

    /// The arm that comes with it, and that arm's task.
    #[cfg(feature = "arms")]
    pub fn arm_task(&self) -> Option<&crate::ArmTask> {
        self.arm_task.as_ref()
    }

    /// Whether its outer wall is only there because every world has one, as round a mesh.
    pub fn has_made_up_wall(&self) -> bool {
        self.has_made_up_wall
    }

    /// What the user should know about how the file was read, one line each.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The option that the warning at `index` speaks of, if any.
    pub fn option_of_warning(&self, index: usize) -> Option<LoadOption> {
        (self.about_unknown.contains(&index)).then_some(LoadOption::Unknown)
    }

    pub(crate) fn warn_of_unknown(&mut self, warning: &str) {
        self.about_unknown.push(self.warnings.len());
        self.warnings.push(warning.to_owned());
    }

    /// The text of a world file that reads back as this world and task.
    ///
    /// ```
    /// use thigmo_formats::{Description, Format, LoadOptions, parse};
    /// use thigmo_geometry::Body;
    /// use thigmo_worlds::{Kind, Recipe, generate};
    ///
    /// let maze = generate::<3>(Kind::Maze, &Recipe::new(Body::new(0.3, 0.1)?, 1))?;
    /// let text = Description::from(&maze).to_json();
    /// let again = parse(text.as_bytes(), Format::Json, &LoadOptions::default())?;
    /// assert_eq!(again.target(), Some(&maze.target.0[..]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_json(&self) -> String {
        match &self.formula {
            Some(formula) => json::write(self, std::slice::from_ref(formula)),
            None => json::write(self, &self.world.obstacles(false)),
        }
    }

    /// The same without the unknown shapes, which a world file would make solid.
    #[doc(hidden)]
    pub fn solids_to_json(&self) -> String {
        json::write(self, &self.world.obstacles(true))
    }
}

impl<const N: usize> From<&Problem<N>> for Description {
    fn from(problem: &Problem<N>) -> Self {
        Self::new::<N>(problem.world.clone()).with_task(problem.start, problem.target, problem.body)
    }
}

impl<const N: usize> From<&Corridors<N>> for Description {
    fn from(space: &Corridors<N>) -> Self {
        Self {
            formula: Some(Obstacle::of_corridors(space)),
            ..Self::new(Arc::new(*space)).with_task(space.start(), space.target(), space.body())
        }
    }
}

impl fmt::Debug for Description {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Description")
            .field("format", &self.format)
            .field("bounds", &self.bounds())
            .finish_non_exhaustive()
    }
}
