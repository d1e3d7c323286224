//! Formats that list triangles.

#[cfg(feature = "arms")]
mod moveit;
mod obj;
mod stl;

#[cfg(feature = "arms")]
pub(crate) use moveit::read_moveit;
pub(crate) use obj::read_obj;
pub(crate) use stl::{is_binary_stl, read_stl};

use crate::{Description, FormatError};
use std::sync::Arc;
use thigmo_geometry::{LARGEST_LENGTH, Point};
use thigmo_worlds::{Scene, Shape};

const MOST_TRIANGLES: usize = 5_000_000;

/// The wall stands this share of the longest side away from the mesh.
const MARGIN: f64 = 0.1;

/// The triangles read so far.
struct Mesh {
    scale: f64,
    triangles: Vec<Shape<3>>,
}

impl Mesh {
    fn new(scale: f64) -> Self {
        Self {
            scale,
            triangles: Vec::new(),
        }
    }

    fn add(&mut self, corners: [[f64; 3]; 3]) -> Result<(), FormatError> {
        let corners = corners.map(|corner| Point(corner) * self.scale);
        let usable = |corner: &Point<3>| corner.is_finite() && corner.magnitude() <= LARGEST_LENGTH;
        if let Some(Point(corner)) = corners.iter().find(|corner| !usable(corner)) {
            return Err(FormatError::new(format!(
                "triangle {} has the corner {corner:?}; coordinates must be numbers no larger than {LARGEST_LENGTH:e}",
                self.triangles.len() + 1
            )));
        }
        if self.triangles.len() == MOST_TRIANGLES {
            return Err(too_many());
        }
        self.triangles.push(Shape::Triangle(corners));
        Ok(())
    }

    fn finish(self) -> Result<Description, FormatError> {
        let hull = self
            .triangles
            .iter()
            .map(Shape::bounds)
            .reduce(|all, one| all.union(&one));
        let hull = hull
            .filter(|hull| hull.size().magnitude() > 0.0)
            .ok_or_else(|| {
                FormatError::new(
                    "the mesh has no faces; export it with its surfaces, not as points or curves",
                )
            })?;
        let wall = hull.grown(MARGIN * hull.size().magnitude());
        Ok(Description::new(Arc::new(Scene::new(
            wall,
            self.triangles,
        )?)))
    }
}

fn too_many() -> FormatError {
    FormatError::new(format!(
        "the mesh is over the limit of {MOST_TRIANGLES} triangles; simplify it"
    ))
}
