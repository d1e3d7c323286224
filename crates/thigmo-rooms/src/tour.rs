//! The order in which to sweep some stacks, and the corner at which to enter each.
//!
//! A local search improves a tour until it is stuck, and is then shaken out of that once for each stack.

use crate::plane::least_by;
use crate::ways::Ways;

/// One way through a stack. Those of stack n are the passages 4n to 4n + 3.
#[derive(Clone, Copy)]
pub(crate) struct Passage {
    /// The places where it begins and ends.
    pub(crate) entry: usize,
    pub(crate) exit: usize,
    /// The same passage, taken backwards.
    pub(crate) reverse: usize,
    /// How much longer it is than the stack's shortest.
    pub(crate) excess: f32,
}

/// A shake's gaps are among about this many nearest to each other.
const NEAR: usize = 8;

/// The most changes for each stack, in case rounding should make them go round in a circle.
const MOST_CHANGES: usize = 64;

/// A reversal must shorten its two ways to this share, or rounding could undo it again.
const SHORTER: f32 = 0.9999;

pub(crate) struct Tours<'a> {
    pub(crate) passages: &'a [Passage],
    pub(crate) ways: &'a Ways,
    /// The places where every tour begins and ends.
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Tours<'_> {
    /// The passages of a short tour.
    pub(crate) fn shortest(&self) -> Vec<usize> {
        let mut best = self.nearest_first();
        let all = Vec::from_iter(0..best.len());
        let mut least = self.improve(&mut best, all);
        let mut random = 1_u64;
        let mut below = |limit: usize| {
            random = (random * 48_271) % 2_147_483_647;
            random as usize % limit
        };
        for _ in 0..best.len() * usize::from(best.len() > 1) {
            // Two stretches change places, at three gaps that are near each other.
            let first = below(best.len() + 1);
            let from = self.before(&best, first);
            let away = |gap: &usize| self.ways.get(from, self.after(&best, *gap)).into();
            let [second, third] = [(); 2].map(|()| {
                let gaps = (0..=best.len() / NEAR).map(|_| below(best.len() + 1));
                least_by(gaps.filter(|&it| it != first), away).unwrap_or(first)
            });
            let mut cuts = [first, second, third];
            cuts.sort_unstable();
            let shaken = Vec::from_iter(cuts.into_iter().flat_map(|gap| beside(&best, gap)));
            let mut tour = best.clone();
            tour[cuts[0]..cuts[2]].rotate_left(cuts[1] - cuts[0]);
            let total = self.improve(&mut tour, shaken);
            if total < least {
                (best, least) = (tour, total);
            }
        }
        best
    }

    /// The place that the robot leaves for the stack at position `gap`.
    fn before(&self, tour: &[usize], gap: usize) -> usize {
        (gap.checked_sub(1)).map_or(self.start, |last| self.passages[tour[last]].exit)
    }

    fn after(&self, tour: &[usize], gap: usize) -> usize {
        tour.get(gap)
            .map_or(self.end, |&it| self.passages[it].entry)
    }

    fn nearest_first(&self) -> Vec<usize> {
        let (mut left, mut tour) = (Vec::from_iter(0..self.passages.len()), Vec::new());
        loop {
            let from = self.before(&tour, tour.len());
            let away = |it: &usize| self.ways.get(from, self.passages[*it].entry).into();
            let Some(next) = least_by(left.iter().copied(), away) else {
                return tour;
            };
            left.retain(|passage| passage / 4 != next / 4);
            tour.push(next);
        }
    }

    /// Tries changes at these `stacks`, and at all that those touch. Returns the tour's length.
    fn improve(&self, tour: &mut Vec<usize>, mut stacks: Vec<usize>) -> f32 {
        for _ in 0..MOST_CHANGES * tour.len() {
            let Some(stack) = stacks.pop() else {
                break;
            };
            let position = tour.iter().position(|it| it / 4 == stack).unwrap_or(0);
            let touched = (self.reverse_from(tour, position))
                .or_else(|| self.reverse_from(tour, position + 1))
                .or_else(|| self.move_elsewhere(tour, position));
            for stack in touched.into_iter().flatten() {
                if !stacks.contains(&stack) {
                    stacks.push(stack);
                }
            }
        }
        self.choose_passages(tour)
    }

    /// Takes the stretch between `gap` and another backwards, if that is shorter.
    fn reverse_from(&self, tour: &mut [usize], gap: usize) -> Option<Vec<usize>> {
        let way = |a, b| self.ways.get(a, b);
        let [a, b] = [self.before(tour, gap), self.after(tour, gap)];
        let other = (0..=tour.len()).find(|&other| {
            let [c, d] = [self.before(tour, other), self.after(tour, other)];
            other != gap && way(a, c) + way(b, d) < SHORTER * (way(a, b) + way(c, d))
        })?;
        let stretch = &mut tour[gap.min(other)..gap.max(other)];
        stretch.reverse();
        (stretch.iter_mut()).for_each(|it| *it = self.passages[*it].reverse);
        Some(beside(tour, gap).chain(beside(tour, other)).collect())
    }

    fn move_elsewhere(&self, tour: &mut Vec<usize>, position: usize) -> Option<Vec<usize>> {
        let own = tour.remove(position);
        let detour = |(from, to): (usize, usize), passage: usize| {
            let (it, way) = (self.passages[passage], |a, b| self.ways.get(a, b));
            way(it.entry, from) + it.excess + way(it.exit, to) - way(from, to)
        };
        let ends = |gap: usize| (self.before(tour, gap), self.after(tour, gap));
        let present = detour(ends(position), own);
        let mut best = (present - 1e-3 * present.abs(), position, own);
        for gap in 0..=tour.len() {
            let ends = ends(gap);
            for passage in own / 4 * 4..own / 4 * 4 + 4 {
                if detour(ends, passage) < best.0 {
                    best = (detour(ends, passage), gap, passage);
                }
            }
        }
        let touched = ((best.1, best.2) != (position, own)).then(|| {
            let neighbours = beside(tour, position).chain(beside(tour, best.1));
            neighbours.chain([own / 4]).collect()
        });
        tour.insert(best.1, best.2);
        touched
    }

    /// Takes the best passages for this order, and returns the tour's length.
    fn choose_passages(&self, tour: &mut [usize]) -> f32 {
        // For each stack and passage, the least length until its exit, and the passage before.
        let mut steps = Vec::<[(f32, usize); 4]>::with_capacity(tour.len());
        let shorter = |best: (f32, usize), it: (f32, usize)| if it.0 < best.0 { it } else { best };
        let arrive = |steps: &[[(f32, usize); 4]], tour: &[usize], at: usize| match steps.last() {
            None => (self.ways.get(self.start, at), 0),
            Some(last) => (0..4)
                .map(|it| (it, self.passages[tour[steps.len() - 1] / 4 * 4 + it].exit))
                .map(|(it, exit)| (last[it].0 + self.ways.get(at, exit), it))
                .fold((f32::INFINITY, 0), shorter),
        };
        for first in tour.iter().map(|passage| passage / 4 * 4) {
            steps.push([0, 1, 2, 3].map(|it| {
                let passage = self.passages[first + it];
                let (length, from) = arrive(&steps, tour, passage.entry);
                (length + passage.excess, from)
            }));
        }
        let (total, mut chosen) = arrive(&steps, tour, self.end);
        for (passage, step) in tour.iter_mut().zip(steps).rev() {
            (*passage, chosen) = (*passage / 4 * 4 + chosen, step[chosen].1);
        }
        total
    }
}

/// The stacks on either side of `gap`.
fn beside(tour: &[usize], gap: usize) -> impl Iterator<Item = usize> {
    let passages = &tour[gap.saturating_sub(1)..tour.len().min(gap + 1)];
    passages.iter().map(|it| it / 4)
}
