//! Made-up histories in a changing world.

use crate::{arrival, body, ruling, unreachable};
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::{Answer, Exchange, Goal, Margins, Outcome, Task};

const NAVIGATE: Goal<2> = Goal::Navigate(Point([9.0, 0.0]));
const WAIT: usize = Margins::SECOND_LOOK_MOVES - 1;

/// Rules on a run in a passage that one touch closes.
fn rule(goal: Goal<2>, parts: &[&[Exchange<2>]], outcome: &Outcome) -> &'static str {
    let task = Task::new(goal, [0.0, 0.0], body(0.5, 0.25)).unwrap();
    let task = task.with_bounds(Aabb::new([0.0, -0.1], [9.0, 0.1]));
    ruling(&task.unwrap().with_changing(true), &parts.concat(), outcome)
}

fn go(x: f64) -> [Exchange<2>; 1] {
    [arrival([x, 0.0])]
}

fn wait(x: f64, moves: usize) -> Vec<Exchange<2>> {
    go(x).repeat(moves)
}

fn touch(x: f64) -> [Exchange<2>; 1] {
    let answer = Answer::touched([x, 0.0], [x + 0.5, 0.0]);
    [Exchange::new(Point([9.0, 0.0]), answer)]
}

fn touch_twice(x: f64) -> Vec<Exchange<2>> {
    [&touch(x)[..], &wait(x - 1.0, WAIT), &touch(x)].concat()
}

/// The robot is sent to `goal`, and finds itself at `at`.
fn jump(goal: f64, at: f64) -> [Exchange<2>; 1] {
    [Exchange::new(
        Point([goal, 0.0]),
        Answer::arrived([at, 0.0]),
    )]
}

#[test]
fn a_block_counts_if_it_repeats_one_nearby_and_long_enough_before() {
    let again = |moves, x| {
        rule(
            NAVIGATE,
            &[&touch(4.0), &wait(3.0, moves), &touch(x)],
            &unreachable(),
        )
    };
    assert_eq!(again(WAIT, 4.0), "ok");
    assert_eq!(again(WAIT - 1, 4.0), "way_open");
    assert_eq!(again(WAIT, 4.74), "ok");
    assert_eq!(again(WAIT, 4.76), "way_open");
}

#[test]
fn a_door_may_have_closed_but_not_opened() {
    let rule = |parts: &[&[_]]| rule(NAVIGATE, parts, &unreachable());
    assert_eq!(rule(&[&go(6.0), &go(0.0), &touch_twice(4.0)]), "ok");
    assert_eq!(rule(&[&touch_twice(4.0), &go(6.0), &go(0.0)]), "way_open");
}

#[test]
fn a_bare_stop_is_void_once_the_body_has_been_on_every_side() {
    let stop = [Exchange::new(
        Point([9.0, 0.0]),
        Answer::stopped([4.0, 0.0]),
    )];
    let round = [[4.0, 0.1], [4.0, -0.1], [4.0, 0.0], [4.2, 0.0]].map(arrival);
    let rule = |after| {
        rule(
            NAVIGATE,
            &[&stop, &wait(3.0, WAIT), &stop, after],
            &unreachable(),
        )
    };
    assert_eq!(rule(&round[..3]), "ok");
    assert_eq!(rule(&round), "way_open");
}

#[test]
fn only_blocks_since_the_last_jump_prove_unreachable() {
    let rule = |parts: &[&[_]]| rule(NAVIGATE, parts, &unreachable());
    assert_eq!(rule(&[&touch_twice(4.0), &jump(3.0, 3.2)]), "way_open");
    assert_eq!(
        rule(&[&touch_twice(4.0), &jump(3.0, 3.2), &touch(4.2)]),
        "ok"
    );
}

#[test]
fn a_jump_ends_where_it_is_reported() {
    assert_eq!(
        rule(NAVIGATE, &[&jump(9.0, 8.0)], &Outcome::Reached),
        "wrong_end"
    );
    assert_eq!(rule(NAVIGATE, &[&jump(8.0, 9.0)], &Outcome::Reached), "ok");
}

#[test]
fn a_search_sweeps_again_after_any_jump() {
    let rule = |parts: &[&[_]]| rule(Goal::Search, parts, &unreachable());
    assert_eq!(rule(&[&go(9.0)]), "ok");
    assert_eq!(rule(&[&go(9.0), &jump(9.0, 8.9)]), "unswept");
    assert_eq!(rule(&[&go(9.0), &jump(9.0, 8.9), &go(0.0)]), "ok");
    let felt = |y| {
        [Exchange::new(
            Point([4.0, 0.0]),
            Answer::arrived([4.0, 0.0]).with_target([4.0, y]),
        )]
    };
    assert_eq!(rule(&[&felt(0.3)]), "ok");
    assert_eq!(rule(&[&felt(0.0), &go(9.0)]), "way_open");
}

#[test]
fn a_cover_keeps_its_ground_over_a_short_jump_only() {
    let rule = |parts: &[&[_]]| rule(Goal::Cover, parts, &Outcome::Covered);
    let second_half = [&touch_twice(8.0)[..], &jump(7.0, 0.0)].concat();
    assert_eq!(rule(&[&go(4.0), &jump(4.0, 4.7), &second_half]), "ok");
    assert_eq!(rule(&[&go(4.0), &jump(4.0, 4.8), &second_half]), "unswept");
    assert_eq!(rule(&[&jump(0.0, 4.0), &second_half]), "unswept");
}

#[test]
fn the_way_home_does_not_undo_a_cover() {
    let rule = |parts: &[&[_]]| rule(Goal::Cover, parts, &Outcome::Covered);
    assert_eq!(rule(&[&touch(4.0), &go(0.0)]), "unswept");
    assert_eq!(rule(&[&touch_twice(4.0), &go(0.0)]), "ok");
    assert_eq!(rule(&[&touch_twice(4.0), &jump(3.0, 1.0), &go(0.0)]), "ok");
    assert_eq!(rule(&[&touch_twice(4.0), &go(4.3), &go(0.0)]), "ok");
    assert_eq!(rule(&[&touch_twice(4.0), &jump(0.0, 1.0)]), "wrong_end");
}

#[test]
fn a_cover_may_end_beside_a_start_that_is_blocked_at_a_second_try() {
    let home = |x: f64| {
        [Exchange::new(
            Point::ORIGIN,
            Answer::touched([x, 0.0], [x - 0.5, 0.0]),
        )]
    };
    let rule = |x: f64, moves: usize| {
        let parts = [&go(9.0)[..], &home(x), &wait(2.0, moves), &home(x)];
        rule(Goal::Cover, &parts, &Outcome::Covered)
    };
    assert_eq!(rule(0.2, WAIT), "ok");
    assert_eq!(rule(0.2, WAIT - 1), "wrong_end");
    assert_eq!(rule(0.8, WAIT), "wrong_end");
}
