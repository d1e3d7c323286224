use arbitrary::Unstructured;
use std::ops::RangeInclusive;
use thigmo::{Aabb, Body, Point};

/// Calls a function with a dimension that is known only at run time, out of those listed.
macro_rules! in_dimension {
    ($dimension:expr, [$($n:literal),+], $function:ident $arguments:tt) => {
        match $dimension {
            $($n => $function::<$n> $arguments,)+
            other => unreachable!("the dimension is {other}"),
        }
    };
}
pub(crate) use in_dimension;

/// Turns the fuzzer's bytes into choices. Once they run out, each choice is its first or least.
pub(crate) struct Dice<'a>(Unstructured<'a>);

impl<'a> Dice<'a> {
    pub(crate) fn new(data: &'a [u8]) -> Self {
        Self(Unstructured::new(data))
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn number(&mut self, range: RangeInclusive<usize>) -> usize {
        let least = *range.start();
        self.0.int_in_range(range).unwrap_or(least)
    }

    pub(crate) fn seed(&mut self) -> u64 {
        self.number(0..=0xffff) as u64
    }

    pub(crate) fn one_in(&mut self, count: usize) -> bool {
        self.number(1..=count) == count
    }

    pub(crate) fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.number(0..=options.len() - 1)]
    }

    /// In 128 even steps with both ends, so that lengths often tie and shapes often just touch.
    pub(crate) fn between(&mut self, least: f64, most: f64) -> f64 {
        least + (most - least) * self.number(0..=128) as f64 / 128.0
    }

    pub(crate) fn point_in<const N: usize>(&mut self, region: &Aabb<N>) -> Point<N> {
        region.nearest(Point::from_fn(|i| {
            self.between(region.min[i], region.max[i])
        }))
    }

    /// A robot of any size, whose clearance is at least this share of r + ε.
    pub(crate) fn body(&mut self, least_share: f64) -> Body {
        let wide = self.pick(&[1.0, 1.25, 0.45, 1e-3, 700.0]);
        let share = self.between(least_share, 1.1).min(1.0);
        Body::new(wide * (1.0 - share), wide * share).expect("a valid body")
    }

    /// How far from the origin a world for `body` lies.
    pub(crate) fn offset(&mut self, body: Body) -> f64 {
        body.wide_radius() * self.pick(&[0.0, 0.0, -3.7, 1e6])
    }
}
