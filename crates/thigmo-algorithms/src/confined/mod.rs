//! Keeps any planner inside a zone.

mod edge;
mod footing;

use edge::Edge;
use footing::Footing;
use std::sync::Arc;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::{Answer, Cause, Exchange, Margins, Mark, Outcome, Planner, Step, Task, Zone};

/// A planner that asks so often for moves that cannot begin will never ask for another.
const MOST_REFUSALS: u32 = 200_000;

/// How many moves may be spent on leading the robot back after a jump.
const MOST_RESCUES: usize = 128;

const OUTSIDE: &str = "the robot is over the edge of the zone, and no way back was found; put it \
                       inside, with room for its radius and the tolerance";
const REFUSED: &str = "every move that the planner asks for could take the body over the edge of \
                       the zone; move the robot away from the edge";
const TRACING: &str = "the planner asks to trace the boundary of an obstacle, which could lead \
                       out of the zone; choose a planner that makes straight moves only";

/// A planner whose moves keep the body inside a [`Zone`], the tolerance allowed for.
///
/// A move that would come within radius + tolerance of the outside is cut short. Once the robot has
/// arrived, the inner planner is told that it touched the outside there. So its verdicts are about
/// what the zone leaves, and the robot bumps into nothing. Other moves pass unchanged.
///
/// A robot that starts nearer to the outside, or jumps there, is only led away from it. A
/// [`Step::Trace`] ends the run as stopped.
///
/// ```
/// use std::sync::Arc;
/// use thigmo_algorithms::{Confined, boxes::Boxes};
/// use thigmo_sensing::{Task, Zone};
///
/// fn boxes_in(zone: Arc<dyn Zone<2>>, task: &Task<2>) -> Confined<2> {
///     Confined::new(Box::new(Boxes::new(task)), task, zone)
/// }
/// ```
pub struct Confined<const N: usize> {
    inner: Box<dyn Planner<N>>,
    task: Task<N>,
    margins: Margins,
    edge: Edge<N>,
    footing: Footing<N>,
    /// Where the robot last said it was, and where the inner planner was last told that it is.
    reported: Point<N>,
    told: Point<N>,
    pending: Option<Order<N>>,
    /// The moves refused since the last real one.
    refusals: u32,
    /// The moves of its own since the robot last had room.
    rescues: usize,
    ending: Option<(Cause, String)>,
}

/// A move that awaits its answer.
#[derive(Clone, Copy)]
struct Order<const N: usize> {
    /// The inner planner's goal.
    wanted: Point<N>,
    /// The robot's.
    goal: Point<N>,
    /// Whether the edge ends the move at `goal`.
    is_cut: bool,
}

impl<const N: usize> Confined<N> {
    /// Confines `planner`, which is for `task` and has made no move, to `zone`.
    pub fn new(planner: Box<dyn Planner<N>>, task: &Task<N>, zone: Arc<dyn Zone<N>>) -> Self {
        let (edge, start) = (Edge::new(task, zone), task.start());
        Self {
            inner: planner,
            task: *task,
            margins: Margins::new(task),
            footing: Footing::at(start, &edge),
            edge,
            reported: start,
            told: start,
            pending: None,
            refusals: 0,
            rescues: 0,
            ending: None,
        }
    }

    /// Sets the robot's move, or answers the inner planner at once, or ends the run.
    fn vet(&mut self, wanted: Point<N>) {
        let (goal, is_cut) = match (self.footing.farthest(wanted, &self.edge), &self.footing) {
            (Some(goal), _) => (goal, goal != wanted),
            (None, &Footing::Tight(place)) if self.task.is_changing() => {
                match self.rescue(place, wanted) {
                    Some(goal) => (goal, false),
                    None => return self.stop(Cause::Stuck, OUTSIDE),
                }
            }
            (None, &Footing::Tight(place)) if self.edge.is_outside(place) => {
                return self.stop(Cause::Stuck, OUTSIDE);
            }
            (None, &Footing::Sure(place)) => return self.refuse(place),
            (None, _) => return self.refuse(self.told),
        };
        self.pending = Some(Order {
            wanted,
            goal,
            is_cut,
        });
    }

    fn refuse(&mut self, at: Point<N>) {
        self.refusals += 1;
        if self.refusals > MOST_REFUSALS {
            self.stop(Cause::Stuck, REFUSED);
        }
        self.tell(self.edge.touch(at));
    }

    /// Where to go instead of `wanted`. The inner planner will take the arrival for a jump.
    fn rescue(&mut self, from: Point<N>, wanted: Point<N>) -> Option<Point<N>> {
        let mut havens = self.edge.havens(from, self.task.bounds());
        let apart = 2.0 * self.margins.allowance(wanted.magnitude());
        havens.retain(|haven| haven.distance(wanted) > apart);
        let turn = self.rescues.checked_rem(havens.len())?;
        self.rescues += 1;
        (self.rescues <= MOST_RESCUES).then(|| havens[turn])
    }

    /// Notes where a real move has left the robot. Returns whether its position jumped.
    fn follow(&mut self, goal: Point<N>, answer: &Answer<N>) -> bool {
        let sent = Segment::new(self.reported, goal);
        let has_jumped = self.margins.jump(sent, answer).is_some();
        if has_jumped {
            self.footing = Footing::at(answer.at, &self.edge);
        } else if answer.blocked {
            (self.footing).blocked(goal, answer.at, &self.task, &self.edge);
        } else {
            (self.footing, self.rescues) = (Footing::Sure(goal), 0);
        }
        (self.reported, self.refusals) = (answer.at, 0);
        has_jumped
    }

    fn stop(&mut self, cause: Cause, reason: &str) {
        self.ending = Some((cause, reason.to_owned()));
    }

    fn tell(&mut self, answer: Answer<N>) {
        self.told = answer.at;
        self.inner.observe(&answer);
    }
}

impl<const N: usize> Planner<N> for Confined<N> {
    fn next_step(&mut self) -> Step<N> {
        if self.ending.is_none() && self.pending.is_none() {
            match self.inner.next_step() {
                Step::Move(wanted) if wanted.is_finite() => self.vet(wanted),
                Step::Trace(_) => self.stop(Cause::GaveUp, TRACING),
                step => return step,
            }
        }
        match (&self.ending, self.pending) {
            (Some((_, reason)), _) => Step::Done(Outcome::Stopped(reason.clone())),
            (None, Some(order)) => Step::Move(order.goal),
            (None, None) => Step::Think,
        }
    }

    fn observe(&mut self, answer: &Answer<N>) {
        let Some(order) = self.pending.take() else {
            return;
        };
        let sent = Segment::new(self.reported, order.goal);
        if let Err(fault) = self.margins.check(sent, answer) {
            // An arrival that cannot be true must not pass for a touch, nor for the goal wanted.
            return self.stop(Cause::ImpossibleAnswer, &fault.to_string());
        }
        let mut told = *answer;
        if !self.follow(order.goal, answer) && order.is_cut && !answer.blocked {
            told = self.edge.touch(order.goal);
            told.target = answer.target;
        }
        // A short move has no sure direction, so its bumper may face away from the long one.
        let asked = Segment::new(self.told, order.wanted);
        if told.bearing.is_some() && self.margins.check(asked, &told).is_err() {
            told.bearing = None;
        }
        self.tell(told);
    }

    fn take_over(&mut self, history: &[Exchange<N>]) -> bool {
        for Exchange { goal, answer, .. } in history {
            // Moves that were chosen elsewhere need not have kept away from the edge.
            let was_safe = self.footing.farthest(*goal, &self.edge) == Some(*goal);
            if !self.follow(*goal, answer) && !was_safe {
                let place = if answer.blocked { answer.at } else { *goal };
                self.footing = Footing::at(place, &self.edge);
            }
        }
        self.told = self.reported;
        self.inner.take_over(history)
    }

    fn cause(&self) -> Option<Cause> {
        (self.ending.as_ref().map(|ending| ending.0)).or_else(|| self.inner.cause())
    }

    fn warnings(&self) -> Vec<String> {
        self.inner.warnings()
    }

    fn memory_bytes(&self) -> usize {
        self.inner.memory_bytes()
    }

    fn sketch(&self, draw: &mut dyn FnMut(Mark<N>)) {
        self.inner.sketch(draw);
    }
}

impl<const N: usize> std::fmt::Debug for Confined<N> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        (out.debug_struct("Confined"))
            .field("footing", &self.footing)
            .finish_non_exhaustive()
    }
}
