//! Taking out of a patch the ground that needs no lane.

use crate::lines::{LINES_PER_LANE, remove};
use crate::passes::{Kind, Pass};
use crate::patch::Patch;
use crate::survey::Survey;
use thigmo_geometry::{Aabb, Ball, Point, Segment};

impl Patch {
    pub(crate) fn take_out_touches(&mut self, survey: &Survey<'_>) {
        for touch in survey.evidence.touches() {
            let (leg, kind) = (Segment::new(touch.stop, touch.center()), Kind::Other);
            self.take_out(&Pass { leg, kind }, touch.berth + 2.0 * self.frame.gap);
        }
    }

    /// Takes out the ground that is only to be crossed, to within about a lane.
    pub(crate) fn keep_what_is_required(&mut self, survey: &Survey<'_>) {
        let frame = self.frame;
        let (pitch, far) = (survey.pitch(), Point([1e3 * survey.pitch(); 2]));
        if self.is_endless || survey.may_require(Ball::new(self.hull(|it| it).max + far, 0.0)) {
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
                if !survey.may_require(ground) {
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
    pub(crate) fn drop_false_slivers(&mut self, survey: &Survey<'_>) {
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
}
