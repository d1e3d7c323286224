//! Which areas hold a point, by their own corners.

use crate::region::hull;
use crate::{Area, Region};
use thigmo_geometry::{Aabb, Point};
use thigmo_worlds::Index;

/// Polygons that may overlap, numbered in their order. On an edge a point may count as either.
#[derive(Clone, Debug)]
pub(crate) struct Interiors {
    outlines: Rings,
    holes: Vec<Rings>,
}

impl Interiors {
    pub(crate) fn new(areas: &[&Area]) -> Self {
        Self {
            outlines: Rings::new(areas.iter().map(|area| &area.rings[0])),
            holes: Vec::from_iter(areas.iter().map(|area| Rings::new(&area.rings[1..]))),
        }
    }

    pub(crate) fn hold(&self, point: Point<2>) -> bool {
        self.find(point, |_| true).is_some()
    }

    /// One of the `wanted` areas that holds `point`.
    pub(crate) fn find(&self, point: Point<2>, wanted: impl Fn(usize) -> bool) -> Option<usize> {
        let is_whole = |area: usize| self.holes[area].find(point, |_| true).is_none();
        (self.outlines).find(point, |area| wanted(area) && is_whole(area))
    }
}

/// Rings that may overlap, numbered in their order.
#[derive(Clone, Debug)]
pub(crate) struct Rings(Index<(usize, Aabb<2>, Region), 2>);

impl Rings {
    pub(crate) fn new<'a>(rings: impl IntoIterator<Item = &'a Vec<[f64; 2]>>) -> Self {
        let boxed = rings.into_iter().enumerate().filter_map(|(number, ring)| {
            let bounds = hull(ring.iter().copied())?;
            Some((bounds, (number, bounds, Region::new(vec![ring.clone()]))))
        });
        Self(Index::new(boxed.collect()))
    }

    /// One of the `wanted` rings that goes round `point`.
    pub(crate) fn find(&self, point: Point<2>, wanted: impl Fn(usize) -> bool) -> Option<usize> {
        let mut found = None;
        (self.0).within(&Aabb::new(point, point), |(number, bounds, ring)| {
            if found.is_none() && bounds.contains(point) && wanted(*number) && ring.contains(point)
            {
                found = Some(*number);
            }
        });
        found
    }
}
