use std::fmt;
use std::sync::Arc;

/// How far a run has come.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The length of the route so far.
    pub travel: f64,
    /// The moves that were answered.
    pub moves: u64,
    /// The moves that were blocked.
    pub contacts: u64,
    /// The sum of the angles between one move and the next, in radians.
    pub turning: f64,
    /// With a pace, the time that the route so far takes: see [`Summary`](crate::Summary::seconds).
    pub seconds: Option<f64>,
    /// With a pace, the least time that the robot still needs. In navigation it is that of the straight
    /// line. In a cover in the plane it is that of lanes over the rest of the zone, or else of the
    /// prior's floor, until 90% is done.
    pub seconds_left: Option<f64>,
    /// In a cover in the plane, the area done so far: see [`Summary`](crate::Summary::covered_area).
    pub covered_area: Option<f64>,
    /// In a cover in the plane, the area of the zone that is to be covered, if there is a zone.
    pub zone_area: Option<f64>,
    /// With no tool, the area that the body has passed over: see [`Summary`](crate::Summary::swept_area).
    pub swept_area: Option<f64>,
    /// With a range, how often the robot has left its dock.
    pub outings: Option<u64>,
}

/// A function that a driver calls between steps, about twenty times a second.
#[derive(Clone)]
pub struct Watcher(Arc<dyn Fn(Progress) -> bool + Send + Sync>);

impl Watcher {
    /// The run goes on for as long as `go_on` returns `true`, and then stops as interrupted.
    pub fn new(go_on: impl Fn(Progress) -> bool + Send + Sync + 'static) -> Self {
        Self(Arc::new(go_on))
    }

    #[doc(hidden)]
    pub fn lets_go_on(&self, progress: Progress) -> bool {
        self.0(progress)
    }
}

impl fmt::Debug for Watcher {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("Watcher")
    }
}
