//! Taking out of a patch the ground that needs no lane.

use crate::lines::{LINES_PER_LANE, remove};
use crate::passes::{Kind, Pass};
use crate::patch::Patch;
use crate::site::Site;
use thigmo_geometry::{Ball, Point, Segment};

/// The radius, in lanes, of a ball that holds a square half a lane wide.
const HALF_LANE_BALL: f64 = 0.36;

/// In gaps between lines: a stretch is no sliver if it is this long and has ground so far to its
/// side. A sliver is looked at in pieces of the last length.
const THICK_LENGTH: f64 = 3.0;
const THICK_SIDE: f64 = 2.0;
const PIECE: f64 = 6.0;

pub(crate) fn take_out_touches(patch: &mut Patch, site: &Site<'_>) {
    for touch in site.evidence.touches() {
        let (leg, kind) = (Segment::new(touch.stop, touch.center()), Kind::Other);
        patch.take_out(&Pass { leg, kind }, touch.berth + 2.0 * patch.frame.gap);
    }
}

/// Takes out the ground that is only to be crossed, to within about a lane.
pub(crate) fn keep_what_is_required(patch: &mut Patch, site: &Site<'_>) {
    let frame = patch.frame;
    let (pitch, far) = (site.pitch, Point([1e3 * site.pitch; 2]));
    // If ground far off is required, then all is.
    if patch.is_endless || site.may_require(Ball::new(patch.hull(|it| it).max + far, 0.0)) {
        return;
    }
    for (band, lines) in patch.lines.chunks_mut(LINES_PER_LANE / 2).enumerate() {
        let middle = patch.first as f64
            + (band * LINES_PER_LANE / 2) as f64
            + (LINES_PER_LANE as f64 - 2.0) / 4.0;
        let spans = lines.iter().flatten();
        let (mut at, end) = spans.fold((f64::MAX, f64::MIN), |a, b| (a.0.min(b.0), a.1.max(b.1)));
        while at < end {
            let next = at + pitch / 2.0;
            let ground = Ball::new(
                frame.point(at.midpoint(next), middle),
                HALF_LANE_BALL * pitch,
            );
            if !site.may_require(ground) {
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
pub(crate) fn drop_false_slivers(patch: &mut Patch, site: &Site<'_>) {
    let (frame, mut swept) = (patch.frame, Vec::new());
    for (line, span) in (patch.spans()).filter(|(_, span)| (span.1 - span.0).is_finite()) {
        let is_thick = |along: f64| {
            patch.holds(along, line - THICK_SIDE) || patch.holds(along, line + THICK_SIDE)
        };
        if is_thick(span.0.midpoint(span.1)) && span.1 - span.0 > THICK_LENGTH * frame.gap {
            continue;
        }
        let pieces = ((span.1 - span.0) / (PIECE * frame.gap)).ceil();
        for piece in 0..pieces as usize {
            let [from, to] =
                [piece, piece + 1].map(|it| span.0 + (span.1 - span.0) * it as f64 / pieces);
            let across = |along| {
                Segment::new(
                    frame.point(along, line - 0.5),
                    frame.point(along, line + 0.5),
                )
            };
            if site.is_swept(&across(from).bounds().union(&across(to).bounds())) {
                let hair = 1e-6 * frame.gap;
                swept.push((line as i64 - patch.first, (from - hair, to + hair)));
            }
        }
    }
    for &(line, span) in &swept {
        remove(&mut patch.lines[line as usize], span);
    }
}
