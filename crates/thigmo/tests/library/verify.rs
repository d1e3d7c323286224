use crate::journal_of;
use thigmo::{Error, Finding, Verification, Watcher, verify_journal, verify_journal_within};

/// A passage that one touch closes.
const HEADER: &str = r#"{"journal":"thigmo","format":1,"task":"nav","start":[0,0],"target":[9,0],"radius":0.5,"clearance":0.25,"bounds":[[0,-0.2],[9,0.2]],"tolerance":0,"planner":"x"}"#;
const MOVE: &str = r#"{"move":[9,0]}"#;
const TOUCH: &str = r#"{"at":[0.1,0],"blocked":true,"contact":[0.6,0]}"#;
const ASIDE: &str = r#"{"at":[3,0.02],"blocked":true,"contact":[3.5,0.02]}"#;
const FORGET: &str = r#"{"take_over":true,"forget":true}"#;
const RAISE: &str = r#"{"tolerance":0.02}"#;
const UNREACHABLE: &str = r#"{"outcome":"unreachable"}"#;

fn verified(header: &str, lines: &[&str]) -> Result<Verification, Error> {
    let (_folder, path) = journal_of(format!("{header}\n{}\n", lines.join("\n")));
    verify_journal(path)
}

#[test]
fn the_marks_of_a_journal_count() {
    let cases: [(&[&str], _); 9] = [
        (&[MOVE, TOUCH, UNREACHABLE], None),
        (
            &[MOVE, TOUCH, r#"{"outcome":"reached"}"#],
            Some("wrong_end"),
        ),
        (&[MOVE, TOUCH, FORGET, UNREACHABLE], Some("way_open")),
        (&[MOVE, TOUCH, FORGET, MOVE, TOUCH, UNREACHABLE], None),
        (&[MOVE, TOUCH, MOVE, UNREACHABLE], Some("unanswered_move")),
        (&[MOVE, ASIDE, UNREACHABLE], Some("impossible_answer")),
        (&[MOVE, RAISE, ASIDE, UNREACHABLE], None),
        (
            &[MOVE, ASIDE, RAISE, UNREACHABLE],
            Some("impossible_answer"),
        ),
        (
            &[MOVE, ASIDE, FORGET, MOVE, ASIDE, UNREACHABLE],
            Some("impossible_answer"),
        ),
    ];
    for (lines, objection) in cases {
        let found = verified(HEADER, lines).unwrap();
        assert_eq!(
            (found.holds(), found.objection),
            (objection.is_none(), objection),
            "{lines:?}"
        );
    }
}

#[test]
fn a_search_that_repeated_a_move_has_not_proved_its_target_away() {
    let header = HEADER.replace("nav", "search");
    let found = verified(&header, &[MOVE, r#"{"repeated":true}"#, TOUCH, UNREACHABLE]).unwrap();
    assert_eq!(found.objection, Some("repeated_move"));
    assert!(
        verified(&header, &[MOVE, TOUCH, UNREACHABLE])
            .unwrap()
            .holds()
    );
}

#[test]
fn a_run_that_has_no_verdict_claims_nothing() {
    for last in [r#"{"outcome":"stopped"}"#, MOVE] {
        let found = verified(HEADER, &[MOVE, TOUCH, UNREACHABLE, last]).unwrap();
        assert_eq!((found.finding, found.holds()), (Finding::NoClaim, true));
    }
}

#[test]
fn what_is_no_journal_is_an_error() {
    for last in [
        r#"{"outcome":"won"}"#,
        r#"{"tolerance":9}"#,
        r#"{"move":[1,2,3]}"#,
        TOUCH,
    ] {
        let error = verified(HEADER, &[MOVE, TOUCH, last]).unwrap_err();
        assert!(error.to_string().contains("line 4"), "{error}");
    }
}

#[test]
fn an_interrupted_check_decides_nothing() {
    let (_folder, path) = journal_of("");
    let mut driver = thigmo::Driver::new(
        thigmo::Task::cover([1.0, 1.0], crate::task().body()).unwrap(),
        &crate::journaled("boxes", &path),
    )
    .unwrap();
    driver.drive(&mut crate::robot()).unwrap();
    crate::assert_confirmed(&path);
    let found = verify_journal_within(&path, 100.0, Some(&Watcher::new(|_| false))).unwrap();
    assert_eq!((found.finding, found.holds()), (Finding::Undecided, false));
}
