//! Formats that list triangles or points.

mod cloud;
mod collada;
mod face;
#[cfg(feature = "arms")]
mod moveit;
mod obj;
mod ply;
mod stl;
mod stl_records;
mod stl_text;

pub(crate) use collada::read_collada;
#[cfg(feature = "arms")]
pub(crate) use moveit::read_moveit;
pub(crate) use obj::read_obj;
pub(crate) use ply::read_ply;
pub(crate) use stl::read_stl;
pub(crate) use stl_records::is_binary_stl;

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
    thin_faces: usize,
}

impl Mesh {
    fn new(scale: f64) -> Self {
        Self {
            scale,
            triangles: Vec::new(),
            thin_faces: 0,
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
        let empty = "the mesh has no faces; export it with its surfaces, not as points or curves";
        let mut description = walled(self.triangles, empty)?;
        if self.thin_faces > 0 {
            description.warnings.push(format!(
                "{} faces have under 3 corners, and so no surface; they are left out",
                self.thin_faces
            ));
        }
        Ok(description)
    }
}

/// The shapes inside a wall that is made up. `empty` is the error if they have no extent.
fn walled<const N: usize>(shapes: Vec<Shape<N>>, empty: &str) -> Result<Description, FormatError> {
    let hull = (shapes.iter().map(Shape::bounds)).reduce(|all, one| all.union(&one));
    let hull = hull.filter(|hull| hull.size().magnitude() > 0.0);
    let hull = hull.ok_or_else(|| FormatError::new(empty))?;
    let wall = hull.grown(MARGIN * hull.size().magnitude());
    let mut description = Description::new(Arc::new(Scene::new(wall, shapes)?));
    description.has_made_up_wall = true;
    Ok(description)
}

fn too_many() -> FormatError {
    FormatError::new(format!(
        "the mesh is over the limit of {MOST_TRIANGLES} triangles; simplify it"
    ))
}
