use std::sync::Arc;
use thigmo_geometry::{Aabb, Body, Point};
use thigmo_sensing::Task;
use thigmo_worlds::{Fill, Grid, Scene, Shape, SimulatedRobot};

pub(crate) struct Dice(oorandom::Rand64);

impl Dice {
    pub(crate) fn new(seed: u64) -> Self {
        Self(oorandom::Rand64::new(seed.into()))
    }

    pub(crate) fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.0.rand_float()
    }

    pub(crate) fn point<const N: usize>(&mut self, region: &Aabb<N>) -> Point<N> {
        Point::from_fn(|i| self.between(region.min[i], region.max[i]))
    }
}

pub(crate) fn room(shapes: Vec<Shape<2>>) -> Scene<2> {
    Scene::new(Aabb::new([0.0, 0.0], [10.0, 10.0]), shapes).unwrap()
}

/// A grid of unit cells, from rows in which `#` is solid. The first row has y = 0.
pub(crate) fn drawn(rows: &[&str]) -> Scene<2> {
    let mut grid = Grid::new([rows[0].len() as u32, rows.len() as u32]);
    for (y, row) in (0..).zip(rows) {
        for (x, _) in (0..).zip(row.chars()).filter(|&(_, cell)| cell == '#') {
            grid.fill([x, y], [x + 1, y + 1], Fill::Solid).unwrap();
        }
    }
    grid.build(Point::ORIGIN, 1.0, 0.0).unwrap()
}

pub(crate) fn robot_in(world: Scene<2>, start: [f64; 2], radius: f64) -> SimulatedRobot<2> {
    let task = Task::cover(start, Body::new(radius, 0.1).unwrap()).unwrap();
    SimulatedRobot::new(Arc::new(world), &task).unwrap()
}
