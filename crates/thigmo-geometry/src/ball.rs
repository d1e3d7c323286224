use crate::{Aabb, Point, Segment};

/// A ball. Its radius may be 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ball<const N: usize> {
    /// The middle.
    pub center: Point<N>,
    /// The distance from the middle to the surface.
    pub radius: f64,
}

impl<const N: usize> Ball<N> {
    /// The ball of `radius` around `center`.
    #[inline]
    pub fn new(center: impl Into<Point<N>>, radius: f64) -> Self {
        Self {
            center: center.into(),
            radius,
        }
    }

    /// The least box that holds the ball.
    #[inline]
    pub fn bounds(&self) -> Aabb<N> {
        Aabb::around(self.center, self.radius)
    }

    /// Whether all of `region` is strictly inside.
    #[inline]
    pub fn encloses(&self, region: &Aabb<N>) -> bool {
        region.farthest(self.center).distance_squared(self.center) < self.radius * self.radius
    }

    /// Whether `region` has a point inside or on the surface.
    #[inline]
    pub fn meets(&self, region: &Aabb<N>) -> bool {
        region.nearest(self.center).distance_squared(self.center) <= self.radius * self.radius
    }

    /// Where the line through `leg` enters and leaves the ball, as fractions of the leg.
    #[inline]
    pub fn span_of(&self, leg: &Segment<N>) -> Option<(f64, f64)> {
        let along = leg.to - leg.from;
        let length_squared = along.dot(along).max(f64::MIN_POSITIVE);
        let middle = (self.center - leg.from).dot(along) / length_squared;
        let miss_squared = (leg.from + along * middle).distance_squared(self.center);
        let half_squared = (self.radius * self.radius - miss_squared) / length_squared;
        (half_squared > 0.0).then(|| (middle - half_squared.sqrt(), middle + half_squared.sqrt()))
    }
}
