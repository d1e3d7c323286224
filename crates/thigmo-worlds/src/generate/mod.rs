//! Seeded worlds in any dimension.

mod barrier;
mod maze;
mod planted;
mod scatter;
mod sealed;

use crate::random::Random;
use crate::sweep::{self, Ray};
use crate::{Reach, Scene, Shape, WorldError};
use std::sync::Arc;
use thigmo_geometry::{Aabb, Body, LARGEST_LENGTH, Point, Segment};

/// The most obstacles, or cells of a maze, that may be asked for.
const MOST_OBSTACLES: usize = 1_000_000;

/// A tight gap is wider than 2(r + ε) by this share.
const SPARE: f64 = 1e-6;

/// A family of generated worlds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Random balls in a cube, with a winding way left open between two corners.
    Balls,
    /// The same with boxes.
    Boxes,
    /// A maze without loops, whose passages are 3(r + ε) wide.
    Maze,
    /// The start is inside a hollow sphere whose one hole, barely 2(r + ε) wide, faces away from
    /// the target.
    HollowSphere,
    /// Obstacles crowd round a random path, which crosses slanted walls by gaps that are barely
    /// 2(r + ε) wide.
    Planted,
    /// The start is shut in. Any gap is narrower than the robot.
    SealedStart,
    /// The target is shut in. Any gap is narrower than the robot.
    SealedTarget,
}

impl Kind {
    /// Every kind.
    pub const ALL: &[Self] = &[
        Self::Balls,
        Self::Boxes,
        Self::Maze,
        Self::HollowSphere,
        Self::Planted,
        Self::SealedStart,
        Self::SealedTarget,
    ];

    /// The name on the command line, such as `hollow-sphere`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Balls => "balls",
            Self::Boxes => "boxes",
            Self::Maze => "maze",
            Self::HollowSphere => "hollow-sphere",
            Self::Planted => "planted",
            Self::SealedStart => "sealed-start",
            Self::SealedTarget => "sealed-target",
        }
    }
}

/// What to generate. The same recipe gives the same world.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Recipe {
    /// The robot that the world is made for. Default sizes are multiples of its r + ε.
    pub body: Body,
    /// Chooses among the worlds of a kind.
    pub seed: u64,
    /// The side of the world; for [`Kind::Planted`], the length of the path. At least 8(r + ε).
    pub size: Option<f64>,
    /// How many loose obstacles to try to place. Mazes and hollow spheres have none.
    pub count: Option<usize>,
    /// Added to every coordinate.
    pub offset: f64,
}

impl Recipe {
    /// The recipe with default size and count, near the origin.
    pub fn new(body: Body, seed: u64) -> Self {
        Self {
            body,
            seed,
            size: None,
            count: None,
            offset: 0.0,
        }
    }

    /// Sets [`size`](Self::size).
    #[must_use]
    pub fn with_size(self, size: f64) -> Self {
        Self {
            size: Some(size),
            ..self
        }
    }

    /// Sets [`count`](Self::count).
    #[must_use]
    pub fn with_count(self, count: usize) -> Self {
        Self {
            count: Some(count),
            ..self
        }
    }

    /// Sets [`offset`](Self::offset).
    #[must_use]
    pub fn with_offset(self, offset: f64) -> Self {
        Self { offset, ..self }
    }

    fn check(&self, dimension: usize) -> Result<(), String> {
        let wide = self.body.wide_radius();
        let (least, most) = (8.0 * wide, 1e5 * wide);
        if !(2..=8).contains(&dimension) {
            Err(format!("the dimension is {dimension}; give 2 to 8"))
        } else if let Some(size) = self
            .size
            .filter(|size| !(least * (1.0 - SPARE)..=most).contains(size))
        {
            Err(format!(
                "the size is {size:?}; for this robot give {least} to {most}"
            ))
        } else if self.count.is_some_and(|count| count > MOST_OBSTACLES) {
            Err(format!("too many obstacles; give at most {MOST_OBSTACLES}"))
        } else if !(0.0..=LARGEST_LENGTH.min(1e8 * wide)).contains(&self.offset.abs()) {
            Err(format!(
                "the offset {:?} would drown the robot in rounding",
                self.offset
            ))
        } else {
            Ok(())
        }
    }
}

/// A generated world, and the task that it was made for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problem<const N: usize> {
    /// The obstacles.
    pub world: Arc<Scene<N>>,
    /// A place where a ball of radius r + ε fits.
    pub start: Point<N>,
    /// Another such place.
    pub target: Point<N>,
    /// The robot.
    pub body: Body,
    /// An (r + ε)-path from the start to the target. Empty in a sealed world, which has no r-path.
    pub path: Vec<Point<N>>,
}

/// Makes a world of the given kind.
///
/// ```
/// use thigmo_geometry::{Body, Segment};
/// use thigmo_worlds::{Kind, Recipe, World, generate};
///
/// let body = Body::new(0.3, 0.1)?;
/// let problem = generate::<4>(Kind::Planted, &Recipe::new(body, 7))?;
/// for leg in problem.path.windows(2) {
///     let leg = Segment::new(leg[0], leg[1]);
///     assert_eq!(problem.world.sweep(leg, body.wide_radius()), None);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[inline(never)]
pub fn generate<const N: usize>(kind: Kind, recipe: &Recipe) -> Result<Problem<N>, WorldError> {
    recipe.check(N).map_err(WorldError::Recipe)?;
    let mut draft = Draft::new(recipe);
    match kind {
        Kind::Balls | Kind::Boxes => scatter::build(&mut draft, kind),
        Kind::Maze => maze::build(&mut draft)?,
        Kind::HollowSphere => sealed::hollow_sphere(&mut draft),
        Kind::Planted => planted::build(&mut draft),
        Kind::SealedStart | Kind::SealedTarget => sealed::build(&mut draft, kind),
    }
    let (start, target) = (draft.path[0], draft.path[draft.path.len() - 1]);
    if matches!(kind, Kind::SealedStart | Kind::SealedTarget) {
        draft.path.clear();
    }
    Ok(Problem {
        world: Arc::new(Scene::new(draft.bounds, draft.shapes)?),
        start,
        target,
        body: recipe.body,
        path: draft.path,
    })
}

/// A world in the making.
struct Draft<const N: usize> {
    recipe: Recipe,
    random: Random,
    /// r + ε, the unit of all default sizes.
    wide: f64,
    /// A little more: how near to the path an obstacle is put.
    tight: f64,
    origin: Point<N>,
    bounds: Aabb<N>,
    shapes: Vec<Shape<N>>,
    path: Vec<Point<N>>,
}

impl<const N: usize> Draft<N> {
    fn new(recipe: &Recipe) -> Self {
        let (wide, origin) = (recipe.body.wide_radius(), Point([recipe.offset; N]));
        Self {
            recipe: *recipe,
            random: Random::new(recipe.seed),
            wide,
            tight: wide * (1.0 + SPARE),
            origin,
            bounds: Aabb::new(origin, origin),
            shapes: Vec::new(),
            path: Vec::new(),
        }
    }

    /// Makes the world a cube, by default of `units` times r + ε, and gives its side.
    fn cube(&mut self, units: f64) -> f64 {
        let side = self.recipe.size.unwrap_or(units * self.wide);
        self.bounds = Aabb::new(self.origin, self.origin + Point([side; N]));
        side
    }

    /// A random length from `least` to `most` times r + ε.
    fn length(&mut self, least: f64, most: f64) -> f64 {
        self.wide * self.random.between(least, most)
    }

    /// Adds all of `shapes`, unless one is in the way of the path. None may be a polygon.
    fn add_if_clear(&mut self, shapes: impl AsRef<[Shape<N>]>) -> bool {
        let clear = shapes.as_ref().iter().all(|shape| self.clears(shape));
        if clear {
            self.shapes.extend_from_slice(shapes.as_ref());
        }
        clear
    }

    fn clears(&self, shape: &Shape<N>) -> bool {
        let radius = self.wide.midpoint(self.tight);
        let (reach, near) = (Reach::new(radius, 0.0), shape.bounds().grown(radius));
        let start = self.path[0];
        let mut legs = self.path.windows(2).map(|leg| Segment::new(leg[0], leg[1]));
        sweep::nearest(shape, start).is_some_and(|point| point.distance(start) >= radius)
            && !legs.any(|leg| {
                leg.bounds().intersects(&near)
                    && Ray::along(leg).is_some_and(|ray| sweep::sweep(shape, &ray, reach).is_some())
            })
    }
}
