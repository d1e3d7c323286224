//! Ground at a distance from the edges of areas.

use crate::polygons::{self, Ground, grown, less, of_rings, region};
use crate::{Area, AreaKind, Limits};
use geo::{BooleanOps, Simplify};
use thigmo_geometry::Point;

/// A corner that is within this share of the distance from the line between its neighbours is left out.
const ROUNDING: f64 = 5e-4;

/// Areas to cross that let the body reach `distance` over the edges of the zone that `areas` make.
pub fn overhang(areas: &[Area], distance: f64) -> Vec<Area> {
    let inside = areas.iter().filter(|area| area.kind != AreaKind::KeepOut);
    let margin = inside.clone().fold(0.0, |most, area| area.margin.max(most));
    let zone = polygons::union(inside.flat_map(|area| of_rings(&area.rings)));
    let area = |polygon| {
        let mut area = Area::new(AreaKind::Cross, []);
        area.rings = region(&[polygon]).rings().to_vec();
        area
    };
    grown(&zone, (distance - margin).max(0.0))
        .into_iter()
        .map(area)
        .collect()
}

impl Limits<2> {
    /// As [`Zone::contours`](thigmo_sensing::Zone::contours).
    pub(crate) fn rings_within(
        &self,
        from_outside: f64,
        from_border: f64,
        radius: f64,
    ) -> Vec<Vec<Point<2>>> {
        let (Some(zone), only, _) = self.grounds() else {
            return Vec::new();
        };
        let mut ground: Ground = grown(&less(&zone, &self.strips()), -from_outside);
        if let Some(only) = only {
            ground = ground.intersection(&grown(&grown(&only, radius), -radius - from_border));
        }
        let region = region(&ground.simplify(ROUNDING * from_outside).0);
        let rings = region.rings().iter().filter(|ring| ring.len() > 2);
        rings
            .map(|ring| ring.iter().map(|&corner| Point(corner)).collect())
            .collect()
    }
}
