//! All that areas forbid. Nothing that they forbid is lost to rounding, however thin or small.

use crate::edges::HAIRLINE;
use crate::interiors::Interiors;
use crate::polygons::{Ground, region};
use crate::{Area, Region, ZoneError, edges};
use thigmo_geometry::{Point, Segment};
use thigmo_worlds::{Obstacles, Shape};

/// What is beyond the zone, if there is one, and in the keep-outs.
#[derive(Clone, Debug)]
pub(crate) struct Outside {
    zone: Option<Inside>,
    pub(crate) keep_outs: Interiors,
    pub(crate) edges: Obstacles<2>,
}

#[derive(Clone, Debug)]
struct Inside {
    areas: Interiors,
    /// Near a seam, this may also hold a crack between the areas.
    joined: Region,
    seams: Obstacles<2>,
}

impl Outside {
    /// `joined` is what the areas of the `zone` make, if there are any.
    pub(crate) fn new(
        zone: &[&Area],
        joined: Option<&Ground>,
        keep_outs: &[&Area],
    ) -> Result<Self, ZoneError> {
        let (mut shapes, mut inside) = (Vec::new(), None);
        if let Some(joined) = joined {
            let areas = Interiors::new(zone);
            let [edges, seams] = edges::of_zone(zone, &areas, joined)?;
            let margin = zone.iter().fold(0.0, |most, area| area.margin.max(most));
            shapes = thickened(edges, margin);
            inside = Some(Inside {
                areas,
                joined: region(&joined.0),
                seams: Obstacles::new(thickened(seams, 0.0))?,
            });
        }
        for area in keep_outs {
            shapes.extend(thickened(edges::of_keep_out(area), area.margin));
        }
        let polygons = Vec::from_iter(keep_outs.iter().copied().filter(|area| !area.is_wall()));
        Ok(Self {
            zone: inside,
            keep_outs: Interiors::new(&polygons),
            edges: Obstacles::new(shapes)?,
        })
    }

    pub(crate) fn nearest(&self, point: Point<2>, within: f64) -> Option<Point<2>> {
        let is_in_zone = self.zone.as_ref().is_none_or(|zone| {
            zone.areas.hold(point)
                || (zone.seams.nearest(point, HAIRLINE).is_some() && zone.joined.contains(point))
        });
        match is_in_zone && !self.keep_outs.hold(point) {
            true => self.edges.nearest(point, within),
            false => Some(point),
        }
    }
}

pub(crate) fn thickened(edges: impl IntoIterator<Item = Segment<2>>, by: f64) -> Vec<Shape<2>> {
    let shape = |edge: Segment<2>| Shape::capsule(edge.from, edge.to, by);
    edges.into_iter().map(shape).collect()
}
