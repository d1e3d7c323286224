use crate::{scripted, simulate, task, with_planner};
use std::f64::consts::PI;
use thigmo::{Answer, Driver, Options};

#[test]
fn each_move_with_a_length_counts_by_the_way_that_it_was_sent() {
    let moves = [
        ([3.0, 1.0], Answer::arrived([3.0, 1.0]), 0.0),
        ([3.0, 5.0], Answer::stopped([3.0, 1.0]), 0.5),
        ([3.0, 1.0], Answer::arrived([3.0, 1.0]), 0.5),
        ([3.0, 0.5], Answer::arrived([3.0, 0.5]), 1.5),
        ([3.5, 0.0], Answer::stopped([3.25, 0.25]), 1.75),
    ];
    let script = scripted(&moves.map(|(goal, ..)| goal));
    let mut driver = Driver::with_planner(task(), &Options::default(), script).unwrap();
    for (_, answer, half_turns) in moves {
        driver.next_move().unwrap();
        driver.observe(&answer).unwrap();
        assert!((driver.progress().turning - half_turns * PI).abs() < 1e-12);
    }
    let summary = driver.summary();
    assert!(
        summary
            .to_json()
            .contains(&format!("\"turning\":{}", summary.turning))
    );
}

#[test]
fn following_a_wall_turns_too() {
    let run = simulate(&with_planner("bug1")).unwrap();
    assert!(run.summary().turning > 2.0 * PI);
}
