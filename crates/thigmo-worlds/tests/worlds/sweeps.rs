use crate::support::Dice;
use thigmo_geometry::{Aabb, Ball, Point, Segment};
use thigmo_worlds::{Fill, Grid, Scene, Shape, Shell, World};

/// Scales and offsets: millimetres, metres, kilometres, and map coordinates.
const FRAMES: [(f64, f64); 4] = [(1e-3, 0.0), (1.0, -5.0), (1e3, 0.0), (1.0, 1e6)];

fn random_shapes<const N: usize>(dice: &mut Dice, bounds: &Aabb<N>, unit: f64) -> Vec<Shape<N>> {
    let mut shapes = Vec::new();
    for _ in 0..N {
        let mut size = || (unit * dice.between(-0.5, 2.0)).max(0.0);
        let (radius, thickness, sides) = (size(), size() / 3.0, Point::from_fn(|_| size() * 2.0));
        let [a, b, c, d] = [(); 4].map(|()| dice.point(bounds));
        let mut near = |point| dice.point(&Aabb::around(point, 3.0 * unit));
        shapes.push(Shape::Ball(Ball::new(a, radius)));
        shapes.push(Shape::Box(Aabb::new(b, b + sides)));
        shapes.push(Shape::capsule(c, near(c), thickness));
        shapes.push(Shape::Triangle([d, near(d), near(d)]));
        shapes.push(if N == 2 {
            Shape::Polygon(vec![a, near(a), near(a), near(a)])
        } else {
            Shape::Shell(Shell::new(Ball::new(near(a), 2.0 * unit), b - c, radius))
        });
    }
    shapes
}

/// Advances by the free distance each time, which can pass through nothing, until the ball is
/// within `precision` of touching. `None` if that takes too long.
fn creep<const N: usize>(
    world: &dyn World<N>,
    path: Segment<N>,
    radius: f64,
    precision: f64,
) -> Option<f64> {
    let mut travel = 0.0;
    for _ in 0..2000 {
        let gap = world.distance(path.from.lerp(path.to, travel / path.length())) - radius;
        if gap < precision || travel == path.length() {
            return Some(travel);
        }
        travel = (travel + gap).min(path.length());
    }
    None
}

/// Returns how many sweeps were blocked.
fn compare_sweeps<const N: usize>(world: &dyn World<N>, dice: &mut Dice, unit: f64) -> usize {
    let mut blocked = 0;
    for trial in 0..60 {
        let radius = [0.0, 0.05, 0.4][trial % 3] * unit;
        let path = Segment::new(
            dice.point(&world.bounds()),
            dice.point(&world.bounds().grown(unit)),
        );
        if world.distance(path.from) < radius + 1e-3 * unit {
            continue;
        }
        let Some(expected) = creep(world, path, radius, 1e-7 * unit) else {
            continue;
        };
        let contact = world.sweep(path, radius);
        let travel = contact.map_or(path.length(), |contact| contact.at.distance(path.from));
        assert!(
            (travel - expected).abs() < 1e-4 * unit,
            "{path:?} r {radius}: {travel} for {expected}"
        );
        let Some(contact) = contact else { continue };
        blocked += 1;
        assert!(world.distance(contact.point) < 1e-8 * unit);
        assert!((contact.at.distance(contact.point) - radius).abs() < 1e-7 * unit);
        assert!(world.fits(contact.at, radius));
        assert_eq!(
            world.sweep(Segment::new(contact.at, path.from), radius),
            None
        );
        let again = world
            .sweep(Segment::new(contact.at, path.to), radius)
            .unwrap();
        assert!(again.at.distance(contact.at) < 1e-6 * unit);
    }
    blocked
}

fn scenes_agree_with_creeping<const N: usize>() {
    for (unit, offset) in FRAMES {
        let bounds = Aabb::new([offset; N], [offset + 10.0 * unit; N]);
        let mut blocked = 0;
        for seed in 0..40 {
            let dice = &mut Dice::new(seed);
            let scene = Scene::new(bounds, random_shapes(dice, &bounds, unit)).unwrap();
            blocked += compare_sweeps(&scene, dice, unit);
        }
        assert!(blocked > 500, "{blocked}");
    }
}

#[test]
fn sweeps_agree_with_creeping() {
    scenes_agree_with_creeping::<2>();
    scenes_agree_with_creeping::<3>();
    scenes_agree_with_creeping::<4>();
}

#[test]
fn the_index_agrees_with_each_shape_alone() {
    let bounds = Aabb::new([0.0; 3], [10.0; 3]);
    let dice = &mut Dice::new(1);
    let shapes: Vec<_> = (0..10)
        .flat_map(|_| random_shapes(dice, &bounds, 0.5))
        .collect();
    let alone = |shape: &Shape<3>| Scene::new(bounds, vec![shape.clone()]).unwrap();
    let singles: Vec<_> = shapes.iter().map(alone).collect();
    let scene = Scene::new(bounds, shapes).unwrap();
    for _ in 0..500 {
        let point = dice.point(&bounds);
        let least = singles
            .iter()
            .map(|one| one.distance(point))
            .fold(f64::MAX, f64::min);
        assert_eq!(scene.distance(point), least);
    }
}

#[test]
fn triangles_and_shells_agree_with_their_sampled_surfaces() {
    let dice = &mut Dice::new(2);
    let region = Aabb::around(Point::ORIGIN, 2.0);
    let corners = [(); 3].map(|()| dice.point(&region));
    let on_triangle = (0..40_000).map(|i| {
        let (s, t) = (f64::from(i / 200) / 199.0, f64::from(i % 200) / 199.0);
        corners[0].lerp(corners[1], s).lerp(corners[2], t)
    });
    let on_triangle: Vec<_> = on_triangle.collect();
    let directions = (0..100_000).filter_map(|_| dice.point(&region).normalized());
    let on_shell: Vec<_> = directions.filter(|unit| unit[2] <= 0.8).collect();
    let shell = Shell::new(Ball::new([0.0; 3], 1.0), [0.0, 0.0, 3.0], 0.6);
    for (shape, samples) in [
        (Shape::Triangle(corners), on_triangle),
        (Shape::Shell(shell), on_shell),
    ] {
        let scene = Scene::new(region.grown(20.0), vec![shape]).unwrap();
        for point in (0..100)
            .map(|_| dice.point(&region))
            .chain([Point([0.0, 0.0, 0.9])])
        {
            let sampled = samples
                .iter()
                .map(|s| s.distance(point))
                .fold(f64::MAX, f64::min);
            assert!((-1e-12..0.03).contains(&(sampled - scene.distance(point))));
        }
    }
}

#[test]
fn turned_grids_agree_with_their_cells_and_shapes() {
    for (seed, (unit, offset)) in (0..).zip(FRAMES.into_iter().cycle().take(24)) {
        let dice = &mut Dice::new(seed);
        let (origin, yaw) = (
            Point([offset; 2]),
            dice.between(-4.0, 7.0) * (seed % 3) as f64,
        );
        let mut grid = Grid::new([12, 9]);
        let cells = (0..108).map(|i| [i % 12, i / 12]);
        let solid: Vec<_> = cells.filter(|_| dice.between(0.0, 1.0) < 0.2).collect();
        for &[x, y] in &solid {
            grid.fill([x, y], [x + 1, y + 1], Fill::Solid).unwrap();
        }
        let world = grid.build(origin, unit, yaw).unwrap();
        let (sin, cos) = yaw.sin_cos();
        for cell in (0..108).map(|i| [i % 12, i / 12]) {
            let [x, y] = cell.map(|k| f64::from(k) + 0.5);
            let center = origin + Point([cos * x - sin * y, sin * x + cos * y]) * unit;
            assert_eq!(world.distance(center) == 0.0, solid.contains(&cell));
        }
        let mut shapes = Vec::new();
        world.shapes(&mut |shape, _| shapes.push(shape.clone()));
        let copy = Scene::new(world.bounds(), shapes).unwrap();
        for _ in 0..200 {
            let point = dice.point(&world.bounds());
            assert!((copy.distance(point) - world.distance(point)).abs() < 1e-8 * unit);
        }
        assert!(compare_sweeps(&world, dice, unit) > 0);
    }
}

#[test]
fn bad_shapes_are_named() {
    let bounds = Aabb::new([0.0; 3], [1.0; 3]);
    let fault = |shape| {
        let fine = Shape::Ball(Ball::new([0.0; 3], 0.0));
        Scene::new(bounds, vec![fine, shape])
            .unwrap_err()
            .to_string()
    };
    assert!(
        fault(Shape::Ball(Ball::new([0.0; 3], -1.0))).starts_with("obstacle 2 has the radius -1")
    );
    assert!(fault(Shape::capsule([f64::NAN; 3], [0.0; 3], 0.0)).contains("coordinate NaN"));
    assert!(fault(Shape::Box(Aabb::new([1.0; 3], [0.0; 3]))).contains("min above max"));
    assert!(fault(Shape::Polygon(vec![Point::ORIGIN; 3])).contains("dimension 2"));
}
