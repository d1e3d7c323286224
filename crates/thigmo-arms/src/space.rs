//! The workspace, measured in the arm's own reach.
//!
//! Every length in the belief and the search is in this unit, so that no constant fits only arms of
//! one size.

use crate::dice::Dice;
use glam::{DVec3, Vec3A};
use thigmo_geometry::Point;
use thigmo_kinematics::Arm;

/// So many poses show where the arm can get.
const POSES: usize = 200;

/// The workspace is no wider than this, however long a rail is.
const WIDEST: f64 = 4.0;

/// It is this much larger on each side than the poses show.
const PADDING: f32 = 0.25;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Space {
    origin: DVec3,
    /// The reach, in the model's own unit.
    pub(crate) unit: f64,
    /// The box from the origin to this corner holds all that the arm can get to.
    pub(crate) size: Vec3A,
}

impl Space {
    pub(crate) fn of(arm: &Arm) -> Self {
        let ([low, high], _) = hull(arm, true);
        let (_, reach) = hull(arm, false);
        let unit = reach.max((high - low).max_element() / WIDEST);
        let unit = if unit.is_normal() { unit } else { 1.0 };
        Self {
            origin: low - f64::from(PADDING) * unit,
            unit,
            size: ((high - low) / unit).as_vec3a() + 2.0 * PADDING,
        }
    }

    pub(crate) fn inward(&self, place: DVec3) -> Vec3A {
        ((place - self.origin) / self.unit).as_vec3a()
    }

    pub(crate) fn outward(&self, place: Vec3A) -> Point<3> {
        Point((self.origin + place.as_dvec3() * self.unit).to_array())
    }
}

/// The corners of a box round the arm's poses, and the farthest that it gets from its first joint.
fn hull(arm: &Arm, may_slide: bool) -> ([DVec3; 2], f64) {
    let mut dice = Dice::new();
    let first = (arm.parts().first()).map_or(DVec3::ZERO, |part| part.origin.translation);
    let (mut corners, mut reach) = ([first; 2], 0.0_f64);
    for _ in 0..POSES {
        let pose = Vec::from_iter(arm.joints().iter().map(|joint| {
            let [low, high] = joint.limits;
            match joint.slides && !may_slide {
                true => 0.0_f64.max(low).min(high),
                false => low + (high - low) * f64::from(dice.share()),
            }
        }));
        let frames = arm.frames(&pose);
        for bead in arm.beads() {
            let Some(part) = bead.part else { continue };
            let center = frames[part].transform_point3(bead.center);
            corners = [corners[0].min(center), corners[1].max(center)];
            reach = reach.max(center.distance(first) + bead.radius);
        }
    }
    (corners, reach)
}
