//! Every move and answer, checked against each other.

use super::box_index::BoxIndex;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::{Answer, Exchange, Task};

/// The share of the clearance that is set aside for answers that are almost exact.
pub(super) const IMPRECISION: f64 = 1.0 / 128.0;

/// What an answer amounts to.
#[derive(Clone, Copy)]
pub(super) enum Reading<const N: usize> {
    Arrived,
    /// An obstacle ended the move.
    Bumped(Bump<N>),
    /// The move ended on ground that is known to be free, so something there has moved.
    Hindered,
    /// An imprecise robot was stopped on a move that it has made before. It may have brushed a
    /// wall that it missed then, or the stop may be false, so nothing is concluded.
    Doubtful,
    /// The robot is not on the line that it was sent along.
    Astray,
}

/// A block that agrees with all earlier moves.
#[derive(Clone, Copy)]
pub(super) struct Bump<const N: usize> {
    pub(super) stop: Point<N>,
    /// The obstacle point, if one was reported and it lies on the body's surface.
    pub(super) contact: Option<Point<N>>,
    /// The unit direction of the move.
    pub(super) heading: Point<N>,
}

/// The run so far.
pub(super) struct Log<const N: usize> {
    task: Task<N>,
    exchanges: Vec<Exchange<N>>,
    /// Where the robot is taken to be, before the first move and after each. The true route is
    /// within the tolerance of this one.
    route: Vec<Point<N>>,
    legs: BoxIndex<N>,
    travel: f64,
}

impl<const N: usize> Log<N> {
    pub(super) fn new(task: &Task<N>) -> Self {
        let route = vec![task.start()];
        Self {
            task: *task,
            exchanges: Vec::new(),
            route,
            legs: BoxIndex::new(),
            travel: 0.0,
        }
    }

    pub(super) fn exchanges(&self) -> &[Exchange<N>] {
        &self.exchanges
    }

    pub(super) fn position(&self) -> Point<N> {
        self.route[self.route.len() - 1]
    }

    pub(super) fn travel(&self) -> f64 {
        self.travel
    }

    /// Adds the move to `goal` and its answer.
    pub(super) fn record(&mut self, goal: Point<N>, answer: &Answer<N>) -> Reading<N> {
        let reading = self.read(Segment::new(self.position(), goal), answer);
        let end = if answer.blocked { answer.at } else { goal };
        if !matches!(reading, Reading::Astray) {
            let leg = Segment::new(self.position(), end);
            self.exchanges.push(Exchange::new(goal, *answer));
            self.route.push(end);
            self.legs.push(leg.bounds());
            self.travel += leg.length();
        }
        reading
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.exchanges.capacity() * size_of::<Exchange<N>>()
            + self.route.capacity() * size_of::<Point<N>>()
            + self.legs.memory_bytes()
    }

    fn read(&self, sent: Segment<N>, answer: &Answer<N>) -> Reading<N> {
        let body = self.task.body();
        let error = 2.0 * self.task.tolerance() + IMPRECISION * body.clearance();
        let stray = if answer.blocked {
            sent.distance(answer.at)
        } else {
            sent.to.distance(answer.at)
        };
        if stray.is_nan() || stray > error {
            return Reading::Astray;
        }
        if !answer.blocked {
            return Reading::Arrived;
        }
        let on_surface =
            |contact: &Point<N>| (contact.distance(answer.at) - body.radius()).abs() <= error;
        let bump = Bump {
            stop: answer.at,
            contact: answer.contact.filter(on_surface),
            heading: (sent.to - sent.from).normalized().unwrap_or(Point::unit(0)),
        };
        let swept = |contact| {
            self.legs_within(contact, body.radius() - error)
                .next()
                .is_some()
        };
        if bump.contact.is_some_and(swept) || self.has_passed(&bump) {
            return Reading::Hindered;
        }
        let rounding = self.task.rounding();
        let mut earlier = self.legs_within(sent.from, rounding);
        if self.task.tolerance() > 0.0 && earlier.any(|leg| leg.distance(sent.to) < rounding) {
            return Reading::Doubtful;
        }
        Reading::Bumped(bump)
    }

    /// Whether an exact robot has been straight through the place where it was stopped.
    fn has_passed(&self, bump: &Bump<N>) -> bool {
        let (rounding, step) = (self.task.rounding(), self.task.body().clearance() / 4.0);
        self.task.tolerance() == 0.0
            && (self.legs_within(bump.stop, rounding))
                .any(|leg| leg.distance(bump.stop + bump.heading * step) < rounding)
    }

    fn legs_within(&self, point: Point<N>, distance: f64) -> impl Iterator<Item = Segment<N>> {
        (self
            .legs
            .select(move |hull| hull.distance(point) < distance))
        .map(|leg| Segment::new(self.route[leg], self.route[leg + 1]))
        .filter(move |leg| leg.distance(point) < distance)
    }
}
