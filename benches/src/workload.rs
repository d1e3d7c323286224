use crate::Recording;
use std::sync::Arc;
use thigmo_algorithms::boxes::Improvements;
use thigmo_geometry::lattice::{Block, Cubic, Index, Lattice};
use thigmo_geometry::{Aabb, Ball, Body, Point};
use thigmo_grid::{Color, Storage, Store};
use thigmo_sensing::Task;
use thigmo_worlds::{Scene, Shape};

/// About how many cells each workload has.
const CELLS: f64 = 50_000.0;

/// The four jobs on which storage backends are compared, in one dimension.
#[derive(Debug)]
pub struct Workload<const N: usize> {
    /// The cells of a ball, row by row.
    pub cells: Vec<Index<N>>,
    rows: Vec<Block<N>>,
    /// CBoxes in a cubic room with a ball in one corner.
    pub cover: Recording<N>,
}

impl<const N: usize> Default for Workload<N> {
    fn default() -> Self {
        let rows_of = |radius: u32| {
            let ball = Ball::new([0.3; N], f64::from(radius) / 4.0);
            let mut rows = Vec::new();
            Cubic::new(1.0).blocks_inside(&ball, &mut |row| rows.push(row));
            rows
        };
        let cells_of =
            |rows: &[Block<N>]| rows.iter().flat_map(|row| row.cells()).collect::<Vec<_>>();
        let large_enough = |rows: &Vec<Block<N>>| cells_of(rows).len() as f64 >= CELLS;
        let rows = (1..).map(rows_of).find(large_enough).unwrap_or_default();
        Self {
            cells: cells_of(&rows),
            rows,
            cover: cover(),
        }
    }
}

fn cover<const N: usize>() -> Recording<N> {
    let body = Body::new(0.25, (N as f64).sqrt().max(2.0)).expect("cubes of side 1");
    let side = CELLS.powf(1.0 / N as f64).round();
    let corner = Shape::Ball(Ball::new([side; N], side / 2.0));
    let room = Scene::new(Aabb::new([0.0; N], [side; N]), vec![corner]).expect("a valid room");
    let task = Task::cover([0.5; N], body).expect("a valid task");
    Recording::new(Arc::new(room), task, Point::ORIGIN, Improvements::default())
}

impl<const N: usize> Workload<N> {
    /// Colours the ball in a new store, one cell at a time.
    pub fn color(&self, storage: Storage) -> Box<dyn Store<N>> {
        let mut store = storage.create();
        self.cells
            .iter()
            .for_each(|&cell| store.set(cell, Color::Yellow));
        store
    }

    /// Colours the ball in a new store, one row at a time.
    pub fn fill(&self, storage: Storage) -> Box<dyn Store<N>> {
        let mut store = storage.create();
        self.rows
            .iter()
            .for_each(|row| store.fill(row, Color::Yellow));
        store
    }

    /// Looks up a neighbour of every cell of the ball, and counts the White ones.
    pub fn look_up(&self, store: &dyn Store<N>) -> usize {
        let neighbours = self.cells.iter().enumerate().map(|(k, &(mut cell))| {
            cell[k % N] += 1;
            cell
        });
        neighbours
            .filter(|&cell| store.get(cell) == Color::White)
            .count()
    }
}
