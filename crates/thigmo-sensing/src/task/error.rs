use thigmo_geometry::LARGEST_LENGTH;

/// Why a [`Task`](super::Task) cannot be set.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum TaskError {
    /// The dimension is not from 2 to 8.
    #[error("the dimension is {0}; give points with 2 to 8 coordinates")]
    Dimension(usize),
    /// The named point has a coordinate that is NaN or too large.
    #[error(
        "the {0} has the coordinate {1:?}; give numbers between -{LARGEST_LENGTH:e} and {LARGEST_LENGTH:e}"
    )]
    Coordinate(&'static str, f64),
    /// The clearance is below this least one, and would be lost in rounding.
    #[error(
        "the clearance is lost in rounding at this radius and these coordinates; \
         give at least {0:.1e}, or move the origin nearer"
    )]
    ClearanceTooFine(f64),
    /// A point cannot feel a hidden target.
    #[error("a robot of radius 0 can never feel a hidden target; give a radius above 0 to search")]
    SearchWithoutRadius,
    /// On this axis, counted from 0, the lower bound is above the upper.
    #[error("the lower bound is above the upper bound in coordinate {}; give the low corner first", .0 + 1)]
    BoundsReversed(usize),
    /// The named point is outside the bounds.
    #[error("the {0} is outside the bounds; widen them or move the {0}")]
    OutsideBounds(&'static str),
    /// The tolerance is not from 0 to the limit, the second number.
    #[error(
        "the tolerance is {0:?}; give a number from 0 to {1}, which is a quarter of the clearance \
         (in a search, an eighth of the clearance or of the radius, whichever is less; with a \
         tool, a fifth of the clearance or a quarter of the tool's radius), or ask for a best effort"
    )]
    Tolerance(f64, f64),
    /// In a best effort, the tolerance is not from 0 to r + ε, the second number.
    #[error(
        "the tolerance is {0:?}; give a number from 0 to {1}, the radius and the clearance together"
    )]
    RoughTolerance(f64, f64),
    /// The tool's radius is not within the limits, the second and third numbers.
    #[error("the tool's radius is {0:?}; give a number from {1:.2e} to {2:.2e}")]
    ToolRadius(f64, f64, f64),
    /// Only a cover has a tool.
    #[error("only a cover has a tool; leave out the tool's radius")]
    ToolWithoutCover,
    /// The edge gap is not from 0 to the limit, the second number.
    #[error(
        "the edge gap is {0:?}; give a number from 0 to {1}, the radius of the tool or else of the robot"
    )]
    EdgeGap(f64, f64),
    /// Only a cover has an edge gap.
    #[error("only a cover has an edge gap; leave it out")]
    EdgeGapWithoutCover,
    /// The error of sight is not a length of 0 or more, with a share of the range from 0 to below 1.
    #[error(
        "the sight error is {0:?},{1:?}; give a length of 0 or more, and a share of the range from 0 to below 1"
    )]
    SightError(f64, f64),
    /// The range is not a length of at least the second number.
    #[error(
        "the range is {0:?}, too short to leave the dock and come back; give a length of at least {1:.2}"
    )]
    Range(f64, f64),
    /// The named option is only for the named kind of task.
    #[error("only {1} takes {0}; leave that out")]
    OnlyFor(&'static str, &'static str),
    /// The named length is negative, or not finite.
    #[error("the {0} is {1:?}; give a length of 0 or more")]
    Length(&'static str, f64),
    /// The number of laps is not a whole number from 0 to the limit, the second number.
    #[error("the number of laps is {0:?}; give a whole number from 0 to {1}")]
    Laps(f64, u32),
    /// The angle of the lanes is NaN or infinite.
    #[error("the angle of the lanes is {0:?}; give a finite number")]
    LaneAngle(f64),
}
