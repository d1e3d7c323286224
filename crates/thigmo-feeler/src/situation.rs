use crate::believed::BelievedMap;
use crate::evidence::{Barrier, Evidence, Touch};
use crate::plugin::Guesses;
use thigmo_geometry::{Aabb, Point, Segment};

/// What a [`Tactic`](crate::Tactic) is shown: the evidence, the guesses, and how the run is going.
#[derive(Clone, Copy, Debug)]
pub struct Situation<'a, const N: usize> {
    evidence: &'a Evidence<N>,
    guesses: &'a Guesses<N>,
    pub(crate) believed_map: Option<&'a dyn BelievedMap<N>>,
    pub(crate) fence: Option<Aabb<N>>,
    pub(crate) setbacks: u32,
    pub(crate) wedged: bool,
    pub(crate) cut_off: bool,
}

impl<'a, const N: usize> Situation<'a, N> {
    /// What is proved.
    pub fn evidence(&self) -> &'a Evidence<N> {
        self.evidence
    }

    /// What the beliefs expect.
    pub fn guesses(&self) -> &'a Guesses<N> {
        self.guesses
    }

    /// What the prior and the memory show, if the run has either. It may be wrong.
    pub fn believed_map(&self) -> Option<&'a dyn BelievedMap<N>> {
        self.believed_map
    }

    /// The unit normal that the wall of `touch` is thought to have, pointing at the robot.
    pub fn normal(&self, touch: &Touch<N>) -> Point<N> {
        self.guesses.normal(touch)
    }

    /// Whether `leg` gives every touch, and the edge of the zone, its berth.
    ///
    /// A leg that begins too near a touch, as it does after a bump, need only come no nearer.
    #[inline(never)]
    pub fn is_clear(&self, leg: Segment<N>) -> bool {
        let is_left =
            |barrier: &Barrier<N>| self.outwards(barrier, leg.from).dot(leg.to - leg.from) >= 0.0;
        !self.evidence.barriers().block(leg, is_left)
            && !self.evidence.edge().is_some_and(|edge| edge.stops(leg))
    }

    /// The length of `leg` with all that the beliefs charge for it, if it is clear.
    pub fn price(&self, leg: Segment<N>) -> Option<f64> {
        self.price_up_to(leg, f64::INFINITY)
    }

    /// What the task's [`Pace`](thigmo_sensing::Pace) charges for the turn from the robot's last move
    /// towards `goal`.
    pub fn price_of_turning_to(&self, goal: Point<N>) -> f64 {
        let turn = |last: Segment<N>| {
            (self.evidence.task().pace()).turn(last.to - last.from, goal - last.to)
        };
        self.evidence.legs().next_back().map_or(0.0, turn)
    }

    /// The box that a search is sweeping now. It widens once it is swept.
    pub fn fence(&self) -> Option<Aabb<N>> {
        self.fence
    }

    /// How many tactics' plans have been followed since the last progress: a touch in a new place,
    /// a gap closed, or a place nearer to the target than any before.
    pub fn setbacks(&self) -> u32 {
        self.setbacks
    }

    /// Whether the last bump was inside a ball that was forbidden already. The guesses about that
    /// wall are then likely to be wrong.
    pub fn is_wedged(&self) -> bool {
        self.wedged
    }

    /// Whether the last proposal was to go by way of a place that is proved to be cut off from the start.
    pub fn was_cut_off(&self) -> bool {
        self.cut_off
    }

    pub(crate) fn new(evidence: &'a Evidence<N>, guesses: &'a Guesses<N>) -> Self {
        Self {
            evidence,
            guesses,
            believed_map: None,
            fence: None,
            setbacks: 0,
            wedged: false,
            cut_off: false,
        }
    }

    /// As [`price`](Self::price), but `None` as soon as it is seen to pass `limit`.
    pub(crate) fn price_up_to(&self, leg: Segment<N>, limit: f64) -> Option<f64> {
        (leg.length() <= limit && self.is_clear(leg)).then_some(())?;
        self.guesses.price(leg, limit)
    }

    /// The unit vector that leads from `point` straight out of the ball of `barrier`.
    pub(crate) fn outwards(&self, barrier: &Barrier<N>, point: Point<N>) -> Point<N> {
        let offset = point - barrier.ball.center;
        let Some(touch) = barrier.touch.map(|it| &self.evidence.touches()[it]) else {
            return offset.normalized().unwrap_or(Point::unit(0));
        };
        // At the stop itself, the guess says more than the middle of a zone does.
        let is_at_stop =
            touch.contact.is_none() && point.distance(touch.stop) < 1e-6 * barrier.berth;
        if is_at_stop || offset.norm() < 1e-6 * barrier.berth {
            self.normal(touch)
        } else {
            offset / offset.norm()
        }
    }
}
