/// Why a world cannot be built, or a robot not put into it.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum WorldError {
    /// The outer wall is unusable, for this reason.
    #[error("the bounds {0}")]
    Bounds(String),
    /// The obstacle with this index, counted from 0, is unusable, for this reason.
    #[error("obstacle {number} {1}", number = .0 + 1)]
    Shape(usize, String),
    /// A grid is unusable, for this reason.
    #[error("the grid {0}")]
    Grid(String),
    /// A generator cannot meet its recipe, for this reason.
    #[error("{0}")]
    Recipe(String),
    /// The robot overlaps an obstacle at the start, or is outside the world.
    #[error(
        "a robot of radius {radius} does not fit at the start {}; {}",
        commas(start),
        nearby.as_deref().map_or_else(
            || "no place was found where it does, so try a smaller radius".to_owned(),
            |place| format!("it fits at {}", commas(place)),
        )
    )]
    #[non_exhaustive]
    StartBlocked {
        /// The start asked for.
        start: Vec<f64>,
        /// The robot's radius.
        radius: f64,
        /// A place nearby where it fits, if one was found.
        nearby: Option<Vec<f64>>,
    },
    /// The clearance is below this least one, and would be lost in rounding.
    #[error(
        "the clearance is lost in rounding in a world this large; \
         give at least {0:.1e}, or shrink the world's bounds"
    )]
    ClearanceTooFine(f64),
    /// An arm cannot be simulated, for this reason.
    #[error("the arm {0}")]
    Arm(String),
}

fn commas(point: &[f64]) -> String {
    let coordinates: Vec<_> = point.iter().map(f64::to_string).collect();
    coordinates.join(",")
}
