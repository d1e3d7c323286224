use crate::cost::Tolls;
use crate::terrain::Terrain;
use thigmo_feeler::Situation;
use thigmo_geometry::Aabb;

/// What prices are taken from.
#[derive(Clone, Copy)]
pub(crate) struct View<'a, const N: usize> {
    pub(crate) terrain: &'a Terrain<N>,
    pub(crate) situation: &'a Situation<'a, N>,
    pub(crate) tolls: Tolls,
    /// Only the nodes in this box have edges.
    pub(crate) window: Aabb<N>,
}

impl<'a, const N: usize> View<'a, N> {
    pub(crate) fn new(terrain: &'a Terrain<N>, situation: &'a Situation<'a, N>) -> Self {
        Self {
            terrain,
            situation,
            tolls: terrain.tolls(),
            window: terrain.extent,
        }
    }
}
