use crate::{Aabb, Point};

/// The straight line between two points, which may coincide.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment<const N: usize> {
    /// Where it begins.
    pub from: Point<N>,
    /// Where it ends.
    pub to: Point<N>,
}

impl<const N: usize> Segment<N> {
    /// The segment between `from` and `to`.
    #[inline]
    pub fn new(from: impl Into<Point<N>>, to: impl Into<Point<N>>) -> Self {
        Self {
            from: from.into(),
            to: to.into(),
        }
    }

    /// The distance between the ends.
    #[inline]
    pub fn length(&self) -> f64 {
        self.from.distance(self.to)
    }

    /// The least box that holds the segment.
    #[inline]
    pub fn bounds(&self) -> Aabb<N> {
        Aabb::new(self.from, self.from).union(&Aabb::new(self.to, self.to))
    }

    /// The point of the segment nearest to `point`.
    #[inline]
    pub fn nearest(&self, point: Point<N>) -> Point<N> {
        let along = self.to - self.from;
        let t = (point - self.from).dot(along) / along.dot(along).max(f64::MIN_POSITIVE);
        self.from + along * t.clamp(0.0, 1.0)
    }

    /// The distance from `point` to the segment.
    #[inline]
    pub fn distance(&self, point: Point<N>) -> f64 {
        self.nearest(point).distance(point)
    }

    /// A test of whether the segment has a point in a box. It errs towards yes, by rounding.
    #[inline]
    pub fn pierces(self) -> impl Fn(&Aabb<N>) -> bool {
        let pace = Point::<N>::from_fn(|i| 1.0 / (self.to[i] - self.from[i]));
        // On an axis that it does not move along, a face through it gives NaN, which limits nothing.
        let backwards: [bool; N] = std::array::from_fn(|i| pace[i] < 0.0);

        move |region: &Aabb<N>| {
            let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
            for i in 0..N {
                let a = (region.min[i] - self.from[i]) * pace[i];
                let b = (region.max[i] - self.from[i]) * pace[i];
                let (first, last) = if backwards[i] { (b, a) } else { (a, b) };
                enter = if first > enter { first } else { enter };
                leave = if last < leave { last } else { leave };
            }
            enter <= leave + 1e-12
        }
    }
}
