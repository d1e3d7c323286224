use super::{Fit, detours::Detours};
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::{Answer, Cause, Goal, Task};

/// How often a way back may be blocked before the run stops. An exact robot should never be; an
/// imprecise one may have to find again a gap that it passed by luck, and gets as many contacts as
/// someone who watches puts up with, those of its detours included.
const EXACT_TRIES: u32 = 16;
const IMPRECISE_CONTACTS: u32 = 160;

/// What came of an answer.
pub(crate) enum Reading {
    /// The robot is at the goal of an attempt.
    Arrived,
    /// An attempt was blocked.
    Bumped,
    /// Nothing to act on: a return is done, or still under way.
    Nothing,
    /// A return has been stopped just short of its goal this many times. It goes on unless it is
    /// given up.
    FellShort(u32),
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
    /// Those and the blocks on its detours, since the last headway.
    contacts: u32,
    near_misses: u32,
    /// What to attempt once back.
    then: Option<Point<N>>,
}

/// Gets the robot to one place at a time, and checks what it answers.
///
/// An imprecise robot never quite retraces its steps, so beside a wall even a way back can be
/// blocked. The pilot then steps aside, each time differently, and tries again.
pub(crate) struct Pilot<const N: usize> {
    fit: Fit,
    is_changing: bool,
    detours: Detours<N>,
    order: Option<Order<N>>,
    at: Point<N>,
    /// The goal of the last move, if it arrived.
    resting: Option<Point<N>>,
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
            is_changing: task.may_jump(),
            detours: Detours::new(task),
            order: None,
            at: start,
            resting: Some(start),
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

    /// Ends a return that has fallen short.
    pub(crate) fn give_up(&mut self) {
        self.order = None;
        self.detours.cancel();
    }

    /// What to do about answers that do not fit a world that stands still.
    pub(crate) fn remedy(&self) -> String {
        let remedy = self.fit.margins.remedy(None);
        match self.is_changing {
            true => remedy,
            false => format!("{remedy}; only the default planner copes with change"),
        }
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
            contacts: 0,
            near_misses: 0,
            then,
        }));
    }

    /// Where the robot is to move next, if anywhere.
    #[inline]
    pub(crate) fn goal(&self) -> Option<Point<N>> {
        self.order.as_ref().map(|order| match order {
            Order::Attempt(goal) => *goal,
            Order::Return(retrace) => self.detours.next().unwrap_or(retrace.way.to),
        })
    }

    /// Why the robot is to move, if it is going back over its own ground.
    pub(crate) fn purpose(&self) -> Option<&'static str> {
        match self.order? {
            Order::Attempt(_) => None,
            Order::Return(_) if self.detours.next().is_none() => Some("going back the way it came"),
            Order::Return(_) => Some("stepping aside, since the way back was blocked"),
        }
    }

    /// The answer to a move to `goal`, if the robot is there already.
    #[inline]
    pub(crate) fn foregone_answer(&self, goal: Point<N>) -> Option<Answer<N>> {
        (self.resting == Some(goal)).then(|| Answer::arrived(self.at))
    }

    pub(crate) fn observe(&mut self, goal: Point<N>, answer: &Answer<N>) -> Reading {
        let answer = match self.fit.margins.check(Segment::new(self.at, goal), answer) {
            Ok(answer) => answer,
            Err(fault) => return Reading::Fault(Cause::ImpossibleAnswer, fault.to_string()),
        };
        if let Some(length) = self.fit.margins.jump(Segment::new(self.at, goal), &answer) {
            let reason = format!(
                "the position jumped by {length:.3e}, and only the default planner goes on from that"
            );
            return Reading::Fault(Cause::GaveUp, reason);
        }
        self.is_exact &= (self.fit.margins).is_exact(Segment::new(self.at, goal), &answer);
        self.at = answer.at;
        // A way back may end where the robot once stopped, and so touch at its very end.
        let just_there = answer.blocked
            && matches!(self.order, Some(Order::Return(_)))
            && self.fit.tolerance == 0.0
            && answer.at.distance(goal) <= self.fit.allowance(goal);
        let arrived = !answer.blocked || just_there;
        self.resting = arrived.then_some(goal);
        if let (Some(Order::Return(retrace)), false) = (&mut self.order, arrived) {
            let is_headway = self.detours.feels_its_way(answer.at, retrace.blocks == 0);
            retrace.contacts = if is_headway { 1 } else { retrace.contacts + 1 };
        }
        if self.detours.advance(arrived) {
            if matches!(self.order, Some(Order::Return(it)) if it.contacts >= IMPRECISE_CONTACTS) {
                self.detours.cancel();
            }
            return Reading::Nothing;
        }
        if arrived {
            self.detours.note_arrival(goal);
        }
        match self.order.take() {
            Some(Order::Attempt(_)) if arrived => Reading::Arrived,
            Some(Order::Attempt(_)) => Reading::Bumped,
            Some(Order::Return(retrace)) if !arrived => self.try_again(retrace),
            Some(Order::Return(retrace)) => {
                self.order = retrace.then.map(Order::Attempt);
                Reading::Nothing
            }
            None => Reading::Nothing,
        }
    }

    #[cold]
    fn try_again(&mut self, mut retrace: Retrace<N>) -> Reading {
        let exact = self.fit.tolerance == 0.0;
        let blocked = format!(
            "the robot was blocked at {} on ground that it had travelled",
            self.at
        );
        retrace.blocks += 1;
        if exact && retrace.blocks >= EXACT_TRIES || retrace.contacts >= IMPRECISE_CONTACTS {
            let (tries, remedy) = (retrace.blocks, self.remedy());
            let reason = format!("{blocked}, and found no way back in {tries} tries; {remedy}");
            return Reading::Fault(Cause::Stuck, reason);
        }
        if self.is_exact {
            self.doubt.get_or_insert(blocked);
        }
        let is_near = !exact && self.at.distance(retrace.way.to) <= 3.0 * self.fit.tolerance;
        retrace.near_misses += u32::from(is_near);
        self.detours.plan(retrace.way, self.at, retrace.blocks);
        self.order = Some(Order::Return(retrace));
        // One such stop could be a false alarm.
        if is_near && retrace.near_misses >= 3 {
            return Reading::FellShort(retrace.near_misses);
        }
        Reading::Nothing
    }
}
