//! The gap between a surface of triangles and a world that only knows of balls.
//!
//! The surface is held in balls within balls, and a triangle is split into wedges as it is needed. Only
//! the patches that may be near an obstacle are opened.

use crate::World;
use thigmo_geometry::{Point, Segment};
use thigmo_kinematics::{DAffine3, DVec3, Triangle};

pub(super) struct Patches {
    center: DVec3,
    radius: f64,
    inside: Inside,
}

enum Inside {
    Halves(Box<[Patches; 2]>),
    /// Its first corner faces its shortest side.
    Triangle(Triangle),
}

/// A search for the nearest patch.
pub(super) struct Search<'a> {
    pub(super) world: &'a dyn World<3>,
    /// Where the surface is.
    pub(super) frame: DAffine3,
    /// A point nearer than half of this touches, and none that is farther than this.
    pub(super) skin: f64,
}

/// A lower bound on the gap, or else a point that touches.
pub(super) type Gap = Result<f64, Point<3>>;

impl Patches {
    /// There must be a triangle.
    pub(super) fn new(triangles: &mut [Triangle]) -> Self {
        if let [triangle] = triangles {
            return Self::of(*triangle);
        }
        let corners = || triangles.as_flattened().iter().copied();
        let (low, high) = (
            corners().fold(DVec3::MAX, DVec3::min),
            corners().fold(DVec3::MIN, DVec3::max),
        );
        let center = (low + high) / 2.0;
        let radius = corners()
            .map(|corner| corner.distance(center))
            .fold(0.0, f64::max);
        let (axis, half) = ((high - low).max_position(), triangles.len() / 2);
        let along = |[a, b, c]: &Triangle| (a + b + c)[axis];
        triangles.select_nth_unstable_by(half, |a, b| along(a).total_cmp(&along(b)));
        let (first, second) = triangles.split_at_mut(half);
        let inside = Inside::Halves(Box::new([first, second].map(Self::new)));
        Self {
            center,
            radius,
            inside,
        }
    }

    fn of(mut triangle @ [a, b, c]: Triangle) -> Self {
        let center = (a + b + c) / 3.0;
        let radius = triangle
            .map(|corner| corner.distance(center))
            .into_iter()
            .fold(0.0, f64::max);
        let facing = DVec3::new(b.distance(c), c.distance(a), a.distance(b));
        triangle.rotate_left(facing.min_position());
        let inside = Inside::Triangle(triangle);
        Self {
            center,
            radius,
            inside,
        }
    }

    /// A gap of `enough` needs no closer look.
    pub(super) fn gap(&self, search: &Search<'_>, enough: f64) -> Gap {
        let distance = search.world.distance(search.placed(self.center));
        let bound = distance - self.radius;
        // Half the distance is near enough to the truth to be worth a step.
        let wanted = enough.min(distance / 2.0);
        if bound >= wanted.max(search.skin) {
            return Ok(bound);
        }
        match &self.inside {
            Inside::Halves(halves) => {
                let first = halves[0].gap(search, enough)?;
                Ok(first.min(halves[1].gap(search, enough.min(first))?))
            }
            Inside::Triangle(corners) => {
                let [apex, base @ ..] = corners.map(|corner| search.placed(corner));
                let headroom = search.world.distance(apex);
                search.wedge_gap((apex, headroom), base, wanted.max(search.skin / 2.0))
            }
        }
    }
}

impl Search<'_> {
    pub(super) fn placed(&self, point: DVec3) -> Point<3> {
        Point(self.frame.transform_point3(point).to_array())
    }

    /// The gap of a triangle whose `apex` has this `headroom`, or `wanted` if it is at least that.
    ///
    /// A ball that is swept down its middle clears a whole wedge. Balls that stand still would be
    /// needed by the square of the number, where a face lies close along a wall.
    fn wedge_gap(
        &self,
        (apex, headroom): (Point<3>, f64),
        base: [Point<3>; 2],
        wanted: f64,
    ) -> Gap {
        let (middle, width) = (base[0].lerp(base[1], 0.5), base[0].distance(base[1]) / 2.0);
        let radius = width + wanted;
        let stop = match headroom < radius {
            true => Some(apex),
            false => (self.world.sweep(Segment::new(apex, middle), radius)).map(|it| it.at),
        };
        let Some(stop) = stop else {
            return Ok(wanted);
        };
        let (apex, least) = ((apex, headroom), self.skin / 2.0);
        if width > wanted / 2.0 {
            let first = self.wedge_gap(apex, [base[0], middle], wanted)?;
            self.wedge_gap(apex, [middle, base[1]], first)
        } else if wanted > least {
            self.wedge_gap(apex, base, least.max(wanted / 2.0))
        } else {
            Err(stop)
        }
    }
}
