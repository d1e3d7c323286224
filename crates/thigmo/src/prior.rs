//! A world that is believed.

use crate::DynWorld;
use std::sync::Arc;
use thigmo_algorithms::foreknowledge::Map;
use thigmo_geometry::{Aabb, Point};
use thigmo_worlds::{Fill, World};

/// A map that is believed but not trusted. It steers, and never decides a verdict.
///
/// It is cheap to clone, and serves many runs at once.
#[derive(Clone, Debug)]
pub struct Prior {
    world: DynWorld,
}

impl Prior {
    /// Believes `world`. Its unknown cells, and all beyond its outer wall, are unknown.
    pub fn new(world: DynWorld) -> Self {
        Self { world }
    }

    /// What is believed.
    pub fn world(&self) -> &DynWorld {
        &self.world
    }

    /// What a planner is shown of it, if its dimension is `N`.
    pub fn map<const N: usize>(&self) -> Option<Arc<dyn Map<N>>> {
        Some(Arc::new(Believed(self.world.typed()?)))
    }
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
