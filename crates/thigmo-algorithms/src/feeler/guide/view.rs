use super::cost::Tolls;
use super::terrain::Terrain;
use thigmo_feeler::Situation;
use thigmo_geometry::Aabb;

/// What prices are taken from.
#[derive(Clone, Copy)]
pub(super) struct View<'a, const N: usize> {
    pub(super) terrain: &'a Terrain<N>,
    pub(super) situation: &'a Situation<'a, N>,
    pub(super) tolls: Tolls,
    /// Only the nodes in this box have edges.
    pub(super) window: Aabb<N>,
}

impl<'a, const N: usize> View<'a, N> {
    pub(super) fn new(terrain: &'a Terrain<N>, situation: &'a Situation<'a, N>) -> Self {
        Self {
            terrain,
            situation,
            tolls: terrain.tolls(),
            window: terrain.extent,
        }
    }
}
