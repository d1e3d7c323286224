//! The collision shapes of one link.

use super::numbers::{placement, unsound};
use crate::model::Model;
use crate::{ArmError, Form, MOST_TRIANGLES, Solid, Triangle, cuboid, cylinder};
use glam::{DAffine3, DVec3};
use urdf_rs::{Geometry, Link};

/// A side or a length of 0 becomes this, so that a plate has an inside.
const THINNEST: f64 = 1e-6;

/// Gives the triangles of the mesh with this name, or says why not.
pub(crate) type Meshes<'a> = &'a mut dyn FnMut(&str) -> Result<Vec<Triangle>, String>;

/// Adds `link`, which has this frame in that of its part.
pub(super) fn add(
    model: &mut Model,
    link: &Link,
    (part, frame): (Option<usize>, DAffine3),
    meshes: Meshes<'_>,
) -> Result<(), ArmError> {
    for collision in &link.collision {
        let frame = frame * placement(&collision.origin, &link.name)?;
        for form in forms(&collision.geometry, frame, &link.name, meshes)? {
            if !form.is_sound() {
                return Err(unsound(&link.name));
            }
            let link = model.links.len() as u16;
            model.solids.push(Solid { link, part, form });
        }
        if model.triangle_count() > MOST_TRIANGLES {
            return Err(ArmError::urdf(format!(
                "with the link `{}` the arm is over the limit of {MOST_TRIANGLES} triangles; give \
                 simpler collision meshes",
                link.name
            )));
        }
    }
    model.links.push(link.name.clone());
    Ok(())
}

fn forms(
    geometry: &Geometry,
    frame: DAffine3,
    link: &str,
    meshes: Meshes<'_>,
) -> Result<Vec<Form>, ArmError> {
    let ball = |height: f64, radius| Form::Ball(frame.transform_point3(DVec3::Z * height), radius);
    let thick = |side: f64| if side == 0.0 { THINNEST } else { side };
    Ok(match *geometry {
        // These stand in for a shape that the link does not have.
        Geometry::Sphere { radius: 0.0 }
        | Geometry::Cylinder {
            radius: 0.0,
            length: 0.0,
        } => Vec::new(),
        Geometry::Box { size } if size.0 == [0.0; 3] => Vec::new(),
        Geometry::Sphere { radius } => vec![ball(0.0, radius)],
        Geometry::Box { size } if size.0.iter().all(|&side| side >= 0.0) => {
            vec![Form::Convex(cuboid(size.0.map(thick).into(), frame))]
        }
        Geometry::Cylinder { radius, length } if radius >= 0.0 && length >= 0.0 => {
            vec![Form::Convex(cylinder(thick(radius), thick(length), frame))]
        }
        Geometry::Capsule { radius, length } if length >= 0.0 => vec![
            Form::Convex(cylinder(radius, thick(length), frame)),
            ball(length / 2.0, radius),
            ball(-length / 2.0, radius),
        ],
        Geometry::Mesh {
            ref filename,
            scale,
        } => {
            let frame = frame * DAffine3::from_scale(scale.map_or(DVec3::ONE, |it| it.0.into()));
            let triangles = meshes(filename)
                .map_err(|fault| ArmError::urdf(format!("in the link `{link}`, {fault}")))?;
            let placed = triangles
                .into_iter()
                .map(|it| it.map(|corner| frame.transform_point3(corner)));
            vec![Form::Mesh(placed.collect())]
        }
        _ => return Err(unsound(link)),
    })
}
