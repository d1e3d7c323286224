//! Covers in 3-D of two rooms, with a square hole in the wall between them.

use crate::succeeds;
use crate::trial::{Job, Run, Trial, body};
use thigmo_geometry::Aabb;
use thigmo_worlds::Shape;

const WALL: f64 = 6.0;

/// The body is 2 wide, and 3 with its clearance.
fn rooms(hole: f64, seed: u32) -> Trial<3> {
    let middle = [2.6 + 0.3 * f64::from(seed), 3.2];
    let ([left, low], [right, high]) = (
        middle.map(|x| x - hole / 2.0),
        middle.map(|x| x + hole / 2.0),
    );
    let frame = [
        ([0.0, 0.0], [left, 6.0]),
        ([right, 0.0], [6.0, 6.0]),
        ([0.0, 0.0], [6.0, low]),
        ([0.0, high], [6.0, 6.0]),
    ];
    let shapes = frame.map(|([y, z], [top_y, top_z])| {
        Shape::Box(Aabb::new([WALL, y, z], [WALL + 0.2, top_y, top_z]))
    });
    let room = Aabb::new([0.0; 3], [if hole < 3.0 { 40.0 } else { 14.0 }, 6.0, 6.0]);
    Trial::new(room, shapes.into(), [[2.0, 3.0, 3.0]; 2], body(1.0, 0.5)).job(Job::Cover)
}

fn farthest(run: &Run<3>) -> f64 {
    run.route.iter().map(|place| place[0]).fold(0.0, f64::max)
}

#[test]
fn a_room_behind_a_hole_that_is_just_too_narrow_is_soon_left() {
    let reaches = [0, 1, 2, 3].map(|seed| farthest(&succeeds(&rooms(2.9, seed))));
    assert!(
        reaches.iter().any(|&reach| reach > WALL + 2.0),
        "{reaches:?}"
    );
    assert!(reaches.iter().all(|&reach| reach < 30.0), "{reaches:?}");
}

#[test]
fn a_room_behind_a_hole_that_is_just_wide_enough_is_covered() {
    for seed in 0..3 {
        assert!(farthest(&succeeds(&rooms(3.001, seed))) > 12.0);
    }
}
