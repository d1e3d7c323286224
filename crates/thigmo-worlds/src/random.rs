use crate::sweep::across;
use thigmo_geometry::{Aabb, Point};

/// Seeded random numbers and points.
#[derive(Clone, Debug)]
pub(crate) struct Random(oorandom::Rand64);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(oorandom::Rand64::new(seed.into()))
    }

    pub(crate) fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.0.rand_float()
    }

    pub(crate) fn below(&mut self, count: usize) -> usize {
        self.0.rand_range(0..count as u64) as usize
    }

    pub(crate) fn chance(&mut self, probability: f64) -> bool {
        self.0.rand_float() < probability
    }

    pub(crate) fn point_in<const N: usize>(&mut self, region: &Aabb<N>) -> Point<N> {
        Point::from_fn(|axis| self.between(region.min[axis], region.max[axis]))
    }

    /// A unit vector, nearly uniform. Sums stand in for normal variates, since `ln` and `cos`
    /// differ between platforms.
    pub(crate) fn direction<const N: usize>(&mut self) -> Point<N> {
        loop {
            let vector = Point::from_fn(|_| (0..4).map(|_| self.between(-1.0, 1.0)).sum());
            if let Some(unit) = vector.normalized() {
                return unit;
            }
        }
    }

    /// A unit vector at right angles to the unit vector `axis`.
    pub(crate) fn direction_across<const N: usize>(&mut self, axis: Point<N>) -> Point<N> {
        loop {
            let vector = across(self.direction(), axis);
            if vector.norm() > 0.1 {
                return vector / vector.norm();
            }
        }
    }

    /// A vector no longer than `radius`, spread evenly over that ball.
    pub(crate) fn within<const N: usize>(&mut self, radius: f64) -> Point<N> {
        let length = (0..N).fold(0.0, |most, _| self.between(0.0, radius).max(most));
        self.direction() * length
    }
}
