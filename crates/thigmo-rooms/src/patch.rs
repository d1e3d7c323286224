//! Ground that no pass has swept, as stretches of parallel lines.

use crate::lines::{Frame, SEAM, Span, both, chord, remove};
use crate::passes::{Kind, Pass, Passes};
use crate::plane::{P, ring};
use crate::site::Site;
use thigmo_geometry::{Aabb, Point, SortByNumber};
use thigmo_walls::plane::left_of;

/// A scrap has less ground than this share of a square as wide as a lane.
const SCRAP: f64 = 0.1;

/// How many places on a patch's rim are asked which side of the walls it is on.
const WITNESSES: usize = 15;

/// A place that requires a scrap is looked for round so many of its points, in so many directions,
/// and farther than the required radius by this share of the spare reach.
const STAND_POINTS: usize = 6;
const STAND_DIRECTIONS: u32 = 32;
const STAND_OFF: f64 = 0.3;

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
    pub(crate) seen: usize,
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
        spans.sort_by_number(|it| it.0);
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
    pub(crate) fn redrawn(&self, frame: Frame, passes: &Passes, site: &Site<'_>) -> Self {
        let hull = (self.hull(|point| frame.local(point))).grown(site.reach / 2.0);
        let [first, last] = [hull.min[1], hull.max[1]].map(|v| (v / frame.gap).round() as i64);
        let mut patch = Self {
            frame,
            first,
            lines: vec![vec![(hull.min[0], hull.max[0])]; (last - first + 1) as usize],
            is_endless: false,
            seen: passes.all.len(),
        };
        let middle = frame.point(hull.center()[0], hull.center()[1] / frame.gap);
        passes.near(middle, hull.size().norm() / 2.0 + site.reach, |pass| {
            patch.take_out(pass, site.reach);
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

    pub(crate) fn holds(&self, along: f64, line: f64) -> bool {
        let number = usize::try_from(line as i64 - self.first).ok();
        let spans = number.and_then(|it| self.lines.get(it));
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
    pub(crate) fn share_inside(&self, passes: &Passes, site: &Site<'_>) -> f64 {
        // An odd stride meets both ends of the stretches.
        let stride = (self.rim().count() / WITNESSES) | 1;
        let witnesses = self.rim().step_by(stride);
        let inside = witnesses.clone().filter(|&it| passes.is_inside(it, site));
        match witnesses.count() {
            0 => f64::from(self.is_endless),
            all => inside.count() as f64 / all as f64,
        }
    }

    pub(crate) fn is_scrap(&self, site: &Site<'_>) -> bool {
        self.area() < SCRAP * site.pitch.powi(2)
    }

    /// For a scrap among the touches, an allowed place that may require it.
    pub(crate) fn stand_beside(&self, site: &Site<'_>) -> Option<P> {
        self.is_scrap(site).then_some(())?;
        let distance = site.required_radius + STAND_OFF * site.spare();
        let stride = self.rim().count().div_ceil(STAND_POINTS).max(1);
        let points = self.rim().step_by(stride).chain(self.samples().take(1));
        let mut stands = points.flat_map(|point| ring(point, distance, STAND_DIRECTIONS));
        stands.find(|&stand| site.allows(stand) && !site.is_due(stand, site.reach))
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        self.lines.len() * (size_of::<Vec<Span>>() + 4 * size_of::<Span>())
    }

    pub(crate) fn spans(&self) -> impl Iterator<Item = (f64, Span)> + Clone {
        let numbered = self.lines.iter().zip(self.first..);
        numbered.flat_map(|(spans, line)| spans.iter().map(move |&span| (line as f64, span)))
    }

    pub(crate) fn take_out(&mut self, pass: &Pass, reach: f64) -> bool {
        let gap = self.frame.gap;
        let [from, to] = [pass.leg.from, pass.leg.to].map(|end| self.frame.local(end));
        let is_seam = pass.kind == Kind::Seam;
        let radius = if is_seam { SEAM * gap } else { reach };
        let low = ((from[1].min(to[1]) - radius) / gap + 0.5).ceil() as i64;
        let high = ((from[1].max(to[1]) + radius) / gap - 0.5).floor() as i64;
        if self.is_endless {
            self.hold_lines(low - 1, high + 1);
        }
        let mut changed = false;
        let last = self.first + self.lines.len() as i64 - 1;
        let (low, high) = (low.max(self.first), high.min(last));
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
        let wanted = ((high - self.first + 1).max(0) as usize).max(self.lines.len());
        self.lines.resize_with(wanted, || vec![Self::WHOLE_LINE]);
    }
}
