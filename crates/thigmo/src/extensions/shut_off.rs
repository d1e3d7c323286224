//! The warning for a target that a prior shuts off, though it is not trusted.

use crate::Prior;
use thigmo_algorithms::Trusting;
use thigmo_algorithms::feeler::Feeler;
use thigmo_geometry::Segment;
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{Outcome, Planner, Step, Task};

/// The pauses of the search after which the robot sets out with no word.
const MOST_PAUSES: usize = 32;

const WARNING: &str = "the prior shows no way to the target with room for radius + clearance, so the \
                       robot will feel along the walls for one; check the target, or trust the prior \
                       for a verdict at once";

/// It is given if a planner that trusted the prior would give up without a move.
pub(crate) fn warning<const N: usize>(task: &Task<N>, prior: &Prior) -> Option<String> {
    let (task, world) = (*task, prior.world().typed::<N>()?);
    let line = Segment::new(task.start(), task.target()?);
    let wide = task.body().wide_radius();
    (!world.fits(line.from, wide) || world.sweep(line, wide).is_some()).then_some(())?;
    let mut told = Foreknowledge::default();
    told.trusted = thigmo_worlds::as_solids(&*world, prior.world().shows_its_outer_wall()).ok();
    let core = move |told: &_| {
        Box::new(Feeler::builder(&task).knowing(told).build()) as Box<dyn Planner<N>>
    };
    let mut planner = Trusting::wrap(&task, &told, Box::new(core));
    let step = (0..MOST_PAUSES)
        .map(|_| planner.next_step())
        .find(|step| *step != Step::Think)?;
    matches!(step, Step::Done(Outcome::Unreachable(_))).then(|| WARNING.to_owned())
}
