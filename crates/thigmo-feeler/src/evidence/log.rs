//! Every move and answer, held against each other.

use crate::box_index::{BoxIndex, within};
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::{Answer, Exchange, Task};

/// What an answer amounts to.
#[derive(Clone, Copy)]
pub(crate) enum Reading<const N: usize> {
    Arrived,
    /// An obstacle ended the move, and that agrees with all earlier moves.
    Bumped {
        answer: Answer<N>,
        /// The unit direction of the move.
        heading: Point<N>,
    },
    /// The move ended on ground that is known to be free, so something there has moved.
    Hindered,
    /// An imprecise robot was stopped on a move that it has made before. It may have brushed a
    /// wall that it missed then, or the stop may be false, so nothing is concluded.
    Doubtful,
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
    /// Whether every answer so far has been exact.
    pub(super) is_exact: bool,
}

impl<const N: usize> Log<N> {
    pub(super) fn new(task: &Task<N>) -> Self {
        Self {
            task: *task,
            exchanges: Vec::new(),
            route: vec![task.start()],
            legs: BoxIndex::new(),
            travel: 0.0,
            is_exact: true,
        }
    }

    pub(super) fn exchanges(&self) -> &[Exchange<N>] {
        &self.exchanges
    }

    pub(super) fn position(&self) -> Point<N> {
        self.route[self.route.len() - 1]
    }

    /// Where the robot last said it was.
    pub(super) fn last_report(&self) -> Point<N> {
        (self.exchanges.last()).map_or(self.task.start(), |last| last.answer.at)
    }

    pub(super) fn travel(&self) -> f64 {
        self.travel
    }

    /// Adds the move to `goal` and its checked answer. Two reports may disagree by `allowance`.
    pub(super) fn record(
        &mut self,
        goal: Point<N>,
        answer: Answer<N>,
        allowance: f64,
    ) -> Reading<N> {
        let reading = self.read(Segment::new(self.position(), goal), answer, allowance);
        let leg = Segment::new(
            self.position(),
            if answer.blocked { answer.at } else { goal },
        );
        self.exchanges.push(Exchange::new(goal, answer));
        self.route.push(leg.to);
        self.legs.push(leg.bounds());
        self.travel += leg.length();
        reading
    }

    pub(super) fn legs_near(
        &self,
        point: Point<N>,
        distance: f64,
    ) -> impl Iterator<Item = Segment<N>> {
        let leg = |number: usize| Segment::new(self.route[number], self.route[number + 1]);
        let near = (self.legs).select(within(distance, point), |number| {
            leg(number).distance(point) < distance
        });
        near.into_iter().map(move |number| leg(number as usize))
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.exchanges.capacity() * size_of::<Exchange<N>>()
            + self.route.capacity() * size_of::<Point<N>>()
            + self.legs.memory_bytes()
    }

    fn read(&self, sent: Segment<N>, answer: Answer<N>, allowance: f64) -> Reading<N> {
        if !answer.blocked {
            return Reading::Arrived;
        }
        let (body, rounding) = (self.task.body(), self.task.rounding());
        let heading = (sent.to - sent.from).normalized().unwrap_or(Point::unit(0));
        let swept = |contact| {
            self.legs_near(contact, body.radius() - allowance)
                .next()
                .is_some()
        };
        let was_travelled = |from, to| {
            let mut legs = self.legs_near(from, rounding);
            legs.any(|leg| leg.distance(to) < rounding)
        };
        let exact = self.is_exact;
        let beyond = answer.at + heading * (body.clearance() / 4.0);
        if answer.contact.is_some_and(swept) || exact && was_travelled(answer.at, beyond) {
            Reading::Hindered
        } else if !exact && was_travelled(sent.from, sent.to) {
            Reading::Doubtful
        } else {
            Reading::Bumped { answer, heading }
        }
    }
}
