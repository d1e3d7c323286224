use thigmo_geometry::Point;
use thigmo_sensing::Traced;

/// A place where a tracing robot reports.
#[derive(Clone, Copy, Debug)]
pub(super) struct Station {
    /// How far it is from the target.
    pub(super) distance: f64,
    /// Whether heading for the target from there means pushing into the wall.
    pub(super) wall_in_the_way: bool,
    /// The stations passed and the length travelled to get there.
    count: usize,
    length: f64,
}

/// All that is remembered of a clockwise lap.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lap {
    pub(super) nearest: Station,
    latest: Station,
    pub(super) met_fence: bool,
}

impl Lap {
    pub(super) fn new() -> Self {
        let none = Station {
            distance: f64::INFINITY,
            wall_in_the_way: false,
            count: 0,
            length: 0.0,
        };
        Self {
            nearest: none,
            latest: none,
            met_fence: false,
        }
    }

    pub(super) fn pass<const N: usize>(&mut self, traced: &Traced<N>, target: Point<N>) {
        self.latest = Station {
            distance: traced.at.distance(target),
            wall_in_the_way: traced.towards_wall.dot(target - traced.at) > 0.0,
            count: self.latest.count + 1,
            length: self.latest.length + traced.length,
        };
        if self.latest.distance <= self.nearest.distance {
            self.nearest = self.latest;
        }
        self.met_fence |= traced.on_fence;
    }

    /// From the end of the lap: whether to go clockwise, and for how many stations.
    pub(super) fn shorter_way_to_nearest(&self) -> (bool, usize) {
        if 2.0 * self.nearest.length < self.latest.length {
            (true, self.nearest.count)
        } else {
            (false, self.latest.count - self.nearest.count)
        }
    }
}
