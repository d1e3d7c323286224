//! How far outside its fence a search may look for ways to the ground inside.

use crate::atlas::Action;
use thigmo_geometry::{Aabb, Point};

/// In the plane, ways may pass this many times r + ε outside the fence, or outside the robot. Above
/// it they may not: each try to get round a wall there takes a search along both its sides.
const MARGIN: f64 = 4.0;

/// Once the robot is outside the fence by this share of its width, no way may lead farther out.
/// Otherwise the ground behind a long wall would lure it along that wall for ever.
const FARTHEST: f64 = 0.25;

/// The box that ways keep to, for one choice of a chore.
#[derive(Clone, Copy)]
pub(crate) struct Roam<const N: usize> {
    region: Aabb<N>,
    from: Point<N>,
    /// For a robot that has strayed, the largest cell that is left out for its middle alone.
    finest: Option<f64>,
}

impl<const N: usize> Roam<N> {
    pub(crate) fn new(fence: Aabb<N>, from: Point<N>, wide_radius: f64) -> Self {
        let margin = if N == 2 { MARGIN * wide_radius } else { 0.0 };
        let robot = Aabb::around(from, 0.0);
        let has_strayed = N > 2 || fence.distance(from) > margin + FARTHEST * fence.size()[0];
        Self {
            region: match has_strayed {
                true => fence.grown(margin).union(&robot),
                false => fence.union(&robot).grown(margin),
            },
            from,
            finest: has_strayed.then_some(wide_radius),
        }
    }

    /// Whether ways may run through the middle of `cell`.
    pub(crate) fn admits(&self, cell: &Aabb<N>) -> Action<()> {
        let is_inside = self.region.contains(cell.center()) || cell.contains(self.from);
        match self.finest.filter(|_| !is_inside) {
            _ if !self.region.intersects(cell) => Action::Avoid,
            None => Action::Pass,
            Some(finest) if cell.size().magnitude() > finest => Action::Split,
            Some(_) => Action::Avoid,
        }
    }
}
