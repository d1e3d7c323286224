use thigmo_geometry::{Ball, Point};
use thigmo_sensing::Bearing;

/// One blocked move, and what it proves.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Touch<const N: usize> {
    /// Its place in [`Evidence::touches`](crate::Evidence::touches).
    pub number: usize,
    /// The place of its move in [`Evidence::exchanges`](crate::Evidence::exchanges).
    pub exchange: usize,
    /// Where the robot stood.
    pub stop: Point<N>,
    /// The obstacle point, if the sensor could tell.
    pub contact: Option<Point<N>>,
    /// Otherwise the side that the obstacle is proved to be on, by the bumper or by the ground
    /// travelled. Its axis is a unit vector. The next few moves may narrow it.
    pub bearing: Option<Bearing<N>>,
    /// The unit direction of the move.
    pub heading: Point<N>,
    /// No (r + ε)-path enters this open ball. It is the largest that the touch forbids.
    pub forbidden: Ball<N>,
    /// Clear moves stay this far from the ball's middle. It is a little less than the ball's
    /// radius, and that difference is what lets cells of a finite size decide every question.
    pub berth: f64,
    /// Whether it still forbids anything.
    pub standing: Standing,
}

/// What has become of a [`Touch`]. Only in a changing world does one cease to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Standing {
    /// Its balls are forbidden.
    Holds,
    /// The obstacle is likely to be there still, but only another touch can prove it.
    Doubted,
    /// The robot has since been where the obstacle was.
    Gone,
}

impl<const N: usize> Touch<N> {
    /// The middle of the forbidden ball.
    pub fn center(&self) -> Point<N> {
        self.forbidden.center
    }

    /// The normal that the sensor shows, unless an error of `allowance` could reverse it.
    pub(crate) fn measured_normal(&self, allowance: f64) -> Option<Point<N>> {
        let Some(contact) = self.contact else {
            return self.bearing.map(|bearing| -bearing.toward);
        };
        let offset = self.stop - contact;
        (offset.norm() > allowance).then(|| offset / offset.norm())
    }
}
