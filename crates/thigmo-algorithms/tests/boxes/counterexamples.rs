//! Worlds in which the paper's algorithms, taken literally, give a wrong answer.

use crate::trial::{Job, Trial, body, dot};
use thigmo_algorithms::boxes::{Boxes, Cell, Chart, Choice, Strategy};
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::{Mark, Outcome, Planner, Tint};
use thigmo_worlds::Shape;

/// Takes the neighbour nearest to the target first.
struct NearestFirst;

impl<const N: usize> Strategy<N> for NearestFirst {
    fn choose(&mut self, chart: &mut Chart<N>, _: Cell<N>, options: &[Cell<N>]) -> Choice {
        let target = chart.task().target().unwrap_or(Point::ORIGIN);
        let gap = |k: &usize| chart.extent(options[*k]).center.distance(target);
        Choice::Take(
            (0..options.len())
                .min_by(|a, b| gap(a).total_cmp(&gap(b)))
                .unwrap(),
        )
    }
}

/// Runs in both neighbour orders, and on both lattices: ours, which has a centre at the start, and
/// the one with a corner at the origin, for which the worlds were made.
fn solve<const N: usize>(trial: &Trial<N>) {
    let side = trial.body.clearance() / (N as f64).sqrt().max(2.0);
    let centred = Point(trial.start.0.map(|x| ((x / side).floor() + 0.5) * side));
    for start in [trial.start, centred] {
        let trial = Trial {
            start,
            ..trial.clone()
        };
        trial.succeeds();
        let builder = Boxes::builder(&trial.task()).with(trial.with);
        let mut planner = builder.strategy(NearestFirst).build().unwrap();
        trial.assert_done(&trial.drive(&mut planner, &mut trial.robot()));
    }
}

fn room(size: [f64; 2]) -> Aabb<2> {
    Aabb::new([0.0, 0.0], size)
}

fn one_post() -> Trial<2> {
    Trial::open(
        vec![dot([2.0, 0.0])],
        [[0.05, 0.05], [4.05, 0.05]],
        body(1.0, 0.25),
    )
}

fn marks<const N: usize>(trial: &Trial<N>) -> Vec<Mark<N>> {
    let (mut planner, mut marks) = (trial.planner(), Vec::new());
    trial.drive(&mut planner, &mut trial.robot());
    planner.sketch(&mut |mark| marks.push(mark));
    marks
}

#[test]
fn a_second_round_walks_through_the_first_and_stops_at_the_target() {
    solve(&one_post());
    solve(&Trial::open(Vec::new(), [[0.05, 0.05], [1.05, 0.05]], body(1.0, 0.25)).job(Job::Search));
    assert_eq!(
        marks(&one_post())
            .iter()
            .filter(|mark| matches!(mark, Mark::Fence(_)))
            .count(),
        2
    );
}

#[test]
fn the_start_cell_is_entered_once() {
    let strip = Trial {
        bounds: Some(room([1.0, 0.0])),
        ..Trial::open(Vec::new(), [[0.0; 2]; 2], body(1.0, 1.0))
    };
    let route: Vec<_> = strip
        .job(Job::Cover)
        .succeeds()
        .route
        .iter()
        .map(|point| point[0])
        .collect();
    assert_eq!(route, [0.0, 0.5, 1.0, 0.5, 0.0]);
}

#[test]
fn a_thin_ellipsoid_keeps_every_cell_that_it_crosses() {
    for k in 0..40 {
        let target = [
            9.0 * f64::from(k).cos(),
            9.0 * f64::from(k).sin(),
            0.1 * f64::from(k),
        ];
        let marks = marks(&Trial::open(Vec::new(), [[0.0; 3], target], body(1.0, 1.0)));
        assert_eq!(
            marks
                .iter()
                .filter(|mark| matches!(mark, Mark::Fence(_)))
                .count(),
            1
        );
    }
}

#[test]
fn a_blocked_diagonal_does_not_lose_the_target() {
    fn lost<const N: usize>(radius: f64, post: [f64; N]) {
        solve(
            &Trial::open(vec![dot(post)], [[-1.25; N], [0.999; N]], body(radius, 1.0))
                .with("diagonals"),
        );
    }
    lost(0.05, [0.2868, 0.2161]);
    lost(0.3, [0.469, 0.0449, 0.2569]);
    lost(0.5, [0.6134, -0.0934, 0.26, 0.26]);
}

#[test]
fn a_blocked_move_between_round_cells_does_not_lose_the_target() {
    for k in 0..200 {
        let (sin, cos) = f64::from(k).sin_cos();
        let target = [3.0 + 0.01 * f64::from(k), 0.7 * sin];
        let post = dot([target[0] + 1.31 * cos, target[1] + 1.31 * sin]);
        Trial::open(vec![post], [[0.0; 2], target], body(0.3, 1.0))
            .with("sampling")
            .succeeds();
    }
}

#[test]
fn a_small_robot_feels_the_target() {
    let trial = Trial::new(
        Aabb::around(Point::ORIGIN, 3.0),
        Vec::new(),
        [[0.25, 0.25], [1.0, 1.0]],
        body(0.2, 1.0),
    );
    for names in ["none", "sampling", "all"] {
        solve(&trial.job(Job::Search).with(names));
    }
}

#[test]
fn a_blocked_dash_to_a_felt_target_proves_nothing() {
    // The target is felt through a slit that is just too narrow, and must be reached round the end.
    let slit = vec![
        Shape::capsule([0.0, 0.99], [0.0, 2.0], 0.0),
        Shape::capsule([0.0, -0.99], [0.0, -9.0], 0.0),
    ];
    let trial = Trial::new(
        Aabb::around(Point::ORIGIN, 5.0),
        slit,
        [[-2.0, 0.0], [0.5, 0.0]],
        body(1.0, 0.1),
    );
    for names in [
        "notice-target",
        "notice-target,greedy",
        "notice-target,gray",
        "all",
    ] {
        let run = trial.job(Job::Search).with(names).succeeds();
        assert!(
            run.history
                .iter()
                .any(|step| step.goal == trial.target && step.answer.blocked)
        );
    }
}

#[test]
fn maximal_coloring_abandons_no_cell() {
    let trial = Trial::new(
        room([4.0, 6.0]),
        Vec::new(),
        [[2.375, 4.125], [1.875, 1.625]],
        body(1.0, 0.5),
    );
    for job in [Job::Search, Job::Cover] {
        solve(&trial.job(job).with("maximal-coloring"));
    }
}

#[test]
fn a_start_too_near_a_wall_ends_the_run_where_it_began() {
    let trial = Trial::new(
        room([9.0, 9.0]),
        Vec::new(),
        [[7.99, 4.0], [2.0, 4.0]],
        body(1.0, 0.5),
    );
    for names in ["none", "maximal-coloring", "subdivision"] {
        trial.job(Job::Cover).with(names).succeeds();
    }
    trial.with("maximal-coloring").is_unreachable();
    trial.succeeds();
}

#[test]
fn corners_at_exactly_the_wide_radius_stay_white() {
    let post = |k: i32, sign: f64| {
        dot([
            sign * (0.75 + 0.3 * f64::from(k)),
            sign * (-1.0 - 0.4 * f64::from(k)),
        ])
    };
    let posts = (0..9).flat_map(|k| [post(k, 1.0), post(k, -1.0)]).collect();
    let trial = Trial::new(
        Aabb::around(Point::ORIGIN, 3.5),
        posts,
        [[-1.6, -1.2], [1.6, 1.2]],
        body(1.0, 0.25),
    );
    for names in ["maximal-coloring", "maximal-coloring,greedy", "subdivision"] {
        solve(&trial.with(names));
    }
}

#[test]
fn pruning_does_not_hide_the_fence() {
    let among = |posts: &[[f64; 2]], ends| {
        Trial::open(
            posts.iter().copied().map(dot).collect(),
            ends,
            body(1.0, 0.5),
        )
    };
    solve(&one_post().with("greedy"));
    solve(&among(&[[1.75, 0.25], [1.75, 2.0]], [[0.05, 0.125], [3.55, 3.125]]).with("greedy"));
    solve(&among(&[[1.75, 0.5]], [[0.05, 0.125], [4.05, 0.125]]).with("greedy,maximal-coloring"));
    solve(&among(&[[1.75, 0.5], [1.5, 2.5]], [[0.125, 0.125], [3.625, 3.125]]).with("gray"));
}

#[test]
fn an_enclosed_target_in_endless_space_is_unreachable() {
    let crate_ = Shape::Box(Aabb::new([4.0, -2.0], [8.0, 2.0]));
    let trial = Trial::open(vec![crate_], [[0.0, 0.0], [6.0, 0.0]], body(1.0, 0.5));
    for names in ["none", "gray", "greedy", "sampling", "all"] {
        assert!(trial.with(names).is_unreachable().travel() < 1e4);
    }
}

#[test]
fn skipped_cells_neither_hold_nor_hide_the_target() {
    for (post, target) in [
        ([3.0, 2.5], [4.4375, 2.4375]),
        ([3.5, 2.5], [5.1875, 2.4375]),
    ] {
        let trial = Trial::new(
            room([8.0, 7.0]),
            vec![dot(post)],
            [[1.5625, 1.5625], target],
            body(1.0, 0.25),
        );
        for job in [Job::Nav, Job::Search, Job::Cover] {
            solve(&trial.job(job).with("wide-open"));
        }
    }
}

#[test]
fn large_cubes_are_whole_powers_of_three_of_the_finest() {
    for (clearance, largest) in [(1.0, 0.5), (0.25, 1.125), (0.1, 1.35)] {
        let trial = Trial::new(
            room([9.0, 9.0]),
            Vec::new(),
            [[4.5, 4.5]; 2],
            body(1.0, clearance),
        );
        let side = |mark| match mark {
            Mark::Cell(cube, Tint::Free) => cube.size()[1],
            _ => 0.0,
        };
        let found = marks(&trial.job(Job::Cover).with("subdivision"))
            .into_iter()
            .map(side);
        assert!((found.fold(0.0, f64::max) - largest).abs() < 1e-9);
    }
}

#[test]
fn a_blocked_first_or_last_move_in_a_large_cube_proves_nothing() {
    for (clearance, post) in [(0.1, 0.779), (0.25, 0.886)] {
        let (near, far) = ([0.001, 0.001], [4.0, 3.7]);
        for ends in [[near, far], [far, near]] {
            let trial = Trial::open(vec![dot([post, post])], ends, body(1.0, clearance));
            trial.with("subdivision").succeeds();
            trial.with("subdivision,greedy").succeeds();
        }
    }
}

#[test]
fn subdivision_ends_when_the_target_is_out_of_reach() {
    let wall = Shape::capsule([5.0, 0.0], [5.0, 6.0], 0.0);
    let trial = Trial::new(
        room([10.0, 6.0]),
        vec![wall],
        [[2.0, 3.0], [8.0, 3.0]],
        body(1.0, 0.1),
    );
    trial.with("subdivision").is_unreachable();
    trial.with("subdivision").job(Job::Search).is_unreachable();
}

#[test]
fn a_cover_returns_to_the_start_even_if_it_can_hardly_move() {
    let trial = Trial::new(
        room([2.02, 2.02]),
        Vec::new(),
        [[1.013, 1.007]; 2],
        body(1.0, 0.25),
    );
    let run = trial.job(Job::Cover).run();
    assert_eq!((run.contacts(), &run.outcome), (4, &Outcome::Covered));
    assert_eq!(run.route.last(), Some(&trial.start));
}
