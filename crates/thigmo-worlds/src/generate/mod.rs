//! Seeded worlds in any dimension.

mod barrier;
mod draft;
mod maze;
mod planted;
mod recipe;
mod scatter;
mod sealed;

pub use recipe::{Kind, Recipe};

use crate::{Scene, WorldError};
use draft::Draft;
use std::sync::Arc;
use thigmo_geometry::{Body, Point};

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
