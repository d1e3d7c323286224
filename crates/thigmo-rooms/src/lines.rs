//! Parallel lines across the floor, and stretches of them.
//!
//! A lane sweeps a whole number of lines, so lanes at any angle fit together exactly, and a lane of
//! any length costs the same to record.

use crate::plane::P;
use crate::site::Site;
use thigmo_geometry::Point;
use thigmo_walls::plane::left_of;

/// The lines that one lane sweeps.
pub(crate) const LINES_PER_LANE: usize = 16;

/// A seam reaches this many gaps to either side.
pub(crate) const SEAM: f64 = 2.0;

/// A stretch of one line. It stands for the ground to half a gap on either side.
pub(crate) type Span = (f64, f64);

/// Coordinates along the lanes, and across them in lines.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Frame {
    pub(crate) origin: P,
    pub(crate) along: P,
    /// The distance between two lines.
    pub(crate) gap: f64,
}

impl Frame {
    pub(crate) fn new(along: P, site: &Site<'_>) -> Self {
        Self {
            origin: site.task.start(),
            along,
            gap: site.pitch / LINES_PER_LANE as f64,
        }
    }

    pub(crate) fn point(&self, along: f64, line: f64) -> P {
        self.origin + self.along * along + left_of(self.along) * (line * self.gap)
    }

    pub(crate) fn along_of(&self, point: P) -> f64 {
        self.local(point)[0]
    }

    /// In lengths on both axes.
    pub(crate) fn local(&self, point: P) -> P {
        let offset = point - self.origin;
        Point([offset.dot(self.along), offset.dot(left_of(self.along))])
    }

    /// Whether the `legs` sweep all these `spans`, each with its line.
    pub(crate) fn is_swept_by(&self, spans: &[(f64, Span)], legs: &[P], reach: f64) -> bool {
        let corners = Vec::from_iter(legs.iter().map(|&corner| self.local(corner)));
        let mut rest = Vec::new();
        spans.iter().all(|&(line, span)| {
            rest.splice(.., [span]);
            for leg in corners.windows(2) {
                let [below, above] =
                    [-0.5, 0.5].map(|off| chord([leg[0], leg[1]], reach, (line + off) * self.gap));
                if let Some(cut) = both(below, above) {
                    remove(&mut rest, cut);
                }
            }
            rest.is_empty()
        })
    }
}

/// Visits the places in their lists of each two stretches that overlap.
pub(crate) fn overlaps(below: &[Span], above: &[Span], mut visit: impl FnMut(usize, usize)) {
    let (mut i, mut j) = (0, 0);
    while let (Some(a), Some(b)) = (below.get(i), above.get(j)) {
        if a.0 <= b.1 && b.0 <= a.1 {
            visit(i, j);
        }
        *(if a.1 < b.1 { &mut i } else { &mut j }) += 1;
    }
}

/// The stretch of the line at `height` that is within `radius` of the leg between `ends`.
pub(crate) fn chord(ends: [P; 2], radius: f64, height: f64) -> Option<Span> {
    let mut span = (f64::INFINITY, f64::NEG_INFINITY);
    let mut add = |x: f64| span = (span.0.min(x), span.1.max(x));
    for end in ends {
        let half = radius * radius - (end[1] - height).powi(2);
        if half > 0.0 {
            add(end[0] - half.sqrt());
            add(end[0] + half.sqrt());
        }
    }
    let along = ends[1] - ends[0];
    if let Some(across) = left_of(along).normalized().filter(|_| along[1] != 0.0) {
        for side in [ends[0] + across * radius, ends[0] - across * radius] {
            let share = (height - side[1]) / along[1];
            if (0.0..=1.0).contains(&share) {
                add(side[0] + share * along[0]);
            }
        }
    }
    (span.0 < span.1).then_some(span)
}

/// What two stretches share.
pub(crate) fn both(a: Option<Span>, b: Option<Span>) -> Option<Span> {
    let span = a.zip(b).map(|(a, b)| (a.0.max(b.0), a.1.min(b.1)));
    span.filter(|span| span.0 < span.1)
}

/// Returns whether `line` had any of `cut`.
pub(crate) fn remove(line: &mut Vec<Span>, cut: Span) -> bool {
    let first = line.partition_point(|span| span.1 <= cut.0);
    let end = first + line[first..].partition_point(|span| span.0 < cut.1);
    if first < end {
        let rests = [(line[first].0, cut.0), (cut.1, line[end - 1].1)];
        line.splice(first..end, rests.into_iter().filter(|rest| rest.0 < rest.1));
    }
    first < end
}
