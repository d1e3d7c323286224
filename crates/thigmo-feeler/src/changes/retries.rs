//! Which blocks are worth waiting for, and the moves that pass the time.

use crate::evidence::Evidence;
use thigmo_geometry::{Aabb, BoxIndex, Point, Segment};

/// A block within this share of r + ε of one that lasted is not waited for.
const SAME_OBSTACLE: f64 = 0.5;

/// A wait backs off by at most this share of r + ε.
const BACK_OFF: f64 = 0.25;

/// If that is blocked, as an imprecise robot's short steps beside a wall are, it goes back to where
/// there was room, by at most this many times r + ε.
const REFUGE: f64 = 2.0;

/// The legs that are looked through for one to back off along.
const RECENT_LEGS: usize = 64;

/// The robot is stuck for good the third time within this many times r + ε of one place.
const SAME_BLOCK: f64 = 4.0;

#[derive(Default)]
pub(crate) struct Retries<const N: usize> {
    /// Whether the next move that is no wait is a second try.
    is_trying: bool,
    /// Where a second try was blocked too, so that waiting there is no use.
    lasting: BoxIndex<N>,
    refuge: Option<Point<N>>,
    /// Where the robot has been stuck since it last closed a gap, or came nearer to its target.
    pub(crate) stuck: Vec<Point<N>>,
    pub(crate) was_stuck: bool,
}

impl<const N: usize> Retries<N> {
    /// Notes a move that is no wait, and where it was blocked. Returns whether a try is left there.
    pub(crate) fn allow(&mut self, stop: Option<Point<N>>, wide_radius: f64) -> bool {
        let was_second = std::mem::take(&mut self.is_trying);
        stop.is_some_and(|stop| {
            if was_second {
                self.lasting.push(Aabb::around(stop, 0.0));
            }
            !self.lasting.has_one_near(stop, SAME_OBSTACLE * wide_radius)
        })
    }

    pub(crate) fn begin(&mut self) {
        self.is_trying = true;
    }

    /// Notes that the robot is stuck at `place`. Returns whether it should go on all the same.
    pub(crate) fn may_get_unstuck(&mut self, place: Point<N>, wide_radius: f64) -> bool {
        self.stuck.push(place);
        self.was_stuck = true;
        let is_here = |other: &&Point<N>| other.distance(place) < SAME_BLOCK * wide_radius;
        self.stuck.iter().filter(is_here).count() < 3
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.lasting.memory_bytes() + size_of_val(&self.stuck[..])
    }

    /// The goals of so many short moves, back along the way that the robot came. They give whoever
    /// is there room, and take a real robot time, which the protocol has no word for.
    pub(crate) fn wait(&mut self, moves: usize, evidence: &Evidence<N>) -> Vec<Point<N>> {
        let (position, error) = (evidence.position(), evidence.allowance());
        let recent = evidence.legs().rev().take(RECENT_LEGS);
        let mut here = recent.take_while(|leg| leg.to.distance(position) <= error);
        let from = (here.find(|leg| leg.length() > error)).map_or(position, |leg| leg.from);
        let wide = evidence.task().body().wide_radius();
        let back = |length: f64| {
            let share = (length * wide / position.distance(from)).min(1.0);
            evidence.within_bounds(position.lerp(from, share))
        };
        let mut ends = evidence.legs().rev().take(RECENT_LEGS).map(|leg| leg.to);
        let room = ends.find(|&end| end.distance(position) < REFUGE * wide && evidence.allows(end));
        self.refuge = Some(room.map_or(back(REFUGE), |room| evidence.within_bounds(room)));
        let way = Segment::new(position, back(BACK_OFF));
        let goal = |step: usize| way.from.lerp(way.to, step as f64 / moves as f64);
        Vec::from_iter((1..=moves).map(|step| evidence.within_bounds(goal(step))))
    }

    /// Where to go on with a wait that has been blocked. `None` the second time.
    pub(crate) fn take_refuge(&mut self) -> Option<Point<N>> {
        self.refuge.take()
    }
}
