/// What a robot saw when it answered. Either part may be missing.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct View {
    /// In the plane, a sweep of a lidar.
    pub scan: Option<Scan>,
    /// In any dimension, points of obstacles that were seen from the robot's centre, as by a depth
    /// camera or a wall sensor.
    pub seen: Vec<Vec<f64>>,
}

impl View {
    /// The most beams in a scan, and the most points that are seen at once.
    pub const MOST_POINTS: usize = 8192;

    /// Whether it has neither part.
    pub fn is_empty(&self) -> bool {
        self.scan.is_none() && self.seen.is_empty()
    }
}

impl From<Scan> for View {
    fn from(scan: Scan) -> Self {
        let (scan, seen) = (Some(scan), Vec::new());
        Self { scan, seen }
    }
}

/// A fan of beams in the plane. Beam k has the angle `first` + k · `step`, in radians in the world's frame.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scan {
    /// Where the beams begin. By default that is the robot's centre.
    pub from: Option<[f64; 2]>,
    /// The angle of the first beam, anticlockwise from x.
    pub first: f64,
    /// From one beam to the next. It is negative if they run clockwise.
    pub step: f64,
    /// How far the sensor sees.
    pub reach: f64,
    /// `None` is no return within the reach, which may be glass, black cloth or a fault.
    pub ranges: Vec<Option<f64>>,
}

impl Scan {
    /// A scan from the robot's centre.
    pub fn new(first: f64, step: f64, reach: f64, ranges: impl Into<Vec<Option<f64>>>) -> Self {
        let (from, ranges) = (None, ranges.into());
        Self {
            from,
            first,
            step,
            reach,
            ranges,
        }
    }
}
