//! What a memory keeps of the runs that are added to it.

use crate::{remembering, robot, room, scripted, simulate, size, task};
use std::sync::Arc;
use thigmo::algorithms::foreknowledge::Foreknowledge;
use thigmo::worlds::{Kind, Recipe, Scene, Shape, SimulatedRobot, World};
use thigmo::{Aabb, Answer, Body, Driver, DynWorld, ErrorPattern, Memory, Point, Problem, Robot};
use thigmo::{Sensor, Simulation, Task, TaskKind};

/// A hall with a door across it at x = 5, or without.
fn hall(is_shut: bool) -> Arc<dyn World<2>> {
    let door = is_shut.then(|| Shape::Box(Aabb::new([5.0, 0.0], [5.1, 2.0])));
    Arc::new(Scene::new(Aabb::new([0.0, 0.0], [10.0, 2.0]), Vec::from_iter(door)).unwrap())
}

/// Adds one move down the hall, by a robot that errs as much as it may.
fn go_down_the_hall(
    memory: &Memory,
    is_shut: bool,
    (radius, sensor): (f64, Sensor),
    errors: (ErrorPattern, u64),
) {
    let task = Task::cover([1.0, 1.0], Body::new(radius, 0.1).unwrap()).unwrap();
    let task = task.with_tolerance(0.004).unwrap();
    let robot = SimulatedRobot::new(hall(is_shut), &task).unwrap();
    let mut robot = robot.with_sensor(sensor).with_errors(errors.0, errors.1);
    let script = scripted(&[[9.0, 1.0]]);
    let mut driver = Driver::with_planner(task, &remembering(memory), script).unwrap();
    let goal = driver.next_move().unwrap().unwrap();
    driver.observe(&robot.move_towards(goal).unwrap()).unwrap();
}

fn distance_to_ground(recalled: &Foreknowledge<2>, point: Point<2>) -> f64 {
    let distances = recalled.legs.iter().map(|leg| leg.path.distance(point));
    distances.fold(f64::INFINITY, f64::min)
}

/// Adds these moves, which all arrive.
fn travel(memory: &Memory, radius: f64, moves: &[[f64; 2]]) {
    let task = Task::cover([0.0, 0.0], Body::new(radius, 0.2).unwrap()).unwrap();
    let mut driver = Driver::with_planner(task, &remembering(memory), scripted(moves)).unwrap();
    while let Some(goal) = driver.next_move().unwrap() {
        driver.observe(&Answer::arrived(goal)).unwrap();
    }
}

#[test]
fn newer_facts_win_however_often_a_door_opens_and_shuts() {
    let robots = [
        (0.25, Sensor::Contact),
        (0.25, Sensor::Stop),
        (0.0, Sensor::Stop),
    ];
    for (robot, &pattern) in robots
        .into_iter()
        .flat_map(|robot| ErrorPattern::ALL.iter().map(move |it| (robot, it)))
    {
        let memory = Memory::new();
        for seed in 0..40 {
            let is_shut = seed % 2 == 1;
            go_down_the_hall(&memory, is_shut, robot, (pattern, seed));
            let recalled = memory.recall().unwrap();
            let at_the_door = distance_to_ground(&recalled, Point([5.05, 1.0]));
            assert_eq!(
                recalled.bumps.len(),
                usize::from(is_shut),
                "{robot:?} {pattern:?}"
            );
            assert_eq!(at_the_door > 0.03, is_shut, "{robot:?} {pattern:?}");
            assert!(distance_to_ground(&recalled, Point([8.0, 1.0])) < 0.03);
            assert!(
                recalled.legs.len() <= 4,
                "{robot:?} {pattern:?} {recalled:?}"
            );
        }
    }
}

#[test]
fn a_robot_of_another_radius_corrects_a_contact() {
    let (memory, errors) = (Memory::new(), (ErrorPattern::Random, 1));
    go_down_the_hall(&memory, true, (0.6, Sensor::Contact), errors);
    let bump = memory.recall::<2>().unwrap().bumps[0];
    assert_eq!(bump.radius, 0.6);
    assert!(bump.contact.unwrap().distance(Point([5.0, 1.0])) < 0.02);
    go_down_the_hall(&memory, false, (0.1, Sensor::Contact), errors);
    assert_eq!(size(&memory).0, 0);
}

#[test]
fn errors_make_no_true_fact_false() {
    let world = DynWorld::new("room", room());
    let mut problem = Problem::new(TaskKind::Cover)
        .with_start([1.0, 1.0])
        .with_body(0.4, 0.4);
    problem.tolerance = 0.05;
    for pattern in [
        ErrorPattern::ReportInside,
        ErrorPattern::Grid,
        ErrorPattern::Random,
    ] {
        let (memory, mut simulation) = (Memory::new(), Simulation::default());
        simulation.errors = Some(pattern);
        let run = world
            .simulate(&problem, &remembering(&memory), &simulation)
            .unwrap();
        let recalled = memory.recall().unwrap();
        for vertex in run.route().vertices() {
            let at = Point::from_slice(&vertex.at()).unwrap();
            assert!(distance_to_ground(&recalled, at) <= 0.5, "{pattern:?} {at}");
            if let Some(contact) = vertex.contact().and_then(|it| Point::from_slice(&it)) {
                let mut kept = recalled.bumps.iter().filter_map(|bump| bump.contact);
                assert!(kept.any(|kept| kept.distance(contact) < 0.2), "{pattern:?}");
            }
        }
    }
}

#[test]
fn a_thousand_noisy_repeats_do_not_grow_it() {
    // Not a planner's route: one that grazes a wall would stop all along it, and each stop is news.
    let hops = [1.0, 2.0, 3.0]
        .into_iter()
        .flat_map(|y| [[3.0, y], [4.5, y]]);
    let over = [[3.0, 4.0], [3.0, 7.0], [6.0, 4.6], [11.0, 4.6], [9.0, 1.0]];
    let goals = Vec::from_iter(hops.chain(over));
    let task = task().with_tolerance(0.03).unwrap();
    for sensor in [Sensor::Contact, Sensor::Stop] {
        let memory = Memory::new();
        let sizes = Vec::from_iter((0..1000).map(|seed| {
            let robot = SimulatedRobot::new(room(), &task)
                .unwrap()
                .with_sensor(sensor);
            let driver = Driver::with_planner(task, &remembering(&memory), scripted(&goals));
            driver
                .unwrap()
                .drive(&mut robot.with_errors(ErrorPattern::Random, seed))
                .unwrap();
            size(&memory).0 + size(&memory).1
        }));
        let largest = sizes.iter().max().unwrap();
        assert!(
            sizes[0] > 5 && *largest <= sizes[0] * 3 / 2,
            "{} {largest}",
            sizes[0]
        );
    }
}

#[test]
fn straight_moves_are_joined_and_the_others_stay_exact() {
    let memory = Memory::new();
    let lane = (1..=100).map(|step| [0.1 * f64::from(step), 0.0]);
    let stairs = (1..=40).map(|step| {
        [
            10.0 + 0.1 * f64::from(step / 2),
            0.1 * f64::from((step + 1) / 2),
        ]
    });
    let moves = Vec::from_iter(lane.chain(stairs).chain([[3e5, 4e5], [12.0, 2.0]]));
    travel(&memory, 0.25, &moves);
    travel(&memory, 0.25, &moves);
    let legs = memory.recall::<2>().unwrap().legs;
    assert_eq!(
        Vec::from_iter(legs.iter().map(|leg| leg.path.to.0)),
        moves[99..141]
    );
}

#[test]
fn the_ground_of_a_small_robot_does_not_stand_for_that_of_a_large_one() {
    let memory = Memory::new();
    for radius in [0.2, 0.5, 0.3] {
        travel(&memory, radius, &[[4.0, 0.0]]);
    }
    let legs = memory.recall::<2>().unwrap().legs;
    assert_eq!(
        Vec::from_iter(legs.iter().map(|leg| leg.radius)),
        [0.2, 0.5]
    );
}

#[test]
fn a_run_is_added_however_it_ends() {
    let endings: [fn(Driver<2>); 3] = [drop, |it| drop(it.finish()), |mut it| it.stop("no power")];
    for end in endings {
        let memory = Memory::new();
        let mut driver = Driver::new(task(), &remembering(&memory)).unwrap();
        let goal = driver.next_move().unwrap().unwrap();
        driver
            .observe(&robot().move_towards(goal).unwrap())
            .unwrap();
        end(driver);
        assert_eq!(size(&memory), (1, 1));
    }
}

#[test]
fn it_takes_the_dimension_of_its_first_run() {
    let recipe = Recipe::new(Body::new(0.25, 0.2).unwrap(), 1);
    let world = DynWorld::generate(Kind::Balls, 5, &recipe).unwrap();
    let (memory, errand) = (Memory::new(), Problem::new(TaskKind::Navigate));
    world
        .simulate(&errand, &remembering(&memory), &Default::default())
        .unwrap();
    assert!(!memory.recall::<5>().unwrap().legs.is_empty());
    assert!(memory.recall::<2>().is_none());
    let refusal = simulate(&remembering(&memory)).unwrap_err().to_string();
    assert!(
        refusal.contains("dimension 5, and the task has 2"),
        "{refusal}"
    );
}

#[test]
fn a_planner_that_does_not_steer_by_it_says_so_and_adds_to_it() {
    for (planner, warns) in [
        ("boxes", true),
        ("bug1", true),
        ("dstar-lite", false),
        ("feeler", false),
    ] {
        let memory = Memory::new();
        let mut options = remembering(&memory);
        options.planner = planner.parse().unwrap();
        let run = simulate(&options).unwrap();
        assert_eq!(run.warnings().len(), usize::from(warns), "{planner}");
        assert!(size(&memory).1 > 1, "{planner}");
    }
}
