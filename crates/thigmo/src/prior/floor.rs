//! How much floor a prior shows.

use super::Prior;
use crate::{Problem, TaskKind};
use std::collections::HashSet;
use thigmo_geometry::{Point, Segment};

/// The most places at which the prior is looked at.
const MOST_PLACES: f64 = 250_000.0;

impl Prior {
    /// About the area that a cover in the plane would do if the prior were right. `None` for any other
    /// task, a start in a wall, or a map so large that its doors would be missed.
    pub(crate) fn floor_area(&self, problem: &Problem) -> Option<f64> {
        (problem.kind == TaskKind::Cover).then_some(())?;
        let (world, task) = (self.world.typed::<2>()?, problem.task::<2>().ok()?);
        let (start, body) = (task.start(), task.body());
        let region =
            (task.bounds()).map_or(Some(world.bounds()), |it| it.intersection(&world.bounds()))?;
        let (step, size) = (body.wide_radius(), region.size());
        let places = (size[0] / step + 1.0) * (size[1] / step + 1.0);
        (places <= MOST_PLACES && world.fits(start, body.radius())).then_some(())?;

        let place = |node: [i32; 2]| start + Point(node.map(f64::from)) * step;
        let (mut seen, mut pending, mut rim) = (HashSet::from([[0, 0]]), vec![[0, 0]], 0.0);
        while let Some([x, y]) = pending.pop() {
            for next in [[x + 1, y], [x - 1, y], [x, y + 1], [x, y - 1]] {
                if seen.contains(&next) {
                    continue;
                }
                let leg = Segment::new(place([x, y]), place(next));
                if region.contains(leg.to) && world.sweep(leg, body.radius()).is_none() {
                    seen.insert(next);
                    pending.push(next);
                } else {
                    rim += step;
                }
            }
        }
        // The tool reaches beyond the places where the centre can be.
        Some(seen.len() as f64 * step * step + rim * problem.sweeping_radius()?)
    }
}
