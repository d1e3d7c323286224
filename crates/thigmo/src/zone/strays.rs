//! Keep-outs that lie where the robot never goes, as those in another frame do.

use crate::world::Corners;
use crate::{DynWorld, Error};
use thigmo_driver::coordinates::written;
use thigmo_driver::in_dimension;
use thigmo_geometry::Aabb;
use thigmo_worlds::Fill;
use thigmo_zones::{Area, AreaKind};

/// Among others, a keep-out is astray if it is so many times a place's extent from it.
const FAR: f64 = 100.0;

/// Within this share of its extent, a keep-out reaches a place. It may have cut the zone's box short.
const NEAR: f64 = 1e-3;

/// The keep-outs that were given together.
#[derive(Clone, Debug)]
pub(super) struct Source {
    /// As in "the keep-out beds.geojson".
    pub(super) name: String,
    /// Whether they were given for their own sake, and did not come with a zone.
    pub(super) is_keep_out: bool,
    pub(super) boxes: Vec<Corners>,
}

impl Source {
    pub(super) fn boxes_of_areas(areas: &[Area]) -> Vec<Corners> {
        let hull = |area: &Area| {
            let corners = area.rings.first()?.iter().map(|&it| Aabb::new(it, it));
            corners.reduce(|a, b| a.union(&b)).map(corners_of)
        };
        let keep_outs = areas.iter().filter(|area| area.kind == AreaKind::KeepOut);
        keep_outs.filter_map(hull).collect()
    }

    /// The box round all that is solid in it, if anything is.
    pub(super) fn box_of_world(world: &DynWorld) -> Option<Corners> {
        let hull: Result<_, Error> = in_dimension!(world.dimension(), N => {
            let mut hull = None;
            world.typed::<N>()?.shapes(&mut |shape, fill| {
                if fill == Fill::Solid {
                    let bounds = shape.bounds();
                    hull = Some(bounds.union(&hull.unwrap_or(bounds)));
                }
            });
            Ok(hull.map(corners_of))
        });
        hull.ok()?
    }

    /// The warning, if they keep out of nothing within the box of this `place`.
    pub(super) fn stray(&self, (place, (low, high)): (&str, &Corners)) -> Option<String> {
        let extent = (low.iter().zip(high)).fold(0.0, |most, (a, b)| (b - a).max(most));
        let gap = |(min, max): &Corners| {
            let gaps = (0..low.len()).map(|k| (min[k] - high[k]).max(low[k] - max[k]));
            gaps.fold(0.0, f64::max)
        };
        let is_idle = self.is_keep_out && self.boxes.iter().all(|it| gap(it) > NEAR * extent);
        let (min, max) = (self.boxes.iter()).find(|it| is_idle || gap(it) > FAR * extent)?;
        let [min, max] = [min, max].map(|it| Vec::from_iter(it.iter().copied().map(short)));
        let (min, max) = (written(&min), written(&max));
        let subject = match is_idle {
            true => format!(
                "{} keeps out of nothing, since none of it reaches {place}",
                self.name
            ),
            false => format!("in {}, a keep-out is far from {place}", self.name),
        };
        Some(format!(
            "{subject}: it has an area between {min} and {max}; check its frame, origin and unit"
        ))
    }
}

fn corners_of<const N: usize>(bounds: Aabb<N>) -> Corners {
    (bounds.min.0.into(), bounds.max.0.into())
}

/// To four digits, or to a hundredth if that is finer.
pub(super) fn short(length: f64) -> f64 {
    let text = match length.abs() < 100.0 {
        true => format!("{length:.3e}"),
        false => format!("{length:.2}"),
    };
    text.parse().unwrap_or(length)
}
