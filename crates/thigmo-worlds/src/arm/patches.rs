//! The gap between a surface of triangles and a world that only knows distances to points.
//!
//! The surface is held in balls within balls, and a triangle is split further as it is needed. Only
//! the patches that may be near an obstacle are opened.

use thigmo_kinematics::{DVec3, Triangle};

pub(super) struct Patches {
    center: DVec3,
    radius: f64,
    inside: Inside,
}

enum Inside {
    Halves(Box<[Patches; 2]>),
    Triangle(Triangle),
}

/// A search for the nearest patch.
pub(super) struct Search<'a> {
    /// The distance from a point of the surface to the world.
    pub(super) distance: &'a dyn Fn(DVec3) -> f64,
    /// A point nearer than this touches.
    pub(super) skin: f64,
    /// A gap this wide needs no closer look.
    pub(super) enough: f64,
}

/// A lower bound on the gap, or else a point that touches.
pub(super) type Gap = Result<f64, DVec3>;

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

    fn of(triangle @ [a, b, c]: Triangle) -> Self {
        let center = (a + b + c) / 3.0;
        let radius = triangle
            .map(|corner| corner.distance(center))
            .into_iter()
            .fold(0.0, f64::max);
        let inside = Inside::Triangle(triangle);
        Self {
            center,
            radius,
            inside,
        }
    }

    pub(super) fn gap(&self, search: &Search<'_>) -> Gap {
        let distance = (search.distance)(self.center);
        let bound = distance - self.radius;
        // Half the distance is near enough to the truth to be worth a step.
        if bound >= search.enough.min(distance / 2.0).max(search.skin) {
            return Ok(bound);
        }
        let both = |[a, b]: &[Self; 2]| Ok(a.gap(search)?.min(b.gap(search)?));
        match self.inside {
            Inside::Halves(ref halves) => both(halves),
            Inside::Triangle(_) if distance < search.skin => Err(self.center),
            Inside::Triangle(_) if self.radius < search.skin / 2.0 => Ok(bound),
            Inside::Triangle(mut corners) => {
                let side = |i: usize| corners[i].distance_squared(corners[(i + 1) % 3]);
                let longest = (0..3).max_by(|&i, &j| side(i).total_cmp(&side(j)));
                corners.rotate_left(longest.unwrap_or(0));
                let [a, b, c] = corners;
                both(&[[a, a.midpoint(b), c], [a.midpoint(b), b, c]].map(Self::of))
            }
        }
    }
}
