//! Prints what each improvement to Boxes gains, as a table.

use thigmo_algorithms::boxes::{Improvement, Improvements, Storage};
use thigmo_benches::{Recording, cpu_seconds, rounded};
use thigmo_geometry::{Body, Point};
use thigmo_sensing::{Goal, Task};
use thigmo_worlds::{Kind, Problem, Recipe, generate};

const MEASURES: [&str; 4] = ["travel", "contacts", "time", "memory"];

/// A measure counts as a gain if it falls below this share of that of plain Boxes.
const GAIN: f64 = 0.9;

type Job = fn(Point<2>) -> Goal<2>;

fn worlds() -> Vec<Problem<2>> {
    let body = Body::new(1.0, 0.1).expect("a valid body");
    let kinds = [Kind::Balls, Kind::Boxes, Kind::Maze, Kind::HollowSphere];
    let world = |kind, seed| {
        generate(kind, &Recipe::new(body, seed).with_size(30.0)).expect("a valid recipe")
    };
    (0..4)
        .flat_map(|seed| kinds.map(|kind| world(kind, seed)))
        .collect()
}

/// The geometric means of the four measures.
fn measure(worlds: &[Problem<2>], job: Job, with: Improvements) -> [f64; 4] {
    let mut logarithms = [0.0; 4];
    for problem in worlds {
        let task =
            Task::new(job(problem.target), problem.start, problem.body).expect("a valid task");
        let run = Recording::new(problem.world.clone(), task, problem.target, with);
        let figures = [
            run.travel,
            run.contacts as f64 + 1.0,
            cpu_seconds(0.02, || run.replay(Storage::Dense)),
            run.peak_bytes(Storage::Dense) as f64,
        ];
        logarithms = std::array::from_fn(|k| logarithms[k] + figures[k].ln());
    }
    logarithms.map(|sum| (sum / worlds.len() as f64).exp())
}

fn rows(worlds: &[Problem<2>], name: &str, job: Job) {
    let plain = measure(worlds, job, Improvements::default());
    let [travel, contacts, seconds, bytes] = plain;
    let (time, memory) = (rounded(seconds * 1e3), rounded(bytes / 1024.0));
    println!("| {name} | none | {travel:.0} | {contacts:.0} | {time} ms | {memory} KiB | |");

    let alone = Improvement::ALL.iter().map(|&one| Improvements::from(one));
    let together = ["greedy,maximal-coloring,diagonals", "all"]
        .map(|names| names.parse().expect("known names"));
    for with in alone
        .chain(together)
        .filter(|with| with.resolve(job(Point::ORIGIN)).is_ok())
    {
        let figures = measure(worlds, job, with);
        let shares: [f64; 4] = std::array::from_fn(|k| figures[k] / plain[k]);
        let gains: Vec<_> = (0..4)
            .filter(|&k| shares[k] < GAIN)
            .map(|k| MEASURES[k])
            .collect();
        let gains = if gains.is_empty() {
            "nothing".into()
        } else {
            gains.join(", ")
        };
        println!(
            "| {name} | `{with}` | ×{} | {gains} |",
            shares.map(rounded).join(" | ×")
        );
    }
}

fn main() {
    let worlds = worlds();
    println!("| Task | `--with` | Travel | Contacts | Time | Memory | Gains |");
    println!("|---|---|--:|--:|--:|--:|---|");
    rows(&worlds, "nav", Goal::Navigate);
    rows(&worlds, "search", |_| Goal::Search);
    rows(&worlds, "cover", |_| Goal::Cover);
}
