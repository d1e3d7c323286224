/// How far a point that is seen may be from an obstacle, beside the task's tolerance.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SightError {
    /// At any range.
    pub length: f64,
    /// For each unit of range, as from an error of yaw in radians.
    pub share: f64,
}

impl SightError {
    /// `length`, plus `share` times the range.
    pub fn new(length: f64, share: f64) -> Self {
        Self { length, share }
    }

    /// That of a point at this `range`.
    pub fn at(&self, range: f64) -> f64 {
        self.length + self.share * range
    }
}
