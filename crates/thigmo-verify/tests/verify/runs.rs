//! The planners' own verdicts pass, and the same runs fail once they are tampered with.

use crate::{arrival, body, ruling, unreachable};
use thigmo_algorithms::boxes::Boxes;
use thigmo_algorithms::feeler::Feeler;
use thigmo_sensing::{Exchange, Goal, Outcome, Planner, Robot, Step, Task};
use thigmo_worlds::{Kind, Problem, Recipe, Sensor, SimulatedRobot, check_coverage, generate};

fn problem<const N: usize>(kind: Kind, seed: u64) -> Problem<N> {
    let recipe = Recipe::new(body(0.5, 0.5), seed).with_size(8.0);
    generate(kind, &recipe).unwrap()
}

/// The seed chooses the planner and the sensor.
fn run<const N: usize>(
    problem: &Problem<N>,
    goal: Goal<N>,
    seed: u64,
) -> (Task<N>, Vec<Exchange<N>>, Outcome) {
    let task = Task::new(goal, problem.start, problem.body).unwrap();
    let mut planner: Box<dyn Planner<N>> = match seed % 3 {
        2 => Box::new(Boxes::new(&task)),
        _ => Box::new(Feeler::new(&task)),
    };
    let mut robot = (SimulatedRobot::new(problem.world.clone(), &task).unwrap())
        .with_sensor([Sensor::Contact, Sensor::Stop][seed as usize % 2])
        .with_hidden_target(problem.target);
    let mut history = Vec::new();
    loop {
        match planner.next_step() {
            Step::Move(goal) => {
                let answer = robot.move_towards(goal).unwrap();
                planner.observe(&answer);
                history.push(Exchange::new(goal, answer));
            }
            Step::Done(outcome) => return (task, history, outcome),
            _ => {}
        }
    }
}

fn sealed<const N: usize>(kind: Kind, seed: u64) {
    let problem = problem::<N>(kind, seed);
    for goal in [Goal::Navigate(problem.target), Goal::Search] {
        let (task, history, outcome) = run(&problem, goal, seed);
        assert_eq!(outcome.name(), "unreachable");
        assert_eq!(ruling(&task, &history, &outcome), "ok", "seed {seed}");
        assert_ne!(ruling(&task, &history[..2], &outcome), "ok", "seed {seed}");
    }
}

#[test]
fn sealed_worlds_are_borne_out() {
    for seed in 0..12 {
        sealed::<2>(Kind::SealedStart, seed);
        sealed::<2>(Kind::SealedTarget, seed);
    }
    (0..3).for_each(|seed| sealed::<3>(Kind::SealedStart, seed));
}

#[test]
fn no_part_of_a_run_proves_that_a_planted_path_is_closed() {
    for seed in 0..24 {
        let problem = problem::<2>(Kind::Planted, seed);
        for goal in [Goal::Navigate(problem.target), Goal::Search] {
            let (task, history, outcome) = run(&problem, goal, seed);
            assert_eq!(ruling(&task, &history, &outcome), "ok");
            for eighths in 0..=8 {
                let part = &history[..history.len() * eighths / 8];
                let ruling = ruling(&task, part, &unreachable());
                assert!(
                    ["way_open", "unswept"].contains(&ruling),
                    "seed {seed}: {ruling}"
                );
            }
        }
    }
}

#[test]
fn a_cover_that_is_cut_short_passes_only_if_it_missed_nothing() {
    let mut refused = 0;
    for seed in 0..12 {
        let problem = problem::<2>(Kind::Boxes, seed);
        let (task, history, outcome) = run(&problem, Goal::Cover, seed);
        assert_eq!(ruling(&task, &history, &outcome), "ok");
        for eighths in 1..8 {
            let mut part = history[..history.len() * eighths / 8].to_vec();
            let mut route = vec![task.start()];
            route.extend(part.iter().map(|exchange| exchange.answer.at));
            part.extend(route.iter().rev().map(|&point| arrival(point)));
            match ruling(&task, &part, &outcome) {
                "unswept" => refused += 1,
                "ok" => {
                    let coverage =
                        check_coverage(&*problem.world, &task, &route, &problem.path, 0.2);
                    assert_eq!(coverage.missed, [], "seed {seed}");
                }
                other => panic!("seed {seed}: {other}"),
            }
        }
    }
    assert!(refused > 50, "{refused}");
}
