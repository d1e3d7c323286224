//! Histories for planners that take the robot to go from place to place.
//!
//! A way that was travelled one way is as free, and as swept, the other way. So moves that go back
//! over it can be made up, and tell a planner nothing false.

use super::logbook::{Made, made};
use thigmo_geometry::Point;
use thigmo_sensing::{Answer, Exchange, Margins, Task};

/// A move to a `place` where the robot has been, which it has not made just now.
pub(super) fn made_up<const N: usize>(place: Point<N>) -> Exchange<N> {
    let mut answer = Answer::arrived(place);
    answer.is_after_a_break = true;
    Exchange::new(place, answer)
}

/// The moves back over `moves`, the last first.
pub(super) fn back_over<const N: usize>(moves: &[Made<N>]) -> impl Iterator<Item = Made<N>> {
    let long = moves.iter().rev().filter(|it| it.leg.length() > 0.0);
    long.map(|&(mut it)| {
        std::mem::swap(&mut it.leg.from, &mut it.leg.to);
        it.exchange = made_up(it.leg.to);
        it
    })
}

/// A history from `start` in which the robot is never carried, and how much of `history` it holds. The
/// rest begins with a carry, after which the robot has not come to any place where it was before.
pub(super) fn stitched<const N: usize>(
    task: &Task<N>,
    start: Point<N>,
    history: &[Exchange<N>],
) -> (Vec<Exchange<N>>, usize) {
    let near = Margins::new(task).allowance(start.magnitude()) / 2.0;
    let (mut whole, mut astray, mut held) = (Vec::<Made<N>>::new(), None, 0);
    for (index, this) in made(task, start, history).enumerate() {
        match &mut astray {
            _ if this.exchange.answer.carried => astray = Some(Vec::new()),
            Some(_) if !this.is_travelled => astray = Some(Vec::new()),
            Some(since) => since.push(this),
            None => whole.push(this),
        }
        if let Some(since) = &astray {
            let frame = whole
                .iter()
                .rposition(|it| !it.is_travelled)
                .map_or(0, |jump| jump + 1);
            let place = |moves: usize| {
                moves
                    .checked_sub(1)
                    .map_or(start, |last| whole[last].leg.to)
            };
            let Some(meeting) =
                (frame..=whole.len()).rfind(|&it| place(it).distance(this.leg.to) <= near)
            else {
                continue;
            };
            let retreat = Vec::from_iter(back_over(&whole[meeting..]));
            whole.extend(
                retreat
                    .into_iter()
                    .chain(back_over(since))
                    .chain(since.iter().copied()),
            );
        }
        (astray, held) = (None, index + 1);
    }
    (whole.into_iter().map(|it| it.exchange).collect(), held)
}
