//! Every move and answer, held against each other.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use thigmo_geometry::{Ball, BoxIndex, Point, Segment};
use thigmo_sensing::{Answer, Exchange, Margins, Task};

/// So many of the latest legs are tried before the index.
const RECENT: usize = 16;

/// A move that an obstacle ended.
#[derive(Clone, Copy)]
pub(crate) struct BlockedMove<const N: usize> {
    pub(crate) answer: Answer<N>,
    /// The unit direction of the move.
    pub(crate) heading: Point<N>,
}

/// What an answer amounts to.
#[derive(Clone, Copy)]
pub(crate) enum Reading<const N: usize> {
    Arrived,
    /// The bump agrees with all earlier moves.
    Bumped(BlockedMove<N>),
    /// The move ended on ground that is known to be free, so something there has moved.
    Hindered(BlockedMove<N>),
    /// An imprecise robot was stopped on a move that it has made before. It may have brushed a
    /// wall that it missed then, or the stop may be false, so nothing is concluded.
    Doubtful(BlockedMove<N>),
    /// The position jumped by this much, so the way that the robot took is unknown.
    Jumped(Point<N>),
}

/// The run so far.
pub(super) struct Log<const N: usize> {
    task: Task<N>,
    margins: Margins,
    exchanges: Vec<Exchange<N>>,
    /// Where the robot is taken to have gone on each move. The true route is within the tolerance
    /// of this one.
    legs: Vec<Segment<N>>,
    index: BoxIndex<N>,
    /// The leg that the index last found. It is likely to answer the next question too.
    last_found: AtomicUsize,
    /// The [commanded parts](Margins::commanded_part) of blocked moves, each with the number of its
    /// move. They have swept too, and lie flush with the lanes beside them, as the legs do not.
    parts: Vec<(usize, Segment<N>)>,
    index_of_parts: BoxIndex<N>,
    travel: f64,
    /// Whether every answer so far has been exact.
    is_exact: bool,
}

impl<const N: usize> Log<N> {
    pub(super) fn new(task: &Task<N>) -> Self {
        Self {
            task: *task,
            margins: Margins::new(task),
            exchanges: Vec::new(),
            legs: Vec::new(),
            index: BoxIndex::default(),
            last_found: AtomicUsize::new(0),
            parts: Vec::new(),
            index_of_parts: BoxIndex::default(),
            travel: 0.0,
            is_exact: true,
        }
    }

    pub(super) fn exchanges(&self) -> &[Exchange<N>] {
        &self.exchanges
    }

    pub(super) fn position(&self) -> Point<N> {
        self.legs.last().map_or(self.task.start(), |leg| leg.to)
    }

    /// Where the robot last said it was.
    pub(super) fn last_report(&self) -> Point<N> {
        (self.exchanges.last()).map_or(self.task.start(), |last| last.answer.at)
    }

    pub(super) fn travel(&self) -> f64 {
        self.travel
    }

    /// Adds a move, `sent` from the last report, and its checked answer.
    pub(super) fn record(&mut self, sent: Segment<N>, answer: Answer<N>) -> Reading<N> {
        self.is_exact &= self.margins.is_exact(sent, &answer);
        let planned = Segment::new(self.position(), sent.to);
        let (reading, leg) = match self.margins.jump(sent, &answer) {
            Some(_) => {
                let end = if answer.blocked {
                    sent.nearest(answer.at)
                } else {
                    sent.to
                };
                (
                    Reading::Jumped(answer.at - end),
                    Segment::new(answer.at, answer.at),
                )
            }
            None if answer.blocked => (
                self.read(planned, answer),
                Segment::new(planned.from, answer.at),
            ),
            None => (Reading::Arrived, planned),
        };
        let is_stop = answer.blocked && !matches!(reading, Reading::Jumped(_));
        if let Some(part) = (self.margins.commanded_part(planned, answer.at)).filter(|_| is_stop) {
            self.parts.push((self.legs.len(), part));
            self.index_of_parts.push(part.bounds());
        }
        self.exchanges.push(Exchange::new(sent.to, answer));
        self.legs.push(leg);
        self.index.push(leg.bounds());
        self.travel += leg.length();
        reading
    }

    pub(super) fn legs(&self) -> impl DoubleEndedIterator<Item = Segment<N>> + ExactSizeIterator {
        self.legs.iter().copied()
    }

    /// All that has swept, from the move with the number `first` on.
    pub(super) fn swept_since(&self, first: usize) -> impl Iterator<Item = Segment<N>> {
        let parts = &self.parts[self.parts.partition_point(|part| part.0 < first)..];
        (self.legs[first..].iter().copied()).chain(parts.iter().map(|part| part.1))
    }

    /// Each with the number of its move, oldest first.
    pub(super) fn legs_near(
        &self,
        point: Point<N>,
        distance: f64,
    ) -> impl Iterator<Item = (usize, Segment<N>)> {
        let ball = Ball::new(point, distance);
        let is_near = move |number: usize| self.legs[number].distance(point) < distance;
        let near = self.index.select(move |region| ball.meets(region), is_near);
        near.map(|number| (number, self.legs[number]))
    }

    pub(super) fn has_leg_near(&self, point: Point<N>, distance: f64) -> bool {
        let is_near =
            |leg: &Segment<N>| leg.nearest(point).distance_squared(point) < distance * distance;
        let is_found = |number: usize| {
            let is_found = is_near(&self.legs[number]);
            if is_found {
                self.last_found.store(number, Relaxed);
            }
            is_found
        };
        // Most questions are about where the robot has just been.
        self.legs
            .get(self.last_found.load(Relaxed))
            .is_some_and(is_near)
            || self.legs.iter().rev().take(RECENT).any(is_near)
            || (self.index).any_near(point, distance, is_found)
            || (self.index_of_parts).any_near(point, distance, |it| is_near(&self.parts[it].1))
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.exchanges.capacity() * size_of::<Exchange<N>>()
            + self.legs.capacity() * size_of::<Segment<N>>()
            + self.index.memory_bytes()
            + size_of_val(&self.parts[..])
            + self.index_of_parts.memory_bytes()
    }

    fn read(&self, planned: Segment<N>, answer: Answer<N>) -> Reading<N> {
        let rounding = self.task.rounding();
        let heading = (planned.to - planned.from)
            .normalized()
            .unwrap_or(Point::unit(0));
        let was_overlapped = (self.margins.overlap(self.margins.forbidden(&answer)))
            .is_some_and(|core| self.has_leg_near(core.center, core.radius));
        let was_travelled = |from, to| {
            let mut legs = self.legs_near(from, rounding);
            legs.any(|(_, leg)| leg.distance(to) < rounding)
        };
        let beyond = answer.at + heading * (self.task.body().clearance() / 4.0);
        let bump = BlockedMove { answer, heading };
        if was_overlapped || self.is_exact && was_travelled(answer.at, beyond) {
            Reading::Hindered(bump)
        } else if !self.is_exact && was_travelled(planned.from, planned.to) {
            Reading::Doubtful(bump)
        } else {
            Reading::Bumped(bump)
        }
    }
}
