//! A history whose answers are each possible, and the route that it shows.
//!
//! Here a move's `index` is how many came before it.

use crate::Objection;
use crate::meter::Meter;
use crate::tree::Capsule;
use std::ops::Range;
use thigmo_geometry::{Aabb, Ball, LARGEST_LENGTH, Point, Segment};
use thigmo_sensing::{Exchange, Goal, Margins, Sighting, Task, Zone};

pub(crate) struct Record<'a, const N: usize> {
    pub(crate) task: &'a Task<N>,
    /// All outside it counts as an obstacle.
    pub(crate) zone: Option<&'a dyn Zone<N>>,
    pub(crate) margins: Margins,
    pub(crate) history: &'a [Exchange<N>],
    /// The points seen, if they prove.
    pub(crate) sightings: &'a [Sighting<N>],
    /// The index and the length of each jump of the position, in order.
    jumps: Vec<(usize, f64)>,
    /// The indices of the moves on which the robot was carried.
    carries: Vec<usize>,
    /// Where the paths begin that a cover is about.
    pub(crate) origin: Point<N>,
    /// The box round the route.
    pub(crate) hull: Aabb<N>,
    /// The error allowed between two reported points.
    pub(crate) allowance: f64,
    /// Whether every answer is exact.
    pub(crate) is_exact: bool,
}

impl<'a, const N: usize> Record<'a, N> {
    pub(crate) fn new(
        task: &'a Task<N>,
        zone: Option<&'a dyn Zone<N>>,
        history: &'a [Exchange<N>],
        meter: &mut Meter<'_>,
    ) -> Result<Self, Objection> {
        let everywhere = Aabb::around(Point::ORIGIN, LARGEST_LENGTH * LARGEST_LENGTH);
        let bounds = task.bounds().unwrap_or(everywhere).grown(task.rounding());
        let (margins, mut at) = (Margins::new(task), task.start());
        let (mut hull, mut is_exact, mut jumps) = (Aabb::around(at, 0.0), true, Vec::new());
        let mut carries = Vec::new();
        for (index, Exchange { goal, answer, .. }) in history.iter().enumerate() {
            let number = index + 1;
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
            if answer.carried {
                meter.push(&mut carries, index)?;
            } else if let Some(length) = margins.jump(sent, answer) {
                meter.push(&mut jumps, (index, length))?;
            }
        }
        Ok(Self {
            task,
            zone,
            margins,
            history,
            sightings: &[],
            jumps,
            carries,
            origin: task.start(),
            hull,
            is_exact,
            allowance: margins.allowance(hull.min.magnitude().max(hull.max.magnitude())),
        })
    }

    /// The most by which one reported point is off: the tolerance, and all that is forgiven.
    pub(crate) fn error(&self) -> f64 {
        self.allowance - self.task.tolerance()
    }

    /// The clearance of the paths that a verdict is about: ε, less what is given up for a tool.
    pub(crate) fn clearance(&self) -> f64 {
        self.task.body().clearance() - self.margins.inset()
    }

    /// Whether the way of this move is unknown.
    pub(crate) fn has_jumped(&self, index: usize) -> bool {
        (self.jumps.binary_search_by_key(&index, |jump| jump.0)).is_ok()
            || self.carries.binary_search(&index).is_ok()
    }

    pub(crate) fn longest_jump(&self) -> f64 {
        self.jumps.iter().fold(0.0, |most, jump| jump.1.max(most))
    }

    /// The stretch that holds a move: the moves from one jump up to the next.
    pub(crate) fn stretch_of(&self, index: usize) -> Range<usize> {
        let (past, coming) =
            (self.jumps).split_at(self.jumps.partition_point(|jump| jump.0 <= index));
        past.last().map_or(0, |jump| jump.0)
            ..coming.first().map_or(self.history.len(), |jump| jump.0)
    }

    /// The stretches, from the last back. A run without a jump is one.
    pub(crate) fn stretches(&self) -> impl Iterator<Item = Range<usize>> {
        let earlier = |later: &Range<usize>| Some(self.stretch_of(later.start.checked_sub(1)?));
        std::iter::successors(Some(self.stretch_of(self.history.len())), earlier)
    }

    /// `stretch`, and the moves before it back to a jump longer than `length`.
    pub(crate) fn since_jump_over(&self, length: f64, stretch: &Range<usize>) -> Range<usize> {
        let long = (self.jumps.iter()).rfind(|jump| jump.0 <= stretch.start && jump.1 > length);
        long.map_or(0, |jump| jump.0)..stretch.end
    }

    /// Where the robot is after so many `moves`. An arrival is within the error of both its goal
    /// and its report, so either may stand for it.
    pub(crate) fn place(&self, moves: usize, by_goals: bool) -> Point<N> {
        let Some(last) = moves.checked_sub(1) else {
            return self.task.start();
        };
        let Exchange { goal, answer, .. } = &self.history[last];
        if by_goals && !answer.blocked && !self.has_jumped(last) {
            *goal
        } else {
            answer.at
        }
    }

    /// A move's leg of the route. Of one in which the position jumped, only the end is known.
    pub(crate) fn leg(&self, index: usize, by_goals: bool) -> Segment<N> {
        let before = index + usize::from(self.has_jumped(index));
        Segment::new(
            self.place(before, by_goals),
            self.place(index + 1, by_goals),
        )
    }

    /// Where the robot ends, by its goals.
    pub(crate) fn end(&self) -> Point<N> {
        self.place(self.history.len(), true)
    }

    /// Each report of a search's target, from the move with the index `first` on.
    pub(crate) fn felt(&self, first: usize) -> impl DoubleEndedIterator<Item = Point<N>> {
        let searches = self.task.goal() == Goal::Search;
        let history = if searches {
            &self.history[first..]
        } else {
            &[]
        };
        history.iter().filter_map(|exchange| exchange.answer.target)
    }

    /// The points within `radius` of these `moves`, by their goals and by their reports.
    pub(crate) fn swept(
        &self,
        moves: &Range<usize>,
        radius: f64,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Capsule<N>>, Objection> {
        let mut all = Vec::new();
        if radius <= 0.0 || moves.is_empty() && self.task.goal() == Goal::Search {
            // Only an answer can tell of a target that the body touches at the start.
            return Ok(all);
        }
        if moves.start == 0 && !self.has_jumped(0) {
            meter.push(&mut all, Ball::new(self.task.start(), radius).into())?;
        }
        // The legs that have not been retraced. A depth-first walk retraces all, and adds nothing.
        let mut trail = Vec::new();
        for index in moves.clone() {
            let (by_goals, by_reports) = (self.leg(index, true), self.leg(index, false));
            if self.has_jumped(index) {
                trail.clear();
            }
            if trail.pop_if(|last| *last == by_goals.to).is_none() {
                meter.push(&mut trail, by_goals.from)?;
                meter.push(&mut all, Capsule::new(by_goals, radius))?;
            }
            if self.task.tolerance() > 0.0 && by_reports != by_goals {
                meter.push(&mut all, Capsule::new(by_reports, radius))?;
            }
            let Exchange { goal, answer, .. } = self.history[index];
            let part = (self.margins).commanded_part(Segment::new(by_goals.from, goal), answer.at);
            if let Some(part) = part.filter(|_| answer.blocked && !self.has_jumped(index)) {
                meter.push(&mut all, Capsule::new(part, radius))?;
            }
        }
        Ok(all)
    }
}
