//! Faults that need no search to see.

use crate::{arrival, body, ruling, stop, unreachable};
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::{Answer, Exchange, Outcome, Task};
use thigmo_verify::verify;

fn passage() -> Task<2> {
    let task = Task::navigate([0.0, 0.0], [9.0, 0.0], body(0.5, 0.25)).unwrap();
    task.with_bounds(Aabb::new([0.0, -0.1], [9.0, 0.1]))
        .unwrap()
}

fn towards_target(answer: Answer<2>) -> Exchange<2> {
    Exchange::new(Point([9.0, 0.0]), answer)
}

#[test]
fn each_task_has_its_own_outcomes_and_stopped_claims_nothing() {
    let cover = Task::cover([0.0, 0.0], body(0.5, 0.25)).unwrap();
    assert_eq!(ruling(&cover, &[], &Outcome::Reached), "wrong_task");
    assert_eq!(ruling(&cover, &[], &unreachable()), "wrong_task");
    assert_eq!(ruling(&passage(), &[], &Outcome::Covered), "wrong_task");
    let stopped = Outcome::Stopped(String::new());
    assert_eq!(ruling(&passage(), &[arrival([0.0, 5.0])], &stopped), "ok");
}

#[test]
fn reached_means_at_the_target() {
    let rule = |history: &[_]| ruling(&passage(), history, &Outcome::Reached);
    assert_eq!(rule(&[arrival([9.0, 0.0])]), "ok");
    assert_eq!(rule(&[stop([9.0, 0.0])]), "ok");
    assert_eq!(rule(&[]), "wrong_end");
    assert_eq!(
        rule(&[arrival([9.0, 0.0]), arrival([8.9, 0.0])]),
        "wrong_end"
    );
    let short = [towards_target(Answer::stopped([8.999, 0.0]))];
    assert_eq!(
        verify(&passage(), &short, &Outcome::Reached)
            .unwrap_err()
            .to_string(),
        "the robot ends at 8.999,0.0, and not at 9.0,0.0"
    );
}

#[test]
fn a_search_reaches_only_a_target_that_it_felt() {
    let task = Task::search([0.0, 0.0], body(0.5, 0.25)).unwrap();
    let felt = towards_target(Answer::arrived([9.0, 0.0]).with_target([4.0, 0.4]));
    let rule = |history: &[_]| ruling(&task, history, &Outcome::Reached);
    assert_eq!(rule(&[felt, arrival([4.0, 0.4])]), "ok");
    assert_eq!(rule(&[felt]), "wrong_end");
    assert_eq!(rule(&[arrival([4.0, 0.4])]), "target_not_felt");
}

#[test]
fn a_felt_target_is_unreachable_if_cut_off_or_out_of_bounds() {
    let task = Task::search([0.0, 0.0], body(0.5, 0.25)).unwrap();
    let task = task.with_bounds(passage().bounds().unwrap()).unwrap();
    let felt = |target| {
        Exchange::new(
            Point([4.0, 0.0]),
            Answer::arrived([4.0, 0.0]).with_target(target),
        )
    };
    let rule = |history: &[_]| ruling(&task, history, &unreachable());
    assert_eq!(rule(&[felt([4.0, 0.2])]), "ok");
    assert_eq!(rule(&[felt([4.4, 0.1])]), "way_open");
    assert_eq!(rule(&[felt([4.4, 0.1]), stop([4.0, 0.0])]), "ok");
}

#[test]
fn moves_keep_to_the_bounds_and_answers_to_the_moves() {
    let rule = |first| ruling(&passage(), &[first, arrival([9.0, 0.0])], &Outcome::Reached);
    assert_eq!(rule(arrival([1.0, 0.2])), "out_of_bounds");
    assert_eq!(rule(arrival([f64::NAN, 0.0])), "out_of_bounds");
    for answer in [
        Answer::arrived([8.0, 0.0]),
        Answer::stopped([4.0, 0.05]),
        Answer::stopped([f64::INFINITY, 0.0]),
        Answer::touched([4.0, 0.0], [4.6, 0.0]),
    ] {
        assert_eq!(rule(towards_target(answer)), "impossible_answer");
    }
}

#[test]
fn a_door_that_has_closed_or_opened_proves_nothing() {
    let there_and_back = [arrival([6.0, 0.0]), arrival([0.0, 0.0])];
    for answer in [
        Answer::stopped([4.0, 0.0]),
        Answer::touched([4.0, 0.0], [4.5, 0.0]),
    ] {
        let block = [towards_target(answer)];
        let rule = |history: &[_]| ruling(&passage(), history, &unreachable());
        assert_eq!(rule(&block), "ok");
        assert_eq!(
            rule(&[&there_and_back[..], &block].concat()),
            "contradiction"
        );
        assert_eq!(
            rule(&[&block[..], &there_and_back].concat()),
            "contradiction"
        );
    }
}
