/// What is known of the length of a shortest path.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bracket {
    /// No path is shorter. Infinite if it is proved that there is none.
    pub lower: f64,
    /// Some path is this long. Infinite if none was found.
    pub upper: f64,
}

impl Bracket {
    /// The bracket from `lower` to `upper`.
    pub fn new(lower: f64, upper: f64) -> Self {
        Self { lower, upper }
    }

    /// The length, if there is a path and the two ends agree.
    pub fn exact(&self) -> Option<f64> {
        (self.lower == self.upper && self.upper.is_finite()).then_some(self.upper)
    }
}
