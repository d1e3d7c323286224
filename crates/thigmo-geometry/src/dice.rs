use crate::Point;

/// Numbers that look random, and are the same in every run and every release.
#[derive(Clone, Debug, Default)]
pub struct Dice(u64);

impl Dice {
    /// From 0 to 1.
    #[inline]
    pub fn share(&mut self) -> f64 {
        self.0 = self.0.wrapping_mul(0xd134_2543_de82_ef95).wrapping_add(1);
        (self.0 >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// `true` with this `probability`.
    pub fn chance(&mut self, probability: f64) -> bool {
        self.share() < probability
    }

    /// From `least` to `most`, with small values the likelier.
    pub fn length(&mut self, least: f64, most: f64) -> f64 {
        least + (most - least).max(0.0) * self.share().powi(3)
    }

    /// A unit vector.
    pub fn direction<const N: usize>(&mut self) -> Point<N> {
        let vector = Point::from_fn(|_| self.share() + self.share() - 1.0);
        vector.normalized().unwrap_or(Point::unit(0))
    }
}
