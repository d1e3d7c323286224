//! Journals of runs with a prior or a memory.

use crate::{assert_confirmed, journal_of, journaled, places, remembering, robot, room, scripted};
use crate::{simulate, size, task, with_planner, write_ros_map};
use std::fs;
use std::path::Path;
use std::sync::Arc;
use thigmo::formats::LoadOptions;
use thigmo::worlds::{Scene, SimulatedRobot};
use thigmo::{Aabb, Answer, Driver, DynWorld, Memory, Options, Outcome, Point, Prior, Robot, Run};

const PLANNERS: [&str; 2] = ["feeler", "dstar-lite"];

fn prior(source: impl AsRef<Path>) -> Option<Prior> {
    Some(Prior::open(source, &LoadOptions::default()).unwrap())
}

fn cut_short(options: &Options, moves: u64) -> Run {
    let mut options = options.clone();
    options.budget.moves = Some(moves);
    simulate(&options).unwrap()
}

/// The answers of a prior at many points, among which are ties between two walls.
fn probed(prior: &Prior) -> Vec<[Option<Point<2>>; 2]> {
    let map = prior.map::<2>().unwrap();
    let points = (0..2000).map(|k| Point([k % 50, k / 50].map(|k| f64::from(k) / 4.0 - 1.0)));
    let probe = |point| {
        [
            map.nearest_solid(point, 9.0),
            map.nearest_unknown(point, 9.0),
        ]
    };
    points.map(probe).collect()
}

#[test]
fn the_copy_of_a_prior_is_exact() {
    let (folder, path) = journal_of("");
    let turned = write_ros_map(folder.path(), 0.02);
    let loaded = DynWorld::load(&turned, &LoadOptions::default()).unwrap();
    let sized = LoadOptions::default().with_resolution(0.5);
    let image = Prior::open(folder.path().join("plan.pgm"), &sized).ok();
    let worlds = [loaded, DynWorld::new("room", room())].map(|it| Some(Prior::new(it)));
    for given in [prior(turned), prior("rooms"), image]
        .into_iter()
        .chain(worlds)
    {
        fs::write(&path, "").unwrap();
        let mut options = journaled("feeler", &path);
        options.prior = given.clone();
        cut_short(&options, 1);
        let copy = Run::from_journal(&path).unwrap();
        assert!(
            probed(copy.prior().unwrap()) == probed(given.as_ref().unwrap()),
            "{given:?}"
        );
    }
}

#[test]
fn a_run_resumes_whatever_became_of_its_prior() {
    PLANNERS.into_iter().for_each(resume_with_another_prior);
}

fn resume_with_another_prior(planner: &str) {
    for (source, warnings) in [
        ("plan.yaml", 0),
        ("rooms", 1),
        ("house", 1),
        ("gone.yaml", 1),
        ("", 1),
    ] {
        let (folder, path) = journal_of("");
        let mut options = with_planner(planner);
        options.prior = prior(write_ros_map(folder.path(), 0.1));
        let unbroken = simulate(&options).unwrap();
        options.journal = Some(path.clone());
        cut_short(&options, 1);

        let mut options = journaled(planner, &path);
        let file = if source.contains('.') {
            folder.path().join(source)
        } else {
            source.into()
        };
        if !source.is_empty() {
            options.open_prior(file, &LoadOptions::default()).unwrap();
        }
        let resumed = simulate(&options).unwrap();
        assert_eq!(places(resumed.route()), places(unbroken.route()));
        let others = resumed.warnings().iter().filter(|it| !it.contains("yaw"));
        assert_eq!(others.count(), warnings, "{source}");
        assert_eq!(
            fs::read_to_string(&path)
                .unwrap()
                .matches("take_over")
                .count(),
            1
        );
        assert_confirmed(&path);
    }
}

#[test]
fn a_missing_prior_is_an_error_if_the_journal_has_no_copy() {
    let (_folder, path) = journal_of("");
    let mut options = journaled("feeler", &path);
    cut_short(&options, 1);
    assert!(
        options
            .open_prior("gone.yaml", &LoadOptions::default())
            .is_err()
    );
}

#[test]
fn a_run_resumes_whatever_became_of_its_memory() {
    PLANNERS.into_iter().for_each(resume_with_another_memory);
}

fn resume_with_another_memory(planner: &str) {
    let remembering = |memory: &Memory| {
        let mut options = with_planner(planner);
        options.memory = Some(memory.clone());
        options
    };
    let taught = || {
        let memory = Memory::new();
        cut_short(&remembering(&memory), 6);
        memory
    };
    let unbroken = simulate(&remembering(&taught())).unwrap();
    for fate in ["same", "changed", "gone", "none"] {
        let ((_folder, path), memory) = (journal_of(""), taught());
        let mut options = remembering(&memory);
        options.journal = Some(path.clone());
        cut_short(&options, 4);
        match fate {
            "changed" => drop(simulate(&remembering(&memory))),
            "gone" => options.memory = Some(Memory::new()),
            "none" => options.memory = None,
            _ => {}
        }
        let resumed = simulate(&options).unwrap();
        assert_eq!(places(resumed.route()), places(unbroken.route()));
        assert_eq!(resumed.warnings().is_empty(), fate == "same", "{fate}");
        assert_confirmed(&path);
    }
}

#[test]
fn a_journal_begun_without_either_takes_both() {
    let (_folder, path) = journal_of("");
    let mut options = journaled("feeler", &path);
    let begun = cut_short(&options, 3);
    let memory = Memory::new();
    (options.prior, options.memory) = (prior("rooms"), Some(memory.clone()));
    cut_short(&options, 4);
    let (_other, twin) = journal_of(fs::read(&path).unwrap());
    let resumed = simulate(&options).unwrap();
    assert!(places(resumed.route()).starts_with(&places(begun.route())));
    assert_eq!(
        memory.recall::<2>().unwrap().legs[0].path.from,
        task().start()
    );
    let from_copies = simulate(&journaled("feeler", &twin)).unwrap();
    assert_eq!(places(from_copies.route()), places(resumed.route()));
    assert_confirmed(&path);
}

#[test]
fn a_resumed_run_is_not_newer_than_the_runs_since() {
    let ((_folder, path), memory) = (journal_of(""), Memory::new());
    let mut options = remembering(&memory);
    options.journal = Some(path);
    cut_short(&options, 1);
    assert_eq!(size(&memory).0, 1);
    let cleared = Scene::new(Aabb::new([0.0, 0.0], [10.0, 6.0]), Vec::new()).unwrap();
    let mut robot = SimulatedRobot::new(Arc::new(cleared), &task()).unwrap();
    let driver = Driver::with_planner(task(), &remembering(&memory), scripted(&[[9.0, 1.0]]));
    driver.unwrap().drive(&mut robot).unwrap();
    cut_short(&options, 1);
    assert_eq!(size(&memory).0, 0);
}

#[test]
fn the_moves_before_a_kill_reach_the_memory() {
    let (_folder, path) = journal_of("");
    let mut options = remembering(&Memory::new());
    options.journal = Some(path.clone());
    let mut driver = Driver::new(task(), &options).unwrap();
    let goal = driver.next_move().unwrap().unwrap();
    driver
        .observe(&robot().move_towards(goal).unwrap())
        .unwrap();
    let (_other, killed) = journal_of(fs::read(&path).unwrap());
    let memory = Memory::new();
    (options.journal, options.memory) = (Some(killed), Some(memory.clone()));
    assert!(cut_short(&options, 1).warnings().is_empty());
    assert_eq!(size(&memory), (1, 1));
}

#[test]
fn forgotten_blocks_leave_the_memory() {
    let ((_folder, path), memory) = (journal_of(""), Memory::new());
    let mut options = remembering(&memory);
    options.journal = Some(path);
    let mut driver = Driver::new(task(), &options).unwrap();
    driver.next_move().unwrap();
    driver
        .observe(&Answer::touched([2.0, 1.0], [2.25, 1.0]))
        .unwrap();
    driver.stop_for(thigmo::Cause::Stuck, "stuck");
    drop(driver);
    assert_eq!(size(&memory), (1, 1));
    Driver::new(task(), &options).unwrap().next_move().unwrap();
    assert_eq!(size(&memory), (0, 1));
}

#[test]
fn a_refused_journal_stays_out_of_the_memory() {
    let (_folder, path) = journal_of("");
    let mut options = journaled("feeler", &path);
    cut_short(&options, 3);
    let memory = Memory::new();
    options.memory = Some(memory.clone());
    let other = DynWorld::load("rooms", &LoadOptions::default()).unwrap();
    let refusal = other.simulate(&(&task()).into(), &options, &Default::default());
    assert!(refusal.unwrap_err().to_string().contains("another answer"));
    assert_eq!(size(&memory), (0, 0));
}

#[test]
fn stored_copies_open_and_a_damaged_one_does_not_lose_the_run() {
    let stored = include_str!("../fixtures/journal-with-copies.jsonl");
    for (text, words) in [
        (stored.to_owned(), "copy steers"),
        (stored.replace(r#""zlib":"e"#, r#""zlib":"f"#), "is damaged"),
    ] {
        let (_folder, path) = journal_of(text);
        let run = simulate(&journaled("feeler", &path)).unwrap();
        assert_eq!(run.summary().outcome, Outcome::Reached);
        let said = run.warnings().iter().filter(|it| it.contains(words));
        assert_eq!(said.count(), 2, "{:?}", run.warnings());
        let replayed = Run::from_journal(&path).unwrap();
        let is_told = replayed
            .warnings()
            .iter()
            .any(|it| it.contains("is left out"));
        assert_eq!(is_told, words == "is damaged");
    }
}

#[test]
fn a_stored_journal_with_trust_opens() {
    let (_folder, path) = journal_of(include_str!("../fixtures/journal-with-trust.jsonl"));
    assert_confirmed(&path);
    let run = Run::from_journal(&path).unwrap();
    let summary = run.summary();
    assert_eq!((summary.moves, summary.proved), (12, Some(true)));
    assert_eq!(summary.trusted, ["prior"]);
}

#[test]
fn a_copy_may_take_many_lines_and_be_torn_in_any() {
    let (folder, path) = journal_of("");
    let noise = (0..1_000_000).scan(1_u64, |state, _| {
        *state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        Some(224 + (*state >> 59) as u8)
    });
    // All these greys are free, so the map is simple though its file is not.
    let image = folder.path().join("noisy.pgm");
    fs::write(
        &image,
        [b"P5 1000 1000 255 ".to_vec(), noise.collect()].concat(),
    )
    .unwrap();
    let mut options = journaled("feeler", &path);
    options
        .open_prior(image, &LoadOptions::default().with_resolution(0.01))
        .unwrap();
    cut_short(&options, 1);
    let whole = fs::read_to_string(&path).unwrap();
    for part in [r#""part":1"#, r#""part":2"#] {
        fs::write(&path, &whole[..whole.find(part).unwrap() + 999]).unwrap();
        assert!(Run::from_journal(&path).unwrap().prior().is_none());
        assert!(simulate(&options).unwrap().warnings().is_empty());
        assert!(Run::from_journal(&path).unwrap().prior().is_some());
    }
}
