//! `--prior` and `--memory`.

use crate::Desk;

const IMAGE: &str = "P2 4 3 255\n254 254 205 254\n254 254 0 254\n254 254 254 254\n";

#[track_caller]
fn assert_refused(desk: &Desk, command: &str, words: &str) {
    let finished = desk.run(command);
    assert_eq!(
        (finished.status, finished.err.lines().count()),
        (2, 1),
        "{}",
        finished.err
    );
    assert!(finished.err.contains(words), "{}", finished.err);
}

#[test]
fn a_prior_that_does_not_fit_is_refused_or_warned_of() {
    let desk = Desk::new();
    assert_refused(&desk, "nav room.json --prior house", "dimension 3");
    assert_refused(
        &desk,
        "nav room.json --prior gone.json --memory home",
        "the prior gone.json",
    );
    assert!(!desk.0.path().join("home").exists());
    let finished = desk.run("nav room.json --prior rooms --json");
    assert_eq!(finished.status, 0);
    for text in [finished.out, finished.err] {
        assert!(text.contains("the world spans -5,0 to 5,6"), "{text}");
    }
}

#[test]
fn an_image_has_its_own_resolution_or_that_of_the_world() {
    let desk = Desk::new();
    desk.write("plan.pgm", IMAGE);
    assert_refused(&desk, "nav rooms --prior plan.pgm", "(--prior-resolution)");
    desk.json("nav rooms --prior plan.pgm --prior-resolution 4", 0);
    let task = "nav plan.pgm --resolution 2 --start 1,3 --target 7,3 --radius 0.2 --clearance 0.2";
    desk.json(&format!("{task} --prior plan.pgm"), 0);
    let finished = desk.run(&format!("{task} --prior room.json"));
    assert_eq!((finished.status, finished.err.lines().count()), (0, 1));
    assert!(finished.err.contains("the prior shows no way"));
}

#[test]
fn a_memory_is_a_file_of_its_own() {
    let desk = Desk::new();
    std::fs::create_dir(desk.0.path().join("sub")).unwrap();
    for clash in [
        "--memory room.json",
        "--memory a --journal sub/../a",
        "--memory a --prior a",
        "--memory a.csv --path a.csv",
        "--memory a.svg --plot ./a.svg",
    ] {
        assert_refused(&desk, &format!("nav room.json {clash}"), "named twice");
    }
    assert_eq!(std::fs::read_dir(desk.0.path()).unwrap().count(), 2);
}

#[test]
fn a_journal_outlives_its_prior_and_its_memory() {
    let desk = Desk::new();
    desk.write("plan.json", &desk.read("room.json").replace("4]}}", "2]}}"));
    let run = "cover room.json --prior plan.json --tolerance 0.03 --errors report-offset";
    desk.json(&format!("{run} --path unbroken.csv"), 0);
    let run = format!("{run} --memory home --journal run.jsonl --path route.csv");
    desk.json(&format!("{run} --max-moves 20"), 3);
    desk.json(&format!("{run} --max-moves 40"), 3);
    for name in ["plan.json", "home"] {
        std::fs::remove_file(desk.0.path().join(name)).unwrap();
    }
    let finished = desk.run(&run);
    assert_eq!(finished.status, 0, "{}", finished.err);
    assert_eq!(desk.read("route.csv"), desk.read("unbroken.csv"));
    desk.json("verify run.jsonl", 0);
}

#[test]
fn the_summary_and_the_verifier_say_what_was_trusted() {
    let desk = Desk::new();
    let run = "cover room.json --prior room.json --trust-prior --journal run.jsonl";
    let summary = desk.json(run, 0);
    assert_eq!(summary["contacts"], 0);
    for found in [summary, desk.json("verify run.jsonl", 0)] {
        assert_eq!(found["trusted"], serde_json::json!(["prior"]));
    }
    for command in [run, "verify run.jsonl", "replay run.jsonl"] {
        assert!(
            desk.run(command)
                .out
                .contains("the prior: a verdict holds if")
        );
    }
    let believed = desk.json("nav room.json --prior room.json", 0);
    assert!(believed.get("trusted").is_none());

    desk.write("shut.json", &desk.read("room.json").replace("4]}}", "6]}}"));
    let task = "--start=-4,1 --target 4,1 --radius 0.25 --clearance 0.25 --prior shut.json";
    let driven = desk.run(&format!("drive --trust-prior nav {task}"));
    assert_eq!(driven.status, 1, "{}", driven.err);
    assert!(driven.out.contains(r#""trusted":["prior"]"#));
    // No robot answers the first move.
    let doubting = desk.run(&format!("drive nav {task}")).err;
    assert_eq!(
        doubting
            .matches("or trust the prior (--trust-prior)")
            .count(),
        1,
        "{doubting}"
    );
}

#[test]
fn trust_needs_a_prior_and_a_planner_that_can_use_it() {
    let desk = Desk::new();
    assert_refused(
        &desk,
        "nav room.json --trust-prior",
        "give one with --prior",
    );
    let trusting = "--prior rooms --trust-prior";
    assert_refused(
        &desk,
        &format!("nav rooms {trusting} --planner boxes"),
        "`feeler`",
    );
    assert_refused(
        &desk,
        &format!("drive nav --arm finch {trusting}"),
        "(--trust-prior)",
    );
}
