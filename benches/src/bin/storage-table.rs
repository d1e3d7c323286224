//! Prints the speed and the size of each store, as a table.

use thigmo_benches::{Workload, cpu_seconds, rounded};
use thigmo_grid::Storage;

fn nanoseconds_each<T>(count: f64, work: impl FnMut() -> T) -> f64 {
    cpu_seconds(0.3, work) * 1e9 / count
}

fn rows<const N: usize>() {
    let work = Workload::<N>::default();
    let (cells, explored) = (work.cells.len() as f64, work.cover.explored_cells() as f64);
    for &storage in Storage::ALL {
        let ball = work.fill(storage);
        let figures = [
            nanoseconds_each(cells, || work.color(storage)),
            nanoseconds_each(cells, || work.look_up(&*ball)),
            nanoseconds_each(cells, || work.fill(storage)),
            nanoseconds_each(work.cover.moves as f64, || work.cover.replay(storage)),
            ball.memory_bytes() as f64 / cells,
            work.cover.peak_bytes(storage) as f64 / explored,
        ];
        println!(
            "| {N} | `{storage}` | {} |",
            figures.map(rounded).join(" | ")
        );
    }
}

fn main() {
    println!(
        "| Dimension | Storage | Colour, ns/cell | Look up, ns/cell | Fill a ball, ns/cell \
         | Whole run, ns/move | Ball, bytes/cell | Whole run, bytes/cell |"
    );
    println!("|---|---|{}", "--:|".repeat(6));
    rows::<2>();
    rows::<3>();
    rows::<4>();
    rows::<6>();
}
