use crate::{Desk, ROOM};
use serde_json::json;

#[test]
fn a_run_writes_its_summary_its_route_and_its_pictures() {
    let desk = Desk::new();
    let files = "--path route.csv --plot a.svg --plot a.PNG --plot a.html";
    let summary = desk.json(
        &format!("nav room.json --start -3,2 --target=4,1 {files}"),
        0,
    );
    assert_eq!(
        (&summary["format"], &summary["outcome"]),
        (&json!(1), &json!("reached"))
    );
    assert!(summary["planning_seconds"].as_f64().unwrap() > 0.0 && summary.get("reason").is_none());
    let route = desk.read("route.csv");
    assert!(route.starts_with("x,y\n-3,2\n") && route.ends_with("\n4,1\n"));
    assert_eq!(summary["moves"], route.lines().count() - 2);
    assert!(desk.read("a.svg").starts_with("<svg") && desk.read("a.PNG").contains("PNG"));
    assert!(desk.read("a.html").starts_with("<!doctype html>"));
}

#[test]
fn the_status_tells_the_outcomes_apart() {
    let desk = Desk::new();
    desk.write("split.json", &ROOM.replace("[-0.5, 4]", "[-0.5, 6]"));
    assert_eq!(
        desk.json("search room.json --sensor stop", 0)["outcome"],
        "reached"
    );
    assert_eq!(
        desk.json("cover room.json --with all", 0)["outcome"],
        "covered"
    );
    assert_eq!(desk.json("nav split.json", 1)["outcome"], "unreachable");
    let stopped = desk.json(
        "cover room.json --storage sparse --max-memory 0.01 --path route.csv",
        3,
    );
    assert!(stopped["reason"].as_str().unwrap().contains("--max-memory"));
    assert_eq!(stopped["moves"], desk.read("route.csv").lines().count() - 2);
}

#[test]
fn info_measures_a_world_and_suggests_a_command_that_works() {
    let desk = Desk::new();
    let facts = desk.json("info room.json --at -2.5,3", 0);
    assert_eq!(
        facts["bounds"],
        json!({ "min": [-5.0, 0.0], "max": [5.0, 6.0] })
    );
    assert_eq!(
        (&facts["dimension"], &facts["distance"]),
        (&json!(2), &json!(1.5))
    );
    let advice = desk.run("info room.json --radius 0.4").out;
    assert_eq!(
        desk.json(advice.split_once("thigmo ").unwrap().1, 0)["outcome"],
        "reached"
    );
}

#[test]
fn generated_worlds_repeat_and_are_solved() {
    let desk = Desk::new();
    for kind in [
        "balls",
        "boxes",
        "maze",
        "hollow-sphere",
        "planted",
        "corridors",
    ] {
        assert_eq!(
            desk.run(&format!("generate {kind} --seed 3 --output made.json"))
                .status,
            0
        );
        assert_eq!(
            desk.run(&format!("generate {kind} --seed 3")).out.trim(),
            desk.read("made.json").trim()
        );
        assert!(
            desk.json("nav made.json --optimal", 0)["travel_over_optimal"]
                .as_f64()
                .unwrap()
                > 0.8
        );
    }
}

#[test]
fn the_adversary_forces_its_travel() {
    let summary = Desk::new().json(
        "adversary nav --dimension 2 --length 10 --radius 1 --clearance 0.25",
        0,
    );
    assert_eq!(
        (&summary["corridors"], &summary["forced_travel"]),
        (&json!(5), &json!(82.0))
    );
    assert!(summary["travel"].as_f64().unwrap() >= 82.0);
    assert!((12.5..21.43).contains(&summary["optimal_length"].as_f64().unwrap()));
}

#[test]
fn a_journal_is_replayed_without_its_world() {
    let desk = Desk::new();
    let run = desk.json(
        "search room.json --journal run.jsonl --max-moves 9 --path run.csv",
        3,
    );
    let replay = desk.json("replay run.jsonl --path replay.csv --plot replay.svg", 0);
    assert_eq!(
        (&run["travel"], &run["reason"]),
        (&replay["travel"], &replay["reason"])
    );
    assert_eq!(desk.read("run.csv"), desk.read("replay.csv"));
    assert_eq!(
        (&replay["cause"], &replay["warnings"]),
        (&json!("move_budget"), &json!([]))
    );
    assert_eq!(
        run["reason"],
        "the budget of 9 moves is used up; raise --max-moves"
    );

    let refusal = desk
        .run("search room.json --journal run.jsonl --max-memory 0")
        .err;
    assert!(refusal.ends_with("(--max-memory)\n"), "{refusal}");
}

#[test]
fn verbose_says_why_each_move_was_made_and_leaves_the_output_alone() {
    let desk = Desk::new();
    let finished = desk.run("nav room.json --planner boxes --max-moves 3 --json --verbose");
    assert_eq!((finished.status, finished.out.lines().count()), (3, 1));
    let count = |words| {
        finished
            .err
            .lines()
            .filter(|line| line.contains(words))
            .count()
    };
    assert_eq!(
        [": move ", ": answer ", "cause=move_budget"].map(count),
        [3, 3, 1],
        "{}",
        finished.err
    );
    assert!(count("trying an unexplored cell") >= 3);

    let task = "--start 0,0 --target 1,1 --radius 1 --clearance 1";
    for words in [
        format!("drive --verbose nav {task}"),
        format!("drive nav {task} --verbose"),
        "adversary nav --dimension 2 --length 9 --radius 1 --clearance 1 --verbose".to_owned(),
    ] {
        assert!(desk.run(&words).err.contains("move number=1 "), "{words}");
    }
}

#[test]
fn a_robot_errs_in_the_pattern_that_is_named() {
    let desk = Desk::new();
    let run = "nav room.json --target -2,1 --tolerance 0.03125 --errors stop-short";
    assert_eq!(desk.json(run, 0)["travel"], 2.0 - 0.03125);
}

#[test]
fn a_warning_about_a_map_names_its_option() {
    let desk = Desk::new();
    desk.write("dark.pgm", "P2 2 2 255 0 0 0 0");
    assert!(desk.run("info dark.pgm").err.ends_with("(--resolution)\n"));
    assert!(
        desk.run("info dark.pgm --resolution 1")
            .err
            .ends_with("(--unknown)\n")
    );
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            Desk::new()
                .run(&format!("completions {shell}"))
                .out
                .contains("clearance")
        );
    }
}

#[test]
fn bounds_widen_a_wall_that_was_made_up_and_no_other() {
    let desk = Desk::new();
    let tree = [&[0, 0b1100_0000][..], &[0b11, 0].repeat(14), &[0b10, 0]].concat();
    let header = b"# Octomap OcTree binary file\nid OcTree\nres 1\nsize 17\ndata\n";
    desk.write("cube.bt", &[&header[..], &tree].concat());
    desk.write("sail.obj", "v 0.5 0 0\nv 0.5 2 0\nv 0.5 0 2\nf 1 2 3\n");
    let task = "--start=-1,0.5,0.5 --target 2,0.5,0.5 --radius 0.2 --clearance 0.1 --json";
    let bounds = "--bounds=-1,-1,-1:2,2,2";
    for world in ["cube.bt --unknown free", "sail.obj"] {
        assert!(
            desk.run(&format!("nav {world} {task}"))
                .err
                .contains("give bounds")
        );
        let finished = desk.run(&format!("nav {world} {task} {bounds}"));
        assert_eq!(finished.status, 0, "{}", finished.err);
        assert!(!finished.out.contains(r#""contacts":0"#));
    }
    let facts = desk.run(&format!(
        "info cube.bt --unknown free {bounds} --at=-0.25,0.5,0.5 --json"
    ));
    assert!(facts.out.contains(r#""distance":0.25"#), "{}", facts.out);
    assert_eq!(desk.run(&format!("nav cube.bt {task} {bounds}")).status, 2);
}

#[test]
fn a_speed_gives_the_time_which_looking_ahead_shortens() {
    let desk = Desk::new();
    let nav = "nav room.json --prior room.json --tolerance 0.05 --errors wander";
    assert_eq!(
        desk.json(&format!("{nav} --look-ahead 4"), 0)
            .get("seconds"),
        None
    );
    let [halting, rolling] = [0, 4].map(|most| {
        let pace = "--speed 0.1 --turn-rate 1 --bump-seconds 3";
        desk.json(
            &format!("{nav} {pace} --look-ahead {most} --journal {most}.jsonl"),
            0,
        )
    });
    assert_eq!(halting["travel"], rolling["travel"]);
    assert!(rolling["seconds"].as_f64().unwrap() < halting["seconds"].as_f64().unwrap());
    assert_eq!(
        desk.json("replay 4.jsonl", 0)["seconds"],
        halting["seconds"]
    );
    let whole = halting["seconds"].as_f64().unwrap().round() as u64;
    let row = format!("\ntime       {} min {} s\n", whole / 60, whole % 60);
    assert!(desk.run("replay 0.jsonl").out.contains(&row), "{row}");
}
