//! The soak as it is run.

use std::process::{Command, Output};

fn soak(arguments: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_soak"));
    command.args(arguments.split(' ')).output().unwrap()
}

/// A seed may stand for two cases.
fn ran_and_passed(text: &str) -> bool {
    text.contains("\n0 of 1 runs failed") || text.contains("\n0 of 2 runs failed")
}

#[test]
fn the_first_cases_pass() {
    let output = soak("--runs 60 --jobs 2");
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{text}");
    // Eight of these seeds have a variant, and nine an extra case.
    assert!(text.contains("\n0 of 77 runs failed"), "{text}");
    assert!(text.contains("\nwander"), "{text}");
}

#[test]
fn the_first_plane_cases_of_each_change_pass() {
    let output = soak("--runs 300 --jobs 2 --only 2-D --only changing,");
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{text}");
    for change in ["still", "visitors", "jumps"] {
        for job in ["nav", "search", "cover"] {
            assert!(
                text.contains(&format!("changing, {change}, {job}")),
                "{text}"
            );
        }
    }
}

/// Boxes has any of its improvements here.
#[test]
fn the_first_plane_cases_with_a_zone_or_a_tool_pass() {
    for (runs, planner, extra) in [
        (300, "boxes", "zone"),
        (900, "boxes", "tool"),
        (150, "feeler", "zone"),
    ] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_soak"));
        let kinds = [format!("2-D {planner}"), format!("with {extra}")];
        command.args([
            "--runs",
            &runs.to_string(),
            "--only",
            &kinds[0],
            "--only",
            &kinds[1],
        ]);
        let output = command.output().unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        assert!(output.status.success(), "{text}");
        assert!(
            text.contains(&format!("{planner} cover with {extra}")),
            "{text}"
        );
    }
}

/// In these corridors a robot that stops short comes up on the wrong side of a thin wall.
#[test]
fn boxes_finds_its_way_back_round_a_thin_wall() {
    for seed in [105_052, 119_573, 327_315, 715_189] {
        let output = soak(&format!(
            "--runs 1 --seed {seed} --only boxes --only stop-short"
        ));
        let text = String::from_utf8(output.stdout).unwrap();
        assert!(ran_and_passed(&text), "{text}");
    }
}

/// A replay of earlier moves is blocked far from where it began.
#[test]
fn boxes_goes_back_from_a_blocked_replay() {
    for seed in [54_415, 91_023] {
        let text = String::from_utf8(soak(&format!("--runs 1 --seed {seed}")).stdout).unwrap();
        assert!(ran_and_passed(&text), "{text}");
    }
}

/// Robots that are wedged, or that jumps have stranded: some find their way out, and all end soon.
#[test]
fn hard_cases_end_with_no_thrashing() {
    for seed in [1588, 9700, 17_200, 18_962, 41_832, 94_901, 96_376] {
        let text = String::from_utf8(soak(&format!("--runs 1 --seed {seed}")).stdout).unwrap();
        assert!(ran_and_passed(&text), "{text}");
    }
}

#[test]
fn the_first_arms_pass() {
    let output = soak("--runs 1200 --jobs 2 --only joints,");
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{text}");
    assert!(text.contains("arm of 2 joints, reach"), "{text}");
}

#[test]
fn the_moves_of_a_case_are_listed() {
    let text = String::from_utf8(soak("--runs 1 --seed 3 --moves").stdout).unwrap();
    assert!(
        text.contains("\n1: to ") && text.contains("\nOk("),
        "{text}"
    );
}

#[test]
fn one_case_is_described_and_repeats() {
    let describe = || {
        let text = String::from_utf8(soak("--runs 1 --seed 3").stdout).unwrap();
        text.lines().next().unwrap().to_owned()
    };
    assert!(describe().contains(" moves: Task"));
    assert_eq!(describe(), describe());
}

#[test]
fn bad_arguments_get_one_line() {
    for arguments in [
        "soon",
        "--runs",
        "--jobs 0",
        "--seed -1",
        "--fast",
        "--only",
    ] {
        let output = soak(arguments);
        let text = String::from_utf8(output.stderr).unwrap();
        assert_eq!((output.status.code(), text.lines().count()), (Some(2), 1));
    }
}
