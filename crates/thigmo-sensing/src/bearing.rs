use std::f64::consts::FRAC_PI_2;
use thigmo_geometry::{Ball, Point};

/// On which side the body was touched: within `spread` radians of the direction `toward`.
///
/// A bumper reports the zone that was pressed as one, and [`Narrowing`](crate::Narrowing) works one
/// out from the ground travelled.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bearing<const N: usize> {
    /// From the robot's centre to the middle of the zone, in the world's frame. Its length does not
    /// matter.
    pub toward: Point<N>,
    /// Half the zone's width, from 0 to π.
    pub spread: f64,
}

impl<const N: usize> Bearing<N> {
    /// The zone within `spread` radians of `toward`.
    pub fn new(toward: impl Into<Point<N>>, spread: f64) -> Self {
        let toward = toward.into();
        Self { toward, spread }
    }

    /// `toward` as a unit vector, if it is a direction.
    pub fn axis(&self) -> Option<Point<N>> {
        // Scaled first, so that its square neither overflows nor vanishes.
        let scaled = self.toward / self.toward.magnitude();
        scaled.is_finite().then(|| scaled.normalized())?
    }

    /// The smallest ball that holds this zone of `body`, if that is smaller than the body.
    pub(crate) fn on(&self, body: Ball<N>) -> Option<Ball<N>> {
        let (sin, cos) = self.spread.sin_cos();
        let center = body.center + self.axis()? * (body.radius * cos);
        (self.spread < FRAC_PI_2).then(|| Ball::new(center, body.radius * sin))
    }
}
