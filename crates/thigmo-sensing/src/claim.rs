use crate::{Margins, Task};
use thigmo_geometry::{Ball, Point, Segment};

/// The share of the clearance that a leg must go on past a bare stop to contradict it.
const BEYOND: f64 = 1.0 / 16.0;

/// What a block says of all the ground travelled, before or after it, if the world stands still:
/// no leg comes within the radius of both ends of the core.
///
/// Points may be padded with zeros to a higher dimension.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Claim<const N: usize> {
    /// Two points, which may coincide.
    pub core: Segment<N>,
    /// How near to both no leg comes.
    pub radius: f64,
}

impl<const N: usize> Claim<N> {
    /// The body never overlaps the obstacle of a ball that `margins` have `forbidden`. `None` if
    /// the answer does not place it well enough.
    pub fn of_obstacle(margins: &Margins, forbidden: Ball<N>) -> Option<Self> {
        let Ball { center, radius } = margins.overlap(forbidden)?;
        let core = Segment::new(center, center);
        Some(Self { core, radius })
    }

    /// No leg goes on through a `stop` towards the `goal` that was missed. `None` if that was at hand.
    ///
    /// It holds only while every answer [is exact](Margins::is_exact): an imprecise robot may be
    /// stopped by a wall that it missed before.
    pub fn of_stop<const M: usize>(task: &Task<M>, stop: Point<N>, goal: Point<N>) -> Option<Self> {
        let (left, beyond) = (stop.distance(goal), BEYOND * task.body().clearance());
        (left >= beyond).then(|| Self {
            core: Segment::new(stop, stop.lerp(goal, beyond / left)),
            radius: task.rounding(),
        })
    }

    /// Whether travel along `leg` contradicts it.
    #[inline]
    pub fn is_broken_by(&self, leg: &Segment<N>) -> bool {
        let is_near = |end| leg.nearest(end).distance_squared(end) < self.radius * self.radius;
        is_near(self.core.from) && is_near(self.core.to)
    }
}
