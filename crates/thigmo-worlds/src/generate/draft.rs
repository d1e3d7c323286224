use super::recipe::{Recipe, SPARE};
use crate::random::Random;
use crate::sweep::{self, Ray};
use crate::{Reach, Shape};
use thigmo_geometry::{Aabb, Point, Segment};

/// A world in the making.
pub(super) struct Draft<const N: usize> {
    pub(super) recipe: Recipe,
    pub(super) random: Random,
    /// r + ε, the unit of all default sizes.
    pub(super) wide: f64,
    /// A little more: how near to the path an obstacle is put.
    pub(super) tight: f64,
    pub(super) origin: Point<N>,
    pub(super) bounds: Aabb<N>,
    pub(super) shapes: Vec<Shape<N>>,
    pub(super) path: Vec<Point<N>>,
}

impl<const N: usize> Draft<N> {
    pub(super) fn new(recipe: &Recipe) -> Self {
        let (wide, origin) = (recipe.body.wide_radius(), Point([recipe.offset; N]));
        Self {
            recipe: *recipe,
            random: Random::new(recipe.seed),
            wide,
            tight: wide * (1.0 + SPARE),
            origin,
            bounds: Aabb::new(origin, origin),
            shapes: Vec::new(),
            path: Vec::new(),
        }
    }

    /// Makes the world a cube, by default of `units` times r + ε, and gives its side.
    pub(super) fn cube(&mut self, units: f64) -> f64 {
        let side = self.recipe.size.unwrap_or(units * self.wide);
        self.bounds = Aabb::new(self.origin, self.origin + Point([side; N]));
        side
    }

    /// A random length from `least` to `most` times r + ε.
    pub(super) fn length(&mut self, least: f64, most: f64) -> f64 {
        self.wide * self.random.between(least, most)
    }

    /// Adds all of `shapes`, unless one is in the way of the path. None may be a polygon.
    pub(super) fn add_if_clear(&mut self, shapes: impl AsRef<[Shape<N>]>) -> bool {
        let clear = shapes.as_ref().iter().all(|shape| self.clears(shape));
        if clear {
            self.shapes.extend_from_slice(shapes.as_ref());
        }
        clear
    }

    pub(super) fn clears(&self, shape: &Shape<N>) -> bool {
        let radius = self.wide.midpoint(self.tight);
        let (reach, near) = (Reach::new(radius, 0.0), shape.bounds().grown(radius));
        let start = self.path[0];
        let mut legs = self.path.windows(2).map(|leg| Segment::new(leg[0], leg[1]));
        sweep::nearest(shape, start).is_some_and(|point| point.distance(start) >= radius)
            && !legs.any(|leg| {
                leg.bounds().intersects(&near)
                    && Ray::along(leg).is_some_and(|ray| sweep::sweep(shape, &ray, reach).is_some())
            })
    }
}
