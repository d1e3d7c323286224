//! The parts that need no robot. `thigmo-algorithms` tests the whole tactic.

use crate::grain::Grain;
use crate::layout::{self, Stack};
use crate::lines::{Frame, LINES_PER_LANE, chord, remove};
use crate::passes::{Kind, Passes};
use crate::patch::Patch;
use crate::plane::P;
use crate::spiral::{Spiral, inwards};
use crate::tour::{Passage, Tours};
use crate::ways::Ways;
use crate::{corridors, pieces};
use thigmo_geometry::{Aabb, Dice, Point, Segment};
use thigmo_walls::plane::{left_of, turned};

/// Lanes are 1 apart, along the first axis.
const FRAME: Frame = Frame {
    origin: Point::ORIGIN,
    along: Point([1.0, 0.0]),
    gap: 1.0 / LINES_PER_LANE as f64,
};

/// A patch of so many lanes, each line of which runs from 0 to the `length` at its height.
fn patch(lanes: usize, length: impl Fn(f64) -> f64) -> Patch {
    let line = |number: usize| vec![(0.0, length(number as f64 * FRAME.gap))];
    let lines = (0..lanes * LINES_PER_LANE).map(line).collect();
    Patch {
        lines,
        is_endless: false,
        ..Patch::endless(FRAME)
    }
}

/// How far the ground of `patch` gets from the nearest lane.
fn farthest_ground(patch: &Patch, stacks: &[Stack]) -> f64 {
    let lanes = Vec::from_iter(stacks.iter().flat_map(|stack| &stack.lanes));
    let away = |point: P| (lanes.iter().map(|it| it.leg.distance(point))).fold(f64::MAX, f64::min);
    (patch.rim().chain(patch.samples()).map(away)).fold(0.0, f64::max)
}

#[test]
fn a_chord_ends_at_the_radius_from_its_leg() {
    let mut dice = Dice::default();
    for _ in 0..200 {
        let ends = [(); 2].map(|()| dice.direction::<2>() * 3.0);
        let height = ends[0].lerp(ends[1], dice.share())[1] + 0.9 * (dice.share() - 0.5);
        let (from, to) = chord(ends, 0.5, height).unwrap();
        for along in [from, to] {
            let distance = Segment::new(ends[0], ends[1]).distance(Point([along, height]));
            assert!((distance - 0.5).abs() < 1e-9, "{ends:?} {height}");
        }
        assert_eq!(chord(ends, 0.5, 3.6), None);
    }
}

#[test]
fn a_cut_leaves_the_rest_of_a_line() {
    let mut line = vec![(0.0, 2.0), (3.0, 4.0), (5.0, 9.0)];
    assert!(!remove(&mut line, (2.0, 3.0)));
    assert!(remove(&mut line, (1.0, 6.0)) && remove(&mut line, (7.0, 8.0)));
    assert_eq!(line, [(0.0, 1.0), (6.0, 7.0), (8.0, 9.0)]);
}

#[test]
fn a_lap_cuts_a_room_out_of_the_endless_floor() {
    let corners = [[0.0, 0.0], [6.0, 0.0], [6.0, 4.0], [0.0, 4.0], [0.0, 0.0]];
    let (mut passes, mut floor) = (Passes::default(), Patch::endless(FRAME));
    for side in corners.windows(2) {
        assert_eq!(pieces::split(floor.clone()).len(), 1);
        passes.add(Segment::new(side[0], side[1]), Kind::Wall(-1.0), 1.0);
        assert!(floor.catch_up(&passes, 0.5));
    }
    let [outside, room] = &pieces::split(floor)[..] else {
        panic!("not two pieces")
    };
    assert!(outside.is_endless && outside.contains(Point([-50.0, 70.0])));
    assert!(!room.is_endless && room.contains(Point([3.0, 2.0])));
    // A line that a pass sweeps only in part is kept.
    assert!((15.0..15.5).contains(&room.area()), "{}", room.area());
}

#[test]
fn a_rectangle_gets_one_stack_of_as_few_lanes_as_will_do() {
    let (_, stacks) = layout::best(&patch(5, |_| 20.0), 1.0, 0.3);
    assert_eq!(Vec::from_iter(stacks.iter().map(|it| it.lanes.len())), [5]);
    // After an odd number of lanes the robot is at the opposite corner.
    assert_eq!(stacks[0].exit(0), 3);
}

#[test]
fn lanes_sweep_all_of_a_ragged_patch() {
    for step in [0.3, 1.7, 4.1] {
        let ragged = patch(9, |height| {
            2.0 + (height / step).floor() % 3.0 * 5.0 + height
        });
        let farthest = farthest_ground(&ragged, &layout::best(&ragged, 1.0, 0.3).1);
        assert!(farthest <= 0.5, "{step}: {farthest}");
    }
}

#[test]
fn the_lanes_of_a_corridor_run_along_it() {
    let corridor = patch(30, |_| 2.9);
    let stacks = corridors::turned(layout::best(&corridor, 1.0, 0.3).1, 1.0, 0.3);
    assert_eq!(stacks.iter().map(|it| it.lanes.len()).sum::<usize>(), 3);
    assert!(farthest_ground(&corridor, &stacks) <= 0.5);
}

#[test]
fn only_a_small_convex_room_gets_a_spiral() {
    let middle = Spiral::round(&patch(6, |_| 8.0), 1.0).unwrap().middle();
    assert!(middle.distance(Point([4.0, 3.0])) < 0.1, "{middle}");
    let bent = patch(10, |height| if height < 2.0 { 10.0 } else { 2.0 });
    assert!(Spiral::round(&bent, 1.0).is_none());
    assert!(Spiral::round(&patch(30, |_| 30.0), 1.0).is_none());
}

#[test]
fn a_spiral_runs_the_length_of_a_strip_that_is_just_one_lane_wide() {
    let mut dice = Dice::default();
    for _ in 0..100 {
        let (corner, along) = (dice.direction::<2>() * 50.0, dice.direction::<2>());
        let far = corner + left_of(along) * 40.0;
        let way = inwards(vec![corner, corner + along, far + along, far], 1.0, 0.5);
        assert!(way[way.len() - 1].distance(far) < 1.0, "{way:?}");
    }
}

#[test]
fn the_grain_follows_the_longest_wall() {
    let mut grain = Grain::default();
    let [long, short] = [0.4, 1.1].map(|angle| turned(Point::unit(0), angle));
    for (along, stops) in [(short, 4), (long, 20)] {
        for stop in (1..=stops).map(|step| along * f64::from(step)) {
            grain.note(Segment::new(stop - along, stop), true, 0.5);
        }
    }
    let directions = grain.directions(&Aabb::around(Point::ORIGIN, 50.0));
    assert_eq!(directions.len(), 2);
    assert!(directions[0].distance(long) < 1e-9 && directions[1].dot(long).abs() < 1e-9);
}

#[test]
fn a_tour_does_not_come_back_for_what_is_behind() {
    // Stacks of no length on a line, then the start and the end. Nearest first leaves −3 to the last.
    let places = [1.0, 2.0, -3.0, 4.0, 7.0, 0.0, 8.0_f64];
    let mut ways = Ways::new(places.len());
    for pair in [2, 5, 0, 1, 3, 4, 6].windows(2) {
        ways.link(pair[0], pair[1], places[pair[1]] - places[pair[0]]);
    }
    (0..places.len()).for_each(|place| ways.link(place, place, 0.0));
    ways.join(places.len());
    assert_eq!(ways.get(2, 6), 11.0);
    let passage = |it: usize| Passage {
        entry: it / 4,
        exit: it / 4,
        reverse: it,
        excess: 0.0,
    };
    let (passages, ways) = (&Vec::from_iter((0..20).map(passage)), &ways);
    let tour = Tours {
        passages,
        ways,
        start: 5,
        end: 6,
    }
    .shortest();
    assert_eq!(
        Vec::from_iter(tour.iter().map(|it| it / 4)),
        [2, 0, 1, 3, 4]
    );
}
