//! Boxes takes over once the travel passes its worst case, unless the touches excuse the travel.

use crate::trial::{Job, Trial, body};
use thigmo_algorithms::feeler::Feeler;
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::{Exchange, Mark, Planner, Robot, Tint};
use thigmo_worlds::Shape;

/// Makes the robot pace up and down for `wasted`, and lets Feeler finish. Tells whether Boxes did.
fn guard_fires(trial: &Trial<2>, wasted: f64) -> bool {
    let (mut robot, mut planner) = (trial.robot(), Feeler::new(&trial.task()));
    let mut route = vec![trial.start];
    let pace = |step: usize| {
        let goal = trial.start + Point([0.0, 10.0 * (1 - step % 2) as f64]);
        route.push(goal);
        Exchange::new(goal, robot.move_towards(goal).unwrap())
    };
    let history: Vec<_> = (0..(wasted / 10.0) as usize).map(pace).collect();
    assert!(planner.take_over(&history));
    let mut run = trial.drive(&mut planner, &mut robot);
    run.route.splice(..1, route);
    trial.assert_done(&run);
    let mut has_cells = false;
    planner.sketch(&mut |mark| has_cells |= !matches!(mark, Mark::Ball(_, Tint::Forbidden)));
    has_cells
}

fn room_with_a_wall() -> Trial<2> {
    let wall = Shape::capsule([0.0, -2.0], [0.0, 2.0], 0.0);
    Trial::new(
        Aabb::new([-6.0, -6.0], [6.0, 13.0]),
        vec![wall],
        [[-2.0, 0.0], [2.0, 0.0]],
        body(0.5, 1.0),
    )
}

#[test]
fn the_guard_fires_at_the_bound_of_boxes() {
    // The bound for an optimum of |S - T| + r + ε = 5.5, with cubes of side 0.5, is about 8,200.
    assert!(!guard_fires(&room_with_a_wall(), 8_000.0));
    assert!(guard_fires(&room_with_a_wall(), 8_400.0));
}

#[test]
fn the_guard_watches_sweeps_too() {
    for (job, wasted) in [(Job::Cover, 2e4), (Job::Search, 6e5)] {
        assert!(!guard_fires(&room_with_a_wall().job(job), 100.0));
        assert!(guard_fires(&room_with_a_wall().job(job), wasted));
    }
}

#[test]
fn a_proved_detour_raises_the_allowance() {
    // The start is at the end of a blind alley, far longer than the bound for a target 4 away.
    let sides = [-1.6, 1.6].map(|x| Shape::capsule([x, -2.0], [x, 5000.0], 0.0));
    let end = Shape::capsule([-1.6, -2.0], [1.6, -2.0], 0.0);
    let alley = Trial::open(
        [sides.to_vec(), vec![end]].concat(),
        [[0.0, 0.0], [0.0, -4.0]],
        body(0.5, 1.0),
    );
    assert!(!guard_fires(&alley, 0.0));
}

#[test]
fn a_wall_without_end_on_one_side_is_given_up_in_time() {
    for end in [3.0_f64, -3.0, 6.0, -6.0, 12.0, -12.0] {
        let wall = Shape::capsule([0.0, end], [0.0, -1e4 * end.signum()], 0.0);
        let trial = Trial::open(vec![wall], [[-1.5, 0.0], [1.5, 0.0]], body(0.25, 1.0));
        // The far way round is 20,000 long.
        assert!(crate::succeeds(&trial).travel() < 1000.0, "{end}");
    }
}
