//! Priors and memories for a case: right, stale, out of place, or of somewhere else.

use super::{Case, Dice, Walk};
use std::sync::Arc;
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_sensing::Planner;
use thigmo_sensing::foreknowledge::{Foreknowledge, Map, PastBump, PastLeg};
use thigmo_worlds::{Ageing, as_map, as_solids};

/// The most steps of the run that is remembered.
const MOST_STEPS: usize = 400;

impl<const N: usize> Case<N> {
    /// A prior, a memory of some moves by `earlier`, or both, beside any zone; and what they are, in words.
    pub fn hearsay(
        &self,
        earlier: &mut dyn Planner<N>,
        dice: &mut Dice<'_>,
    ) -> (Foreknowledge<N>, String) {
        let (body, mut told, mut label) = (self.task.body(), self.zone(), String::new());
        let shift = |dice: &mut Dice<'_>| {
            let size = dice.pick(&[0.0, 0.0, 0.3, 1.0, 5.0, 1e4]) * body.wide_radius();
            dice.point_in(&Aabb::around(Point::ORIGIN, size))
        };
        let (has_map, has_memory) =
            dice.pick(&[(true, false), (true, false), (false, true), (true, true)]);
        if has_map {
            let (ageing, by) = (dice.pick(Ageing::ALL), shift(dice));
            let aged = ageing
                .apply(&*self.site.world, body, dice.seed())
                .ok()
                .filter(|_| ageing != Ageing::Exact);
            let world = aged.map_or(self.site.world.clone(), |aged| Arc::new(aged));
            told.presumed = as_solids(&*world, true)
                .ok()
                .filter(|_| by == Point::ORIGIN);
            told.map = Some(Arc::new(Shifted(as_map(world), by)));
            label += &format!(
                ", with a prior that is {} and shifted by {by}",
                ageing.name()
            );
        }
        if has_memory {
            let (by, radius) = (
                shift(dice),
                body.radius() * dice.pick(&[1.0, 1.0, 0.0, 3.0]),
            );
            let (mut walk, mut from) = (Walk::new(self), self.task.start());
            // A broken promise of that run is not this case's.
            let _ = walk.follow(earlier, MOST_STEPS);
            for exchange in walk.history() {
                let (at, heading) = (exchange.answer.at, (exchange.goal - from).normalized());
                told.legs
                    .push(PastLeg::new(Segment::new(from + by, at + by), radius));
                if let Some(heading) = heading.filter(|_| exchange.answer.blocked) {
                    let mut bump = PastBump::new(at + by, heading, radius);
                    bump.contact = exchange.answer.contact.map(|contact| contact + by);
                    told.bumps.push(bump);
                }
                from = at;
            }
            label += &format!(", with a memory of radius {radius} that is shifted by {by}");
        }
        (told, label)
    }
}

struct Shifted<const N: usize>(Arc<dyn Map<N>>, Point<N>);

impl<const N: usize> Shifted<N> {
    fn nearest(
        &self,
        point: Point<N>,
        find: impl Fn(Point<N>) -> Option<Point<N>>,
    ) -> Option<Point<N>> {
        let unshifted = point - self.1;
        Some(point + (find(unshifted)? - unshifted))
    }
}

impl<const N: usize> Map<N> for Shifted<N> {
    fn bounds(&self) -> Aabb<N> {
        Aabb::new(self.0.bounds().min + self.1, self.0.bounds().max + self.1)
    }

    fn nearest_solid(&self, point: Point<N>, within: f64) -> Option<Point<N>> {
        self.nearest(point, |point| self.0.nearest_solid(point, within))
    }

    fn nearest_unknown(&self, point: Point<N>, within: f64) -> Option<Point<N>> {
        self.nearest(point, |point| self.0.nearest_unknown(point, within))
    }
}
