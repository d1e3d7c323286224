use crate::{Fill, World};
use std::sync::Arc;
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::foreknowledge::Map;

/// `world` as a map that a planner may believe. Its outer wall is thin, and all beyond is unknown.
pub fn as_map<const N: usize>(world: Arc<dyn World<N>>) -> Arc<dyn Map<N>> {
    Arc::new(Believed(world))
}

struct Believed<const N: usize>(Arc<dyn World<N>>);

impl<const N: usize> Map<N> for Believed<N> {
    fn bounds(&self) -> Aabb<N> {
        self.0.bounds()
    }

    fn nearest_solid(&self, point: Point<N>, within: f64) -> Option<Point<N>> {
        self.0.nearest_of(Fill::Solid, point, within)
    }

    fn nearest_unknown(&self, point: Point<N>, within: f64) -> Option<Point<N>> {
        self.0.nearest_of(Fill::Unknown, point, within)
    }
}
