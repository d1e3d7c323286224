use super::{Comparison, Row};
use crate::SettingError;

/// What came of a [`Benchmark`](super::Benchmark).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Results {
    /// The runs that are made, with the planners in order for one task after another.
    pub rows: Vec<Row>,
    /// How many runs there are to make. After an interrupt there are fewer rows.
    pub runs: usize,
    /// For each row whose outcome is `error`, which it is and why.
    pub failures: Vec<SettingError>,
    pub(super) planners: usize,
}

impl Results {
    /// The table and the plot, if there are runs and all of them are made.
    pub fn comparison(&self) -> Option<Comparison<'_>> {
        let is_whole = self.runs > 0 && self.rows.len() == self.runs;
        is_whole.then(|| Comparison::new(&self.rows, self.planners))
    }
}
