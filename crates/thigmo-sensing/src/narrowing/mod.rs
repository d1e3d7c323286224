//! Where an obstacle must be, since it is not where the body has been.

mod directions;

use crate::{Answer, Bearing, Margins, Task};
use directions::{HalfSpace, cone_round};
use std::collections::VecDeque;
use std::f64::consts::PI;
use thigmo_geometry::{Point, Segment, SortByNumber};

/// A block is held against this many legs for each dimension, before it and after it.
const LEGS_PER_DIMENSION: usize = 4;

/// The planes kept for one block, beyond one for each dimension. Each doubles the work at worst.
const SPARE_PLANES: usize = 3;

/// A bearing is told only if it adds this share of r to the forbidden ball.
const LEAST_GAIN: f64 = 1.0 / 32.0;

/// Works out the side on which a bare stop or a bumper was touched, from the legs round it.
///
/// If the robot came in along u and got away along v, the direction n to the obstacle has n · u ≥ 0
/// and n · v ≤ 0. An error of D in positions loosens each bound by about 2√(D/r). The same moves
/// and answers give the same findings, so a planner and its verifier agree.
///
/// ```
/// use thigmo_geometry::{Body, Point};
/// use thigmo_sensing::{Answer, Narrowing, Task};
///
/// let mut narrowing = Narrowing::new(&Task::cover([-4.0, 1.0], Body::new(1.0, 0.1)?)?);
/// narrowing.record(Point([4.0, -1.0]), &Answer::stopped([0.0, 0.0]));
/// let findings = narrowing.record(Point([4.0, 1.0]), &Answer::arrived([4.0, 1.0]));
/// let bearing = findings[0].bearing.ok_or("a contradiction")?;
/// assert!(bearing.toward[1] < -0.99 && bearing.spread < 0.26);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Narrowing<const N: usize> {
    margins: Margins,
    radius: f64,
    tolerance: f64,
    /// Where the robot is taken to be, and where it last said it was.
    position: Point<N>,
    report: Point<N>,
    moves: usize,
    /// No block is narrowed before this move, since a verifier would hold it against other legs.
    resumes: usize,
    /// The last few legs, and the blocks among them that have no contact point.
    legs: VecDeque<Segment<N>>,
    blocks: VecDeque<Block<N>>,
}

/// News of one blocked move.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding<const N: usize> {
    /// How many moves came before it.
    pub exchange: usize,
    /// Where it was blocked.
    pub stop: Point<N>,
    /// Narrower than all before, or `None` if the body has been on every side where the obstacle
    /// could be, which contradicts the block.
    pub bearing: Option<Bearing<N>>,
}

#[derive(Clone, Debug)]
struct Block<const N: usize> {
    exchange: usize,
    stop: Point<N>,
    halves: Vec<HalfSpace<N>>,
    /// The narrowest cone so far, with a unit axis.
    cone: Bearing<N>,
    /// The sine of the spread that was last told, or 1.
    told: f64,
    is_contradicted: bool,
}

impl<const N: usize> Narrowing<N> {
    /// For a run of `task` that has made no move.
    pub fn new(task: &Task<N>) -> Self {
        Self {
            margins: Margins::new(task),
            radius: task.body().radius(),
            tolerance: task.tolerance(),
            position: task.start(),
            report: task.start(),
            moves: 0,
            resumes: 0,
            legs: VecDeque::new(),
            blocks: VecDeque::new(),
        }
    }

    /// Takes the next move and its [checked](Margins::check) answer, and gives what they show.
    pub fn record(&mut self, goal: Point<N>, answer: &Answer<N>) -> Vec<Finding<N>> {
        let (exchange, from) = (self.moves, self.position);
        let jump = self.margins.jump(Segment::new(self.report, goal), answer);
        let is_reported = answer.blocked || jump.is_some();
        self.position = if is_reported { answer.at } else { goal };
        (self.moves, self.report) = (exchange + 1, answer.at);
        // Each of two points may be off by all that is forgiven.
        let error = 2.0 * (self.margins.allowance(answer.at.magnitude()) - self.tolerance);
        if answer.is_after_a_break {
            self.blocks.clear();
            self.resumes = exchange + LEGS_PER_DIMENSION * N;
        }
        if jump.is_some() || self.radius <= error {
            self.legs.clear();
            self.blocks.clear();
            return Vec::new();
        }
        let (leg, window) = (Segment::new(from, self.position), LEGS_PER_DIMENSION * N);
        self.legs.truncate(window - 1);
        self.legs.push_front(leg);
        (self.blocks).retain(|block| block.exchange + window >= exchange && !block.is_contradicted);
        let body = (self.radius, error);
        let mut findings = Vec::new();
        for block in &mut self.blocks {
            findings.extend(block.narrow([leg], body));
        }
        if answer.blocked && answer.contact.is_none() && exchange >= self.resumes {
            let heading = (goal - from).normalized().unwrap_or(Point::unit(0));
            let mut block = Block::new(exchange, answer.at, self.margins.bearing(answer), heading);
            findings.extend(block.narrow(self.legs.iter().copied(), body));
            self.blocks.push_back(block);
        }
        findings
    }
}

impl<const N: usize> Block<N> {
    fn new(exchange: usize, stop: Point<N>, zone: Option<Bearing<N>>, heading: Point<N>) -> Self {
        let cone = zone.unwrap_or(Bearing::new(heading, PI));
        let half = |zone: Bearing<N>| HalfSpace {
            normal: -zone.toward,
            limit: -zone.spread.cos(),
        };
        Self {
            exchange,
            stop,
            halves: Vec::from_iter(zone.map(half)),
            cone,
            told: cone.spread.min(PI / 2.0).sin(),
            is_contradicted: false,
        }
    }

    /// `body` is the radius, and the error between two places on the route.
    fn narrow(
        &mut self,
        legs: impl IntoIterator<Item = Segment<N>>,
        body: (f64, f64),
    ) -> Option<Finding<N>> {
        let mut is_cut = false;
        for leg in legs {
            for half in halves_of(Segment::new(leg.from - self.stop, leg.to - self.stop), body) {
                is_cut |= self.cut(half);
            }
        }
        is_cut.then_some(())?;
        let cone = cone_round(&self.halves, self.cone.toward);
        self.is_contradicted = cone.is_none();
        if let Some(cone) = cone {
            (cone.spread < self.cone.spread).then(|| self.cone = cone)?;
            let sine = cone.spread.min(PI / 2.0).sin();
            (sine < self.told - LEAST_GAIN).then(|| self.told = sine)?;
        }
        Some(Finding {
            exchange: self.exchange,
            stop: self.stop,
            bearing: cone,
        })
    }

    /// Adds `half` if it says something new. Leaving one out only proves less.
    fn cut(&mut self, half: HalfSpace<N>) -> bool {
        let holds = |outer: &HalfSpace<N>, inner: &HalfSpace<N>| {
            inner.depth(outer.normal) + outer.limit.clamp(-1.0, 1.0).acos() <= 1e-4
        };
        let is_known = half.depth(self.cone.toward) >= self.cone.spread
            || self.halves.iter().any(|old| holds(&half, old));
        if is_known {
            return false;
        }
        self.halves.retain(|old| !holds(old, &half));
        self.halves.push(half);
        if self.halves.len() > N + SPARE_PLANES {
            let depth = |half: &HalfSpace<N>| half.depth(self.cone.toward);
            self.halves.sort_by_number(|it| depth(it));
            self.halves.pop();
        }
        true
    }
}

/// What a `leg`, as seen from the stop, says of the direction n to the obstacle.
///
/// The body was at each point p of it, so |r n − p| ≥ r − error. That says most where |p|² is the
/// difference of those two radii's squares, and little once |p| passes r.
fn halves_of<const N: usize>(
    leg: Segment<N>,
    (radius, error): (f64, f64),
) -> impl Iterator<Item = HalfSpace<N>> {
    let best_square = error * (2.0 * radius - error);
    let nearest = leg.nearest(Point::ORIGIN);
    let stride = (best_square - nearest.dot(nearest)).max(0.0).sqrt();
    let towards = move |end: Point<N>| match nearest.distance(end) {
        length if length > stride => nearest.lerp(end, stride / length),
        _ => end,
    };
    let places = [leg.from, leg.to].map(towards);
    places.into_iter().filter_map(move |place| {
        let distance = place.norm();
        let limit = (distance * distance + best_square) / (2.0 * radius * distance);
        (limit < 0.9 && distance < radius).then(|| HalfSpace {
            normal: place / distance,
            limit,
        })
    })
}
