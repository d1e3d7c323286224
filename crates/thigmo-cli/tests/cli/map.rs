//! `thigmo map`.

use crate::Desk;
use std::collections::BTreeMap;
use std::fs;

fn files(desk: &Desk) -> BTreeMap<std::path::PathBuf, Vec<u8>> {
    let paths = fs::read_dir(desk.0.path())
        .unwrap()
        .map(|entry| entry.unwrap().path());
    BTreeMap::from_iter(paths.map(|path| (path.clone(), fs::read(path).unwrap())))
}

#[test]
fn the_map_of_a_journal_or_a_memory_is_a_world() {
    let desk = Desk::new();
    desk.json(
        "cover room.json --journal run.jsonl --memory room.memory",
        0,
    );
    for input in ["run.jsonl", "room.memory"] {
        let finished = desk.run(&format!("map {input} --output felt.yaml"));
        assert_eq!((finished.status, &*finished.err), (0, ""));
        let yaml = desk.read("felt.yaml");
        assert!(
            yaml.starts_with("image: \"felt.pgm\"\nmode: trinary\nresolution: 0.1\n"),
            "{yaml}"
        );
        let task = "--start -4,1 --target 4,1 --radius 0.25 --clearance 0.25 --unknown free";
        let travel = desk.json(&format!("nav felt.yaml {task}"), 0)["travel"].as_f64();
        assert!(travel.unwrap() > 10.0, "the wall is missing");
    }
}

#[test]
fn bare_stops_give_points_without_normals_in_any_dimension() {
    let desk = Desk::new();
    desk.json(
        "nav tesseract --sensor stop --max-moves 10 --journal run.jsonl",
        3,
    );
    assert_eq!(desk.run("map run.jsonl -o felt.csv").status, 0);
    let text = desk.read("felt.csv");
    let (header, rows) = text.split_once('\n').unwrap();
    assert_eq!(header, "x1,x2,x3,x4,nx1,nx2,nx3,nx4");
    assert!(!rows.is_empty() && rows.lines().all(|row| row.ends_with(",,,,")));
}

#[test]
fn what_is_refused_gets_one_line_and_changes_no_file() {
    let desk = Desk::new();
    desk.json("nav room.json --journal run.jsonl --memory room.memory", 0);
    desk.json("nav house --max-moves 5 --journal house.jsonl", 3);
    desk.run("map run.jsonl -o old.yaml");
    desk.write("other.yaml", &desk.read("old.yaml"));
    desk.write("run.csv", &desk.read("run.jsonl"));
    desk.write(
        "begun.jsonl",
        desk.read("run.jsonl").lines().next().unwrap(),
    );
    desk.write("empty", "");
    desk.write("cut.memory", "thigmo memory 1\nabc");
    let before = files(&desk);
    for (words, says) in [
        (
            "house.jsonl -o a.yaml",
            "in 3-D; end its name in .ply or .csv",
        ),
        ("run.jsonl -o a.png", ".yaml, .ply or .csv"),
        ("empty -o a.yaml", "run the robot first"),
        ("begun.jsonl -o a.yaml", "run the robot first"),
        ("cut.memory -o a.yaml", "cut.memory"),
        ("room.json -o a.yaml", "not a thigmo journal"),
        ("run.jsonl -o a.csv --prior house", "give a map in 2-D"),
        ("run.jsonl -o a.yaml --resolution 0", "above 0"),
        ("run.jsonl -o a.yaml --resolution nan", "(--resolution)"),
        ("run.jsonl -o a.yaml --resolution 1e-300", "67108864 in all"),
        ("run.jsonl -o a.csv --resolution 0.1", "leave it out"),
        ("run.csv -o ./run.csv", "would be overwritten"),
        (
            "run.jsonl -o old.yaml --prior other.yaml",
            "old.pgm is an input",
        ),
        ("run.jsonl -o nowhere/a.yaml", "its folder exists"),
    ] {
        let finished = desk.run(&format!("map {words}"));
        assert_eq!(
            (finished.status, finished.err.lines().count()),
            (2, 1),
            "{words}"
        );
        assert!(finished.err.contains(says), "{words}: {}", finished.err);
        assert!(files(&desk) == before, "{words}");
    }
}

#[test]
fn the_points_of_a_cover_are_a_prior_for_the_next_run() {
    let desk = Desk::new();
    desk.json("cover rooms --journal run.jsonl", 0);
    assert_eq!(desk.run("map run.jsonl --output felt.ply").status, 0);
    let contacts = |words: &str| desk.json(words, 0)["contacts"].as_u64().unwrap();
    assert!(4 * contacts("nav rooms --prior felt.ply") < contacts("nav rooms"));
}
