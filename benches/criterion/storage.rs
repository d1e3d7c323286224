//! The three storage backends: colour, look up, fill a ball, and a whole run.

use criterion::{Criterion, Throughput};
use std::time::Duration;
use thigmo_benches::Workload;
use thigmo_grid::Storage;

fn compare<const N: usize>(criterion: &mut Criterion) {
    let work = Workload::<N>::default();
    for &storage in Storage::ALL {
        let each = work.cover.peak_bytes(storage) as f64 / work.cover.explored_cells() as f64;
        println!("{N}-D {storage}: {each:.2} bytes a cell in a whole run, stack included");
        let mut group = criterion.benchmark_group(format!("{N}-D {storage}"));
        group.throughput(Throughput::Elements(work.cells.len() as u64));
        group.bench_function("colour", |bencher| bencher.iter(|| work.color(storage)));
        let store = work.fill(storage);
        group.bench_function("look up", |bencher| bencher.iter(|| work.look_up(&*store)));
        group.bench_function("fill a ball", |bencher| bencher.iter(|| work.fill(storage)));
        group.throughput(Throughput::Elements(work.cover.moves));
        group.bench_function("whole run", |bencher| {
            bencher.iter(|| work.cover.replay(storage))
        });
        group.finish();
    }
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    compare::<2>(&mut criterion);
    compare::<3>(&mut criterion);
    compare::<4>(&mut criterion);
    compare::<6>(&mut criterion);
    criterion.final_summary();
}
