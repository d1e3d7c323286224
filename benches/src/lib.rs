//! The workloads behind the `criterion` benchmarks and the tables in the docs.

mod recording;
mod workload;

pub use recording::Recording;
pub use workload::Workload;

use cpu_time::ThreadTime;

/// The processor time of one call of `work`, in seconds: the mean over at least `at_least` seconds.
pub fn cpu_seconds<T>(at_least: f64, mut work: impl FnMut() -> T) -> f64 {
    let (clock, mut calls) = (ThreadTime::now(), 0.0);
    loop {
        std::hint::black_box(work());
        calls += 1.0;
        let elapsed = clock.elapsed().as_secs_f64();
        if elapsed >= at_least {
            return elapsed / calls;
        }
    }
}

/// A positive number with at least two significant digits, and no exponent.
pub fn rounded(number: f64) -> String {
    let decimals = (1.0 - number.log10().floor()).clamp(0.0, 6.0) as usize;
    format!("{number:.decimals$}")
}
