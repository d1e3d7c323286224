//! A cloud of points as a world.

use super::{MOST_TRIANGLES, walled};
use crate::{Description, FormatError};
use thigmo_geometry::{Ball, Point};
use thigmo_worlds::Shape;

/// Points that all have z = 0 are in the plane, as `thigmo map` writes those of a floor.
pub(super) fn of(points: &[[f64; 3]], scale: f64) -> Result<Description, FormatError> {
    if points.len() > MOST_TRIANGLES {
        return Err(FormatError::new(format!(
            "the cloud is over the limit of {MOST_TRIANGLES} points; thin it"
        )));
    }
    // A depth camera writes these where it saw nothing.
    let seen = || {
        points
            .iter()
            .filter(|point| point.iter().all(|x| x.is_finite()))
    };
    let mut description = match seen().all(|point| point[2] == 0.0) {
        true => in_dimension::<2>(seen(), scale),
        false => in_dimension::<3>(seen(), scale),
    }?;
    let unseen = points.len() - seen().count();
    if unseen > 0 {
        let warning = format!("{unseen} points are not finite, and are left out");
        description.warnings.push(warning);
    }
    Ok(description)
}

fn in_dimension<'a, const N: usize>(
    points: impl Iterator<Item = &'a [f64; 3]>,
    scale: f64,
) -> Result<Description, FormatError> {
    let center = |point: &[f64; 3]| Point::<N>(std::array::from_fn(|axis| point[axis] * scale));
    let shapes = points.map(|point| Shape::Ball(Ball::new(center(point), 0.0)));
    let too_few = "the cloud has under two points that differ, and so no extent; give more";
    walled(shapes.collect(), too_few)
}
