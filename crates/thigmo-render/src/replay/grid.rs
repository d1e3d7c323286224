/// Turns coordinates into short whole numbers, wherever the world lies and whatever its unit.
pub(super) struct Grid {
    pub(super) origin: Vec<f64>,
    pub(super) step: f64,
}

impl Grid {
    pub(super) fn length(&self, length: f64) -> i64 {
        (length / self.step).round() as i64
    }

    /// The coordinates of one point, or of several in a row.
    pub(super) fn points(&self, coordinates: &[f64]) -> impl Iterator<Item = i64> {
        let paired = coordinates.iter().zip(self.origin.iter().cycle());
        paired.map(|(x, origin)| self.length(x - origin))
    }

    pub(super) fn point(&self, coordinates: &[f64]) -> Vec<i64> {
        self.points(coordinates).collect()
    }
}
