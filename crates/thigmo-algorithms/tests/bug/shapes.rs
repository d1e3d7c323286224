use crate::walk::{both, task};
use oorandom::Rand64;
use std::f64::consts::PI;
use std::sync::Arc;
use thigmo_algorithms::bug::{Bug, BugError};
use thigmo_geometry::{Aabb, Ball, Body, Point};
use thigmo_sensing::Task;
use thigmo_worlds::{Kind, Recipe, Scene, Shape, World, generate, optimal_length};

fn hall(half_side: f64, shapes: Vec<Shape<2>>) -> Arc<Scene<2>> {
    Arc::new(Scene::new(Aabb::around(Point::ORIGIN, half_side), shapes).unwrap())
}

#[test]
fn bug1_goes_once_and_a_half_round_a_pillar() {
    let world = hall(20.0, vec![Shape::Ball(Ball::new([0.0, 0.0], 1.5))]);
    let [bug1, _] = both(world, &task([-5.0, 0.0], [5.0, 0.0], 0.5, 0.1));
    assert!(
        (bug1.travel - (3.0 + 1.5 * 4.0 * PI + 3.0)).abs() < 0.01,
        "{}",
        bug1.travel
    );
}

#[test]
fn only_bug1_pays_for_a_long_wall() {
    let travels = [100.0, 1000.0].map(|length| {
        let world = hall(
            2000.0,
            vec![Shape::capsule([0.0, -1.0], [0.0, length], 0.0)],
        );
        both(world, &task([-2.0, 0.0], [2.0, 0.0], 0.5, 0.1)).map(|walk| walk.travel)
    });
    let [[short_bug1, short_cbug], [long_bug1, long_cbug]] = travels;
    assert!((long_bug1 - short_bug1 - 1800.0).abs() < 1e-6);
    assert!(
        (long_cbug - short_cbug).abs() < 1e-6 && long_cbug < 60.0,
        "{travels:?}"
    );
}

#[test]
fn a_target_on_the_boundary_ends_the_lap() {
    let world = hall(
        500.0,
        vec![Shape::Box(Aabb::new([0.0, -400.0], [1.0, 1.0]))],
    );
    for walk in both(world, &task([-2.0, 0.0], [1.5, 0.0], 0.5, 0.1)) {
        assert!(walk.reached && walk.travel < 30.0, "{}", walk.travel);
    }
}

#[test]
fn a_target_where_the_robot_does_not_fit_is_unreachable() {
    let world = hall(9.0, vec![Shape::Ball(Ball::new([3.0, 0.0], 1.0))]);
    for target in [[3.0, 0.0], [4.2, 0.0], [8.9, 8.9], [30.0, 1.0]] {
        let walks = both(world.clone(), &task([-2.0, 0.0], target, 0.5, 0.1));
        assert!(walks.iter().all(|walk| !walk.reached), "{target:?}");
    }
}

#[test]
fn bounds_are_traced_as_walls() {
    let world = hall(9.0, vec![Shape::capsule([0.0, -2.0], [0.0, 2.0], 0.0)]);
    for (low, high, open) in [
        (-1.0, 3.0, true),
        (-2.5, 0.0, true),
        (-2.4, 2.4, false),
        (0.0, 0.0, false),
    ] {
        let task = task([-3.0, 0.0], [3.0, 0.0], 0.5, 0.1)
            .with_bounds(Aabb::new([-3.0, low], [4.0, high]));
        let reached = both(world.clone(), &task.unwrap()).map(|walk| walk.reached);
        assert_eq!(reached, [open; 2], "{low} to {high}");
    }
}

#[test]
fn generated_worlds_get_the_right_verdict() {
    for &kind in Kind::ALL {
        for seed in 0..12 {
            let (radius, clearance) = [(0.3, 0.1), (0.0, 0.5), (200.0, 5.0)][seed as usize % 3];
            let body = Body::new(radius, clearance).unwrap();
            let offset = if seed % 4 == 0 { 1e6 } else { 0.0 };
            let made = generate::<2>(kind, &Recipe::new(body, seed).with_offset(offset)).unwrap();
            let open = !made.path.is_empty();
            // A robot of radius r + ε has next to no room in the gaps.
            for radius in [radius, body.wide_radius()] {
                let walks = both(
                    made.world.clone(),
                    &task(made.start, made.target, radius, clearance),
                );
                assert_eq!(
                    walks.map(|walk| walk.reached),
                    [open; 2],
                    "{kind:?} {seed} {radius}"
                );
            }
        }
    }
}

/// Whole coordinates make shapes touch, coincide and leave gaps of exactly 2r.
#[test]
fn verdicts_agree_with_the_optimum_among_overlapping_shapes() {
    let mut verdicts = [0; 2];
    for seed in 0..600 {
        let mut random = Rand64::new(seed);
        let step = if seed % 2 == 0 { 1.0 } else { 1e-6 };
        let mut number = |most: f64| (random.rand_float() * most / step).round() * step;
        let mut point = |most: f64| Point([number(2.0 * most) - most, number(2.0 * most) - most]);
        let mut shapes = Vec::new();
        for _ in 0..3 {
            let [a, b, c, d] = [(); 4].map(|()| point(8.0));
            shapes.extend([
                Shape::Ball(Ball::new(a, point(2.0)[0].abs())),
                Shape::Box(Aabb::around(b, 0.0).union(&Aabb::around(b + point(3.0), 0.0))),
                Shape::capsule(c, c + point(7.0), point(1.0)[0].max(0.0) / 2.0),
                Shape::Polygon(vec![d, d + point(3.0), d + point(3.0), d + point(3.0)]),
            ]);
        }
        let (world, [start, target]) = (hall(8.0, shapes), [point(7.0), point(7.0)]);
        if !world.fits(start, 0.5) {
            continue;
        }
        let optimum = optimal_length(&*world, &task(start, target, 0.25, 0.25), target).upper;
        verdicts[usize::from(optimum.is_finite())] += 1;
        for walk in both(world, &task(start, target, 0.5, 0.1)) {
            assert_eq!(walk.reached, optimum.is_finite(), "seed {seed}");
            assert!(
                !walk.reached || walk.travel >= optimum - 1e-6,
                "seed {seed}"
            );
        }
    }
    assert!(verdicts.iter().all(|&count| count > 30), "{verdicts:?}");
}

#[test]
fn other_tasks_are_refused() {
    let body = Body::new(0.5, 0.1).unwrap();
    let solid = Task::navigate([0.0; 3], [1.0; 3], body).unwrap();
    assert_eq!(Bug::bug1(&solid).unwrap_err(), BugError::Dimension(3));
    let cover = Task::cover([0.0; 2], body).unwrap();
    assert_eq!(Bug::cbug(&cover).unwrap_err(), BugError::NoTarget);
    let imprecise = task([0.0; 2], [1.0; 2], 0.5, 0.1)
        .with_tolerance(0.01)
        .unwrap();
    assert_eq!(Bug::cbug(&imprecise).unwrap_err(), BugError::Tolerance);
    let changing = task([0.0; 2], [1.0; 2], 0.5, 0.1).with_changing(true);
    assert_eq!(Bug::bug1(&changing).unwrap_err(), BugError::Changing);
}
