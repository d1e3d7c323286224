//! The little that is compiled for each dimension of a [`Zone`](super::Zone).

use crate::world::Corners;
use std::any::Any;
use std::sync::Arc;
use thigmo_geometry::Point;
use thigmo_sensing::Zone;
use thigmo_zones::Limits;

/// Every point must have as many coordinates as the zone has dimensions.
pub(super) trait Erased: Any + Send + Sync {
    fn extent(&self) -> Option<Corners>;
    /// The distance to the outside, and whether that is a keep-out.
    fn room_at(&self, point: &[f64]) -> (f64, bool);
}

impl<const N: usize> Erased for Arc<Limits<N>> {
    fn extent(&self) -> Option<Corners> {
        let extent = Limits::extent(self)?;
        Some((extent.min.0.into(), extent.max.0.into()))
    }

    fn room_at(&self, point: &[f64]) -> (f64, bool) {
        let point = Point::from_fn(|axis| point[axis]);
        let outside = self.nearest_outside(point, f64::INFINITY);
        let room = outside.map_or(f64::INFINITY, |outside| outside.distance(point));
        (room, room == 0.0 && self.keeps_out(point))
    }
}
