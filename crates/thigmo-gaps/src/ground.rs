use thigmo_geometry::{Aabb, Point, Segment};

/// A box, to be held against many legs.
pub(crate) struct Ground<'a, const N: usize> {
    region: &'a Aabb<N>,
    center: Point<N>,
    radius: f64,
    reach: f64,
    /// A leg that falls short of the box is kept if it comes this near, for a requirement's proof
    /// to use.
    near: f64,
}

impl<'a, const N: usize> Ground<'a, N> {
    /// A leg is near if it falls short of `reach` by the box's diameter, and by `most_short` at most.
    pub(crate) fn new(region: &'a Aabb<N>, reach: f64, most_short: f64) -> Self {
        let diameter = region.size().norm();
        Self {
            region,
            center: region.center(),
            radius: diameter / 2.0,
            reach,
            near: reach + diameter.min(most_short),
        }
    }

    pub(crate) fn center(&self) -> Point<N> {
        self.center
    }

    /// The distance of `leg` from the middle, unless it is surely not near the box.
    pub(crate) fn distance_if_near(&self, leg: &Segment<N>) -> Option<f64> {
        let offset = self.center - leg.nearest(self.center);
        let (distance, size) = (offset.norm(), self.region.size());
        // The leg is behind the plane through its nearest point, which the box comes nearer to by this.
        let depth = (0..N).map(|i| size[i] * offset[i].abs()).sum::<f64>() / 2.0;
        let is_near =
            distance <= self.near || distance * (distance - self.near) <= depth * (1.0 + 1e-9);
        is_near.then_some(distance)
    }

    /// The points within reach of a leg are a convex set, so the corners decide.
    pub(crate) fn is_swept_by(&self, leg: &Segment<N>, distance: f64) -> bool {
        let Aabb { min, max } = *self.region;
        let corner =
            |bits: usize| Point::from_fn(|i| if bits >> i & 1 == 0 { min[i] } else { max[i] });
        let reached =
            |point: Point<N>| leg.nearest(point).distance_squared(point) <= self.reach * self.reach;
        distance + self.radius <= self.reach
            || distance <= self.reach
                && reached(self.region.farthest(leg.nearest(self.center)))
                && (0..1 << N).map(corner).all(reached)
    }
}
