use glam::Vec3A;
use std::f32::consts::TAU;

/// Numbers that look random, and are the same in every run.
pub(crate) struct Dice(oorandom::Rand32);

impl Dice {
    pub(crate) fn new() -> Self {
        Self(oorandom::Rand32::new(1))
    }

    /// From 0 to 1.
    pub(crate) fn share(&mut self) -> f32 {
        self.0.rand_float()
    }

    pub(crate) fn between(&mut self, low: f32, high: f32) -> f32 {
        low + (high - low) * self.share()
    }

    pub(crate) fn chance(&mut self, probability: f32) -> bool {
        self.share() < probability
    }

    pub(crate) fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.0.rand_u32()) * count as u64) >> 32) as usize
    }

    /// Nearly normal, with a deviation of 1.
    pub(crate) fn normal(&mut self) -> f32 {
        2.0 * (self.share() + self.share() + self.share() - 1.5)
    }

    /// A unit vector whose third coordinate is `height`.
    pub(crate) fn direction_at(&mut self, height: f32) -> Vec3A {
        let (sin, cos) = (TAU * self.share()).sin_cos();
        let across = (1.0 - height * height).max(0.0).sqrt();
        Vec3A::new(across * cos, across * sin, height)
    }

    pub(crate) fn direction(&mut self) -> Vec3A {
        let height = self.between(-1.0, 1.0);
        self.direction_at(height)
    }

    /// The place of one of `weights`, each as likely as it is heavy. There must be at least one.
    pub(crate) fn weighted(&mut self, weights: &[f32]) -> usize {
        let mut left = self.share() * weights.iter().sum::<f32>();
        let passes = |weight: &f32| {
            left -= weight;
            left < 0.0
        };
        weights.iter().position(passes).unwrap_or(weights.len() - 1)
    }
}
