//! A history whose answers are each possible, and what they prove.

use crate::Objection;
use crate::meter::Meter;
use crate::tree::Capsule;
use thigmo_geometry::{Aabb, Ball, LARGEST_LENGTH, Point, Segment};
use thigmo_sensing::{Answer, Exchange, Goal, Margins, Task};

pub(crate) struct Record<'a, const N: usize> {
    pub(crate) task: &'a Task<N>,
    history: &'a [Exchange<N>],
    /// The box round the route.
    pub(crate) hull: Aabb<N>,
    /// The error allowed between two reported points.
    pub(crate) allowance: f64,
    /// Whether every answer is exact.
    pub(crate) is_exact: bool,
}

impl<'a, const N: usize> Record<'a, N> {
    pub(crate) fn new(task: &'a Task<N>, history: &'a [Exchange<N>]) -> Result<Self, Objection> {
        let everywhere = Aabb::around(Point::ORIGIN, LARGEST_LENGTH * LARGEST_LENGTH);
        let bounds = task.bounds().unwrap_or(everywhere).grown(task.rounding());
        let (margins, mut at) = (Margins::new(task), task.start());
        let (mut hull, mut is_exact) = (Aabb::around(at, 0.0), true);
        for (number, Exchange { goal, answer, .. }) in (1..).zip(history) {
            if !bounds.contains(*goal) {
                let goal = goal.0.into();
                return Err(Objection::OutOfBounds { number, goal });
            }
            let sent = Segment::new(at, *goal);
            is_exact &= margins.is_exact(sent, answer);
            at = (margins.check(sent, answer))
                .map_err(|why| Objection::ImpossibleAnswer { number, why })?
                .at;
            hull = hull.union(&Aabb::new(at, at));
        }
        Ok(Self {
            task,
            history,
            hull,
            is_exact,
            allowance: margins.allowance(hull.min.magnitude().max(hull.max.magnitude())),
        })
    }

    /// The most by which one reported point is off: the tolerance, and all that is forgiven.
    pub(crate) fn error(&self) -> f64 {
        self.allowance - self.task.tolerance()
    }

    /// Each move with its leg of the route. An arrival is within the error of both its goal and
    /// its report, so either may stand for it.
    pub(crate) fn legs(&self, by_goals: bool) -> impl Iterator<Item = (Segment<N>, &Exchange<N>)> {
        let mut at = self.task.start();
        self.history.iter().map(move |exchange| {
            let Exchange { goal, answer, .. } = exchange;
            let to = if by_goals && !answer.blocked {
                *goal
            } else {
                answer.at
            };
            (Segment::new(std::mem::replace(&mut at, to), to), exchange)
        })
    }

    /// Where the robot ends, by its goals.
    pub(crate) fn end(&self) -> Point<N> {
        match self.history.last() {
            None => self.task.start(),
            Some(last) if last.answer.blocked => last.answer.at,
            Some(last) => last.goal,
        }
    }

    /// Each report of a search's target.
    pub(crate) fn felt(&self) -> impl DoubleEndedIterator<Item = Point<N>> {
        let searches = self.task.goal() == Goal::Search;
        let history = if searches { self.history } else { &[] };
        history.iter().filter_map(|exchange| exchange.answer.target)
    }

    /// Balls from which every (r + ε)-path keeps the distance `spare`.
    pub(crate) fn forbidden(
        &self,
        spare: f64,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Capsule<N>>, Objection> {
        let (body, mut all) = (self.task.body(), Vec::new());
        let margin = body.clearance() - self.error() - spare;
        for (leg, Exchange { goal, answer, .. }) in self.legs(true) {
            if !answer.blocked {
                continue;
            }
            let &Answer { at, contact, .. } = answer;
            let touched = contact.map(|contact| Ball::new(contact, body.radius() + margin));
            // Some obstacle point is r from a stop, so all that is within ε is too near to it.
            let stops = [
                Some(Ball::new(at, 0.0)),
                self.stretch_near(Segment::new(leg.from, *goal), at),
            ];
            let stopped =
                stops.map(|stop| stop.map(|stop| Ball::new(stop.center, margin - stop.radius)));
            let first = all.len();
            for ball in [touched, stopped[0], stopped[1]].into_iter().flatten() {
                let holds = |larger: &Capsule<N>| {
                    let overhang =
                        larger.core.to.distance(ball.center) + ball.radius - larger.radius;
                    overhang <= self.error() - self.task.tolerance()
                };
                if ball.radius > 0.0 && !all[first..].iter().any(holds) {
                    meter.push(&mut all, ball.into())?;
                }
            }
        }
        Ok(all)
    }

    /// The ball round the part of `sent` beside which a stop reported `at` can be. The true stop is
    /// within the error of that part, which says more than the report does if that is far off.
    fn stretch_near(&self, sent: Segment<N>, at: Point<N>) -> Option<Ball<N>> {
        let heading = (sent.to - sent.from).normalized()?;
        let along = (at - sent.from).dot(heading);
        let aside = at.distance_squared(sent.from + heading * along);
        let half = (4.0 * self.error() * self.error() - aside).sqrt();
        let (first, last) = (along - half, along + half);
        let (first, last) = (first.max(0.0), last.min(sent.length()));
        let middle = sent.from + heading * first.midpoint(last);
        (half >= 0.0 && first <= last).then(|| Ball::new(middle, (last - first) / 2.0))
    }

    /// The points within `radius` of the route, by its goals and by its reports.
    pub(crate) fn swept(
        &self,
        radius: f64,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Capsule<N>>, Objection> {
        let mut all = Vec::new();
        if radius <= 0.0 || self.history.is_empty() && self.task.goal() == Goal::Search {
            // Only an answer can tell of a target that the body touches at the start.
            return Ok(all);
        }
        meter.push(&mut all, Ball::new(self.task.start(), radius).into())?;
        // The legs that have not been retraced. A depth-first walk retraces all, and adds nothing.
        let mut trail = Vec::new();
        for ((by_goals, _), (by_reports, _)) in self.legs(true).zip(self.legs(false)) {
            if trail.pop_if(|last| *last == by_goals.to).is_none() {
                meter.push(&mut trail, by_goals.from)?;
                meter.push(
                    &mut all,
                    Capsule {
                        core: by_goals,
                        radius,
                    },
                )?;
            }
            if self.task.tolerance() > 0.0 && by_reports != by_goals {
                meter.push(
                    &mut all,
                    Capsule {
                        core: by_reports,
                        radius,
                    },
                )?;
            }
        }
        Ok(all)
    }
}
