//! Keep-outs that lie where the robot never goes, as those in another frame do.

use super::Zone;
use super::checks::short;
use crate::coordinates::written;
use crate::prior::Corners;
use crate::problem::in_dimension;
use crate::{DynWorld, Error, Problem};
use thigmo_geometry::Aabb;
use thigmo_worlds::Fill;
use thigmo_zones::{Area, AreaKind};

/// Among others, a keep-out is astray if it is so many times a place's extent from it.
const FAR: f64 = 100.0;

/// Within this share of its extent, a keep-out reaches a place. It may have cut the zone's box short.
const NEAR: f64 = 1e-3;

/// With no bounds, a robot is taken to stay within so many times radius + clearance of its task.
const ROAMING: f64 = 1e4;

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

impl Zone {
    /// The warnings for stray keep-outs where there is no zone to compare them with. `world` is the
    /// extent of a simulation, and `task` that of the bounds, or else of the start and the target.
    pub(crate) fn strays(
        &self,
        problem: &Problem,
        world: Option<&Corners>,
        task: Corners,
    ) -> Vec<String> {
        let body = problem.radius.unwrap_or_default() + problem.clearance.unwrap_or_default();
        let grown = |corner: &[f64], by: f64| Vec::from_iter(corner.iter().map(|x| x + by));
        let around = (
            grown(&task.0, -ROAMING * body),
            grown(&task.1, ROAMING * body),
        );
        let place = match (world, &problem.bounds) {
            (Some(world), _) => ("the world", world),
            (None, Some(_)) => ("the bounds", &task),
            (None, None) => ("the surroundings of the start", &around),
        };
        let sources = (self.0.parts.sources.iter()).filter(|_| self.bounds().is_none());
        sources.filter_map(|source| source.stray(place)).collect()
    }
}

fn corners_of<const N: usize>(bounds: Aabb<N>) -> Corners {
    (bounds.min.0.into(), bounds.max.0.into())
}
