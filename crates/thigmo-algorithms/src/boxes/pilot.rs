use super::Fit;
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_sensing::{Answer, Cause, Goal, Task};

/// How often a way back may be blocked before the run stops. An exact robot should never be; an
/// imprecise one may have to find again a gap that it passed by luck.
const EXACT_TRIES: u32 = 16;
const IMPRECISE_TRIES: u32 = 20_000;

/// What came of an answer.
pub(crate) enum Report {
    /// The robot is at the goal of an attempt.
    Arrived,
    /// An attempt was blocked.
    Bumped,
    /// Nothing to act on: a return is done, or still under way.
    Nothing,
    /// A return ended just short of its goal, which is thereby proved too near an obstacle.
    FellShort,
    /// The run cannot go on, for this reason.
    Fault(Cause, String),
}

#[derive(Clone, Copy)]
enum Order<const N: usize> {
    /// A move into the unknown, made once.
    Attempt(Point<N>),
    /// A move over ground already travelled, repeated until it succeeds.
    Return(Retrace<N>),
}

#[derive(Clone, Copy)]
struct Retrace<const N: usize> {
    way: Segment<N>,
    blocks: u32,
    near_misses: u32,
    detour: Option<Point<N>>,
    /// What to attempt once back.
    then: Option<Point<N>>,
}

/// Gets the robot to one place at a time, and checks what it answers.
///
/// An imprecise robot never quite retraces its steps, so beside a wall even a way back can be
/// blocked. The pilot then steps aside, each time differently, and tries again.
pub(crate) struct Pilot<const N: usize> {
    fit: Fit,
    bounds: Option<Aabb<N>>,
    order: Option<Order<N>>,
    at: Point<N>,
    /// The goal of the last move, if it arrived.
    resting: Option<Point<N>>,
    seed: u64,
    /// Whether every answer so far has been exact.
    is_exact: bool,
    /// The first sign that the world is not as modelled. No verdict can be trusted after it.
    pub(crate) doubt: Option<String>,
}

impl<const N: usize> Pilot<N> {
    pub(crate) fn new(task: &Task<N>) -> Self {
        let start = task.start();
        let mut pilot = Self {
            fit: Fit::new(task),
            bounds: task.bounds(),
            order: None,
            at: start,
            resting: Some(start),
            seed: 0,
            is_exact: true,
            doubt: None,
        };
        if task.goal() == Goal::Search {
            // Only an answer can tell of a target that the body touches already.
            pilot.place(start);
            pilot.return_to(start);
        }
        pilot
    }

    /// Notes that the robot has been moved to `at` by other means.
    pub(crate) fn place(&mut self, at: Point<N>) {
        (self.at, self.resting, self.order) = (at, None, None);
    }

    pub(crate) fn attempt(&mut self, goal: Point<N>) {
        self.order = Some(Order::Attempt(goal));
    }

    pub(crate) fn return_to(&mut self, goal: Point<N>) {
        self.return_then_attempt(goal, None);
    }

    pub(crate) fn return_then_attempt(&mut self, goal: Point<N>, then: Option<Point<N>>) {
        let way = Segment::new(self.at, goal);
        self.order = Some(Order::Return(Retrace {
            way,
            blocks: 0,
            near_misses: 0,
            detour: None,
            then,
        }));
    }

    /// Where the robot is to move next, if anywhere.
    #[inline]
    pub(crate) fn goal(&self) -> Option<Point<N>> {
        self.order.as_ref().map(|order| match order {
            Order::Attempt(goal) => *goal,
            Order::Return(retrace) => retrace.detour.unwrap_or(retrace.way.to),
        })
    }

    /// Why the robot is to move, if it is going back over its own ground.
    pub(crate) fn purpose(&self) -> Option<&'static str> {
        match self.order? {
            Order::Attempt(_) => None,
            Order::Return(Retrace { detour: None, .. }) => Some("going back the way it came"),
            Order::Return(_) => Some("stepping aside, since the way back was blocked"),
        }
    }

    /// The answer to a move to `goal`, if the robot is there already.
    #[inline]
    pub(crate) fn foregone_answer(&self, goal: Point<N>) -> Option<Answer<N>> {
        (self.resting == Some(goal)).then(|| Answer::arrived(self.at))
    }

    pub(crate) fn observe(&mut self, goal: Point<N>, answer: &Answer<N>) -> Report {
        let answer = match self.fit.margins.check(Segment::new(self.at, goal), answer) {
            Ok(answer) => answer,
            Err(fault) => return Report::Fault(Cause::ImpossibleAnswer, fault.to_string()),
        };
        self.is_exact &= (self.fit.margins).is_exact(Segment::new(self.at, goal), &answer);
        self.at = answer.at;
        // A way back may end where the robot once stopped, and so touch at its very end.
        let just_there = answer.blocked
            && matches!(self.order, Some(Order::Return(_)))
            && self.fit.tolerance == 0.0
            && answer.at.distance(goal) <= self.fit.allowance(goal);
        let arrived = !answer.blocked || just_there;
        self.resting = arrived.then_some(goal);
        match self.order.take() {
            Some(Order::Attempt(_)) if arrived => Report::Arrived,
            Some(Order::Attempt(_)) => Report::Bumped,
            Some(Order::Return(mut retrace)) if retrace.detour.is_some() => {
                retrace.detour = None;
                self.order = Some(Order::Return(retrace));
                Report::Nothing
            }
            Some(Order::Return(retrace)) if !arrived => self.try_again(retrace),
            Some(Order::Return(retrace)) => {
                self.order = retrace.then.map(Order::Attempt);
                Report::Nothing
            }
            None => Report::Nothing,
        }
    }

    #[cold]
    fn try_again(&mut self, mut retrace: Retrace<N>) -> Report {
        let exact = self.fit.tolerance == 0.0;
        let blocked = format!(
            "the robot was blocked at {} on ground that it had travelled",
            self.at
        );
        retrace.blocks += 1;
        if retrace.blocks >= if exact { EXACT_TRIES } else { IMPRECISE_TRIES } {
            return Report::Fault(
                Cause::Stuck,
                format!(
                    "{blocked}, and found no way back in {} tries; clear its way, \
                 or raise the tolerance if it is imprecise",
                    retrace.blocks
                ),
            );
        }
        if self.is_exact {
            self.doubt.get_or_insert(blocked);
        } else if !exact && self.at.distance(retrace.way.to) <= 3.0 * self.fit.tolerance {
            // One such stop could be a false alarm.
            retrace.near_misses += 1;
            if retrace.near_misses == 3 {
                return Report::FellShort;
            }
        }
        retrace.detour = Some(self.step_aside(&retrace));
        self.order = Some(Order::Return(retrace));
        Report::Nothing
    }

    /// Mostly a point near the stop; now and then the beginning of the way, or a point farther off.
    fn step_aside(&mut self, retrace: &Retrace<N>) -> Point<N> {
        let near = (3.0 * self.fit.tolerance).max(self.fit.hair);
        let (center, spread) = match retrace.blocks % 8 {
            7 => (retrace.way.from, near),
            3 | 6 => (retrace.way.nearest(self.at), self.fit.margins.margin()),
            _ => (retrace.way.nearest(self.at), near),
        };
        let aside = center + Point::from_fn(|_| self.random()) * (spread / (N as f64).sqrt());
        self.bounds.map_or(aside, |bounds| bounds.nearest(aside))
    }

    /// From -1 to 1, the same in every run.
    fn random(&mut self) -> f64 {
        self.seed = self
            .seed
            .wrapping_mul(0xd134_2543_de82_ef95)
            .wrapping_add(1);
        (self.seed >> 11) as f64 / (1_u64 << 52) as f64 - 1.0
    }
}
