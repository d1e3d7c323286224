//! Points whose dimension is known at run time.

use std::fmt;
use thigmo_geometry::Point;

/// The highest dimension.
pub const MOST_AXES: usize = 8;

/// The bit patterns of a point's coordinates, then zeros.
pub type Bits = [u64; MOST_AXES];

/// A point in the highest dimension, so that cold code is compiled once for them all.
pub type Padded = Point<MOST_AXES>;

/// The [`Bits`] of a point.
#[inline]
pub fn bits(point: &[f64]) -> Bits {
    std::array::from_fn(|axis| point.get(axis).map_or(0, |x| x.to_bits()))
}

/// A point whose dimension is known at run time. It reads as a slice.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Coordinates {
    padded: Padded,
    dimension: usize,
}

impl Coordinates {
    #[inline]
    #[doc(hidden)]
    pub fn new(point: &[f64]) -> Self {
        Self::from_bits(bits(point), point.len())
    }

    #[inline]
    pub(crate) fn from_bits(bits: Bits, dimension: usize) -> Self {
        Self {
            padded: Point(bits.map(f64::from_bits)),
            dimension,
        }
    }

    #[doc(hidden)]
    pub fn padded(self) -> Padded {
        self.padded
    }
}

impl std::ops::Deref for Coordinates {
    type Target = [f64];

    fn deref(&self) -> &[f64] {
        &self.padded.0[..self.dimension]
    }
}

impl fmt::Display for Coordinates {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        written(self).fmt(out)
    }
}

/// A point as the command line reads it.
pub fn written(point: &[f64]) -> impl fmt::Display {
    fmt::from_fn(move |out| {
        point.iter().enumerate().try_for_each(|(axis, x)| {
            out.write_str(if axis > 0 { "," } else { "" })?;
            fmt::Display::fmt(x, out)
        })
    })
}
