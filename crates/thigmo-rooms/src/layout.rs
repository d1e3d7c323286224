//! Cuts a patch into lanes, and gathers those into stacks that are swept to and fro.

use crate::lines::{Frame, LINES_PER_LANE, Span, overlaps};
use crate::patch::Patch;
use crate::plane::{P, half_chord};
use crate::spiral::Spiral;
use std::f64::consts::PI;
use thigmo_geometry::Segment;

/// The share of a stack's diagonal that the robot is expected to cross again.
const WAY_BACK: f64 = 0.4;

/// A lane takes in more lines while it keeps this share of its best ground for its cost.
const THRIFT: f64 = 0.98;

/// A stack ends where the end of a lane is this many lanes from that of the last.
const STEP: f64 = 2.5;

/// Only in a patch of fewer lines than this are several layouts compared, each so many lines on.
pub(crate) const SMALL: usize = 40 * LINES_PER_LANE;
const PHASE_STEP: usize = LINES_PER_LANE * 3 / 8;

/// One straight pass.
#[derive(Clone, Debug)]
pub(crate) struct Lane {
    /// In the direction of its frame.
    pub(crate) leg: Segment<2>,
    /// The line that it runs on, which may be between two.
    pub(crate) line: f64,
    /// What it is to sweep, each stretch with its line.
    pub(crate) spans: Vec<(f64, Span)>,
}

impl Lane {
    pub(crate) fn way(&self, backwards: bool) -> Segment<2> {
        match backwards {
            true => Segment::new(self.leg.to, self.leg.from),
            false => self.leg,
        }
    }
}

/// Lanes side by side, each with no other neighbour than the next.
#[derive(Clone, Debug)]
pub(crate) struct Stack {
    pub(crate) frame: Frame,
    pub(crate) lanes: Vec<Lane>,
    /// The stacks that it borders on.
    pub(crate) neighbours: Vec<usize>,
    /// If it is a whole patch, what is to be swept in place of its one lane, which marks the middle.
    pub(crate) spiral: Option<Spiral>,
}

impl Stack {
    /// With no neighbours yet.
    pub(crate) fn new(frame: Frame, lanes: Vec<Lane>) -> Self {
        Self {
            frame,
            lanes,
            neighbours: Vec::new(),
            spiral: None,
        }
    }

    pub(crate) fn of_spiral(spiral: Spiral, frame: Frame) -> Self {
        let leg = Segment::new(spiral.middle(), spiral.middle());
        let (line, spans) = (0.0, Vec::new());
        Self {
            spiral: Some(spiral),
            ..Self::new(frame, vec![Lane { leg, line, spans }])
        }
    }

    /// A visit to `stand`, which sweeps the scrap `patch`.
    pub(crate) fn of_scrap(stand: P, patch: &Patch) -> Self {
        let leg = Segment::new(stand, stand + patch.frame.along * (1e-3 * patch.frame.gap));
        let (line, spans) = (f64::INFINITY, patch.spans().collect());
        Self::new(patch.frame, vec![Lane { leg, line, spans }])
    }

    /// The ends of the first lane, and then those of the last.
    pub(crate) fn corner(&self, corner: usize) -> P {
        let leg = self.lanes[corner / 2 * (self.lanes.len() - 1)].leg;
        [leg.from, leg.to][corner % 2]
    }

    /// Where a robot that enters at `corner` comes out.
    pub(crate) fn exit(&self, corner: usize) -> usize {
        corner ^ 2 ^ (self.lanes.len() % 2)
    }

    /// The lanes in order from `corner`, each with whether it is taken backwards.
    pub(crate) fn order(&self, corner: usize) -> impl Iterator<Item = (&Lane, bool)> {
        (0..self.lanes.len()).map(move |turn| {
            let from_the_last = self.lanes.len() - 1 - turn;
            let index = if corner < 2 { turn } else { from_the_last };
            (&self.lanes[index], (corner + turn) % 2 == 1)
        })
    }

    /// The travel from `corner` to its exit.
    pub(crate) fn length(&self, corner: usize) -> f64 {
        let ends = (self
            .order(corner)
            .map(|(lane, backwards)| lane.way(backwards)))
        .flat_map(|way| [way.from, way.to]);
        let add = |(sum, last): (f64, P), end: P| (sum + last.distance(end), end);
        ends.fold((0.0, self.corner(corner)), add).0
    }
}

/// What sweeping `stacks` is expected to cost, if a radian costs as much as the length `turn`.
pub(crate) fn cost(stacks: &[Stack], pitch: f64, turn: f64) -> f64 {
    let each = stacks.iter().map(|stack| {
        let approach = pitch + WAY_BACK * stack.corner(0).distance(stack.corner(3));
        stack.length(0).min(stack.length(1)) + PI * turn * stack.lanes.len() as f64 + approach
    });
    each.sum()
}

/// The cheapest of a few ways to lay lanes, and its cost.
pub(crate) fn best(patch: &Patch, pitch: f64, turn: f64) -> (f64, Vec<Stack>) {
    let is_small = patch.lines.len() < SMALL;
    let stride = if is_small { PHASE_STEP } else { LINES_PER_LANE };
    let layouts = (1..=LINES_PER_LANE).rev().step_by(stride).map(|phase| {
        let stacks = lay(patch, phase, turn);
        (cost(&stacks, pitch, turn), stacks)
    });
    (layouts.min_by(|a, b| a.0.total_cmp(&b.0))).unwrap_or_default()
}

/// Lays lanes from the first line on. The first is at most `phase` lines wide.
fn lay(patch: &Patch, phase: usize, turn: f64) -> Vec<Stack> {
    let mut cutter = Cutter {
        patch,
        owners: Vec::from_iter(patch.lines.iter().map(|line| vec![FREE; line.len()])),
        overhead: patch.frame.gap * LINES_PER_LANE as f64 + PI * turn,
    };
    let mut lanes = Vec::new();
    for (line, spans) in patch.lines.iter().enumerate() {
        for index in 0..spans.len() {
            if cutter.owners[line][index] == FREE {
                let most = if line == 0 { phase } else { LINES_PER_LANE };
                lanes.push(cutter.cut((line, index), most, lanes.len()));
            }
        }
    }
    let mut borders = Vec::new();
    for (pair, owners) in patch.lines.windows(2).zip(cutter.owners.windows(2)) {
        overlaps(&pair[0], &pair[1], |i, j| {
            borders.extend(Some((owners[0][i], owners[1][j])).filter(|(a, b)| a != b));
        });
    }
    borders.sort_unstable();
    borders.dedup();
    stack(lanes, &borders, patch.frame)
}

const FREE: usize = usize::MAX;

struct Cutter<'a> {
    patch: &'a Patch,
    /// The lane of each stretch.
    owners: Vec<Vec<usize>>,
    /// What a lane costs beside its length.
    overhead: f64,
}

impl Cutter<'_> {
    /// The lane that begins with the stretch `seed`. It takes in one line after another, and ends
    /// where it has the most ground for its cost, which is just before a room opens out.
    fn cut(&mut self, seed: (usize, usize), most: usize, number: usize) -> Lane {
        let lines = &self.patch.lines;
        let (mut taken, mut best) = (vec![seed], (0.0, 1));
        let (mut ground, mut extent) = (0.0, (f64::INFINITY, f64::NEG_INFINITY));
        let (mut measured, mut fresh) = (0, 0);
        self.owners[seed.0][seed.1] = number;
        for top in seed.0..lines.len().min(seed.0 + most) {
            // What was on the top line before may now reach up, and what is new may reach down.
            let mut next = std::mem::replace(&mut fresh, taken.len());
            while let Some(&(line, index)) = taken.get(next) {
                let span = lines[line][index];
                for beside in [line.wrapping_sub(1), line + 1] {
                    let spans = (lines.get(beside)).filter(|_| (seed.0..=top).contains(&beside));
                    let spans = spans.map_or(&[][..], |spans| spans);
                    let first = spans.partition_point(|other| other.1 < span.0);
                    for other in (first..spans.len()).take_while(|&it| spans[it].0 <= span.1) {
                        if self.owners[beside][other] == FREE {
                            self.owners[beside][other] = number;
                            taken.push((beside, other));
                        }
                    }
                }
                next += 1;
            }
            if top == seed.0 {
                fresh = 0;
            }
            for &(line, index) in &taken[std::mem::replace(&mut measured, taken.len())..] {
                let span = lines[line][index];
                ground += span.1 - span.0;
                extent = (extent.0.min(span.0), extent.1.max(span.1));
            }
            let merit = ground / (extent.1 - extent.0 + self.overhead);
            if merit >= THRIFT * best.0 {
                best = (merit.max(best.0), taken.len());
            }
        }
        for (line, index) in taken.drain(best.1..) {
            self.owners[line][index] = FREE;
        }
        let number = |line: usize| (self.patch.first + line as i64) as f64;
        let spans = (taken.iter()).map(|&(line, index)| (number(line), lines[line][index]));
        lane(spans.collect(), self.patch.frame)
    }
}

/// The shortest pass that sweeps `spans`.
fn lane(spans: Vec<(f64, Span)>, frame: Frame) -> Lane {
    let lines = spans.iter().map(|span| span.0);
    let line = (lines.clone().fold(f64::MAX, f64::min)).midpoint(lines.fold(f64::MIN, f64::max));
    let line = line.floor() + 0.5;
    let half = LINES_PER_LANE as f64 / 2.0;
    let (mut from, mut to) = (f64::MAX, f64::MIN);
    for &(other, span) in &spans {
        let aside = (other - line).abs() + 0.5;
        let cap = half_chord(half, aside) * frame.gap;
        (from, to) = (from.min(span.0 + cap), to.max(span.1 - cap));
    }
    // Any place between them sweeps all of a scrap.
    if from > to {
        (from, to) = (from.midpoint(to), from.midpoint(to));
    }
    let hair = 0.02 * frame.gap;
    Lane {
        leg: Segment::new(frame.point(from - hair, line), frame.point(to + hair, line)),
        line,
        spans,
    }
}

/// `borders` pairs each lane with those above it.
fn stack(lanes: Vec<Lane>, borders: &[(usize, usize)], frame: Frame) -> Vec<Stack> {
    let (mut above, mut below) = (vec![0; lanes.len()], vec![(0, 0); lanes.len()]);
    for &(lower, upper) in borders {
        above[lower] += 1;
        below[upper] = (below[upper].0 + 1, lower);
    }
    let jump = STEP * frame.gap * LINES_PER_LANE as f64;
    let (mut stacks, mut homes) = (Vec::<Stack>::new(), Vec::<usize>::new());
    for (number, lane) in lanes.into_iter().enumerate() {
        let (count, lower) = below[number];
        let is_alike = |last: &Lane| {
            let (old, new) = (last.leg, lane.leg);
            old.from.distance(new.from).max(old.to.distance(new.to)) < jump
        };
        let follows = count == 1
            && lower < number
            && above[lower] == 1
            && stacks[homes[lower]].lanes.last().is_some_and(is_alike);
        homes.push(if follows { homes[lower] } else { stacks.len() });
        if !follows {
            stacks.push(Stack::new(frame, Vec::new()));
        }
        stacks[homes[number]].lanes.push(lane);
    }
    for (a, b) in borders.iter().map(|&(a, b)| (homes[a], homes[b])) {
        if a != b {
            stacks[a].neighbours.push(b);
            stacks[b].neighbours.push(a);
        }
    }
    stacks
}
