//! The checks behind the fuzz targets. Each takes any bytes, and panics if a promise is broken.
//!
//! `cargo xtask fuzz` feeds them from libFuzzer. The tests feed them each target's seeds, and the
//! inputs under `finds/`, which once made it fail.

pub mod answers;
pub mod corridors;
pub mod generators;
pub mod parsers;
pub mod planners;
mod samples;

use thigmo_conformance::cases::noise;

/// A fuzz target.
#[derive(Debug)]
pub struct Target {
    /// The name of its binary, and of its folders under `corpus/` and `finds/`.
    pub name: &'static str,
    /// Checks one input.
    pub check: fn(&[u8]),
    /// The input with this number, the same every time.
    pub seed: fn(u64) -> Vec<u8>,
}

/// How many seeds of each target are tested, and given to the fuzzer to begin with.
pub const SEEDS: u64 = 100;

/// Every target.
pub const TARGETS: [Target; 5] = [
    Target {
        name: "generators",
        check: generators::check,
        seed: noise,
    },
    Target {
        name: "corridors",
        check: corridors::check,
        seed: noise,
    },
    Target {
        name: "planners",
        check: planners::check,
        seed: noise,
    },
    Target {
        name: "answers",
        check: answers::check,
        seed: noise,
    },
    Target {
        name: "parsers",
        check: parsers::check,
        seed: samples::seed,
    },
];
