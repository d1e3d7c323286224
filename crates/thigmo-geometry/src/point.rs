use std::fmt;
use std::ops::{Add, AddAssign, Div, Index, IndexMut, Mul, Neg, Sub};

/// A position, or the difference of two, in `N` dimensions.
///
/// It prints as the command line reads it: `1.5,-2,0`. It converts to and from arrays, and the points
/// and vectors of `mint`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point<const N: usize>(pub [f64; N]);

impl<const N: usize> Point<N> {
    /// The point whose coordinates are all 0.
    pub const ORIGIN: Self = Self([0.0; N]);

    /// The point whose coordinate on each axis is `coordinate(axis)`.
    #[inline]
    pub fn from_fn(mut coordinate: impl FnMut(usize) -> f64) -> Self {
        // This and `dot` are most of a debug build's work, in which iterators are not inlined.
        let (mut coordinates, mut axis) = ([0.0; N], 0);
        while axis < N {
            coordinates[axis] = coordinate(axis);
            axis += 1;
        }
        Self(coordinates)
    }

    /// The point with these coordinates, if there are exactly `N`.
    pub fn from_slice(coordinates: &[f64]) -> Option<Self> {
        coordinates.try_into().ok().map(Self)
    }

    /// The unit vector along `axis`.
    #[inline]
    pub fn unit(axis: usize) -> Self {
        Self::from_fn(|i| if i == axis { 1.0 } else { 0.0 })
    }

    /// The dot product.
    #[inline]
    pub fn dot(self, other: Self) -> f64 {
        let (mut sum, mut axis) = (-0.0, 0);
        while axis < N {
            sum += self.0[axis] * other.0[axis];
            axis += 1;
        }
        sum
    }

    /// The Euclidean length.
    #[inline]
    pub fn norm(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The vector of length 1 in the same direction; `None` for the zero vector.
    #[inline]
    pub fn normalized(self) -> Option<Self> {
        let norm = self.norm();
        (norm > 0.0).then(|| self / norm)
    }

    /// The Euclidean distance.
    #[inline]
    pub fn distance(self, other: Self) -> f64 {
        (self - other).norm()
    }

    /// The square of the distance, which is cheaper.
    #[inline]
    pub fn distance_squared(self, other: Self) -> f64 {
        (self - other).dot(self - other)
    }

    /// The point a fraction `t` of the way to `other`.
    #[inline]
    pub fn lerp(self, other: Self, t: f64) -> Self {
        self + (other - self) * t
    }

    /// The largest absolute coordinate.
    #[inline]
    pub fn magnitude(self) -> f64 {
        self.0.iter().fold(0.0, |most, x| most.max(x.abs()))
    }

    /// Whether no coordinate is NaN or infinite.
    #[inline]
    pub fn is_finite(self) -> bool {
        self.0.iter().all(|x| x.is_finite())
    }
}

impl<const N: usize> From<[f64; N]> for Point<N> {
    fn from(coordinates: [f64; N]) -> Self {
        Self(coordinates)
    }
}

impl<const N: usize> From<Point<N>> for [f64; N] {
    fn from(point: Point<N>) -> Self {
        point.0
    }
}

impl<const N: usize> fmt::Display for Point<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (axis, coordinate) in self.0.iter().enumerate() {
            if axis > 0 {
                out.write_str(",")?;
            }
            coordinate.fmt(out)?;
        }
        Ok(())
    }
}

impl<const N: usize> Index<usize> for Point<N> {
    type Output = f64;
    #[inline]
    fn index(&self, axis: usize) -> &f64 {
        &self.0[axis]
    }
}

impl<const N: usize> IndexMut<usize> for Point<N> {
    #[inline]
    fn index_mut(&mut self, axis: usize) -> &mut f64 {
        &mut self.0[axis]
    }
}

impl<const N: usize> Add for Point<N> {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::from_fn(|i| self[i] + other[i])
    }
}

impl<const N: usize> AddAssign for Point<N> {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl<const N: usize> Sub for Point<N> {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::from_fn(|i| self[i] - other[i])
    }
}

impl<const N: usize> Neg for Point<N> {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self::from_fn(|i| -self[i])
    }
}

impl<const N: usize> Mul<f64> for Point<N> {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self::from_fn(|i| self[i] * factor)
    }
}

impl<const N: usize> Div<f64> for Point<N> {
    type Output = Self;
    #[inline]
    fn div(self, divisor: f64) -> Self {
        Self::from_fn(|i| self[i] / divisor)
    }
}
