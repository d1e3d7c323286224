use thigmo_geometry::Point;

/// What a robot has seen from one place. Glass and black cloth are not seen, so no beam proves a way open.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sight<const N: usize> {
    /// Where the sensor was. The way from there to each point looked open.
    pub from: Point<N>,
    /// Points of obstacles.
    pub points: Vec<Point<N>>,
    /// The far ends of the beams that show no obstacle: they had no return, or one that may be stray.
    pub open: Vec<Point<N>>,
}

impl<const N: usize> Sight<N> {
    /// These `points` of obstacles were seen `from` there.
    pub fn new(from: impl Into<Point<N>>, points: impl Into<Vec<Point<N>>>) -> Self {
        Self {
            from: from.into(),
            points: points.into(),
            open: Vec::new(),
        }
    }
}
