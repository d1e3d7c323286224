//! Places and outlines on a page.

/// A place on the page, in pixels from its top left corner.
pub(crate) type Spot = [f64; 2];

/// An upright rectangle on the page.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Frame {
    pub(crate) left: f64,
    pub(crate) top: f64,
    pub(crate) right: f64,
    pub(crate) bottom: f64,
}

impl Frame {
    pub(crate) fn between([x0, y0]: Spot, [x1, y1]: Spot) -> Self {
        Self {
            left: x0.min(x1),
            top: y0.min(y1),
            right: x0.max(x1),
            bottom: y0.max(y1),
        }
    }

    pub(crate) fn sized([x, y]: Spot, width: f64, height: f64) -> Self {
        Self::between([x, y], [x + width, y + height])
    }

    pub(crate) fn sides(&self) -> [f64; 4] {
        [self.left, self.top, self.right, self.bottom]
    }

    pub(crate) fn width(&self) -> f64 {
        self.right - self.left
    }

    pub(crate) fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub(crate) fn grown(&self, margin: f64) -> Self {
        let corner = [self.left - margin, self.top - margin];
        Self::between(corner, [self.right + margin, self.bottom + margin])
    }

    /// The nearest spot that is in the frame.
    pub(crate) fn clamp(&self, [x, y]: Spot) -> Spot {
        [
            x.max(self.left).min(self.right),
            y.max(self.top).min(self.bottom),
        ]
    }
}

/// Closed figures all turn clockwise, so that where they overlap they add up.
#[derive(Clone, Debug)]
pub(crate) enum Figure {
    Rect(Frame),
    Disc(Spot, f64),
    Polygon(Vec<Spot>),
    Line(Vec<Spot>),
}

impl Figure {
    pub(crate) fn polygon(mut corners: Vec<Spot>) -> Self {
        if twice_area(&corners) < 0.0 {
            corners.reverse();
        }
        Self::Polygon(corners)
    }
}

/// Each corner with the next, and the last with the first.
pub(crate) fn edges(corners: &[Spot]) -> impl Iterator<Item = (Spot, Spot)> {
    let following = corners.iter().cycle().skip(1);
    corners.iter().copied().zip(following.copied())
}

/// Positive if the corners turn clockwise on the page.
pub(crate) fn twice_area(corners: &[Spot]) -> f64 {
    edges(corners).map(|(a, b)| a[0] * b[1] - b[0] * a[1]).sum()
}
