//! Keeps any planner inside a zone.

mod edge;
mod footing;

use edge::Edge;
use footing::Footing;
use std::sync::Arc;
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_sensing::foreknowledge::Foreknowledge;
use thigmo_sensing::{
    Answer, Cause, Exchange, Margins, Mark, Outcome, Planner, Sight, Sighting, Step, Task, Zone,
};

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
/// what the zone leaves, and the robot bumps into nothing. Other moves pass unchanged, though an
/// arrival is told as being at its goal.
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
    /// Where the robot last said it was, and what the inner planner was last told.
    reported: Point<N>,
    told: Answer<N>,
    pending: Option<Order<N>>,
    /// The moves refused since the last real one.
    refusals: u32,
    /// The moves of its own since the robot last had room.
    rescues: usize,
    ending: Option<(Cause, String)>,
}

/// `planner`, confined to the zone if it is `told` of one.
pub(crate) fn confined<const N: usize>(
    planner: Box<dyn Planner<N>>,
    task: &Task<N>,
    told: &Foreknowledge<N>,
) -> Box<dyn Planner<N>> {
    match &told.zone {
        Some(zone) => Box::new(Confined::new(planner, task, zone.clone())),
        None => planner,
    }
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
    #[inline(never)]
    pub fn new(planner: Box<dyn Planner<N>>, task: &Task<N>, zone: Arc<dyn Zone<N>>) -> Self {
        let (edge, start) = (Edge::new(task, zone), task.start());
        Self {
            inner: planner,
            task: *task,
            margins: Margins::new(task),
            footing: Footing::at(start, &edge),
            edge,
            reported: start,
            told: Answer::arrived(start),
            pending: None,
            refusals: 0,
            rescues: 0,
            ending: None,
        }
    }

    /// Sets the robot's move, or answers the inner planner at once, or ends the run.
    fn vet(&mut self, wanted: Point<N>) {
        let farthest = self.footing.farthest(wanted, &self.edge);
        // From a report outside the bounds, a move that is cut short may not get into them.
        let leaves_bounds = |goal: Point<N>| {
            let is_out = |bounds: Aabb<N>| bounds.contains(wanted) && !bounds.contains(goal);
            (self.told.blocked || self.task.may_jump()) && self.task.bounds().is_some_and(is_out)
        };
        let (goal, is_cut) = match (farthest, &self.footing) {
            (Some(goal), _) if !leaves_bounds(goal) => (goal, goal != wanted),
            (Some(_), _) | (None, Footing::Tight(_)) if self.task.may_jump() => {
                match self.rescue(wanted) {
                    Some(goal) => (goal, false),
                    None if self.is_at_a_tight_start() => {
                        return self.refuse(wanted, self.edge.touch(self.told.at));
                    }
                    None => return self.stop(Cause::Stuck, OUTSIDE),
                }
            }
            // Only a block leaves the robot there, and what that proved is still true.
            (Some(_), _) => return self.refuse(wanted, self.told),
            (None, &Footing::Tight(place)) if self.edge.is_outside(place) => {
                return self.stop(Cause::Stuck, OUTSIDE);
            }
            (None, &Footing::Sure(place)) => return self.refuse(wanted, self.edge.touch(place)),
            (None, _) => return self.refuse(wanted, self.edge.touch(self.told.at)),
        };
        self.pending = Some(Order {
            wanted,
            goal,
            is_cut,
        });
    }

    fn refuse(&mut self, wanted: Point<N>, answer: Answer<N>) {
        self.refusals += 1;
        if self.refusals > MOST_REFUSALS {
            self.stop(Cause::Stuck, REFUSED);
        }
        self.tell(wanted, answer);
    }

    /// No jump has put it there, so it is treated as in a world that stands still.
    fn is_at_a_tight_start(&self) -> bool {
        let start = self.task.start();
        matches!(self.footing, Footing::Tight(place) if place == start)
            && !self.edge.is_outside(start)
    }

    /// Where to go instead of `wanted`. It is far enough from there for any planner to notice.
    fn rescue(&mut self, wanted: Point<N>) -> Option<Point<N>> {
        let mut havens = self.edge.havens(self.reported, self.task.bounds());
        let apart = 2.0 * self.margins.allowance(wanted.magnitude());
        havens.retain(|haven| haven.distance(wanted) > apart);
        let turn = self.rescues.checked_rem(havens.len())?;
        self.rescues += 1;
        (self.rescues <= MOST_RESCUES).then(|| havens[turn])
    }

    /// Notes where a real move has left the robot, and gives the answer to pass on.
    fn follow(&mut self, order: Order<N>, answer: &Answer<N>) -> Answer<N> {
        let (sent, mut told) = (Segment::new(self.reported, order.goal), *answer);
        if self.margins.jump(sent, answer).is_some() {
            self.footing = Footing::at(answer.at, &self.edge);
        } else if answer.blocked {
            (self.footing).blocked(order.goal, answer.at, &self.task, &self.edge);
        } else {
            (self.footing, self.rescues) = (Footing::Sure(order.goal), 0);
            // The goal is as near to the truth as the report, and the next cut is on a line from it.
            told = match order.is_cut {
                true => self.edge.touch(order.goal),
                false => Answer::arrived(order.goal),
            };
            (told.target, told.is_after_a_break) = (answer.target, answer.is_after_a_break);
        }
        (self.reported, self.refusals) = (answer.at, 0);
        told
    }

    /// The same for a move that was chosen elsewhere, and so need not have kept away from the edge.
    /// An answer that cannot be true ends the run.
    fn follow_another(&mut self, goal: Point<N>, answer: &Answer<N>) -> Option<Answer<N>> {
        if let Err(fault) = self
            .margins
            .check(Segment::new(self.reported, goal), answer)
        {
            self.stop(Cause::ImpossibleAnswer, &fault.to_string());
            return None;
        }
        let was_safe = self.footing.farthest(goal, &self.edge) == Some(goal);
        let (wanted, is_cut) = (goal, false);
        let told = self.follow(
            Order {
                wanted,
                goal,
                is_cut,
            },
            answer,
        );
        if !was_safe {
            self.footing = Footing::at(told.at, &self.edge);
        }
        (self.told, self.told.target) = (told, None);
        Some(told)
    }

    fn stop(&mut self, cause: Cause, reason: &str) {
        self.ending = Some((cause, reason.to_owned()));
    }

    fn tell(&mut self, wanted: Point<N>, mut answer: Answer<N>) {
        // The bumper was pressed on another move, and may face away from this one.
        let asked = Segment::new(self.told.at, wanted);
        if answer.bearing.is_some() && self.margins.check(asked, &answer).is_err() {
            answer.bearing = None;
        }
        self.inner.observe(&answer);
        (self.told, self.told.target) = (answer, None);
    }
}

impl<const N: usize> Planner<N> for Confined<N> {
    #[inline(never)]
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

    #[inline(never)]
    fn observe(&mut self, answer: &Answer<N>) {
        let Some(order) = self.pending.take() else {
            return;
        };
        let sent = Segment::new(self.reported, order.goal);
        if let Err(fault) = self.margins.check(sent, answer) {
            // An arrival that cannot be true must not pass for a touch, nor for the goal wanted.
            return self.stop(Cause::ImpossibleAnswer, &fault.to_string());
        }
        let told = self.follow(order, answer);
        if order.is_cut || order.goal == order.wanted {
            return self.tell(order.wanted, told);
        }
        self.inner.observe_instead(order.goal, &told);
        (self.told, self.told.target) = (told, None);
    }

    #[inline(never)]
    fn observe_instead(&mut self, goal: Point<N>, answer: &Answer<N>) {
        self.pending = None;
        if let Some(told) = self.follow_another(goal, answer) {
            self.inner.observe_instead(goal, &told);
        }
    }

    fn see(&mut self, sight: &Sight<N>) {
        self.inner.see(sight);
    }

    fn heed(&mut self, news: &[Sighting<N>]) {
        self.inner.heed(news);
    }

    /// Only a move that has passed unchanged is turned aside, and only where there is room.
    fn goes_on(&self, at: Point<N>) -> bool {
        let has_passed = self.pending.is_some_and(|order| order.goal == order.wanted);
        !has_passed || !self.edge.has_room(at) || self.inner.goes_on(at)
    }

    /// They end before the first that would be cut short.
    #[inline(never)]
    fn ahead(&self, most: usize) -> Vec<Point<N>> {
        let Some(order) = self.pending.filter(|order| order.goal == order.wanted) else {
            return Vec::new();
        };
        let mut footing = Footing::Sure(order.goal);
        let passes = |&goal: &Point<N>| {
            let before = std::mem::replace(&mut footing, Footing::Sure(goal));
            goal.is_finite() && before.farthest(goal, &self.edge) == Some(goal)
        };
        Vec::from_iter(self.inner.ahead(most).into_iter().take_while(passes))
    }

    #[inline(never)]
    fn take_over(&mut self, history: &[Exchange<N>]) -> bool {
        let mut retold = Vec::with_capacity(history.len());
        for &Exchange { goal, answer, .. } in history {
            let Some(told) = self.follow_another(goal, &answer) else {
                return true;
            };
            retold.push(Exchange::new(goal, told));
        }
        self.inner.take_over(&retold)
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
