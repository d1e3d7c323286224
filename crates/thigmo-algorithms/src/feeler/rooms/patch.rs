//! Ground that no pass has swept, as stretches of parallel lines.

use super::super::plane::{left_of, turned};
use super::P;
use super::lines::{Frame, LINES_PER_LANE, Span, both, chord, overlaps, remove};
use super::passes::{Kind, Pass, Passes};
use super::survey::Survey;
use std::f64::consts::TAU;
use thigmo_geometry::{Aabb, Ball, Point, Segment};

/// A scrap has less ground than this share of a square as wide as a lane.
const SCRAP: f64 = 0.1;

/// A seam reaches this many gaps to either side.
pub(super) const SEAM: f64 = 2.0;

/// How many places on a patch's rim are asked which side of the walls it is on.
const WITNESSES: usize = 15;

#[derive(Clone, Debug)]
pub(super) struct Patch {
    pub(super) frame: Frame,
    /// The number of the first line.
    pub(super) first: i64,
    /// For each line, its stretches in order.
    pub(super) lines: Vec<Vec<Span>>,
    /// Whether it goes on for ever, beyond these lines too.
    pub(super) is_endless: bool,
    /// How many passes have been taken out of it.
    seen: usize,
}

impl Patch {
    const WHOLE_LINE: Span = (f64::NEG_INFINITY, f64::INFINITY);

    pub(super) fn endless(frame: Frame) -> Self {
        Self {
            frame,
            first: 0,
            lines: vec![vec![Self::WHOLE_LINE]],
            is_endless: true,
            seen: 0,
        }
    }

    /// The ground of these `spans` of `frame`, each with its line, on lines that are square to those.
    pub(super) fn across(frame: Frame, mut spans: Vec<(f64, Span)>) -> Self {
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
    pub(super) fn redrawn(&self, frame: Frame, passes: &Passes, survey: &Survey<'_>) -> Self {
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
    pub(super) fn catch_up(&mut self, passes: &Passes, reach: f64) -> bool {
        let new = &passes.all[std::mem::replace(&mut self.seen, passes.all.len())..];
        (new.iter()).fold(false, |changed, pass| self.take_out(pass, reach) | changed)
    }

    pub(super) fn take_out_touches(&mut self, survey: &Survey<'_>) {
        for touch in survey.evidence.touches() {
            let (leg, kind) = (Segment::new(touch.stop, touch.center()), Kind::Other);
            self.take_out(&Pass { leg, kind }, touch.berth + 2.0 * self.frame.gap);
        }
    }

    /// Takes out the ground that is only to be crossed, to within about a lane.
    pub(super) fn keep_what_is_owed(&mut self, survey: &Survey<'_>) {
        let frame = self.frame;
        let (pitch, far) = (survey.pitch(), Point([1e3 * survey.pitch(); 2]));
        if self.is_endless || survey.may_owe(Ball::new(self.hull(|it| it).max + far, 0.0)) {
            return;
        }
        for (band, lines) in self.lines.chunks_mut(LINES_PER_LANE / 2).enumerate() {
            let middle = self.first as f64
                + (band * LINES_PER_LANE / 2) as f64
                + (LINES_PER_LANE as f64 - 2.0) / 4.0;
            let spans = lines.iter().flatten();
            let (mut at, end) =
                spans.fold((f64::MAX, f64::MIN), |a, b| (a.0.min(b.0), a.1.max(b.1)));
            while at < end {
                let next = at + pitch / 2.0;
                let ground = Ball::new(frame.point(at.midpoint(next), middle), 0.36 * pitch);
                if !survey.may_owe(ground) {
                    for line in &mut *lines {
                        remove(line, (at, next));
                    }
                }
                at = next;
            }
        }
    }

    /// Takes out the slivers that are swept after all, by several legs together or by one that is no
    /// pass.
    pub(super) fn drop_false_slivers(&mut self, survey: &Survey<'_>) {
        let (frame, mut swept) = (self.frame, Vec::new());
        for (line, span) in self
            .spans()
            .filter(|(_, span)| (span.1 - span.0).is_finite())
        {
            let is_thick = |along: f64| [-2.0, 2.0].iter().any(|off| self.holds(along, line + off));
            if is_thick(span.0.midpoint(span.1)) && span.1 - span.0 > 3.0 * frame.gap {
                continue;
            }
            let pieces = ((span.1 - span.0) / (6.0 * frame.gap)).ceil();
            for piece in 0..pieces as usize {
                let [from, to] =
                    [piece, piece + 1].map(|it| span.0 + (span.1 - span.0) * it as f64 / pieces);
                let corners = [(from, -0.5), (from, 0.5), (to, -0.5), (to, 0.5)];
                let boxes =
                    corners.map(|(along, off)| Aabb::around(frame.point(along, line + off), 0.0));
                let hull = boxes
                    .iter()
                    .fold(boxes[0], |hull, corner| hull.union(corner));
                if survey.is_swept(&hull) {
                    swept.push((
                        line as i64 - self.first,
                        (from - 1e-6 * frame.gap, to + 1e-6 * frame.gap),
                    ));
                }
            }
        }
        for &(line, span) in &swept {
            remove(&mut self.lines[line as usize], span);
        }
    }

    pub(super) fn contains(&self, point: P) -> bool {
        let local = self.frame.local(point);
        self.holds(local[0], (local[1] / self.frame.gap).round())
    }

    /// Whether it holds a point within about a gap of `point`.
    pub(super) fn is_near(&self, point: P) -> bool {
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

    pub(super) fn area(&self) -> f64 {
        let lengths = self.lines.iter().flatten().map(|span| span.1 - span.0);
        lengths.sum::<f64>() * self.frame.gap
    }

    /// The ends of its stretches.
    pub(super) fn rim(&self) -> impl Iterator<Item = P> + Clone {
        self.spans().flat_map(move |(line, span)| {
            let ends = [span.0, span.1].into_iter().filter(|end| end.is_finite());
            ends.map(move |end| self.frame.point(end, line))
        })
    }

    /// The middles of a few of its stretches.
    pub(super) fn samples(&self) -> impl Iterator<Item = P> {
        let stride = self.spans().count().div_ceil(WITNESSES).max(1);
        (self.spans().skip(stride / 2).step_by(stride))
            .map(|(line, span)| self.frame.point(span.0.midpoint(span.1), line))
    }

    /// The least box that holds its rim, as `view` sees that.
    pub(super) fn hull(&self, view: impl Fn(P) -> P) -> Aabb<2> {
        let boxes = self.rim().map(|point| Aabb::around(view(point), 0.0));
        (boxes.reduce(|a, b| a.union(&b))).unwrap_or(Aabb::around(view(self.frame.origin), 0.0))
    }

    /// The share of its rim that is on the robot's side of the walls.
    pub(super) fn share_inside(&self, passes: &Passes, survey: &Survey<'_>) -> f64 {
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

    pub(super) fn is_scrap(&self, survey: &Survey<'_>) -> bool {
        self.area() < SCRAP * survey.pitch().powi(2)
    }

    /// For a scrap among the touches, an allowed place that may owe it.
    pub(super) fn stand_beside(&self, survey: &Survey<'_>) -> Option<P> {
        self.is_scrap(survey).then_some(())?;
        let distance = survey.owed + 0.3 * survey.spare();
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

    /// Its connected pieces.
    pub(super) fn split(self) -> Vec<Self> {
        let mut roots = Vec::from_iter(0..self.lines.iter().map(Vec::len).sum());
        let mut begins = 0;
        for pair in self.lines.windows(2) {
            overlaps(&pair[0], &pair[1], |below, above| {
                let [a, b] = [below, pair[0].len() + above].map(|it| root(&mut roots, begins + it));
                roots[a.max(b)] = a.min(b);
            });
            begins += pair[0].len();
        }
        // A root comes before all that lead to it, so this numbers the pieces in order.
        let mut count = 0;
        for span in 0..roots.len() {
            roots[span] = if roots[span] == span {
                count
            } else {
                roots[roots[span]]
            };
            count = count.max(roots[span] + 1);
        }
        if count == 1
            && self
                .lines
                .first()
                .zip(self.lines.last())
                .is_some_and(|(a, b)| !a.is_empty() && !b.is_empty())
        {
            return vec![self];
        }
        let mut pieces = Vec::<Self>::with_capacity(count);
        for ((line, span), piece) in self.spans().zip(roots) {
            if piece == pieces.len() {
                pieces.push(Self {
                    first: line as i64,
                    lines: Vec::new(),
                    is_endless: span.0.is_infinite(),
                    ..self
                });
            }
            let piece = &mut pieces[piece];
            let line = (line as i64 - piece.first) as usize;
            piece.lines.resize_with(line + 1, Vec::new);
            piece.lines[line].push(span);
        }
        pieces
    }

    pub(super) fn memory_bytes(&self) -> usize {
        self.lines.len() * (size_of::<Vec<Span>>() + 4 * size_of::<Span>())
    }

    pub(super) fn spans(&self) -> impl Iterator<Item = (f64, Span)> + Clone {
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

fn root(roots: &mut [usize], mut item: usize) -> usize {
    while roots[item] != item {
        roots[item] = roots[roots[item]];
        item = roots[item];
    }
    item
}
