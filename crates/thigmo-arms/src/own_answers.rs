//! What [`SelfAvoiding`](crate::SelfAvoiding) tells its planner, and no record of the arm's answers has.

use crate::self_avoiding::fitted;
use thigmo_kinematics::Arm;
use thigmo_sensing::{Answer, Exchange, Outcome, Task};

/// Gives `history` the answers that its `outcome` rests on, and that the arm itself did not give.
#[inline(never)]
pub fn add_own_answers<const N: usize>(
    arm: &Arm,
    history: &mut Vec<Exchange<N>>,
    task: &Task<N>,
    outcome: &Outcome,
) {
    let (arm, limits) = fitted(arm, task);
    if let Outcome::Unreachable(_) = outcome {
        add_stops(&arm, history, task);
    } else if let Some(target) = task.target() {
        // A target that is just past a limit is reached on that limit.
        let nearest = limits.nearest(target);
        let excess = (nearest - target).magnitude();
        let has_arrived = |last: &Exchange<N>| !last.answer.blocked && last.goal == nearest;
        if excess > 0.0
            && excess <= Arm::GIVE + task.tolerance()
            && history.last().is_some_and(has_arrived)
        {
            history.push(Exchange::new(target, Answer::arrived(target)));
        }
    }
}

/// An arrival where the arm comes up to itself is a stop.
fn add_stops<const N: usize>(arm: &Arm, history: &mut Vec<Exchange<N>>, task: &Task<N>) {
    let first = Exchange::new(task.start(), Answer::arrived(task.start()));
    history.insert(0, first);
    for Exchange { goal, answer, .. } in history.iter_mut().filter(|it| !it.answer.blocked) {
        let has_arrived = answer.at.distance(*goal) <= 2.0 * task.tolerance() + task.rounding();
        if has_arrived && arm.is_at_itself(&goal.0, task.tolerance()) {
            *answer = Answer::stopped(*goal);
        }
    }
    if !history[0].answer.blocked {
        history.remove(0);
    }
}
