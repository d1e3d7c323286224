//! Choices from bytes.

use arbitrary::Unstructured;
use std::ops::RangeInclusive;
use thigmo_geometry::{Aabb, Body, Point};
use thigmo_worlds::ErrorPattern;

/// Calls a function with a dimension that is known only at run time, out of those listed.
#[doc(hidden)]
#[macro_export]
macro_rules! in_dimension {
    ($dimension:expr, [$($n:literal),+], $function:ident $arguments:tt) => {
        match $dimension {
            $($n => $function::<$n> $arguments,)+
            other => unreachable!("the dimension is {other}"),
        }
    };
}

/// Random bytes for [`Dice`], the same for each `seed` every time.
pub fn noise(seed: u64) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..1000).map(|_| random.u8(..)).collect()
}

/// Turns the fuzzer's bytes into choices. Once they run out, each choice is its first or least.
#[derive(Debug)]
pub struct Dice<'a>(Unstructured<'a>);

impl<'a> Dice<'a> {
    /// Dice that read `data`.
    pub fn new(data: &'a [u8]) -> Self {
        Self(Unstructured::new(data))
    }

    /// Whether the bytes have run out.
    pub fn is_spent(&self) -> bool {
        self.0.is_empty()
    }

    /// Any number of `range`.
    pub fn number(&mut self, range: RangeInclusive<usize>) -> usize {
        let least = *range.start();
        self.0.int_in_range(range).unwrap_or(least)
    }

    /// A seed for something else that is random.
    pub fn seed(&mut self) -> u64 {
        self.number(0..=0xffff) as u64
    }

    /// True once in `count` times.
    pub fn one_in(&mut self, count: usize) -> bool {
        self.number(1..=count) == count
    }

    /// Any of `options`.
    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.number(0..=options.len() - 1)]
    }

    /// Any pattern of errors up to [`ErrorPattern::OwnFrame`]. With more to choose from, the same
    /// bytes would stand for another case.
    pub fn pattern(&mut self) -> ErrorPattern {
        self.pick(&ErrorPattern::ALL[..=ErrorPattern::OwnFrame as usize])
    }

    /// In 128 even steps with both ends, so that lengths often tie and shapes often just touch.
    pub fn between(&mut self, least: f64, most: f64) -> f64 {
        least + (most - least) * self.number(0..=128) as f64 / 128.0
    }

    /// Any point of a lattice on `region`.
    pub fn point_in<const N: usize>(&mut self, region: &Aabb<N>) -> Point<N> {
        region.nearest(Point::from_fn(|i| {
            self.between(region.min[i], region.max[i])
        }))
    }

    /// A robot of any size, whose clearance is at least this share of r + ε.
    pub fn body(&mut self, least_share: f64) -> Body {
        let wide = self.pick(&[1.0, 1.25, 0.45, 1e-3, 700.0]);
        let share = self.between(least_share, 1.1).min(1.0);
        Body::new(wide * (1.0 - share), wide * share).expect("a valid body")
    }

    /// How far from the origin a world for `body` lies.
    pub fn offset(&mut self, body: Body) -> f64 {
        let wide = body.wide_radius();
        let on_a_map = (1e7 * wide).min(4e6);
        self.pick(&[
            0.0,
            0.0,
            -3.7 * wide,
            1e6 * wide,
            0.0,
            0.0,
            -3.7 * wide,
            on_a_map,
        ])
    }
}
