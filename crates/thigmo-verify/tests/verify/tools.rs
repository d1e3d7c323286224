//! Made-up routes with a tool that is smaller or larger than the body.

use crate::{arrival, body, ruling, stop};
use thigmo_geometry::{Aabb, Point};
use thigmo_sensing::{Outcome, Task};

/// Six lanes from face to face of their bounds, and a lap of those.
fn lanes(tool: f64, spacing: f64, tolerance: f64) -> &'static str {
    let bounds = Aabb::new([0.0, 0.0], [30.0, 5.0 * spacing]);
    let heights = (0..6).map(|lane| f64::from(lane) * spacing);
    let lanes = heights.flat_map(|y| [[0.0, y], [30.0, y], [0.0, y]]);
    let home = [bounds.max.0, [30.0, 0.0], [0.0, 0.0]];
    let history = Vec::from_iter(lanes.chain(home).map(arrival));
    let task = Task::cover([0.0, 0.0], body(0.6, 0.4))
        .and_then(|task| task.with_bounds(bounds))
        .and_then(|task| task.with_tool_radius(tool))
        .and_then(|task| task.with_tolerance(tolerance));
    ruling(&task.unwrap(), &history, &Outcome::Covered)
}

#[test]
fn lanes_may_be_twice_the_tools_radius_apart_less_the_errors() {
    for tool in [0.25, 7.0] {
        assert_eq!(lanes(tool, 2.0 * tool - 0.001, 0.0), "ok");
        assert_eq!(lanes(tool, 2.0 * tool + 0.001, 0.0), "unswept");
        assert_eq!(lanes(tool, 2.0 * tool - 0.101, 0.05), "ok");
        assert_eq!(lanes(tool, 2.0 * tool - 0.099, 0.05), "unswept");
    }
}

#[test]
fn a_seal_with_less_to_spare_than_the_tool_needs_is_no_seal() {
    // The stop closes the bounds for a clearance of 0.4, but a tool leaves only 0.28 of it.
    let task = Task::cover([0.0, 0.0], body(0.0, 0.4)).unwrap();
    for (half_width, with_tool) in [(0.27, "ok"), (0.29, "unswept")] {
        let bounds = Aabb::new([0.0, -half_width], [9.0, half_width]);
        let task = task.with_bounds(bounds).unwrap();
        let mut history = vec![stop([3.0, 0.0])];
        let lap = [[3.0, 1.0], [0.0, 1.0], [0.0, -1.0], [3.0, -1.0], [0.0, 0.0]];
        history.extend(lap.map(|[x, y]| arrival(Point([x, y * half_width]))));
        assert_eq!(ruling(&task, &history, &Outcome::Covered), "ok");
        let task = task.with_tool_radius(0.5).unwrap();
        assert_eq!(ruling(&task, &history, &Outcome::Covered), with_tool);
    }
}
