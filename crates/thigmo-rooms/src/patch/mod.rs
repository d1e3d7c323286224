//! Ground that no pass has swept, as stretches of parallel lines.

mod pieces;
mod trimming;

use crate::lines::{Frame, Span, both, chord, remove};
use crate::passes::{Kind, Pass, Passes};
use crate::plane::P;
use crate::survey::Survey;
use std::f64::consts::TAU;
use thigmo_geometry::{Aabb, Point};
use thigmo_walls::plane::{left_of, turned};

/// A scrap has less ground than this share of a square as wide as a lane.
const SCRAP: f64 = 0.1;

/// A seam reaches this many gaps to either side.
pub(crate) const SEAM: f64 = 2.0;

/// How many places on a patch's rim are asked which side of the walls it is on.
const WITNESSES: usize = 15;

#[derive(Clone, Debug)]
pub(crate) struct Patch {
    pub(crate) frame: Frame,
    /// The number of the first line.
    pub(crate) first: i64,
    /// For each line, its stretches in order.
    pub(crate) lines: Vec<Vec<Span>>,
    /// Whether it goes on for ever, beyond these lines too.
    pub(crate) is_endless: bool,
    /// How many passes have been taken out of it.
    seen: usize,
}

impl Patch {
    const WHOLE_LINE: Span = (f64::NEG_INFINITY, f64::INFINITY);

    pub(crate) fn endless(frame: Frame) -> Self {
        Self {
            frame,
            first: 0,
            lines: vec![vec![Self::WHOLE_LINE]],
            is_endless: true,
            seen: 0,
        }
    }

    /// The ground of these `spans` of `frame`, each with its line, on lines that are square to those.
    pub(crate) fn across(frame: Frame, mut spans: Vec<(f64, Span)>) -> Self {
        // The new frame is turned to the left, so its lines count backwards along the old one.
        let lines_of = |span: Span| [-span.1, -span.0].map(|it| (it / frame.gap).round() as i64);
        let first = spans.iter().map(|it| lines_of(it.1)[0]).min().unwrap_or(0);
        let last = spans.iter().map(|it| lines_of(it.1)[1]).max().unwrap_or(0);
        let mut lines = vec![Vec::<Span>::new(); (last - first + 1) as usize];
        spans.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (line, span) in spans {
            let [from, to] = [line - 0.5, line + 0.5].map(|it| it * frame.gap);
            let [low, high] = lines_of(span).map(|it| (it - first) as usize);
            for spans in &mut lines[low..=high] {
                match spans.last_mut() {
                    Some(last) if last.1 >= from - 0.5 * frame.gap => last.1 = to,
                    _ => spans.push((from, to)),
                }
            }
        }
        let along = left_of(frame.along);
        Self {
            frame: Frame { along, ..frame },
            first,
            lines,
            is_endless: false,
            seen: 0,
        }
    }

    /// The same ground, and perhaps other pieces beside it, on the lines of `frame`.
    pub(crate) fn redrawn(&self, frame: Frame, passes: &Passes, survey: &Survey<'_>) -> Self {
        let hull = self
            .hull(|point| frame.local(point))
            .grown(survey.reach / 2.0);
        let [first, last] = [hull.min[1], hull.max[1]].map(|v| (v / frame.gap).round() as i64);
        let mut patch = Self {
            frame,
            first,
            lines: vec![vec![(hull.min[0], hull.max[0])]; (last - first + 1) as usize],
            is_endless: false,
            seen: passes.all.len(),
        };
        let middle = frame.point(hull.center()[0], hull.center()[1] / frame.gap);
        passes.near(middle, hull.size().norm() / 2.0 + survey.reach, |pass| {
            patch.take_out(pass, survey.reach);
        });
        patch
    }

    /// Takes out the new passes. Returns whether that changed anything.
    pub(crate) fn catch_up(&mut self, passes: &Passes, reach: f64) -> bool {
        let new = &passes.all[std::mem::replace(&mut self.seen, passes.all.len())..];
        (new.iter()).fold(false, |changed, pass| self.take_out(pass, reach) | changed)
    }

    pub(crate) fn contains(&self, point: P) -> bool {
        let local = self.frame.local(point);
        self.holds(local[0], (local[1] / self.frame.gap).round())
    }

    /// Whether it holds a point within about a gap of `point`.
    pub(crate) fn is_near(&self, point: P) -> bool {
        let mut offsets = (0..9).map(|it| Point([it % 3 - 1, it / 3 - 1].map(f64::from)));
        offsets.any(|offset| self.contains(point + offset * (0.6 * self.frame.gap)))
    }

    fn holds(&self, along: f64, line: f64) -> bool {
        let spans = usize::try_from(line as i64 - self.first)
            .ok()
            .and_then(|it| self.lines.get(it));
        spans.map_or(self.is_endless, |spans| {
            (spans.iter()).any(|span| (span.0..=span.1).contains(&along))
        })
    }

    pub(crate) fn area(&self) -> f64 {
        let lengths = self.lines.iter().flatten().map(|span| span.1 - span.0);
        lengths.sum::<f64>() * self.frame.gap
    }

    /// The ends of its stretches.
    pub(crate) fn rim(&self) -> impl Iterator<Item = P> + Clone {
        self.spans().flat_map(move |(line, span)| {
            let ends = [span.0, span.1].into_iter().filter(|end| end.is_finite());
            ends.map(move |end| self.frame.point(end, line))
        })
    }

    /// The middles of a few of its stretches.
    pub(crate) fn samples(&self) -> impl Iterator<Item = P> {
        let stride = self.spans().count().div_ceil(WITNESSES).max(1);
        (self.spans().skip(stride / 2).step_by(stride))
            .map(|(line, span)| self.frame.point(span.0.midpoint(span.1), line))
    }

    /// The least box that holds its rim, as `view` sees that.
    pub(crate) fn hull(&self, view: impl Fn(P) -> P) -> Aabb<2> {
        let boxes = self.rim().map(|point| Aabb::around(view(point), 0.0));
        (boxes.reduce(|a, b| a.union(&b))).unwrap_or(Aabb::around(view(self.frame.origin), 0.0))
    }

    /// The share of its rim that is on the robot's side of the walls.
    pub(crate) fn share_inside(&self, passes: &Passes, survey: &Survey<'_>) -> f64 {
        // An odd stride meets both ends of the stretches.
        let stride = (self.rim().count() / WITNESSES) | 1;
        let (mut inside, mut all) = (0.0, 0.0);
        for point in self.rim().step_by(stride) {
            all += 1.0;
            inside +=
                f64::from(survey.allows(point) && !passes.is_behind_a_wall(point, survey.reach));
        }
        if all > 0.0 {
            inside / all
        } else {
            f64::from(self.is_endless)
        }
    }

    pub(crate) fn is_scrap(&self, survey: &Survey<'_>) -> bool {
        self.area() < SCRAP * survey.pitch().powi(2)
    }

    /// For a scrap among the touches, an allowed place that may require it.
    pub(crate) fn stand_beside(&self, survey: &Survey<'_>) -> Option<P> {
        self.is_scrap(survey).then_some(())?;
        let distance = survey.required_radius + 0.3 * survey.spare();
        let stride = self.rim().count().div_ceil(6).max(1);
        let mut stands = self
            .rim()
            .step_by(stride)
            .chain(self.samples().take(1))
            .flat_map(|point| {
                (0..32).map(move |step| {
                    point + turned(Point::unit(0), TAU * f64::from(step) / 32.0) * distance
                })
            });
        stands.find(|&stand| survey.allows(stand) && !survey.is_due(stand, survey.reach))
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.lines.len() * (size_of::<Vec<Span>>() + 4 * size_of::<Span>())
    }

    pub(crate) fn spans(&self) -> impl Iterator<Item = (f64, Span)> + Clone {
        let numbered = self.lines.iter().zip(self.first..);
        numbered.flat_map(|(spans, line)| spans.iter().map(move |&span| (line as f64, span)))
    }

    fn take_out(&mut self, pass: &Pass, reach: f64) -> bool {
        let gap = self.frame.gap;
        let [from, to] = [pass.leg.from, pass.leg.to].map(|end| self.frame.local(end));
        let radius = if pass.kind == Kind::Seam {
            SEAM * gap
        } else {
            reach
        };
        let low = ((from[1].min(to[1]) - radius) / gap + 0.5).ceil() as i64;
        let high = ((from[1].max(to[1]) + radius) / gap - 0.5).floor() as i64;
        if self.is_endless {
            self.hold_lines(low - 1, high + 1);
        }
        let mut changed = false;
        let (low, high) = (
            low.max(self.first),
            high.min(self.first + self.lines.len() as i64 - 1),
        );
        let beneath = |line: i64| chord([from, to], radius, (line as f64 - 0.5) * gap);
        let mut above = (low <= high).then(|| beneath(low)).flatten();
        for line in low..=high {
            // A line stands for half a gap on either side. A pass is convex, so those edges decide.
            let below = std::mem::replace(&mut above, beneath(line + 1));
            if let Some(span) = both(below, above) {
                changed |= remove(&mut self.lines[(line - self.first) as usize], span);
            }
        }
        changed
    }

    fn hold_lines(&mut self, low: i64, high: i64) {
        if low < self.first {
            let more = (self.first - low) as usize + self.lines.len() / 4;
            (self.lines).splice(..0, vec![vec![Self::WHOLE_LINE]; more]);
            self.first -= more as i64;
        }
        let wanted = self
            .lines
            .len()
            .max((high - self.first + 1).max(0) as usize);
        self.lines.resize_with(wanted, || vec![Self::WHOLE_LINE]);
    }
}
