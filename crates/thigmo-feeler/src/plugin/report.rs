/// What came of a [`Plan`](crate::Plan).
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// How it ended.
    pub fate: Fate,
    /// The straight moves that were made, in order. A goal at which the robot stood already has
    /// none, and in a changing world one that was tried again has two.
    pub moves: Vec<PlannedMove>,
}

/// How a [`Plan`](crate::Plan) ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fate {
    /// The robot has arrived at its end.
    Done,
    /// An obstacle, or the edge of the zone, ended one of its moves.
    Blocked,
    /// Its next move was not clear, or too long.
    Dropped,
    /// The core found no way to where it begins.
    NoWay,
    /// It was not begun, since it would mostly go over swept ground again.
    PassedOver,
    /// Something more pressing came up, such as a jump of the position or the target of a search.
    #[default]
    Interrupted,
}

/// One straight move of a [`Plan`](crate::Plan) that the robot has made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlannedMove {
    /// Its place among the plan's goals. The moves of a course do not count.
    pub goal: usize,
    /// Its place in [`Evidence::exchanges`](crate::Evidence::exchanges).
    pub exchange: usize,
}
