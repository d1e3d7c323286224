//! Keeps any planner from sending an arm into itself, or past the limit of a joint.

use std::fmt;
use std::iter::successors;
use thigmo_geometry::{Aabb, Point, Segment};
use thigmo_kinematics::Arm;
use thigmo_sensing::{Answer, Cause, Exchange, Margins, Mark, Outcome, Planner, Sight, Step, Task};

/// A planner that asks so often for moves that cannot begin will never ask for another.
const MOST_REFUSALS: u32 = 200_000;

const REFUSED: &str = "every move that the planner asks for could send the arm into itself; move \
                       the arm to a pose with more room between its links";
const ASTRAY: &str = "the arm reports a pose from which no move is sure to keep it from itself and \
                      within its limits; move it to a pose with more room";
const TRACING: &str = "the planner asks to trace the boundary of an obstacle, which could send the \
                       arm into itself; choose a planner that makes straight moves only";

/// A planner whose moves keep an [`Arm`] from touching itself, the tolerance allowed for, and end
/// within its limits.
///
/// Any other move is cut short. Once the arm has arrived, the inner planner is told of a bare stop
/// there. So its verdicts count the arm itself among the obstacles. A [`Step::Trace`] ends the run as
/// stopped.
pub struct SelfAvoiding<const N: usize> {
    inner: Box<dyn Planner<N>>,
    arm: Arm,
    tolerance: f64,
    /// A move shorter than this is not worth making, and an arrival farther off is a jump.
    allowance: f64,
    limits: Aabb<N>,
    /// The limits, widened to a start or a target that is just past them. A move to the strip between
    /// ends on the limit, and counts as made.
    leeway: Aabb<N>,
    /// Where the arm is, within the tolerance.
    at: Point<N>,
    /// Where the inner planner was last told that it is.
    told: Point<N>,
    /// If that is a stop which was reported too near to the arm itself, a pose on the line that the arm
    /// was sent along. The way back to it is safe however the report errs, and the next move starts
    /// there. Vetted from such reports, each could begin nearer to a link than the last.
    haven: Option<Point<N>>,
    /// The first move. If it began too near to the arm itself there is no way back along it, so the arm
    /// only feigns one, and has its haven where it is.
    way_out: Option<Segment<N>>,
    /// The inner planner's goal.
    wanted: Point<N>,
    /// The move that awaits its answer.
    pending: Option<(Point<N>, Leg)>,
    /// The moves answered without the arm since the last real one.
    refusals: u32,
    ending: Option<(Cause, &'static str)>,
}

/// What a move of the arm is to that of the inner planner.
#[derive(Clone, Copy, PartialEq)]
enum Leg {
    Whole,
    Cut,
    /// The way to the haven.
    Back,
    /// The way to a pose from which the rest can be vetted.
    Onward,
}

/// `arm` as it is in `task`, and the box that no move may leave.
pub(crate) fn fitted<const N: usize>(arm: &Arm, task: &Task<N>) -> (Arm, Aabb<N>) {
    let target = task.target();
    let arm = arm.fitted(
        &task.start().0,
        target.as_ref().map(|it| &it.0[..]),
        task.tolerance(),
    );
    let corner = |end: usize| Point::from_fn(|joint| arm.joints()[joint].ends()[end]);
    let limits = Aabb::new(corner(0), corner(1));
    (arm, limits)
}

impl<const N: usize> SelfAvoiding<N> {
    /// Wraps `planner`, which is for `task` and has made no move. The task's coordinates are the
    /// joints of `arm`.
    #[inline(never)]
    pub fn new(planner: Box<dyn Planner<N>>, task: &Task<N>, arm: &Arm) -> Self {
        let (start, target) = (task.start(), task.target());
        let (arm, limits) = fitted(arm, task);
        let ends = Segment::new(start, target.unwrap_or(start)).bounds();
        Self {
            inner: planner,
            arm,
            tolerance: task.tolerance(),
            allowance: Margins::new(task).allowance(start.magnitude()),
            limits,
            leeway: limits.union(&ends),
            at: start,
            told: start,
            haven: None,
            way_out: None,
            wanted: start,
            pending: None,
            refusals: 0,
            ending: None,
        }
    }

    /// Sets the arm's move, or answers the inner planner at once.
    fn vet(&mut self) {
        if let Some(haven) = self.haven {
            return self.rejoin(haven);
        }
        if self.arm.self_collision(&self.at.0).is_some() {
            return self.ending = Some((Cause::Stuck, ASTRAY));
        }
        let is_allowed = self.leeway.distance(self.wanted) <= self.rounding();
        let end = (self.limits).nearest(if is_allowed { self.wanted } else { self.exit() });
        let goal = match self.self_stop(self.at, end) {
            None if is_allowed => return self.pending = Some((end, Leg::Whole)),
            Some(_) if self.is_homeward() => {
                self.haven = Some(self.at);
                return self.tell(Answer::arrived(self.wanted));
            }
            share => self.at.lerp(end, share.unwrap_or(1.0)),
        };
        if goal.distance(self.at) <= self.rounding() {
            self.tell(Answer::stopped(self.at));
        } else if self.limits.contains(self.at) || self.limits.contains(goal) {
            self.pending = Some((self.limits.nearest(goal), Leg::Cut));
        } else if let Some(inside) = self.within_limits(self.at) {
            self.pending = Some((inside, Leg::Onward));
        } else {
            self.ending = Some((Cause::Stuck, ASTRAY));
        }
    }

    /// Leads the arm by way of the `haven` to the inner planner's line, as early on it as is safe.
    fn rejoin(&mut self, haven: Point<N>) {
        let whole = self.told.distance(self.wanted);
        let lengths = successors(Some(self.allowance), |&it| (it < whole).then_some(2.0 * it));
        let places = lengths.map(|length| match length < whole {
            true => self.told.lerp(self.wanted, length / whole),
            false => self.wanted,
        });
        let mut places = places.map(|place| self.limits.nearest(place));
        match places.find(|&place| self.self_stop(haven, place).is_none()) {
            None => self.tell(Answer::stopped(self.told)),
            Some(_) if self.at != haven => self.pending = Some((haven, Leg::Back)),
            Some(place) if place == self.wanted => self.pending = Some((place, Leg::Whole)),
            Some(place) => self.pending = Some((place, Leg::Onward)),
        }
    }

    /// Whether the inner planner asks to go back along the first move, to the start.
    fn is_homeward(&self) -> bool {
        (self.way_out).is_some_and(|way| {
            way.distance(self.at).max(way.from.distance(self.wanted)) <= self.rounding()
        })
    }

    /// Answers the inner planner though the arm has not moved.
    fn tell(&mut self, answer: Answer<N>) {
        self.refusals += 1;
        if self.refusals > MOST_REFUSALS {
            self.ending = Some((Cause::Stuck, REFUSED));
        }
        let answer = self.retold(answer);
        self.inner.observe(&answer);
    }

    /// Notes where a move has left the arm, and gives the answer to pass on, unless more is to come.
    fn follow(&mut self, goal: Point<N>, leg: Leg, answer: &Answer<N>) -> Option<Answer<N>> {
        let (line, haven) = (Segment::new(self.at, goal), self.haven.take());
        self.way_out.get_or_insert(line);
        self.refusals = 0;
        if !answer.blocked && answer.at.distance(goal) <= self.allowance {
            // The goal is as near to the truth as the report, and is known to be safe.
            (self.at, self.haven) = (goal, haven.filter(|_| leg == Leg::Back));
            return match leg {
                Leg::Whole => Some(self.retold(Answer::arrived(self.wanted))),
                Leg::Cut => Some(self.retold(Answer::stopped(goal))),
                Leg::Back | Leg::Onward => None,
            };
        }
        self.at = answer.at;
        if !answer.blocked || line.distance(answer.at) > self.allowance {
            self.told = answer.at;
            return Some(*answer);
        }
        if haven.is_some() && self.inner_line().distance(answer.at) > self.allowance {
            // That answer could not be to the inner planner's move, but its last stop still holds.
            self.haven = haven;
            return Some(Answer::stopped(self.told));
        }
        self.haven = haven
            .filter(|_| leg == Leg::Back)
            .or_else(|| self.haven_on(line));
        Some(self.retold(*answer))
    }

    /// `answer`, no farther from the inner planner's line than it may be, if that ran past a limit.
    fn retold(&mut self, mut answer: Answer<N>) -> Answer<N> {
        let nearest = self.inner_line().nearest(answer.at);
        let error = nearest.distance(answer.at);
        let give = (Arm::GIVE + self.allowance) * (N as f64).sqrt();
        if error > self.allowance && error <= self.allowance + give {
            answer.at = nearest.lerp(answer.at, 2.0 * self.tolerance / error);
        }
        self.told = answer.at;
        answer
    }

    fn inner_line(&self) -> Segment<N> {
        Segment::new(self.told, self.wanted)
    }

    /// The haven of an arm that has stopped on `line`, if it needs one.
    fn haven_on(&self, line: Segment<N>) -> Option<Point<N>> {
        let is_cramped = || {
            self.arm.is_at_itself(&self.at.0, self.tolerance)
                || self.within_limits(self.at).is_none()
        };
        (line.distance(self.at) > self.rounding() && is_cramped()).then_some(())?;
        // Far enough back to be clear of what stopped it.
        let gone = line.nearest(self.at).distance(line.from) - self.allowance;
        let share = (gone / line.length()).max(0.0);
        self.within_limits(line.from.lerp(line.to, share))
    }

    /// Where the way to the inner planner's goal passes the first limit.
    fn exit(&self) -> Point<N> {
        let wanted = self.wanted;
        let (from, inside) = (self.limits.nearest(self.at), self.limits.nearest(wanted));
        let past = (0..N).filter(|&joint| inside[joint] != wanted[joint]);
        let shares = past.map(|it| (inside[it] - from[it]) / (wanted[it] - from[it]));
        from.lerp(wanted, shares.fold(1.0, f64::min))
    }

    /// The nearest pose to `pose` within the limits, if the way there is safe.
    fn within_limits(&self, pose: Point<N>) -> Option<Point<N>> {
        Some(self.limits.nearest(pose)).filter(|&inside| self.self_stop(pose, inside).is_none())
    }

    fn self_stop(&self, from: Point<N>, to: Point<N>) -> Option<f64> {
        self.arm.self_stop(&from.0, &to.0, self.tolerance)
    }

    /// The error that is forgiven without a tolerance.
    fn rounding(&self) -> f64 {
        self.allowance - 2.0 * self.tolerance
    }
}

impl<const N: usize> Planner<N> for SelfAvoiding<N> {
    #[inline(never)]
    fn next_step(&mut self) -> Step<N> {
        if self.ending.is_none() && self.pending.is_none() {
            match self.inner.next_step() {
                Step::Move(wanted) if wanted.is_finite() => {
                    self.wanted = wanted;
                    self.vet();
                }
                Step::Trace(_) => self.ending = Some((Cause::GaveUp, TRACING)),
                step => return step,
            }
        }
        match (self.ending, self.pending) {
            (Some((_, reason)), _) => Step::Done(Outcome::Stopped(reason.to_owned())),
            (None, Some((goal, _))) => Step::Move(goal),
            (None, None) => Step::Think,
        }
    }

    #[inline(never)]
    fn observe(&mut self, answer: &Answer<N>) {
        if let Some((goal, leg)) = self.pending.take() {
            match self.follow(goal, leg, answer) {
                Some(told) => self.inner.observe(&told),
                None => self.vet(),
            }
        }
    }

    fn see(&mut self, sight: &Sight<N>) {
        self.inner.see(sight);
    }

    /// They end before the first that would not pass unchanged.
    #[inline(never)]
    fn ahead(&self, most: usize) -> Vec<Point<N>> {
        let Some((mut at, Leg::Whole)) = self.pending else {
            return Vec::new();
        };
        let passes = |&goal: &Point<N>| {
            let from = std::mem::replace(&mut at, goal);
            self.limits.contains(goal)
                && self.arm.self_collision(&from.0).is_none()
                && self.self_stop(from, goal).is_none()
        };
        Vec::from_iter(self.inner.ahead(most).into_iter().take_while(passes))
    }

    #[inline(never)]
    fn take_over(&mut self, history: &[Exchange<N>]) -> bool {
        let retell = |old: &Exchange<N>| {
            (self.wanted, self.haven) = (old.goal, None);
            let told = self.follow(old.goal, Leg::Whole, &old.answer)?;
            Some(Exchange::new(old.goal, told))
        };
        let retold = Vec::from_iter(history.iter().filter_map(retell));
        self.inner.take_over(&retold)
    }

    fn cause(&self) -> Option<Cause> {
        (self.ending.map(|(cause, _)| cause)).or_else(|| self.inner.cause())
    }

    fn warnings(&self) -> Vec<String> {
        [self.arm.warnings(), &self.inner.warnings()].concat()
    }

    fn memory_bytes(&self) -> usize {
        self.inner.memory_bytes()
    }

    fn sketch(&self, draw: &mut dyn FnMut(Mark<N>)) {
        self.inner.sketch(draw);
    }
}

impl<const N: usize> fmt::Debug for SelfAvoiding<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        (out.debug_struct("SelfAvoiding"))
            .field("at", &self.at)
            .finish_non_exhaustive()
    }
}
