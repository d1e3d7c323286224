use crate::Corridors;
use std::collections::BTreeSet;
use thigmo_geometry::Point;
use thigmo_worlds::World;

/// Finds the hardest corridor space for a deterministic planner, from its route alone.
///
/// Run the planner in [`blocked`](Self::blocked), show the adversary every vertex of the route, and
/// run it again in [`hardest`](Self::hardest). There the corridor is open whose flap it was last to
/// find, so the second run repeats the first until every other flap has been touched.
///
/// ```
/// use thigmo_geometry::{Body, Point};
/// use thigmo_lower_bound::{Adversary, Corridors};
///
/// let mut adversary = Adversary::new(Corridors::<2>::new(10.0, Body::new(1.0, 0.25)?)?);
/// for floor in [2.0, 3.0, 4.0, 0.0, 1.0, 2.0] {
///     adversary.watch(Point([9.8, 2.5 * floor]));
/// }
/// assert_eq!((adversary.untouched(), adversary.hardest().open()), (0, Some(1)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Adversary<const N: usize> {
    blocked: Corridors<N>,
    /// A centre this near to a flap counts as having found it.
    touch: f64,
    touched: BTreeSet<u64>,
    latest: u64,
}

impl<const N: usize> Adversary<N> {
    /// An adversary for spaces of this size. Which corridor is open in `space` does not matter.
    pub fn new(mut space: Corridors<N>) -> Self {
        space.section.open = None;
        // The margin covers an imprecise robot. Counting a flap as found early loses nothing,
        // since the second run repeats the first at least until then.
        let touch = space.reach(space.body().radius()).touch + space.body().clearance() / 4.0;
        Self {
            blocked: space,
            touch,
            touched: BTreeSet::new(),
            latest: 0,
        }
    }

    /// The space for the first run, with every corridor blocked.
    pub fn blocked(&self) -> Corridors<N> {
        self.blocked
    }

    /// Takes the next vertex of the first run's route.
    pub fn watch(&mut self, center: Point<N>) {
        if let Some((corridor, distance)) = self.blocked.flap_near(center)
            && distance <= self.touch
            && self.touched.insert(corridor)
        {
            self.latest = corridor;
        }
    }

    /// How many flaps the route never touched. A planner that leaves one, and calls the target
    /// unreachable, is wrong.
    pub fn untouched(&self) -> u64 {
        self.blocked.count() - self.touched.len() as u64
    }

    /// The space for the second run. If some flaps were never touched, one of those is open.
    pub fn hardest(&self) -> Corridors<N> {
        let never = (0..self.blocked.count()).find(|corridor| !self.touched.contains(corridor));
        let mut hardest = self.blocked;
        hardest.section.open = Some(never.unwrap_or(self.latest));
        hardest
    }
}
