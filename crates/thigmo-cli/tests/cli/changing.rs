//! Bumpers, visitors and a world that changes.

use crate::{Desk, Finished};
use serde_json::Value;
use std::fs::File;

const TASK: &str = "--start 0,0 --target 3,0 --radius 0.25 --clearance 0.1";

fn drive(desk: &Desk, words: &str, answers: &str) -> (Finished, Value) {
    desk.write("answers", answers);
    let input = File::open(desk.0.path().join("answers")).unwrap();
    let output = desk.command(words).stdin(input).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    let last = serde_json::from_str(out.lines().last().unwrap_or("null")).unwrap();
    let status = output.status.code().unwrap();
    (Finished { status, out, err }, last)
}

#[test]
fn a_bumper_among_visitors_is_simulated_journaled_and_verified() {
    let desk = Desk::new();
    let run = "nav room.json --sensor bumper --visitors --visitor-spacing 20 --changing";
    let summary = desk.json(&format!("{run} --journal run.jsonl"), 0);
    assert!(summary["turning"].as_f64().unwrap() > 1.0);
    let journal = desk.read("run.jsonl");
    assert!(
        journal
            .lines()
            .next()
            .unwrap()
            .contains("\"changing\":true")
    );
    assert!(journal.contains("\"toward\"") && !journal.contains("\"contact\""));
    assert_eq!(desk.json("verify run.jsonl", 0)["finding"], "confirmed");
    assert_eq!(
        desk.json("replay run.jsonl", 0)["turning"],
        summary["turning"]
    );
    let told = desk.run(&format!("{run} --verbose"));
    assert!(told.out.contains("turning") && told.err.contains("spread=0.314"));
}

#[test]
fn a_jump_names_the_option_that_gets_past_it() {
    let desk = Desk::new();
    let (jump, arrival) = (
        r#"{"at":[3,1],"blocked":false}"#,
        r#"{"at":[3,0],"blocked":false}"#,
    );
    let (stopped, summary) = drive(
        &desk,
        &format!("drive nav {TASK} --journal run.jsonl"),
        jump,
    );
    assert_eq!(stopped.status, 2);
    for text in [&stopped.err, summary["reason"].as_str().unwrap()] {
        assert_eq!(text.matches("(--changing)").count(), 1, "{text}");
        assert!(!text.contains("--tolerance"), "{text}");
    }
    for words in ["--changing nav", "nav --changing"] {
        let command = format!("drive {words} {TASK} --journal run.jsonl");
        let (finished, summary) = drive(&desk, &command, &format!("{jump}\n{arrival}"));
        assert_eq!(
            (finished.status, summary["travel"].as_f64()),
            (0, Some(1.0))
        );
    }
    let (refused, _) = drive(&desk, &format!("drive nav {TASK} --journal run.jsonl"), "");
    assert!(refused.status == 2 && refused.err.contains("(--changing)"));
}

#[test]
fn what_does_not_go_together_names_its_option() {
    let desk = Desk::new();
    let warned = desk.run("nav room.json --visitors");
    assert!(warned.err.contains("warning") && warned.err.contains("(--changing)"));
    for (words, named) in [
        ("nav --changing --planner boxes", "(--changing)"),
        (
            "bench balls --changing --planner dstar-lite",
            "(--changing)",
        ),
        ("nav --visitors --visitor-spacing -1", "(--visitor-spacing)"),
        ("nav --visitors --visitor-stay 0", "(--visitor-stay)"),
        ("nav --visitor-stay 3", "--visitors"),
        (
            "adversary nav --dimension 2 --length 6 --radius 1 --clearance 0.5 --visitors",
            "no visitors",
        ),
    ] {
        let refused = desk.run(words);
        assert!(
            refused.status == 2 && refused.err.contains(named),
            "{}",
            refused.err
        );
    }
}

#[test]
fn a_benchmark_tells_these_runs_from_others() {
    let desk = Desk::new();
    for robot in [
        "",
        "--sensor bumper",
        "--sensor bumper --visitors --changing",
    ] {
        let finished = desk.run(&format!("bench balls --seeds 1 --planner feeler {robot}"));
        assert_eq!(finished.status, 0, "{}", finished.err);
    }
    let rows = desk.read("bench.csv");
    assert_eq!(rows.matches(",reached,").count(), 3);
    assert!(
        rows.contains("sensor bumper")
            && rows.contains("visitors every 100 for 10; world changing")
    );
}
