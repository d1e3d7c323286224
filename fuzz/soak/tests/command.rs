//! The soak as it is run.

use std::process::{Command, Output};

fn soak(arguments: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_soak"));
    command.args(arguments.split(' ')).output().unwrap()
}

#[test]
fn the_first_cases_pass() {
    let output = soak("--runs 60 --jobs 2");
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{text}");
    assert!(text.contains("\n0 of 60 runs failed"), "{text}");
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
    for arguments in ["soon", "--runs", "--jobs 0", "--seed -1", "--fast"] {
        let output = soak(arguments);
        let text = String::from_utf8(output.stderr).unwrap();
        assert_eq!((output.status.code(), text.lines().count()), (Some(2), 1));
    }
}
