//! Made-up runs in zones.

use crate::{arrival, body, stop, unreachable};
use thigmo_geometry::{Aabb, Ball, Point, Segment};
use thigmo_sensing::{Answer, Exchange, Outcome, Task, Zone};
use thigmo_verify::verify_in_zone;
use thigmo_worlds::{Scene, Shape, World};

/// The free space of a scene. A cover requires nothing whose x is between the two numbers.
struct Plot(Scene<2>, [f64; 2]);

impl Plot {
    fn new(low: [f64; 2], high: [f64; 2], keep_outs: &[Shape<2>]) -> Self {
        let scene = Scene::new(Aabb::new(low, high), keep_outs.to_vec());
        Self(scene.unwrap(), [0.0; 2])
    }

    fn ruling(&self, task: &Task<2>, history: &[Exchange<2>], outcome: &Outcome) -> &'static str {
        let verdict = verify_in_zone(task, Some(self), history, outcome, 1 << 28, &mut || false);
        verdict.map_or_else(|objection| objection.name(), |()| "ok")
    }
}

impl Zone<2> for Plot {
    fn bounds(&self) -> Aabb<2> {
        self.0.bounds()
    }

    fn nearest_outside(&self, point: Point<2>, within: f64) -> Option<Point<2>> {
        Some(self.0.nearest(point)).filter(|outside| outside.distance(point) < within)
    }

    fn stop(&self, leg: Segment<2>, radius: f64) -> Option<Point<2>> {
        Some(self.0.sweep(leg, radius)?.at)
    }

    fn may_require(&self, Ball { center, radius }: Ball<2>) -> bool {
        center[0] - radius <= self.1[0] || center[0] + radius >= self.1[1]
    }
}

fn block(low: [f64; 2], high: [f64; 2]) -> Shape<2> {
    Shape::Box(Aabb::new(low, high))
}

fn across() -> Task<2> {
    Task::navigate([-3.0, 0.0], [3.0, 0.0], body(0.6, 0.4)).unwrap()
}

#[test]
fn every_move_keeps_the_radius_and_the_tolerance_from_a_keep_out() {
    let plot = Plot::new([-9.0; 2], [9.0; 2], &[block([-1.0; 2], [1.0; 2])]);
    let by = |height: f64, tolerance: f64| {
        let history = [[-3.0, height], [3.0, height], [3.0, 0.0]].map(arrival);
        let task = across().with_tolerance(tolerance).unwrap();
        plot.ruling(&task, &history, &Outcome::Reached)
    };
    assert_eq!([by(1.6, 0.0), by(1.599, 0.0)], ["ok", "out_of_zone"]);
    assert_eq!([by(1.7, 0.1), by(1.699, 0.1)], ["ok", "out_of_zone"]);

    let round = [[-3.0, 2.0], [3.0, 2.0], [3.0, 0.0]].map(arrival);
    let lucky = Exchange::new(Point([3.0, 0.0]), Answer::stopped([-2.9, 0.0]));
    let history = [&[lucky][..], &round].concat();
    assert_eq!(
        plot.ruling(&across(), &history, &Outcome::Reached),
        "out_of_zone"
    );
}

#[test]
fn a_robot_that_starts_too_near_may_only_get_away() {
    let plot = Plot::new([-3.62, -9.0], [9.0; 2], &[block([-1.0; 2], [1.0; 2])]);
    let task = across().with_tolerance(0.1).unwrap();
    for (first, expected) in [
        ([-3.0 + 0.1, 2.0], "ok"),
        ([-3.0, 2.0], "out_of_zone"),
        ([3.0, 2.0], "out_of_zone"),
    ] {
        let history = [first, [3.0, 2.0], [3.0, 0.0]].map(arrival);
        assert_eq!(plot.ruling(&task, &history, &Outcome::Reached), expected);
    }
}

#[test]
fn a_keep_out_seals_however_far_it_reaches_and_only_then() {
    for (gap, expected) in [(1.99, "ok"), (2.01, "way_open")] {
        let fence = block([-1.0, -60.0], [1.0, 60.0 - gap]);
        let plot = Plot::new([-40.0, -60.0], [40.0, 60.0], &[fence]);
        assert_eq!(plot.ruling(&across(), &[], &unreachable()), expected);
    }
}

#[test]
fn a_touch_and_a_keep_out_seal_together() {
    let plot = Plot::new([-9.0, -1.3], [9.0, 1.3], &[]);
    assert_eq!(plot.ruling(&across(), &[], &unreachable()), "way_open");
    assert_eq!(
        plot.ruling(&across(), &[stop([0.0, 0.0])], &unreachable()),
        "ok"
    );
}

#[test]
fn a_target_that_is_fenced_in_is_cut_off_from_endless_ground() {
    let corners = [[0.0, -30.0], [30.0, -30.0], [30.0, 30.0], [0.0, 30.0]];
    let fences = [0, 1, 2, 3].map(|k| Shape::capsule(corners[k], corners[(k + 1) % 4], 0.1));
    let ruling =
        |fences| Plot::new([-1e7; 2], [1e7; 2], fences).ruling(&across(), &[], &unreachable());
    assert_eq!(ruling(&fences), "ok");
    assert_eq!(ruling(&fences[1..]), "way_open");
}

#[test]
fn ground_that_is_only_crossed_is_not_required_but_what_lies_beyond_is() {
    let task = Task::cover([0.0, 0.0], body(0.6, 0.4)).unwrap();
    let history = [[5.0, 0.0], [0.0, 0.0]].map(arrival);
    let mut plot = Plot::new([-1.1; 2], [100.0, 1.1], &[]);
    for (crossed, expected) in [
        ([0.0; 2], "unswept"),
        ([5.0, 101.0], "ok"),
        ([5.0, 95.0], "unswept"),
    ] {
        plot.1 = crossed;
        assert_eq!(plot.ruling(&task, &history, &Outcome::Covered), expected);
    }
}

/// A field at a slant, a lap of it, and lanes that overlap by a thousandth of their width. One lane
/// is out of line by `slip`. The check must be done in a fixed amount of work.
fn field(lanes: u32, length: f64, slip: f64) -> &'static str {
    let (sin, cos) = 0.4_f64.sin_cos();
    let place = |[x, y]: [f64; 2]| Point([5e5 + x * cos - y * sin, 4e6 + x * sin + y * cos]);
    let spacing = 0.3 * 0.999;
    let width = spacing * f64::from(lanes - 1);
    let corners = |out: f64| {
        [
            [-out, -out],
            [length + out, -out],
            [length + out, width + out],
            [-out, width + out],
        ]
        .map(place)
    };
    let edge = corners(0.38);
    let fences = [0, 1, 2, 3].map(|k| Shape::capsule(edge[k], edge[(k + 1) % 4], 0.0));
    let room = Aabb::around(edge[0], 2.0 * (length + width));
    let mut route = Vec::from(corners(0.0));
    for lane in 0..lanes {
        let y = spacing * f64::from(lane) + if lane == lanes / 3 { slip } else { 0.0 };
        let ends = [place([0.0, y]), place([length, y])];
        route.extend([ends[lane as usize % 2], ends[1 - lane as usize % 2]]);
    }
    route.extend([route[2], route[1], route[0]]);
    let task = Task::cover(route[0], body(0.3, 0.1)).unwrap();
    let task = task.with_tool_radius(0.15).unwrap();
    let (plot, mut polls) = (Plot::new(room.min.0, room.max.0, &fences), 0);
    let history = Vec::from_iter(route.into_iter().map(arrival));
    let is_slow = &mut || {
        polls += 1;
        polls > 60 * lanes
    };
    let verdict = verify_in_zone(
        &task,
        Some(&plot),
        &history,
        &Outcome::Covered,
        1 << 28,
        is_slow,
    );
    verdict.map_or_else(|objection| objection.name(), |()| "ok")
}

#[test]
fn long_slanted_lanes_that_barely_overlap_take_little_work() {
    assert_eq!(field(60, 100.0, 0.0), "ok");
    assert_eq!(field(60, 100.0, 0.0005), "unswept");
}
