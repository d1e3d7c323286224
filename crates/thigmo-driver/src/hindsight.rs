//! What the glimpses of a recorded run come to, for the verifier.

use crate::Glimpse;
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{Exchange, Sightings, Task, Trust};

/// Gives `told` the points that were seen, and takes from it the walls that were seen through.
///
/// Each glimpse has the number of moves before it. The world changed after `forgotten` moves.
pub fn add_what_was_seen<const N: usize>(
    told: &mut Foreknowledge<N>,
    task: &Task<N>,
    history: &[Exchange<N>],
    glimpses: &[(usize, Glimpse)],
    forgotten: usize,
) {
    if glimpses.is_empty() {
        return;
    }
    let (mut sightings, mut glimpses) = (Sightings::new(task), glimpses.iter().peekable());
    let mut trust = told.trusted.take().map(|solids| Trust::new(task, solids));
    for (index, Exchange { goal, answer, .. }) in history.iter().enumerate() {
        while let Some((_, glimpse)) = glimpses.next_if(|it| it.0 == index) {
            for sight in glimpse.sights(task).unwrap_or_default() {
                sightings.see(&sight);
                trust.as_mut().map(|trust| trust.see(&sight));
            }
        }
        sightings.follow(*goal, answer);
        trust.as_mut().map(|trust| trust.note(*goal, answer));
        if index + 1 == forgotten {
            sightings.forget();
        }
    }
    (told.sightings, told.trusted) = (sightings.all().collect(), trust.map(|it| it.solids()));
}
