use crate::World;
use thigmo_geometry::{Aabb, Point, Segment};

/// Where the centre of the wide ball may go, and between which ends.
pub(super) struct Space<'a, const N: usize> {
    pub(super) world: &'a dyn World<N>,
    pub(super) radius: f64,
    pub(super) limits: Option<Aabb<N>>,
    pub(super) ends: Segment<N>,
}

impl<const N: usize> Space<'_, N> {
    pub(super) fn fits(&self, point: Point<N>) -> bool {
        self.within_limits(point, 0.0) && self.world.fits(point, self.radius)
    }

    pub(super) fn within_limits(&self, point: Point<N>, margin: f64) -> bool {
        self.limits
            .is_none_or(|limits| limits.grown(margin).contains(point))
    }

    /// Both points must be within the limits, and the first must fit.
    pub(super) fn is_free(&self, from: Point<N>, to: Point<N>) -> bool {
        self.world
            .sweep(Segment::new(from, to), self.radius)
            .is_none()
    }
}
