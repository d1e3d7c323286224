//! Each target's check, on its seeds and on the inputs that once made it fail.

use std::{env, fs, ops::Range, panic::catch_unwind, path::Path};
use thigmo_fuzz::{SEEDS, TARGETS};

/// Set `THIGMO_SEEDS` to run that many times as many seeds, or `THIGMO_SEED` to run only that one.
fn seed_numbers() -> Range<u64> {
    let number = |name| env::var(name).ok().map(|text| text.parse::<u64>().unwrap());
    match number("THIGMO_SEED") {
        Some(only) => only..only + 1,
        None => 0..SEEDS * number("THIGMO_SEEDS").unwrap_or(1),
    }
}

fn check(name: &str) {
    let target = TARGETS.iter().find(|target| target.name == name).unwrap();
    let seeds = seed_numbers().map(|number| (format!("seed {number}"), (target.seed)(number)));
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("finds")
        .join(name);
    let finds = fs::read_dir(folder).into_iter().flatten().map(|entry| {
        let path = entry.unwrap().path();
        (path.display().to_string(), fs::read(path).unwrap())
    });
    let failed: Vec<_> = seeds
        .chain(finds)
        .filter(|(_, input)| catch_unwind(|| (target.check)(input)).is_err())
        .map(|(label, _)| label)
        .collect();
    assert!(failed.is_empty(), "{name} fails on {failed:?}");
}

#[test]
fn generators() {
    check("generators");
}

#[test]
fn corridors() {
    check("corridors");
}

#[test]
fn planners() {
    check("planners");
}

#[test]
fn answers() {
    check("answers");
}

#[test]
fn parsers() {
    check("parsers");
}
