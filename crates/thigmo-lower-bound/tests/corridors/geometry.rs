use oorandom::Rand64;
use thigmo_geometry::{Aabb, Body, Point, Segment};
use thigmo_lower_bound::{Corridors, CorridorsError};
use thigmo_worlds::{Scene, World};

/// Length, radius and clearance. They include a length that is a multiple of κ, a clearance far
/// above the radius, and a point robot.
const SIZES: [[f64; 3]; 6] = [
    [10.0, 1.0, 0.25],
    [6.0, 1.0, 0.25],
    [4.5, 1.0, 0.5],
    [3.0, 0.1, 0.6],
    [3.0, 0.0, 0.5],
    [2500.0, 1000.0, 30.0],
];

fn space<const N: usize>([length, radius, clearance]: [f64; 3]) -> Corridors<N> {
    Corridors::new(length, Body::new(radius, clearance).unwrap()).unwrap()
}

fn point_in<const N: usize>(random: &mut Rand64, region: &Aabb<N>) -> Point<N> {
    Point::from_fn(|i| region.min[i] + region.size()[i] * random.rand_float())
}

#[test]
fn worked_figures() {
    fn figures<const N: usize>() -> (u64, f64, String) {
        let space = space::<N>(SIZES[0]).with_open(0).unwrap();
        let optimum = space.optimal_length();
        (
            space.count(),
            space.forced_travel(),
            format!("{:.2} {:.2}", optimum.lower, optimum.upper),
        )
    }
    assert_eq!(figures::<2>(), (5, 82.0, "21.43 21.43".into()));
    assert_eq!(figures::<3>(), (35, 622.0, "24.36 25.57".into()));
    assert_eq!(figures::<4>(), (245, 4402.0, "27.50 28.75".into()));
    assert_eq!(figures::<8>().0, 5 * 7_u64.pow(6));
}

#[test]
fn impossible_spaces_are_refused() {
    let body = Body::new(1.0, 0.25).unwrap();
    for length in [f64::NAN, -1.0, 2.0, 1e13] {
        assert!(matches!(
            Corridors::<3>::new(length, body),
            Err(CorridorsError::Length(..))
        ));
    }
    assert_eq!(Corridors::<8>::new(1e4, body), Err(CorridorsError::TooMany));
    assert!(space::<2>(SIZES[0]).with_open(5).is_err());
}

/// Only the open corridor lets the wide ball through, and no flap the robot.
fn promises_hold<const N: usize>() {
    for size in SIZES {
        let blocked = space::<N>(size);
        let open = blocked.count() / 3;
        let (space, body) = (blocked.with_open(open).unwrap(), blocked.body());
        assert!(space.fits(space.start(), body.wide_radius()));
        assert!(space.fits(space.target(), body.wide_radius()));
        for corridor in (0..space.count()).take(300) {
            let (mut from, mut to) = (
                space.mouth(corridor).unwrap(),
                space.mouth(corridor).unwrap(),
            );
            (from[0], to[0]) = (space.start()[0], space.target()[0]);
            assert_eq!(
                space.sweep(Segment::new(space.start(), from), body.wide_radius()),
                None
            );
            let radius = if corridor == open {
                body.wide_radius()
            } else {
                body.radius()
            };
            let contact = space.sweep(Segment::new(from, to), radius);
            assert_eq!(contact.is_none(), corridor == open, "{size:?} {corridor}");
            assert!(contact.is_none_or(|contact| contact.point[0] == size[0]));
        }
    }
}

#[test]
fn only_the_open_corridor_is_open() {
    promises_hold::<2>();
    promises_hold::<3>();
    promises_hold::<5>();
}

/// The distance to the nearest axis of all, across the corridors.
fn nearest_axis<const N: usize>(space: &Corridors<N>, mut point: Point<N>) -> (u64, f64) {
    point[0] = 0.0;
    let all = (0..space.count()).map(|i| (i, space.mouth(i).unwrap().distance(point)));
    all.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
}

fn walls_match_the_definition<const N: usize>() {
    let random = &mut Rand64::new(1);
    for size in SIZES {
        let space = space::<N>(size);
        let (wide, length) = (space.body().wide_radius(), size[0]);
        let in_wall = |point: Point<N>, slack: f64| {
            !space.bounds().grown(-slack).contains(point)
                || (0.0..=length).contains(&point[0])
                    && nearest_axis(&space, point).1 >= wide - slack
        };
        for _ in 0..150 {
            let point = point_in(random, &space.bounds());
            let (nearest, distance) = (space.nearest(point), space.distance(point));
            assert!(in_wall(nearest, 1e-9 * wide) || nearest[0] == length);
            for _ in 0..60 {
                let direction = point_in(random, &Aabb::around(Point::ORIGIN, 1.0))
                    .normalized()
                    .unwrap();
                assert!(distance == 0.0 || !in_wall(point + direction * distance * 0.999, 0.0));
            }
        }
    }
}

#[test]
fn the_nearest_point_is_an_obstacle_and_none_is_nearer() {
    walls_match_the_definition::<2>();
    walls_match_the_definition::<3>();
    walls_match_the_definition::<4>();
}

/// A robot that bumps about at random stops where it should, and never changes corridor.
fn bumping_stays_inside<const N: usize>() {
    let random = &mut Rand64::new(2);
    for size in SIZES {
        let space = space::<N>(size);
        let (radius, wide, home) = (size[1], space.body().wide_radius(), space.count() / 2);
        let mut at = space.mouth(home).unwrap() + Point::unit(0) * (size[0] - wide);
        for _ in 0..600 {
            let mut goal = point_in(random, &Aabb::around(at, wide));
            goal[0] = goal[0].max(wide);
            let contact = space.sweep(Segment::new(at, goal), radius);
            let end = contact.map_or(goal, |contact| contact.at);
            assert!((0..=20).all(
                |i| space.distance(at.lerp(end, f64::from(i) / 20.0)) >= radius * (1.0 - 2e-9)
            ));
            if let Some(contact) = contact {
                assert!((contact.point.distance(end) - radius).abs() < 1e-8 * wide);
                assert!((goal - end).dot(contact.point - end) > -1e-12 * wide * wide);
                assert_eq!(space.sweep(Segment::new(end, at), radius), None);
            }
            assert!(
                end[0] < size[0] && nearest_axis(&space, end).0 == home,
                "{size:?}"
            );
            at = end;
        }
    }
}

#[test]
fn no_pinch_or_flap_lets_the_robot_through() {
    bumping_stays_inside::<2>();
    bumping_stays_inside::<3>();
    bumping_stays_inside::<4>();
}

#[test]
fn in_the_plane_the_shapes_are_the_world() {
    let random = &mut Rand64::new(3);
    for size in SIZES {
        let space = space::<2>(size).with_open(1).unwrap();
        let mut shapes = Vec::new();
        space.shapes(&mut |shape, _| shapes.push(shape.clone()));
        let scene = Scene::new(space.bounds(), shapes).unwrap();
        for _ in 0..2000 {
            let path = Segment::new(
                point_in(random, &space.bounds()),
                point_in(random, &space.bounds()),
            );
            assert!((scene.distance(path.from) - space.distance(path.from)).abs() < 1e-9);
            if space.fits(path.from, size[1]) {
                let worlds: [&dyn World<2>; 2] = [&scene, &space];
                let [a, b] =
                    worlds.map(|world| world.sweep(path, size[1]).map_or(path.to, |hit| hit.at));
                assert!(a.distance(b) < 1e-8, "{size:?} {path:?}");
            }
        }
    }
}
