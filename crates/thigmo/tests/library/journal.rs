use crate::{assert_confirmed, journal_of, journaled, places, robot, scripted, simulate, task};
use std::fs;
use std::path::Path;
use std::sync::Arc;
use thigmo::worlds::Scene;
use thigmo::{Aabb, Body, Driver, DynWorld, Outcome, Point, Problem, Robot, Run, Task};

const FORMAT_1: &str = include_str!("../fixtures/journal-format-1.jsonl");

#[test]
fn a_journal_cut_anywhere_resumes_to_the_same_route_and_the_same_file() {
    let (_folder, path) = journal_of("");
    let options = journaled("feeler", &path);
    let route = places(simulate(&options).unwrap().route());
    let whole = fs::read(&path).unwrap();
    let line_ends = (0..whole.len()).filter(|&k| whole[k] == b'\n');
    for length in (0..whole.len())
        .step_by(37)
        .chain(line_ends.flat_map(|k| [k, k + 1]))
    {
        fs::write(&path, &whole[..length]).unwrap();
        assert_eq!(
            places(simulate(&options).unwrap().route()),
            route,
            "cut at {length}"
        );
        assert_eq!(
            fs::read(&path).unwrap().trim_ascii_end(),
            whole.trim_ascii_end(),
            "cut at {length}"
        );
    }
    assert_eq!(places(Run::from_journal(&path).unwrap().route()), route);
    assert_confirmed(&path);
}

#[test]
fn format_1_is_drawn_and_resumed_by_every_planner() {
    for planner in ["feeler", "boxes", "boxes+all", "dstar-lite"] {
        let (_folder, path) = journal_of(FORMAT_1);
        let recorded = Run::from_journal(&path).unwrap();
        assert_eq!(
            (recorded.summary().travel, recorded.summary().contacts),
            (9.25, 2)
        );

        let mut driver = Driver::new(task(), &journaled(planner, &path)).unwrap();
        assert_eq!(driver.position(), Point([2.0, 5.75]));
        assert_eq!(driver.next_move(), Ok(Some(Point([2.0, 3.0]))));
        drop(driver);

        let run = simulate(&journaled(planner, &path)).unwrap();
        assert_eq!(run.summary().outcome, Outcome::Reached, "{planner}");
        assert_eq!(places(run.route())[..4], places(recorded.route()));
        assert!(fs::read_to_string(&path).unwrap().starts_with(FORMAT_1));
        assert_confirmed(&path);
    }
}

#[test]
fn a_run_that_was_taken_over_resumes_as_if_unbroken_since() {
    let (_folder, path) = journal_of(FORMAT_1);
    let unbroken = simulate(&journaled("boxes+greedy", &path)).unwrap();
    fs::write(&path, FORMAT_1).unwrap();
    let mut limited = journaled("boxes+greedy", &path);
    limited.budget.moves = Some(20);
    assert_eq!(simulate(&limited).unwrap().summary().moves, 20);
    let resumed = simulate(&journaled("boxes+greedy", &path)).unwrap();
    assert_eq!(places(resumed.route()), places(unbroken.route()));
    assert_confirmed(&path);
}

#[test]
fn the_default_planner_steps_in_for_one_that_cannot_take_over() {
    let (_folder, path) = journal_of(FORMAT_1);
    let mut robot = robot();
    for goal in [[9.0, 1.0], [2.0, 1.0], [2.0, 8.0]] {
        robot.move_towards(Point(goal)).unwrap();
    }
    let mut driver =
        Driver::with_planner(task(), &journaled("feeler", &path), scripted(&[])).unwrap();
    driver.drive(&mut robot).unwrap();
    let run = driver.finish();
    assert_eq!(run.summary().outcome, Outcome::Reached);
    assert!(run.warnings()[0].contains("cannot take over"));
    assert!(
        run.summary()
            .to_json()
            .contains(r#""warnings":["the planner"#)
    );
    assert_confirmed(&path);
}

#[test]
fn what_is_not_this_task_s_journal_is_refused_and_left_as_it_is() {
    let torn = format!("{FORMAT_1}{{\"at\":[2");
    for (text, cause) in [
        (
            torn.replace("\"radius\":0.25", "\"radius\":0.5"),
            "the radius 0.5, not 0.25",
        ),
        (torn.replace("\"nav\"", "\"cover\""), "another task"),
        (torn.replace("\"format\":1", "\"format\":3"), "upgrade"),
        (torn.replace("[2.0,1.0]}", "[2.0,"), "line 4"),
        (
            torn.replace("{\"move\":[2.0,1.0]}\n", ""),
            "a move is missing",
        ),
        (torn.replace("[3.75,1.0]", "[3.75,2.0]"), "line 3"),
        (
            FORMAT_1.replace("[2.0,3.0]}", "[2.0,3.0],}"),
            "line 10: trailing comma",
        ),
        (
            FORMAT_1.replace("\"radius\":0.25", "\"radius\":NaN"),
            "mend it",
        ),
        ("my notes".to_owned(), "not a thigmo journal"),
        ("{\"format\":1}".to_owned(), "not a thigmo journal"),
    ] {
        let (_folder, path) = journal_of(&text);
        let error = simulate(&journaled("feeler", &path))
            .unwrap_err()
            .to_string();
        assert!(error.contains(cause), "{error}");
        assert_eq!(fs::read_to_string(&path).unwrap(), text);
    }
}

#[test]
fn a_simulation_refuses_the_journal_of_another_world() {
    let (_folder, path) = journal_of(FORMAT_1);
    let empty = Scene::new(Aabb::new([0.0, 0.0], [10.0, 6.0]), vec![]).unwrap();
    let (problem, options) = (Problem::from(&task()), journaled("feeler", &path));
    let refusal =
        DynWorld::new("empty", Arc::new(empty)).simulate(&problem, &options, &Default::default());
    assert!(
        refusal
            .unwrap_err()
            .to_string()
            .contains("move 1 gets another answer")
    );
    assert_eq!(fs::read_to_string(&path).unwrap(), FORMAT_1);
}

#[test]
fn a_search_that_repeated_a_move_never_calls_its_target_unreachable() {
    let (_folder, path) = journal_of("");
    let search = Task::search([1.0, 1.0], task().body()).unwrap();
    let options = journaled("feeler", &path);
    let driver = || Driver::with_planner(search, &options, scripted(&[[3.0, 1.0]])).unwrap();
    let outcome = || {
        let mut driver = driver();
        driver.drive(&mut robot()).unwrap();
        driver.summary().outcome
    };
    assert_eq!(outcome().name(), "unreachable");

    fs::write(&path, "").unwrap();
    driver().next_move().unwrap();
    let doubted = outcome();
    assert!(
        matches!(&doubted, Outcome::Stopped(reason) if reason.contains("move 1 was sent again"))
    );
    assert_eq!(outcome(), doubted);
}

#[test]
fn one_journal_serves_one_run_at_a_time() {
    let (_folder, path) = journal_of("");
    let _first = Driver::new(task(), &journaled("feeler", &path)).unwrap();
    let other = Task::cover([1.0, 1.0], Body::new(0.1, 0.1).unwrap()).unwrap();
    let second = Driver::new(other, &journaled("feeler", &path));
    assert!(second.err().unwrap().to_string().contains("another run"));
}

#[cfg(target_os = "linux")]
#[test]
fn no_move_goes_out_when_the_disk_is_full() {
    let mut driver = Driver::new(task(), &journaled("feeler", Path::new("/dev/full"))).unwrap();
    assert!(
        driver
            .next_move()
            .unwrap_err()
            .to_string()
            .contains("the disk is full")
    );
    assert_eq!(driver.next_move(), Ok(None));
}
