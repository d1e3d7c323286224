//! The order of the lanes: a tour through their ends, improved by reversing stretches of it.

use crate::arcs::Pose;
use crate::turns::{pivot_price, way_between};
use std::collections::BTreeMap;
use std::f64::consts::PI;
use thigmo_feeler::Situation;
use thigmo_geometry::SortByNumber;

/// An end is tried with so many of the nearest.
const NEIGHBOURS: usize = 24;
const MOST_ROUNDS: usize = 8;
/// More passes than this are taken as they come.
pub(crate) const MOST_PASSES: usize = 4000;

/// Pass k has the ends 2k and 2k + 1, each as the pose with which it is begun there. The last is where
/// the robot stands, facing backwards.
struct Tour<'a> {
    ends: Vec<Pose>,
    prices: BTreeMap<[usize; 2], f64>,
    situation: &'a Situation<'a, 2>,
}

/// The end at which each pass is begun, in order, for a robot that has this `pose`.
pub(crate) fn order(mut ends: Vec<Pose>, pose: Pose, situation: &Situation<'_, 2>) -> Vec<usize> {
    let start = ends.len();
    ends.push(Pose {
        at: pose.at,
        heading: -pose.heading,
    });
    let nearest = |from: &Pose| {
        let mut all = Vec::from_iter(0..start);
        all.sort_by_number(|&it| ends[it].at.distance(from.at));
        all.truncate(NEIGHBOURS);
        all
    };
    let neighbours = Vec::from_iter(ends.iter().map(nearest));
    let mut tour = Tour {
        ends,
        prices: BTreeMap::new(),
        situation,
    };
    // Both ends of each pass, after the start. The turns are between an even place and the next.
    let mut way = tour.greedy(&neighbours);
    for _ in 0..MOST_ROUNDS {
        if !tour.improve(&mut way, &neighbours) {
            break;
        }
    }
    way.into_iter().skip(1).step_by(2).collect()
}

impl Tour<'_> {
    /// Of the turn out of one end and into another, which is the same either way.
    fn price(&mut self, a: usize, b: usize) -> f64 {
        let (from, to, situation) = (self.ends[a.min(b)], self.ends[a.max(b)], self.situation);
        *self.prices.entry([a.min(b), a.max(b)]).or_insert_with(|| {
            let way = way_between(from.at, Some(-from.heading), to, situation);
            way.map_or(
                2.0 * from.at.distance(to.at) + 2.0 * PI * pivot_price(situation),
                |way| way.length,
            )
        })
    }

    fn greedy(&mut self, neighbours: &[Vec<usize>]) -> Vec<usize> {
        let start = self.ends.len() - 1;
        let (mut way, mut is_taken) = (vec![start], vec![false; start]);
        while way.len() <= start {
            let last = way[way.len() - 1];
            let mut free =
                Vec::from_iter(neighbours[last].iter().copied().filter(|&it| !is_taken[it]));
            let distance = |it: &usize| self.ends[*it].at.distance(self.ends[last].at);
            free.extend(
                (0..start)
                    .filter(|&it| !is_taken[it])
                    .min_by(|a, b| distance(a).total_cmp(&distance(b))),
            );
            let priced = free.into_iter().map(|it| (self.price(last, it), it));
            let next = priced
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .map_or(0, |it| it.1);
            (is_taken[next], is_taken[next ^ 1]) = (true, true);
            way.extend([next, next ^ 1]);
        }
        way
    }

    /// Returns whether any reversal has gained.
    fn improve(&mut self, way: &mut [usize], neighbours: &[Vec<usize>]) -> bool {
        let (mut places, mut has_gained) = (vec![0; way.len()], false);
        way.iter()
            .enumerate()
            .for_each(|(place, &end)| places[end] = place);
        for place in 0..way.len() {
            for &other in &neighbours[way[place]] {
                if places[other] % 2 != place % 2 || places[other] == place {
                    continue;
                }
                let [first, last] =
                    [place.min(places[other]), place.max(places[other])].map(|it| it - place % 2);
                // The tour comes back to the start.
                let (a, b, c, d) = (
                    way[first],
                    way[first + 1],
                    way[last],
                    way[(last + 1) % way.len()],
                );
                if self.price(a, c) + self.price(b, d)
                    < 0.999 * (self.price(a, b) + self.price(c, d))
                {
                    way[first + 1..=last].reverse();
                    (first + 1..=last).for_each(|place| places[way[place]] = place);
                    has_gained = true;
                    break;
                }
            }
        }
        has_gained
    }
}
