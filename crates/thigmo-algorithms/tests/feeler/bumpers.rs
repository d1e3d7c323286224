//! What it costs to have a bumper's zones, or bare stops, in place of contact points.

use crate::trial::{Run, Trial, body};
use crate::{is_unreachable, succeeds};
use thigmo_geometry::{Aabb, Point};
use thigmo_worlds::{Sensor, Shape};

/// The contacts that prove a target walled off, with a clearance of r/2 and of r/100.
fn contacts_to_seal<const N: usize>(side: f64, sensor: Sensor) -> [f64; 2] {
    let room = Aabb::new([0.0; N], [side; N]);
    let mut wall = room;
    (wall.min[0], wall.max[0]) = (side - 3.0, side - 2.8);
    let ends = [1.7, side - 1.4].map(|x| Point::<N>::from_fn(|i| if i == 0 { x } else { 2.1 }).0);
    [0.3, 0.01].map(|clearance| {
        let trial = Trial::new(room, vec![Shape::Box(wall)], ends, body(1.0, clearance));
        is_unreachable(&Trial { sensor, ..trial }).contacts() as f64
    })
}

#[test]
fn the_cost_of_a_seal_hardly_grows_as_the_clearance_shrinks() {
    for sensor in [Sensor::Bumper, Sensor::Stop] {
        // Balls of radius ε would take 30 times the contacts in the plane, and 900 times in 3-D.
        let [wide, tight] = contacts_to_seal::<2>(20.0, sensor);
        assert!(tight < 3.0 * wide, "{sensor:?}: {wide}, {tight}");
        let [wide, tight] = contacts_to_seal::<3>(8.0, sensor);
        assert!(tight < 5.0 * wide, "{sensor:?}: {wide}, {tight}");
    }
}

#[test]
fn a_door_that_only_just_fits_is_found_at_every_slant() {
    for seed in 0..60 {
        let (sin, cos) = (0.37 * seed as f64).sin_cos();
        let place = |x: f64, y: f64| [x * cos - y * sin, x * sin + y * cos];
        let middle = 0.11 * seed as f64 - 3.0;
        let walls = [-1.0, 1.0].map(|side: f64| {
            Shape::capsule(
                place(0.0, middle + side * 1.1),
                place(0.0, side * 20.0),
                0.0,
            )
        });
        let ends = [place(-4.0, 0.0), place(4.0, 0.0)];
        let trial = Trial::new(
            Aabb::around(Point::ORIGIN, 8.0),
            walls.into(),
            ends,
            body(1.0, 0.1),
        );
        succeeds(&Trial {
            sensor: [Sensor::Bumper, Sensor::Stop][seed as usize % 2],
            noisy: seed % 3 == 0,
            seed,
            ..trial
        });
    }
}

fn turning(run: &Run<2>) -> f64 {
    let sent = run.history.iter().zip(&run.route);
    let headings = Vec::from_iter(sent.filter_map(|(it, &from)| (it.goal - from).normalized()));
    (headings
        .windows(2)
        .map(|pair| pair[0].dot(pair[1]).min(1.0).acos()))
    .sum()
}

#[test]
fn a_flat_wall_costs_under_a_radian_for_each_contact() {
    let wall = Shape::capsule([0.0, -10.0], [9.0, 70.0], 0.0);
    let room = Aabb::new([-20.0, -5.0], [20.0, 80.0]);
    let trial = Trial::new(
        room,
        vec![wall],
        [[-8.0, 55.0], [16.0, 76.0]],
        body(1.0, 0.3),
    );
    let trial = Trial {
        target: Point([14.0, 45.0]),
        ..trial
    };
    for sensor in [Sensor::Contact, Sensor::Bumper, Sensor::Stop] {
        let run = succeeds(&Trial {
            sensor,
            ..trial.clone()
        });
        let each = turning(&run) / run.contacts() as f64;
        assert!(run.contacts() > 8 && each < 1.0, "{sensor:?}: {each}");
    }
}
