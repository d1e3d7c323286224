//! Zones and tools for a case.

use super::fence::Fence;
use super::oracle::is_clear;
use super::site::shape;
use super::{Case, Dice};
use std::sync::Arc;
use thigmo_geometry::{Aabb, Ball};
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{Goal, Margins, Task, Zone};
use thigmo_worlds::{Both, Scene, World, as_map, as_solids};

/// A cover with a tool must sweep far beyond its bounds, which takes minutes above this dimension.
const MOST_TOOL_DIMENSIONS: usize = 3;

/// The most cells that Boxes should have to visit for a tool.
const MOST_CELLS: f64 = 100_000.0;

impl<const N: usize> Case<N> {
    /// Gives the case a zone, a tool or both, and says which in a word or two.
    pub fn equip(&mut self, dice: &mut Dice<'_>) -> &'static str {
        let is_small = N == 2 || N <= MOST_TOOL_DIMENSIONS && self.site.bounds.is_some();
        let has_tool = is_small && dice.one_in(3);
        if has_tool {
            self.take_tool(dice);
        }
        if has_tool && dice.one_in(2) {
            return "tool";
        }
        self.fence_in(dice);
        if has_tool { "zone, tool" } else { "zone" }
    }

    /// The zone and any trusted prior, as a planner is told of them.
    pub fn zone(&self) -> Foreknowledge<N> {
        let mut told = Foreknowledge::default();
        told.zone = (self.fence.clone()).map(|fence| fence as Arc<dyn Zone<N>>);
        if let Some(prior) = &self.trusted {
            told.map = Some(as_map(prior.clone()));
            told.trusted = Some(as_solids(&**prior, true).expect("the shapes of a world"));
        }
        told
    }

    /// Whether Boxes would be done soon. A tool leaves little to spare, so its cells can be tiny.
    pub fn suits_boxes(&self) -> bool {
        let margins = Margins::new(&self.task);
        let side = 2.0 * (margins.reach() - margins.required_radius()) / (N as f64).sqrt();
        let cells = self.region().size().0.map(|length| length / side + 2.0);
        self.task.tool_radius().is_none() || cells.iter().product::<f64>() < MOST_CELLS
    }

    /// What the zone and a trusted prior leave of the world.
    pub(crate) fn ground(&self) -> Arc<dyn World<N>> {
        let others = (self.fence.iter().map(|fence| &fence.plot)).chain(&self.trusted);
        others.fold(self.site.world.clone(), |all, one| {
            Arc::new(Both([all, one.clone()]))
        })
    }

    fn region(&self) -> Aabb<N> {
        self.task.bounds().unwrap_or(self.site.world.bounds())
    }

    /// Makes the task a cover with a tool, and the same share of the largest tolerance.
    fn take_tool(&mut self, dice: &mut Dice<'_>) {
        let (old, body) = (self.task, self.task.body());
        let sizes = [0.8, 0.25, 0.5, 1.0, 1.5, 4.0, 0.1];
        let radius = body.wide_radius() * dice.pick(&sizes[..if N == 2 { 7 } else { 5 }]);
        let share = old.tolerance() / old.most_tolerance();
        let task = Task::cover(old.start(), body)
            .and_then(|task| task.with_tool_radius(radius))
            .and_then(|task| task.with_tolerance(share * task.most_tolerance()))
            .and_then(|task| (old.bounds()).map_or(Ok(task), |bounds| task.with_bounds(bounds)));
        self.task = task.expect("a valid task").with_changing(old.is_changing());
    }

    /// Lays a second world over the site, which leaves any known path. Either becomes the zone.
    fn fence_in(&mut self, dice: &mut Dice<'_>) {
        let (task, region) = (self.task, self.region());
        let (start, body, wide) = (task.start(), task.body(), task.body().wide_radius());
        let (site, safe) = (&mut self.site, body.radius() + task.tolerance());
        let needed = (site.path.iter()).fold(Aabb::around(start, wide), |all, &point| {
            all.union(&Aabb::around(point, wide))
        });
        // The outer walls of the two worlds coincide, or nearly do, or cross.
        let (walls, apart) = (site.world.bounds(), [0.0, 0.05, -0.05, 1.0, -0.5]);
        let mut room = walls;
        for axis in 0..N {
            room.min[axis] -= wide * dice.pick(&apart);
            room.max[axis] += wide * dice.pick(&apart);
        }
        let room = room.union(&needed.grown(1e-3 * wide));
        let scene = |shapes| Scene::new(room, shapes).expect("valid shapes");
        let near = region.grown(wide / (N as f64).sqrt());
        let mut shapes = Vec::from_iter((0..dice.number(0..=10)).map(|_| shape(&near, wide, dice)));
        shapes.retain(|shape| {
            let alone = scene(vec![shape.clone()]);
            alone.fits(start, safe) && (site.path.is_empty() || is_clear(&alone, &site.path, wide))
        });
        site.label += &format!(", and in {room:?}, {shapes:?}");
        let mut plot: Arc<dyn World<N>> = Arc::new(scene(shapes));
        // No robot can be sent home to a place where its errors would take it over the edge.
        let least = if task.goal() == Goal::Cover {
            safe
        } else {
            body.radius()
        };
        let is_swapped = site.world.fits(start, least.max(2e-3 * wide)) && dice.one_in(2);
        if is_swapped {
            std::mem::swap(&mut plot, &mut site.world);
        }
        let crossed = (dice.one_in(3))
            .then(|| Ball::new(dice.point_in(&region), wide * dice.between(1.0, 5.0)));
        let which = if is_swapped { "first" } else { "second" };
        site.label += &format!(", of which the {which} is the zone, only crossed in {crossed:?}");
        self.fence = Some(Arc::new(Fence { plot, crossed }));
    }
}
