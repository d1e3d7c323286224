use crate::Shape;
use crate::canvas::{Figure, Frame, Spot};
use crate::view::{Extent, distance};
use std::f64::consts::{PI, TAU};

/// How two axes of space lie on the page.
pub(super) struct Projection {
    pub(super) axes: [usize; 2],
    pub(super) frame: Frame,
    /// Pixels to a unit of length.
    pub(super) scale: f64,
    middle: [f64; 2],
    /// 1 if the second axis points down the page, and -1 if up.
    downwards: f64,
    dimension: usize,
}

impl Projection {
    pub(super) fn new(shown: &Extent, axes: [usize; 2], frame: Frame, y_down: bool) -> Self {
        // A sliver of the outer wall stays in sight.
        let inner = frame.grown(-4.0);
        let sides = axes.map(|axis| shown.side(axis));
        Self {
            axes,
            frame,
            scale: (inner.width() / sides[0]).min(inner.height() / sides[1]),
            middle: axes.map(|axis| f64::midpoint(shown.0[axis][0], shown.0[axis][1])),
            downwards: if y_down { 1.0 } else { -1.0 },
            dimension: shown.0.len(),
        }
    }

    pub(super) fn x(&self, value: f64) -> f64 {
        f64::midpoint(self.frame.left, self.frame.right) + (value - self.middle[0]) * self.scale
    }

    pub(super) fn y(&self, value: f64) -> f64 {
        let offset = (value - self.middle[1]) * self.scale * self.downwards;
        f64::midpoint(self.frame.top, self.frame.bottom) + offset
    }

    pub(super) fn spot(&self, point: &[f64]) -> Spot {
        [self.x(point[self.axes[0]]), self.y(point[self.axes[1]])]
    }

    /// The values in sight on the first axis (0) or the second (1).
    pub(super) fn range(&self, which: usize) -> [f64; 2] {
        let half = [self.frame.width(), self.frame.height()][which] / self.scale / 2.0;
        [self.middle[which] - half, self.middle[which] + half]
    }

    /// All that is in the frame and, on the axes that are not shown, in `depth`.
    pub(super) fn in_sight(&self, depth: &Extent) -> Extent {
        let mut extent = depth.clone();
        extent.0[self.axes[0]] = self.range(0);
        extent.0[self.axes[1]] = self.range(1);
        extent
    }

    /// A ring in the plane. On the page an outline turns clockwise, and a hole the other way.
    pub(super) fn ring(&self, corners: &[[f64; 2]]) -> Figure {
        let mut spots = Vec::from_iter(corners.iter().map(|corner| self.spot(corner)));
        if self.downwards < 0.0 {
            spots.reverse();
        }
        Figure::Polygon(spots)
    }

    /// The shadow of `shape`.
    pub(super) fn figure(&self, shape: &Shape<'_>) -> Figure {
        match *shape {
            Shape::Box { min, max } => {
                let near = self.frame.grown(4.0);
                let [a, b] = [min, max].map(|corner| near.clamp(self.spot(corner)));
                Figure::Rect(Frame::between(a, b))
            }
            Shape::Ball { center, radius } => {
                Figure::Disc(self.spot(center), (radius * self.scale).max(0.8))
            }
            Shape::Capsule { ends, radius } => stadium(
                ends.map(|end| self.spot(end)),
                (radius * self.scale).max(0.5),
            ),
            Shape::Polygon(corners) => {
                let corners = corners.chunks_exact(self.dimension);
                Figure::polygon(corners.map(|corner| self.spot(corner)).collect())
            }
            Shape::Ellipsoid { foci, major_axis } => {
                let minor_squared = major_axis.powi(2) - distance(foci[0], foci[1]).powi(2);
                let half_minor = minor_squared.max(0.0).sqrt() / 2.0 * self.scale;
                ellipse(foci.map(|focus| self.spot(focus)), half_minor)
            }
        }
    }
}

fn stadium([a, b]: [Spot; 2], radius: f64) -> Figure {
    let heading = (b[1] - a[1]).atan2(b[0] - a[0]);
    let steps = (4.0 * radius.sqrt()).clamp(1.0, 48.0).ceil() as u32;
    let cap = |[x, y]: Spot, first: f64| {
        (0..=steps).map(move |step| {
            let (sin, cos) = (first + PI * f64::from(step) / f64::from(steps)).sin_cos();
            [x + radius * cos, y + radius * sin]
        })
    };
    Figure::polygon(
        cap(b, heading - PI / 2.0)
            .chain(cap(a, heading + PI / 2.0))
            .collect(),
    )
}

/// The shadow of a spheroid has the shadows of its foci for foci, and the same minor axis.
fn ellipse([a, b]: [Spot; 2], half_minor: f64) -> Figure {
    const CORNERS: u32 = 180;
    let (sin, cos) = (b[1] - a[1]).atan2(b[0] - a[0]).sin_cos();
    let half_major = half_minor.hypot(distance(&a, &b) / 2.0);
    let middle = [f64::midpoint(a[0], b[0]), f64::midpoint(a[1], b[1])];
    let corner = |step| {
        let angle = TAU * f64::from(step) / f64::from(CORNERS);
        let (u, v) = (half_major * angle.cos(), half_minor * angle.sin());
        [middle[0] + u * cos - v * sin, middle[1] + u * sin + v * cos]
    };
    Figure::polygon((0..CORNERS).map(corner).collect())
}
