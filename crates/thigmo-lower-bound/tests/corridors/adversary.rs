use std::sync::Arc;
use thigmo_algorithms::boxes::Boxes;
use thigmo_algorithms::bug::Bug;
use thigmo_algorithms::feeler::Feeler;
use thigmo_geometry::{Body, Point};
use thigmo_lower_bound::{Adversary, Corridors};
use thigmo_sensing::{Goal, Outcome, Planner, Robot, Step, Task};
use thigmo_worlds::{SimulatedRobot, World, optimal_length};

fn worked_space<const N: usize>() -> Corridors<N> {
    Corridors::new(10.0, Body::new(1.0, 0.25).unwrap()).unwrap()
}

fn route<const N: usize>(
    space: Corridors<N>,
    task: &Task<N>,
    planner: &mut dyn Planner<N>,
) -> (Outcome, Vec<Point<N>>) {
    let mut robot = SimulatedRobot::new(Arc::new(space), task).unwrap();
    if task.goal() == Goal::Search {
        robot = robot.with_hidden_target(space.target());
    }
    let mut route = vec![task.start()];
    while route.len() < 5_000_000 {
        match planner.next_step() {
            Step::Move(goal) => {
                planner.observe(&robot.move_towards(goal).unwrap());
                route.push(robot.position());
            }
            Step::Trace(request) => {
                let traced = robot.boundary_sensor().unwrap().trace(&request).unwrap();
                planner.observe_trace(&traced);
                route.extend(traced.path);
            }
            Step::Done(outcome) => return (outcome, route),
            _ => {}
        }
    }
    panic!("the run does not end");
}

/// Gives the travel in the hardest space, and the least that the adversary promises.
fn duel<const N: usize, P: Planner<N>>(
    search: bool,
    planner: impl Fn(&Task<N>) -> P,
) -> (f64, f64) {
    let space = worked_space::<N>();
    let goal = if search {
        Goal::Search
    } else {
        Goal::Navigate(space.target())
    };
    let task = Task::new(goal, space.start(), space.body()).unwrap();
    let mut adversary = Adversary::new(space);
    let (outcome, first) = route(adversary.blocked(), &task, &mut planner(&task));
    assert!(matches!(outcome, Outcome::Unreachable(_)), "{outcome:?}");
    first.into_iter().for_each(|vertex| adversary.watch(vertex));
    assert_eq!(adversary.untouched(), 0);
    let (outcome, second) = route(adversary.hardest(), &task, &mut planner(&task));
    assert_eq!(outcome, Outcome::Reached);
    let travel = second.windows(2).map(|leg| leg[0].distance(leg[1])).sum();
    (travel, space.forced_travel())
}

#[test]
fn every_planner_arrives_and_pays_the_forced_travel() {
    for (travel, forced) in [
        duel::<2, _>(false, Feeler::new),
        duel::<2, _>(false, Boxes::new),
        duel::<2, _>(true, Boxes::new),
        duel::<3, _>(false, Boxes::new),
        duel::<2, _>(false, |task| Bug::bug1(task).unwrap()),
        duel::<2, _>(false, |task| Bug::cbug(task).unwrap()),
    ] {
        assert!(travel >= forced, "{travel} for {forced}");
    }
}

#[test]
fn a_planner_that_skips_a_corridor_finds_that_one_open() {
    let space = worked_space::<3>();
    let mut adversary = Adversary::new(space);
    for corridor in (0..space.count()).filter(|&corridor| corridor != 17) {
        let mouth = space.mouth(corridor).unwrap();
        adversary.watch(mouth + Point::unit(0) * 9.8);
    }
    adversary.watch(space.mouth(17).unwrap() + Point::unit(0) * 9.0);
    assert_eq!(
        (adversary.untouched(), adversary.hardest().open()),
        (1, Some(17))
    );
}

#[test]
fn in_the_plane_the_formula_is_the_computed_optimum() {
    for length in [2.5, 7.0, 10.0, 13.0] {
        let blocked = Corridors::<2>::new(length, Body::new(1.0, 0.25).unwrap()).unwrap();
        let task = Task::navigate(blocked.start(), blocked.target(), blocked.body()).unwrap();
        // With bounds, the formula is not consulted.
        let task = task.with_bounds(blocked.bounds()).unwrap();
        assert!(
            optimal_length(&blocked, &task, blocked.target())
                .lower
                .is_infinite()
        );
        for open in 0..blocked.count() {
            let space = blocked.with_open(open).unwrap();
            let lengths = [
                space.optimal_length(),
                optimal_length(&space, &task, space.target()),
            ];
            let [formula, computed] = lengths.map(|length| length.exact().unwrap());
            assert!(
                (formula - computed).abs() < 1e-6,
                "{length} {open}: {formula} {computed}"
            );
        }
    }
}
