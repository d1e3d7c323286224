use crate::Point;

/// The points on some path of at most a given length between two foci. Equal foci give a ball.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ellipsoid<const N: usize> {
    /// The two ends of the paths.
    pub foci: [Point<N>; 2],
    /// The longest path, which is also the length of the major axis.
    pub major_axis: f64,
}

impl<const N: usize> Ellipsoid<N> {
    /// The ellipsoid with these foci and this major axis.
    pub fn new(first: Point<N>, second: Point<N>, major_axis: f64) -> Self {
        Self {
            foci: [first, second],
            major_axis,
        }
    }

    /// The length of the path from one focus through `point` to the other.
    #[inline]
    pub fn path_length_through(&self, point: Point<N>) -> f64 {
        point.distance(self.foci[0]) + point.distance(self.foci[1])
    }

    /// The length of each axis other than the major one.
    pub fn minor_axis(&self) -> f64 {
        let focal_squared = self.foci[0].distance_squared(self.foci[1]);
        (self.major_axis * self.major_axis - focal_squared)
            .max(0.0)
            .sqrt()
    }
}
