use thigmo_geometry::Point;

/// A point of an obstacle that was seen, and that [`Sightings`](crate::Sightings) has kept.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sighting<const N: usize> {
    /// They count from 0, in the order in which they were first seen.
    pub number: usize,
    /// Where it was seen.
    pub point: Point<N>,
    /// Where the sensor was.
    pub from: Point<N>,
    /// An obstacle is this near to the point, beside the task's tolerance. Unless the task
    /// [says so](crate::Task::sight_proves), that is only presumed.
    pub error: f64,
    /// What has been seen of it since.
    pub presence: Presence,
}

/// What has become of a [`Sighting`]. Only in a changing world is one repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Presence {
    /// It has been seen.
    Single,
    /// It has been seen again, at least [`SECOND_LOOK_MOVES`](crate::Margins::SECOND_LOOK_MOVES) later.
    Repeated,
    /// It has been seen again after the robot had also travelled far, so it is no passer-by.
    Lasting,
    /// The robot has seen through it or passed over it, or its position has jumped.
    Gone,
}

impl<const N: usize> Sighting<N> {
    /// One that has been seen once.
    pub fn new(number: usize, point: Point<N>, from: Point<N>, error: f64) -> Self {
        let presence = Presence::Single;
        Self {
            number,
            point,
            from,
            error,
            presence,
        }
    }

    /// Whether it has not gone.
    pub fn holds(&self) -> bool {
        self.presence != Presence::Gone
    }
}
