//! The arcs round which a shortest path in the plane can bend.

use crate::plane::{Curve, Outline, Stadium};
use std::f64::consts::TAU;
use thigmo_geometry::Point;

/// A part of a circle that is in no stadium.
pub(super) struct FreeArc {
    pub(super) circle: Curve,
    first: f64,
    pub(super) span: f64,
    /// The outward direction at its middle, and the least dot product of any other with that.
    middle: Point<2>,
    least_dot: f64,
}

impl FreeArc {
    fn new(circle: Curve, [first, last]: [f64; 2]) -> Self {
        Self {
            circle,
            first,
            span: last - first,
            middle: circle.outward(first.midpoint(last)),
            least_dot: ((last - first) / 2.0).cos() - 8.0 * f64::EPSILON,
        }
    }

    pub(super) fn point(center: Point<2>) -> Self {
        Self::new(Curve::circle(center, 0.0), [0.0, TAU])
    }

    /// Whether the arc has a point in the direction of the unit vector `outward`.
    pub(super) fn faces(&self, outward: Point<2>) -> bool {
        self.span == TAU || outward.dot(self.middle) >= self.least_dot
    }

    /// The angle from the middle of the arc to that point, clockwise.
    pub(super) fn angle(&self, outward: Point<2>) -> f64 {
        (self.circle.angle_of(outward) - self.first - self.span / 2.0 + TAU / 2.0).rem_euclid(TAU)
            - TAU / 2.0
    }
}

/// The free parts of the circles round the ends of all stadiums.
pub(super) fn free_arcs(outline: &Outline) -> Vec<FreeArc> {
    let ends = |stadium: &Stadium| {
        [stadium.axis.from, stadium.axis.to].map(|end| [end[0], end[1], stadium.radius])
    };
    let mut circles: Vec<_> = outline.stadiums.iter().flat_map(ends).collect();
    circles.sort_unstable_by_key(|circle| circle.map(f64::to_bits));
    circles.dedup();
    let arcs_of = |[x, y, radius]: [f64; 3]| {
        let circle = Curve::circle(Point([x, y]), radius);
        free_spans(outline, &circle)
            .into_iter()
            .map(move |span| FreeArc::new(circle, span))
    };
    circles.into_iter().flat_map(arcs_of).collect()
}

fn free_spans(outline: &Outline, circle: &Curve) -> Vec<[f64; 2]> {
    let mut free = vec![[0.0, TAU]];
    outline.within(&circle.bounds(0.0), |_, stadium| {
        if free.is_empty() {
            return;
        }
        let core = Stadium {
            radius: stadium.radius - outline.graze,
            ..*stadium
        };
        for [from, to] in circle.inside(0.0, core) {
            let rest = |&[first, last]: &[f64; 2]| [[first, last.min(from)], [first.max(to), last]];
            free = free
                .iter()
                .flat_map(rest)
                .filter(|[first, last]| first < last)
                .collect();
        }
    });
    // An arc over the top of the circle is in two parts.
    if let [[0.0, end], .., [start, TAU]] = free[..] {
        free.pop();
        free[0] = [start, TAU + end];
    }
    free
}
