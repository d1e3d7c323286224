use crate::support::{Dice, drawn, room};
use std::f64::consts::{PI, TAU};
use thigmo_geometry::{Aabb, Ball, Body, Point, Segment};
use thigmo_sensing::Task;
use thigmo_worlds::{
    Bracket, Kind, Problem, Recipe, Scene, Shape, World, generate, optimal_length,
};

fn task<const N: usize>(ends: [[f64; N]; 2], wide: f64) -> Task<N> {
    Task::navigate(ends[0], ends[1], Body::new(wide / 2.0, wide / 2.0).unwrap()).unwrap()
}

fn optimum<const N: usize>(world: &dyn World<N>, task: &Task<N>) -> Bracket {
    optimal_length(world, task, task.target().unwrap())
}

#[track_caller]
fn assert_exact(bracket: Bracket, expected: f64) {
    assert!(
        (bracket.exact().unwrap() - expected).abs() < 1e-7,
        "{bracket:?} for {expected}"
    );
}

const NO_PATH: [f64; 2] = [f64::INFINITY; 2];

fn ends(bracket: Bracket) -> [f64; 2] {
    [bracket.lower, bracket.upper]
}

#[test]
fn a_gap_with_no_room_to_spare_is_open() {
    let world = drawn(&["...", "##.", "..."]);
    let across = [[0.5, 0.5], [0.5, 2.5]];
    assert_exact(
        optimum(&world, &task(across, 0.5)),
        1.5 + PI / 2.0 + 1.0 + 1.5,
    );
    let world = drawn(&["...", "...", "##.", "...", "..."]);
    assert_eq!(
        ends(optimum(&world, &task([[1.0, 1.0], [1.0, 4.0]], 0.501))),
        NO_PATH
    );
    assert_eq!(
        ends(optimum(&world, &task([[1.0, 1.0], [1.0, 2.5]], 0.1))),
        NO_PATH
    );
}

#[test]
fn bounds_rule_out_the_shorter_way() {
    let world = room(vec![Shape::capsule([5.0, 5.0], [5.0, 7.0], 0.0)]);
    let task = task([[4.0, 5.0], [6.0, 5.0]], 1.0);
    let within = |top| {
        task.with_bounds(Aabb::new([0.0, 4.5], [10.0, top]))
            .unwrap()
    };
    assert_exact(optimum(&world, &task), PI);
    assert_exact(optimum(&world, &within(8.0)), PI + 4.0);
    assert_eq!(ends(optimum(&world, &within(7.9))), NO_PATH);
}

/// Dijkstra's algorithm over every pair of `nodes`, from the first to the second.
fn through(world: &dyn World<2>, nodes: &[Point<2>], radius: f64) -> f64 {
    let mut pending: Vec<_> = nodes.iter().map(|&node| (f64::INFINITY, node)).collect();
    pending[0].0 = 0.0;
    loop {
        pending.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (length, node) = pending.pop().unwrap();
        if node == nodes[1] || length.is_infinite() {
            return length;
        }
        for (best, next) in &mut pending {
            let total = length + node.distance(*next);
            if total < *best && world.sweep(Segment::new(node, *next), radius).is_none() {
                *best = total;
            }
        }
    }
}

#[test]
fn in_the_plane_it_agrees_with_a_visibility_graph() {
    const CORNERS: u32 = 32;
    let (radius, mut detours) = (0.4, 0);
    for seed in 0..80 {
        let dice = &mut Dice::new(seed);
        let (mut shapes, mut circles) = (Vec::new(), Vec::new());
        for _ in 0..3 {
            let [a, b] = [(); 2].map(|()| dice.point(&Aabb::new([1.0; 2], [9.0; 2])));
            let (c, size) = (dice.point(&Aabb::around(b, 4.0)), dice.between(0.0, 1.5));
            shapes.extend([Shape::Ball(Ball::new(a, size)), Shape::capsule(b, c, 0.0)]);
            circles.extend([(a, size), (b, 0.0), (c, 0.0)]);
        }
        let (world, corners) = (room(shapes), [[0.5, 0.5], [9.5, 9.5]]);
        let polygon = |&(center, size): &(Point<2>, f64)| {
            let reach = (size + radius) / (PI / f64::from(CORNERS)).cos();
            let angles = (0..CORNERS).map(|k| TAU * f64::from(k) / f64::from(CORNERS));
            angles.map(move |angle| center + Point([angle.cos(), angle.sin()]) * reach)
        };
        let mut nodes = corners.map(Point).to_vec();
        if !nodes.iter().all(|&end| world.fits(end, radius)) {
            continue;
        }
        nodes.extend(
            circles
                .iter()
                .flat_map(polygon)
                .filter(|&node| world.fits(node, radius)),
        );
        // The graph's paths are real, and it finds any that has a little room to spare.
        let found = through(&world, &nodes, radius);
        let [exact, roomy] =
            [1.0, 1.03].map(|spare| optimum(&world, &task(corners, radius * spare)).upper);
        assert!(
            exact <= found + 1e-7 && found <= roomy * 1.002,
            "seed {seed}: {exact} {found} {roomy}"
        );
        detours += usize::from(exact.is_finite() && exact > 13.0);
    }
    assert!(detours > 20, "{detours}");
}

fn against_its_path<const N: usize>(made: &Problem<N>) -> (Bracket, f64) {
    let task = Task::navigate(made.start, made.target, made.body).unwrap();
    let legs = made.path.windows(2).map(|leg| leg[0].distance(leg[1]));
    (optimum(&*made.world, &task), legs.sum())
}

#[test]
fn in_the_plane_it_finds_every_planted_path() {
    for &kind in Kind::ALL {
        for seed in 0..24 {
            let (radius, offset) =
                [(0.3, 0.0), (0.3, 1e6), (3e-4, 0.0), (300.0, 0.0)][seed as usize % 4];
            let body = Body::new(radius, radius / 3.0).unwrap();
            let made = generate::<2>(kind, &Recipe::new(body, seed).with_offset(offset)).unwrap();
            let (bracket, planted) = against_its_path(&made);
            if made.path.is_empty() {
                assert_eq!(ends(bracket), NO_PATH, "{kind:?} {seed}");
            } else {
                assert!(
                    bracket
                        .exact()
                        .is_some_and(|length| length <= planted * (1.0 + 1e-9)),
                    "{kind:?} {seed}"
                );
            }
        }
    }
}

/// A wall across the first axis that leaves a slot, so that the plane gives the true length.
fn slotted<const N: usize>(top: f64) -> Bracket {
    let mut wall = Aabb::new([0.0; N], [10.0; N]);
    (wall.min[0], wall.max[0], wall.max[1]) = (5.0, 5.0, top);
    let world = Scene::new(Aabb::new([0.0; N], [10.0; N]), vec![Shape::Box(wall)]).unwrap();
    let mut ends = [[2.0; N]; 2];
    (ends[0][0], ends[1][0]) = (3.5, 6.5);
    optimum(&world, &task(ends, 1.0))
}

#[test]
fn above_the_plane_it_brackets_the_true_length() {
    let length = slotted::<2>(7.0).exact().unwrap();
    for bracket in [slotted::<3>(7.0), slotted::<4>(7.0)] {
        assert!(
            (0.6 * length..=length).contains(&bracket.lower),
            "{bracket:?} {length}"
        );
        assert!(
            (length..1.02 * length).contains(&bracket.upper),
            "{bracket:?} {length}"
        );
    }
    assert_eq!(ends(slotted::<3>(10.0)), NO_PATH);
}

#[test]
fn above_the_plane_no_planted_path_is_below_the_bracket() {
    for kind in [Kind::Planted, Kind::HollowSphere, Kind::Maze, Kind::Balls] {
        for seed in 0..3 {
            let body = Body::new(0.3, 0.1).unwrap();
            let made = generate::<3>(kind, &Recipe::new(body, seed)).unwrap();
            let (bracket, planted) = against_its_path(&made);
            assert!(
                bracket.lower <= planted.min(bracket.upper),
                "{kind:?} {seed} {bracket:?}"
            );
            assert!(
                kind == Kind::Planted || bracket.upper <= planted,
                "{kind:?} {seed} {bracket:?}"
            );
        }
    }
}
