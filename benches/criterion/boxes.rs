//! Moves a second and bytes a cell of plain Boxes on dense storage.

use criterion::{Criterion, Throughput};
use thigmo_algorithms::boxes::{Improvements, Storage};
use thigmo_benches::Recording;
use thigmo_geometry::Body;
use thigmo_sensing::Task;
use thigmo_worlds::{Kind, Recipe, generate};

/// Navigation through a maze.
fn maze<const N: usize>(criterion: &mut Criterion, clearance: f64, size: f64) {
    let body = Body::new(1.0, clearance).expect("a valid body");
    let maze =
        generate::<N>(Kind::Maze, &Recipe::new(body, 1).with_size(size)).expect("a valid recipe");
    let task = Task::navigate(maze.start, maze.target, body).expect("a valid task");
    let run = Recording::new(maze.world, task, maze.target, Improvements::default());
    let (cells, bytes) = (run.explored_cells(), run.peak_bytes(Storage::Dense));
    let each = bytes as f64 / cells as f64;
    println!(
        "{N}-D maze: {} moves, {cells} cells, {each:.2} bytes a cell, stack included",
        run.moves
    );

    let mut group = criterion.benchmark_group("boxes");
    group
        .sample_size(10)
        .throughput(Throughput::Elements(run.moves));
    group.bench_function(format!("{N}-D maze"), |bencher| {
        bencher.iter(|| run.replay(Storage::Dense))
    });
    group.finish();
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    maze::<2>(&mut criterion, 0.05, 50.0);
    maze::<3>(&mut criterion, 0.15, 14.0);
    criterion.final_summary();
}
