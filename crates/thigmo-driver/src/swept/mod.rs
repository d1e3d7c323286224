//! The area that a tool has passed over in the plane, kept current move by move.
//!
//! It is measured along parallel lines, on each of which it is exact. They run at an odd angle, so
//! that lanes cross them and the errors cancel. They thin out as the run grows, which bounds the
//! memory and the work for each move.

mod chords;

pub use chords::Ground;

use crate::{Problem, TaskKind};
use chords::{Chords, Span};
use std::collections::VecDeque;
use thigmo_geometry::Point;

/// The lines to the tool's radius: at first, and at least while there are no more than the most.
const LINES_PER_RADIUS: [f64; 2] = [32.0, 4.0];
const MOST_LINES: f64 = 4096.0;

/// After so many cuts of a line, every other line is dropped.
const CUTS_PER_THINNING: usize = 500_000;

/// A gap below this share of the radius is rounding, as between lanes that just meet.
const CRACK: f64 = 1e-6;

/// What the tool has passed over.
#[derive(Debug)]
pub struct Swept {
    radius: f64,
    ground: Chords,
    zone_area: Option<f64>,
    /// Line k is at the height k times this.
    spacing: f64,
    first: i64,
    lines: VecDeque<Line>,
    /// The sum of what is done of each line.
    length: f64,
    cuts: usize,
}

#[derive(Debug)]
struct Line {
    /// What the tool has yet to pass over, in order.
    left: Vec<Span>,
    done: f64,
}

impl Swept {
    /// At the start of a cover in the plane. Other tasks have none. `problem` is a checked one.
    pub(crate) fn of(
        problem: &Problem,
        radius: Option<f64>,
        ground: Option<Ground<'_>>,
    ) -> Option<Self> {
        let start = Point::from_slice(problem.start.as_deref()?)?;
        let radius = radius.filter(|_| problem.kind == TaskKind::Cover)?;
        Some(Self::new(
            start,
            radius,
            ground.unwrap_or(Ground::Outside(&[])),
        ))
    }

    fn new(start: Point<2>, radius: f64, ground: Ground<'_>) -> Self {
        let mut swept = Self {
            radius,
            ground: Chords::new(ground, start),
            zone_area: match ground {
                Ground::Inside(_, area) => Some(area),
                Ground::Outside(_) => None,
            },
            spacing: radius / LINES_PER_RADIUS[0],
            first: 0,
            lines: VecDeque::new(),
            length: 0.0,
            cuts: 0,
        };
        swept.add(&start.0, &start.0);
        swept
    }

    pub(crate) fn area(&self) -> f64 {
        (self.length * self.spacing).min(self.zone_area.unwrap_or(f64::INFINITY))
    }

    pub(crate) fn zone_area(&self) -> Option<f64> {
        self.zone_area
    }

    /// Passes the tool straight from one point to another.
    pub(crate) fn add(&mut self, from: &[f64], to: &[f64]) {
        let [a, b] = [from, to].map(|at| self.ground.turned([at[0], at[1]]));
        let (low, high) = (a[1].min(b[1]) - self.radius, a[1].max(b[1]) + self.radius);
        self.make_room(low, high);
        let beside = (b - a)
            .normalized()
            .map(|it| Point([-it[1], it[0]]) * self.radius);
        for number in self.numbers(low, high) {
            let height = number as f64 * self.spacing;
            if let Some(span) = chord([a, b], beside, self.radius, height) {
                let line = &mut self.lines[(number - self.first) as usize];
                self.length += line.cut(span, CRACK * self.radius);
                self.cuts += 1;
            }
        }
    }

    /// What is done of a `part` of the ground, unless too few lines cross it.
    pub fn area_in(&self, part: Ground<'_>) -> Option<f64> {
        let part = self.ground.of_other(part);
        let [low, high] = part.heights();
        let last = self.first + self.lines.len() as i64 - 1;
        let numbers = self.numbers(low, high);
        let mut done = 0.0;
        for number in self.first.max(*numbers.start())..=last.min(*numbers.end()) {
            let left = &self.lines[(number - self.first) as usize].left;
            for [from, to] in part.at(number as f64 * self.spacing) {
                let met = left[left.partition_point(|span| span[1] <= from)..].iter();
                let shared = (met.take_while(|span| span[0] < to))
                    .map(|span| span[1].min(to) - span[0].max(from));
                done += to - from - shared.sum::<f64>();
            }
        }
        (high - low > 4.0 * self.spacing).then_some(done * self.spacing)
    }

    fn numbers(&self, low: f64, high: f64) -> std::ops::RangeInclusive<i64> {
        (low / self.spacing).ceil() as i64..=(high / self.spacing).floor() as i64
    }

    /// Sees to it that the lines between these heights exist.
    fn make_room(&mut self, low: f64, high: f64) {
        if self.cuts > CUTS_PER_THINNING && 1.5 * self.spacing * LINES_PER_RADIUS[1] < self.radius {
            self.thin_out();
        }
        let [bottom, top] = [0, self.lines.len() as i64].map(|k| (self.first + k) as f64);
        let span = high.max(top * self.spacing) - low.min(bottom * self.spacing);
        while span > MOST_LINES * self.spacing {
            self.thin_out();
        }
        let (numbers, spacing) = (self.numbers(low, high), self.spacing);
        let fresh = |number: i64| Line {
            left: self.ground.at(number as f64 * spacing),
            done: 0.0,
        };
        while self.first > *numbers.start() {
            self.first -= 1;
            self.lines.push_front(fresh(self.first));
        }
        while self.first + self.lines.len() as i64 <= *numbers.end() {
            (self.lines).push_back(fresh(self.first + self.lines.len() as i64));
        }
    }

    fn thin_out(&mut self) {
        let mut numbers = self.first..;
        (self.lines).retain(|_| numbers.next().is_some_and(|number| number % 2 == 0));
        self.first = (self.first + 1).div_euclid(2);
        (self.spacing, self.cuts) = (2.0 * self.spacing, 0);
        self.length = self.lines.iter().map(|line| line.done).sum();
    }
}

impl Line {
    /// Takes a span out of what is left, and gives the length that this gains.
    fn cut(&mut self, [from, to]: Span, crack: f64) -> f64 {
        let first = self.left.partition_point(|span| span[1] <= from);
        let count = self.left[first..].partition_point(|span| span[0] < to);
        if count == 0 {
            return 0.0;
        }
        let met = &self.left[first..first + count];
        let gained = (met.iter()).fold(0.0, |sum, it| sum + it[1].min(to) - it[0].max(from));
        let ends = [[met[0][0], from], [to, met[count - 1][1]]];
        match (count, ends.map(|end| end[1] - end[0] > crack)) {
            (1, [true, false]) => self.left[first] = ends[0],
            (1, [false, true]) => self.left[first] = ends[1],
            (_, stays) => {
                let kept = (0..2).filter(|&k| stays[k]).map(|k| ends[k]);
                self.left.splice(first..first + count, kept);
            }
        }
        self.done += gained;
        gained
    }
}

/// Where the line at `height` is within `radius` of a leg. `beside` is the way to its left flank.
fn chord(ends: [Point<2>; 2], beside: Option<Point<2>>, radius: f64, height: f64) -> Option<Span> {
    let [mut low, mut high] = [f64::INFINITY, f64::NEG_INFINITY];
    for end in ends {
        let squared = radius * radius - (height - end[1]) * (height - end[1]);
        if squared > 0.0 {
            let half = squared.sqrt();
            (low, high) = (low.min(end[0] - half), high.max(end[0] + half));
        }
    }
    if let Some(beside) = beside {
        for [a, b] in [ends.map(|end| end + beside), ends.map(|end| end - beside)] {
            if let Some(x) = chords::crossing(a, b, height) {
                (low, high) = (low.min(x), high.max(x));
            }
        }
    }
    (low < high).then_some([low, high])
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::f64::consts::PI;

    fn assert_near(found: f64, exact: f64, share: f64) {
        assert!(
            (found - exact).abs() <= share * exact,
            "{found} for {exact}"
        );
    }

    #[test]
    fn a_leg_sweeps_a_stadium_at_any_angle_and_only_once() {
        for degrees in 0..180 {
            let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
            let (start, end) = ([1e6, -3.0], [1e6 + 7.0 * cos, -3.0 + 7.0 * sin]);
            let mut swept = Swept::new(Point(start), 0.5, Ground::Outside(&[]));
            assert_near(swept.area(), PI * 0.25, 0.003);
            swept.add(&start, &end);
            swept.add(&end, &start);
            assert_near(swept.area(), 7.0 + PI * 0.25, 0.02);
        }
    }

    #[test]
    fn a_field_is_measured_in_little_memory_however_its_lanes_lie() {
        let field = [vec![[0.0, 0.0], [200.0, 0.0], [200.0, 180.0], [0.0, 180.0]]];
        let mut swept = Swept::new(Point([1.0, 1.0]), 0.15, Ground::Inside(&field, 36_000.0));
        // Every other lane first, which leaves the most gaps to remember.
        for (half, exact) in [(0, 18_000.0), (1, 36_000.0)] {
            for lane in (half..600).step_by(2) {
                let y = 0.15 + 0.3 * f64::from(lane);
                swept.add(&[-1.0, y], &[201.0, y]);
            }
            assert_near(swept.area(), exact, 0.001);
            let spans: usize = swept.lines.iter().map(|line| line.left.capacity()).sum();
            assert!(spans * size_of::<Span>() < 32 << 20, "{spans}");
        }
        assert!(swept.lines.iter().all(|line| line.left.is_empty()));
    }

    #[test]
    fn a_keep_out_does_not_count() {
        let bed = [vec![[2.0, 0.0], [4.0, 0.0], [4.0, 5.0], [2.0, 5.0]]];
        let mut swept = Swept::new(Point::ORIGIN, 1.0, Ground::Outside(&bed));
        swept.add(&[0.0, 0.0], &[6.0, 0.0]);
        assert_near(swept.area(), 12.0 + PI - 2.0, 0.002);
    }
}
