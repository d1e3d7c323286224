//! The benchmarks in benches/, and the tables that the docs take from them.

use crate::shell::{Execute, Result, cargo};

/// The arguments go to criterion.
pub(crate) fn criterion(arguments: &[String]) -> Result {
    cargo("bench --package thigmo-benches --")
        .args(arguments)
        .run()
}

pub(crate) fn table(name: &str) -> Result {
    cargo("run --release --package thigmo-benches --bin")
        .arg(name)
        .run()
}
