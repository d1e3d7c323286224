use crate::support::room;
use thigmo_geometry::{Aabb, Body, Point, Segment};
use thigmo_sensing::Task;
use thigmo_worlds::{Kind, Problem, Recipe, Shape, World, check_coverage, generate};

const SEALED: [Kind; 2] = [Kind::SealedStart, Kind::SealedTarget];

fn recipes(seeds: u64) -> impl Iterator<Item = Recipe> {
    (0..seeds).map(|seed| {
        let (radius, clearance) = [(0.3, 0.1), (0.0, 0.5), (200.0, 5.0)][seed as usize % 3];
        let recipe = Recipe::new(Body::new(radius, clearance).unwrap(), seed);
        match seed % 4 {
            0 => recipe.with_offset(1e6),
            1 => recipe.with_size(8.0 * (radius + clearance)),
            _ => recipe,
        }
    })
}

fn blocks<const N: usize>(problem: &Problem<N>, radius: f64) -> bool {
    let mut legs = problem
        .path
        .windows(2)
        .map(|leg| Segment::new(leg[0], leg[1]));
    legs.any(|leg| problem.world.sweep(leg, radius).is_some())
}

fn paths_are_open<const N: usize>() {
    for &kind in Kind::ALL {
        for recipe in recipes(60) {
            let problem = generate::<N>(kind, &recipe).unwrap();
            let wide = recipe.body.wide_radius();
            let fits = |end| problem.world.fits(end, wide);
            assert!(
                fits(problem.start) && fits(problem.target),
                "{kind:?} {recipe:?}"
            );
            assert_eq!(problem.path.is_empty(), SEALED.contains(&kind));
            assert!(!blocks(&problem, wide), "{kind:?} {recipe:?}");
            if matches!(kind, Kind::Planted | Kind::HollowSphere) {
                assert!(
                    blocks(&problem, wide * 1.0001),
                    "{kind:?} {recipe:?} is not tight"
                );
            }
        }
    }
}

#[test]
fn every_path_has_its_clearance() {
    paths_are_open::<2>();
    paths_are_open::<3>();
    paths_are_open::<4>();
}

fn seals_hold<const N: usize>() {
    for recipe in recipes(12).filter(|recipe| recipe.body.radius() > 0.0) {
        for kind in SEALED {
            let problem = generate::<N>(kind, &recipe).unwrap();
            let radius = recipe.body.radius();
            let thin = Body::new(0.0, radius).unwrap();
            let task = Task::cover(problem.start, thin).unwrap();
            let reached = check_coverage(&*problem.world, &task, &[], &[], radius * 0.5).missed;
            assert!(reached.len() > 4);
            assert!(
                reached
                    .iter()
                    .all(|point| point.distance(problem.target) > radius)
            );
        }
    }
}

#[test]
fn no_flood_crosses_a_seal() {
    seals_hold::<2>();
    seals_hold::<3>();
}

#[test]
fn seeds_repeat_and_differ() {
    let body = Body::new(0.3, 0.1).unwrap();
    for &kind in Kind::ALL {
        let text = |seed| {
            format!(
                "{:?}",
                generate::<3>(kind, &Recipe::new(body, seed)).unwrap()
            )
        };
        assert_eq!(text(1), text(1));
        assert_ne!(text(1), text(2));
    }
}

#[test]
fn impossible_recipes_are_refused() {
    let recipe = Recipe::new(Body::new(0.3, 0.1).unwrap(), 0);
    for size in [f64::NAN, 1.0, 1e9, 1e4] {
        assert!(generate::<3>(Kind::Maze, &recipe.with_size(size)).is_err());
    }
    assert!(generate::<3>(Kind::Balls, &recipe.with_count(usize::MAX)).is_err());
}

#[test]
fn coverage_demands_what_is_reachable_and_no_more() {
    let world = room(vec![Shape::Box(Aabb::new([5.0, 1.9], [5.0, 10.0]))]);
    let task = Task::cover([1.0, 1.0], Body::new(0.5, 0.5).unwrap()).unwrap();
    let lanes = |xs: &[f64]| -> Vec<Point<2>> {
        let lane = |&x: &f64| [Point([x, 1.0]), Point([x, 9.0]), Point([x, 1.0])];
        xs.iter().flat_map(lane).collect()
    };
    let full = check_coverage(&world, &task, &lanes(&[1.0, 2.6, 4.3]), &[], 0.2);
    assert!(full.checked > 500 && full.missed.is_empty(), "{full:?}");
    let gapped = check_coverage(&world, &task, &lanes(&[1.0, 4.3]), &[], 0.2);
    assert!(!gapped.missed.is_empty());
    assert!(
        gapped
            .missed
            .iter()
            .all(|point| (1.86..3.44).contains(&point[0]))
    );
}
