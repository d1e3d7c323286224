//! The directions in which the walls run.

use crate::plane::P;
use crate::plane::least_by;
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};
use thigmo_geometry::{Aabb, Segment, SortByNumber};
use thigmo_walls::plane::{angle_between, left_of};

/// A wall is exactly or roughly straight while it keeps within these shares of the reach from a line.
const EXACT: f64 = 0.001;
const ROUGH: f64 = 0.4;

/// An exact wall counts for so many rough ones, whose direction may be off by a degree or so.
const EXACT_WEIGHT: f64 = 8.0;

/// In reaches: one leg this long is a straight wall, and stops this far apart are of two walls.
const LONG_LEG: f64 = 3.0;
const APART: f64 = 8.0;

/// A straight run is cut after this many stops, which keeps its test cheap.
const MOST_STOPS: usize = 200;

/// Directions within this angle of each other, or of being square, count as one.
const ALIKE: f64 = 0.05;

/// How many of the longest runs have a say.
const VOTERS: usize = 48;

/// A second direction is tried if its walls have this share of the first one's weight.
const RIVAL: f64 = 0.3;

#[derive(Default)]
pub(crate) struct Grain {
    /// Each with how much it counts for.
    runs: Vec<(Segment<2>, f64)>,
    /// The stops of the runs that are being felt: the one that is exactly straight, and the one that
    /// is roughly so.
    stops: [Vec<P>; 2],
}

impl Grain {
    /// Takes in a leg along a wall, which `has_bumped` at its end or follows an edge.
    pub(crate) fn note(&mut self, leg: Segment<2>, has_bumped: bool, reach: f64) {
        if leg.length() > LONG_LEG * reach {
            self.runs.push((leg, EXACT_WEIGHT));
        }
        if has_bumped {
            self.note_stop(leg.to, leg.to, reach);
        }
    }

    /// Takes in a leg along a wall that was seen. It weaves by the sensor's errors, so only a run of
    /// such legs shows the wall's direction.
    pub(crate) fn note_seen(&mut self, leg: Segment<2>, reach: f64) {
        self.note_stop(leg.from, leg.to, reach);
    }

    /// Takes in a place `at` a wall, which was followed `from` there.
    fn note_stop(&mut self, from: P, at: P, reach: f64) {
        for (kind, straight) in [EXACT, ROUGH].into_iter().enumerate() {
            let stops = &self.stops[kind];
            let chord = Segment::new(*stops.first().unwrap_or(&at), at);
            let is_off = |stop: &P| chord.distance(*stop) > straight * reach;
            let is_far = |last: &P| last.distance(from) > APART * reach;
            if stops.len() == MOST_STOPS
                || stops.iter().any(is_off)
                || stops.last().is_some_and(is_far)
            {
                self.runs.extend(self.current(kind));
                let last = self.stops[kind].pop().filter(|last| !is_far(last));
                self.stops[kind] = Vec::from_iter(last);
            }
            self.stops[kind].push(at);
        }
    }

    /// Unit vectors along and across the walls in `region`, the likeliest first.
    pub(crate) fn directions(&self, region: &Aabb<2>) -> Vec<P> {
        let current = (0..2).filter_map(|it| self.current(it));
        let runs = self.runs.iter().copied().chain(current);
        let runs = runs.filter(|(run, _)| run.bounds().intersects(region));
        let weight = |run: Segment<2>| run.length().min(region.size().norm()).powi(2);
        let mut votes = Vec::from_iter(runs.filter_map(|(run, worth)| {
            Some((worth * weight(run), (run.to - run.from).normalized()?))
        }));
        votes.sort_by_number(|it| -it.0);
        votes.truncate(VOTERS);
        let (mut found, mut least) = (Vec::new(), 0.0);
        while found.len() < 4 {
            let support = |axis: P| {
                let alike = votes.iter().filter(|it| skew(axis, it.1).abs() < ALIKE);
                alike.map(|it| it.0).sum::<f64>()
            };
            let best = (votes.iter().map(|it| (support(it.1), it.1)))
                .reduce(|best, other| if other.0 > best.0 { other } else { best });
            let Some((weight, axis)) = best.filter(|best| best.0 > least) else {
                break;
            };
            let mut alike =
                Vec::from_iter(votes.extract_if(.., |it| skew(axis, it.1).abs() < ALIKE));
            // The median is exact if most of the walls are.
            alike.sort_by_number(|it| skew(axis, it.1));
            let mut sum = 0.0;
            let median = alike.iter().find(|it| {
                sum += it.0;
                sum >= weight / 2.0
            });
            let axis = median.map_or(axis, |it| it.1);
            found.extend([axis, left_of(axis)]);
            least = RIVAL * weight;
        }
        found
    }

    /// The direction of a wall in `region` in which lanes would meet the walls least often.
    pub(crate) fn fewest_turns(&self, region: &Aabb<2>) -> Option<P> {
        let runs = self
            .runs
            .iter()
            .map(|it| it.0)
            .filter(|run| run.bounds().intersects(region));
        let mut runs = Vec::from_iter(runs.map(|run| run.to - run.from));
        runs.sort_by_number(|it| -it.norm());
        let ends = |along: &P| runs.iter().map(|run| run.dot(left_of(*along)).abs()).sum();
        least_by(
            runs.iter().take(VOTERS).filter_map(|run| run.normalized()),
            ends,
        )
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        size_of_val(&self.runs[..])
    }

    /// A run that is being felt. The ends of a rough one may be round a corner, and are left out.
    fn current(&self, kind: usize) -> Option<(Segment<2>, f64)> {
        match (kind, &self.stops[kind][..]) {
            (0, &[first, _, .., last]) => Some((Segment::new(first, last), EXACT_WEIGHT)),
            (1, &[_, first, _, .., last, _]) => Some((Segment::new(first, last), 1.0)),
            _ => None,
        }
    }
}

/// The angle by which two directions fail to be parallel or square.
fn skew(a: P, b: P) -> f64 {
    (angle_between(a, b) + FRAC_PI_4).rem_euclid(FRAC_PI_2) - FRAC_PI_4
}
