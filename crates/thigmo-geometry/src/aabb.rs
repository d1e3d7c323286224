use crate::Point;

/// A closed box with sides parallel to the axes. It may be flat.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Aabb<const N: usize> {
    /// The corner with the least coordinates.
    pub min: Point<N>,
    /// The corner with the greatest coordinates.
    pub max: Point<N>,
}

impl<const N: usize> Aabb<N> {
    /// The box from `min` to `max`.
    #[inline]
    pub fn new(min: impl Into<Point<N>>, max: impl Into<Point<N>>) -> Self {
        Self {
            min: min.into(),
            max: max.into(),
        }
    }

    /// The cube that reaches `half_side` from `center` along each axis.
    #[inline]
    pub fn around(center: Point<N>, half_side: f64) -> Self {
        Self::new(center, center).grown(half_side)
    }

    /// The middle.
    #[inline]
    pub fn center(&self) -> Point<N> {
        (self.min + self.max) * 0.5
    }

    /// The side lengths.
    #[inline]
    pub fn size(&self) -> Point<N> {
        self.max - self.min
    }

    /// The box with every face moved outwards by `margin`.
    #[inline]
    pub fn grown(&self, margin: f64) -> Self {
        Self::new(self.min - Point([margin; N]), self.max + Point([margin; N]))
    }

    /// The least box that holds both.
    #[inline]
    pub fn union(&self, other: &Self) -> Self {
        Self {
            min: Point::from_fn(|i| self.min[i].min(other.min[i])),
            max: Point::from_fn(|i| self.max[i].max(other.max[i])),
        }
    }

    /// The first axis on which it is longest.
    #[inline]
    pub fn longest_axis(&self) -> usize {
        let size = self.size();
        (1..N).fold(0, |best, i| if size[i] > size[best] { i } else { best })
    }

    /// The parts below and above the coordinate `at` on `axis`.
    #[inline]
    pub fn cut(&self, axis: usize, at: f64) -> [Self; 2] {
        let (mut low, mut high) = (*self, *self);
        (low.max[axis], high.min[axis]) = (at, at);
        [low, high]
    }

    /// The points that both hold, if any. Boxes that only touch share a flat box.
    #[inline]
    pub fn intersection(&self, other: &Self) -> Option<Self> {
        self.intersects(other).then(|| Self {
            min: Point::from_fn(|i| self.min[i].max(other.min[i])),
            max: Point::from_fn(|i| self.max[i].min(other.max[i])),
        })
    }

    /// Whether the two share a point.
    #[inline]
    pub fn intersects(&self, other: &Self) -> bool {
        (0..N).all(|i| self.min[i] <= other.max[i] && other.min[i] <= self.max[i])
    }

    /// Whether `point` is inside or on a face.
    #[inline]
    pub fn contains(&self, point: Point<N>) -> bool {
        (0..N).all(|i| self.min[i] <= point[i] && point[i] <= self.max[i])
    }

    /// The point of the box nearest to `point`.
    #[inline]
    pub fn nearest(&self, point: Point<N>) -> Point<N> {
        Point::from_fn(|i| point[i].max(self.min[i]).min(self.max[i]))
    }

    /// The corner farthest from `point`.
    #[inline]
    pub fn farthest(&self, point: Point<N>) -> Point<N> {
        let center = self.center();
        Point::from_fn(|i| {
            if point[i] < center[i] {
                self.max[i]
            } else {
                self.min[i]
            }
        })
    }

    /// The distance from `point` to the box; 0 inside.
    #[inline]
    pub fn distance(&self, point: Point<N>) -> f64 {
        self.nearest(point).distance(point)
    }
}
