//! The system's clock, where there is one.

use std::time::{Duration, Instant};

/// The time since this call. It stands still in bare WebAssembly, which has no clock.
pub(crate) fn stopwatch() -> impl Fn() -> Duration + Copy {
    let has_clock = !cfg!(all(target_family = "wasm", target_os = "unknown"));
    let began = has_clock.then(Instant::now);
    move || began.map_or(Duration::ZERO, |it| it.elapsed())
}
