//! Moving a wall that was made up, as round a mesh, out of the way of given bounds.

use super::DynWorld;
use crate::{Error, Problem};
use std::sync::Arc;
use thigmo_driver::in_dimension;
use thigmo_driver::problem::point;
use thigmo_geometry::Aabb;
use thigmo_worlds::{Scene, World};

impl DynWorld {
    /// The same world with an outer wall that takes in the box from `low` to `high`, if its wall was made
    /// up: that of a mesh, a cloud, or an OctoMap whose unknown cells are free. Any other wall stays.
    ///
    /// A simulation does this by itself for the bounds of its task.
    pub fn widened(&self, low: &[f64], high: &[f64]) -> Result<Self, Error> {
        if !self.has_made_up_wall {
            return Ok(self.clone());
        }
        let mut widened = self.clone();
        in_dimension!(self.dimension(), N => {
            let world = self.typed::<N>().expect("its own dimension");
            let wanted = Aabb::new(point("bounds", low)?, point("bounds", high)?);
            let wall = world.bounds().union(&wanted);
            if wall != world.bounds() {
                let mut shapes = Vec::new();
                world.shapes(&mut |shape, _| shapes.push(shape.clone()));
                let scene: Arc<dyn World<N>> = Arc::new(Scene::new(wall, shapes).map_err(Error::input)?);
                widened.obstacles = Arc::new(scene);
            }
            Ok(widened)
        })
    }

    /// Bounds limit the centre, so where they reach past the wall the body gets its room beyond them.
    pub(crate) fn widened_for(&self, problem: &Problem) -> Result<Self, Error> {
        let wall = self.bounds();
        let Some((mut low, mut high)) = problem.bounds.clone() else {
            let mut places = problem
                .start
                .iter()
                .flatten()
                .zip(wall.0.iter().zip(&wall.1));
            if self.has_made_up_wall && places.any(|(x, (low, high))| x < low || x > high) {
                return Err(Error::Input(format!(
                    "the start is outside the wall that was made up round {}; give bounds that \
                     take it in, or another start",
                    self.name
                )));
            }
            return Ok(self.clone());
        };
        let room = problem.radius.unwrap_or(0.0) + problem.clearance.unwrap_or(0.0);
        (low.iter_mut().zip(wall.0).filter(|(x, wall)| **x < *wall)).for_each(|(x, _)| *x -= room);
        (high.iter_mut().zip(wall.1).filter(|(x, wall)| **x > *wall)).for_each(|(x, _)| *x += room);
        self.widened(&low, &high)
    }
}
