//! Going on from moves that another planner chose.

use crate::trial::{Job, Run, Trial, body};
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::{Exchange, Outcome, Planner, Robot};
use thigmo_worlds::{Kind, Recipe, Shape};

/// Sends the robot to each of `goals`, then lets Boxes go on. The route is that of the whole run.
fn resume<const N: usize>(trial: &Trial<N>, goals: impl IntoIterator<Item = Point<N>>) -> Run<N> {
    let (mut robot, mut planner, mut route) = (trial.robot(), trial.planner(), vec![trial.start]);
    let send = |goal| {
        let answer = robot.move_towards(goal).unwrap();
        route.push(robot.position());
        Exchange::new(goal, answer)
    };
    let history: Vec<_> = goals.into_iter().map(send).collect();
    assert!(planner.take_over(&history));
    let run = trial.drive(&mut planner, &mut robot);
    route.extend(&run.route[1..]);
    Run { route, ..run }
}

#[test]
fn any_history_leads_to_the_right_end() {
    for seed in 0..120 {
        let kind = [
            Kind::Planted,
            Kind::SealedTarget,
            Kind::Balls,
            Kind::SealedStart,
        ][seed as usize % 4];
        let trial = Trial::<2>::generated(kind, Recipe::new(body(1.0, 0.4), seed).with_size(11.2));
        let trial = Trial {
            noisy: seed % 7 < 2,
            ..trial
        }
        .job([Job::Nav, Job::Search, Job::Cover][seed as usize % 3])
        .with(["none", "all", "sampling", "maximal-coloring", "wide-open"][seed as usize % 5]);
        let stray =
            |k: u64| trial.start + Point([((seed + k) as f64).sin(), ((3 * k) as f64).cos()]) * 6.0;
        let run = resume(&trial, (0..=seed % 11).map(stray));
        if trial.path.is_empty() && trial.job != Job::Cover {
            assert!(
                matches!(run.outcome, Outcome::Unreachable(_)),
                "{:?}: {trial}",
                run.outcome
            );
        } else {
            trial.assert_done(&run);
        }
    }
}

/// A room with a closet behind a slit that the robot only just fits, off the lattice's lines.
fn closet() -> Trial<2> {
    let wall = |from, to| Shape::capsule([8.0, from], [8.0, to], 0.0);
    let walls = vec![wall(0.0, 2.109), wall(4.111, 6.0)];
    Trial::new(
        Aabb::new([0.0, 0.0], [12.0, 6.0]),
        walls,
        [[5.0, 3.0], [2.0, 2.0]],
        body(1.0, 0.5),
    )
}

#[test]
fn the_verdict_is_about_the_start_and_not_about_where_the_robot_stands() {
    for job in [Job::Nav, Job::Search, Job::Cover] {
        let trial = closet().job(job);
        trial.assert_done(&resume(&trial, [Point([5.0, 3.11]), Point([10.0, 3.11])]));
    }
}

#[test]
fn the_robot_goes_on_from_where_it_stands() {
    let trial = closet().with("greedy");
    let run = resume(&trial, [Point([2.5, 4.0])]);
    trial.assert_done(&run);
    assert!(run.travel() < 6.0);
}

#[test]
fn a_history_that_strays_far_adds_only_its_own_length() {
    let trial = Trial::open(Vec::new(), [[0.0, 0.0], [-2.0, -1.0]], body(1.0, 0.5));
    for trial in [trial.job(Job::Nav), trial.job(Job::Search)] {
        let run = resume(&trial, [Point([0.0, 100.0]), Point([100.0, 100.0])]);
        trial.assert_done(&run);
        assert!(run.travel() <= 2.0 * 200.0 + trial.run().travel() + 1e-6);
    }
}

#[test]
fn recorded_contacts_are_kept() {
    let trial = closet().job(Job::Cover);
    let afresh = trial.run();
    let again = resume(&trial, afresh.history.iter().map(|step| step.goal));
    trial.assert_done(&again);
    assert_eq!(again.contacts(), 0);
}
