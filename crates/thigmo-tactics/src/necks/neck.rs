//! Probing one neck until it proves open or closed, and then going back through a closed one.

use crate::necks::band::Band;
use crate::necks::connections::{PITCH, Passage};
use thigmo_feeler::{Evidence, Plan};
use thigmo_geometry::{Point, Segment};

/// A neck is closed if it lacks this share of ε. The core cannot see less.
const LEAST_LACK: f64 = 1.0 / 32.0;

/// The way back takes short cuts of up to this share of r, and so many times shorter after each block.
const SHORT_CUT: f64 = 0.75;
const CLOSER: f64 = 3.0;

/// The most plans for one neck, after which it passes for open.
const MOST_PLANS: u32 = 40;

/// A bead within this share of r + ε from a straight line needs no stop.
const IN_LINE: f64 = 0.02;

#[derive(Clone, Debug)]
pub(super) struct Neck<const N: usize> {
    /// The index of the robot's last footprint beside the start's room, and its way from there.
    exit: usize,
    way_in: Vec<Point<N>>,
    /// The same way as it was last eased, from a roomy place to a roomy place.
    way: Vec<Point<N>>,
    plans: u32,
    /// How many of those were to lead back.
    retreats: i32,
}

/// How a neck stands.
pub(super) enum State<const N: usize> {
    /// This plan probes it, or tries again to lead back.
    Pending(Plan<N>),
    /// It has just proved closed at this place, and this plan leads back.
    Closed(Point<N>, Plan<N>),
    /// The robot is back on the start's side.
    Left,
    Open,
    /// Too many plans have come to nothing.
    Hopeless,
}

impl<const N: usize> Neck<N> {
    pub(super) fn new(passage: Passage<'_, N>, evidence: &Evidence<N>) -> Self {
        let [near, far] = passage.ends;
        let short_cut = SHORT_CUT * evidence.task().body().radius();
        let way_in = without_loops(passage.footprints, short_cut);
        Self {
            exit: passage.exit,
            way: [&[near], &way_in[..], &[far]].concat(),
            way_in,
            plans: 0,
            retreats: 0,
        }
    }

    pub(super) fn into_way(self) -> Vec<Point<N>> {
        self.way
    }

    /// `footprints` are all the robot's, and a place with `plenty` of room needs no probe.
    pub(super) fn advance(
        &mut self,
        footprints: &[Point<N>],
        plenty: f64,
        evidence: &Evidence<N>,
    ) -> State<N> {
        self.plans += 1;
        if self.plans > MOST_PLANS {
            return State::Hopeless;
        }
        if self.retreats > 0 {
            return self.retreat(footprints, evidence);
        }
        let band = Band::along(&self.way, plenty, evidence);
        self.way.clone_from(&band.beads);
        let tightest = band.tightest();
        if band.leeways[tightest] < -LEAST_LACK * evidence.task().body().clearance() {
            self.retreats = 1;
            let plan = along(&self.way_in, 0, evidence).then(self.way[0]);
            return State::Closed(band.beads[tightest], plan);
        }
        band.probes(plenty, evidence)
            .map_or(State::Open, |(bead, goals)| {
                let approach = along(&band.beads, bead, evidence);
                State::Pending(goals.into_iter().fold(approach, Plan::then))
            })
    }

    /// Retraces the robot's steps, more closely each time.
    fn retreat(&mut self, footprints: &[Point<N>], evidence: &Evidence<N>) -> State<N> {
        let body = evidence.task().body();
        let home = Segment::new(self.way_in[0], self.way[0]);
        if home.distance(evidence.position()) <= PITCH * body.wide_radius() {
            return State::Left;
        }
        let near = SHORT_CUT * body.radius() / CLOSER.powi(self.retreats - 1);
        let mut back = without_loops(&footprints[self.exit..], near);
        back.reverse();
        self.retreats += 1;
        State::Pending(Plan::through(back).then(home.to).boldly())
    }
}

/// Onto `way`, and along it to its vertex `last`.
fn along<const N: usize>(way: &[Point<N>], last: usize, evidence: &Evidence<N>) -> Plan<N> {
    let wide = evidence.task().body().wide_radius();
    let gap = |index: usize| way[index].distance(evidence.position());
    let nearest = |a: usize, b: usize| if gap(b) < gap(a) { b } else { a };
    let (mut first, mut plan) = ((0..way.len()).fold(0, nearest), Plan::through([]));
    if gap(first) > wide {
        let allowed = (0..way.len()).filter(|&index| evidence.allows(way[index]));
        first = allowed.reduce(nearest).unwrap_or(first);
        plan = Plan::by_way_of(way[first]);
    }
    let mut stops = way[first.min(last)..=first.max(last)].to_vec();
    if first > last {
        stops.reverse();
    }
    let mut from = evidence.position();
    for (index, &stop) in stops.iter().enumerate() {
        let is_in_line =
            |&next: &Point<N>| Segment::new(from, next).distance(stop) < IN_LINE * wide;
        if index == 0 || !stops.get(index + 1).is_some_and(is_in_line) {
            (plan, from) = (plan.then(stop), stop);
        }
    }
    plan.boldly()
}

/// `way`, with a short cut wherever it comes within `near` of itself.
fn without_loops<const N: usize>(way: &[Point<N>], near: f64) -> Vec<Point<N>> {
    let (mut kept, mut next) = (Vec::new(), 0);
    while let Some(&place) = way.get(next) {
        kept.push(place);
        let last = way.iter().rposition(|other| other.distance(place) <= near);
        next = last.unwrap_or(next).max(next + 1);
    }
    kept
}
