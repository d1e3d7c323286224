//! The distance between two solids, by the cheapest test that settles it.

use crate::{Form, Solid};
use glam::{DAffine3, DQuat, DVec3};
use parry3d_f64::math::{Pose, Rotation, Vector};
use parry3d_f64::query::details::{
    closest_points_support_map_support_map, distance_support_map_support_map,
};
use parry3d_f64::query::{self, ClosestPoints};
use parry3d_f64::shape::{Ball, ConvexPolyhedron, Shape, SupportMap, TriMesh};
use parry3d_f64::transformation::try_convex_hull;
use std::sync::OnceLock;

/// Of more corners than this, only those on the hull are kept.
const MANY_CORNERS: usize = 10_000;

/// A solid, ready to be measured.
pub(crate) struct Body {
    part: Option<usize>,
    /// A ball that holds it.
    center: DVec3,
    radius: f64,
    /// Its convex hull is within `rounding` of that of these.
    corners: Corners,
    rounding: f64,
    is_mesh: bool,
    /// Made when the hull first proves too coarse.
    exact: OnceLock<Option<Box<dyn Shape>>>,
}

struct Corners(Vec<Vector>);

impl SupportMap for Corners {
    fn local_support_point(&self, direction: Vector) -> Vector {
        let farther = |best: (f64, Vector), &next: &Vector| match next.dot(direction) {
            along if along > best.0 => (along, next),
            _ => best,
        };
        self.0.iter().fold((f64::MIN, self.0[0]), farther).1
    }
}

pub(crate) fn vector(point: DVec3) -> Vector {
    Vector::from_array(point.to_array())
}

impl Body {
    pub(crate) fn new(solid: &Solid) -> Self {
        let (mut corners, rounding) = match &solid.form {
            Form::Ball(center, radius) => (vec![*center], *radius),
            form => (form.triangles().as_flattened().to_vec(), 0.0),
        };
        corners.sort_by_key(|corner| corner.to_array().map(f64::to_bits));
        corners.dedup();
        let (low, high) = (corners.iter())
            .fold((DVec3::MAX, DVec3::MIN), |(low, high), &corner| {
                (low.min(corner), high.max(corner))
            });
        let center = (low + high) / 2.0;
        let mut corners = Vec::from_iter(corners.into_iter().map(|it| vector(it - center)));
        if corners.len() > MANY_CORNERS
            && let Ok((hull, _)) = try_convex_hull(&corners)
        {
            corners = hull;
        }
        Self {
            part: solid.part,
            center,
            radius: solid.form.extent(|corner| corner.distance(center)),
            corners: Corners(corners),
            rounding,
            is_mesh: matches!(solid.form, Form::Mesh(_)),
            exact: OnceLock::new(),
        }
    }

    fn middle(&self, frames: &[DAffine3]) -> DVec3 {
        (self.part).map_or(self.center, |part| {
            frames[part].transform_point3(self.center)
        })
    }

    fn pose(&self, frames: &[DAffine3]) -> Pose {
        let turn = (self.part).map_or(DQuat::IDENTITY, |part| {
            DQuat::from_mat3(&frames[part].matrix3)
        });
        Pose::from_parts(
            vector(self.middle(frames)),
            Rotation::from_array(turn.to_array()),
        )
    }

    fn exact(&self, form: &Form) -> Option<&dyn Shape> {
        let make = || -> Option<Box<dyn Shape>> {
            Some(match form {
                Form::Ball(_, radius) => Box::new(Ball::new(*radius)),
                Form::Convex(_) => Box::new(ConvexPolyhedron::from_convex_hull(&self.corners.0)?),
                Form::Mesh(triangles) => {
                    let corners = triangles
                        .as_flattened()
                        .iter()
                        .map(|&it| vector(it - self.center));
                    let faces = (0..triangles.len() as u32).map(|i| [3 * i, 3 * i + 1, 3 * i + 2]);
                    Box::new(TriMesh::new(corners.collect(), faces.collect()).ok()?)
                }
            })
        };
        self.exact.get_or_init(make).as_deref()
    }
}

/// A plane that moves with one solid, and has all of it on one side and another on the other.
pub(crate) struct Wall<'a> {
    bodies: [&'a Body; 2],
    /// In the frame of the first, and towards the second.
    normal: Vector,
    offset: f64,
}

impl<'a> Wall<'a> {
    /// The one that faces the nearest point of the `other`, unless their hulls meet.
    pub(crate) fn new(bodies @ [own, other]: [&'a Body; 2], frames: &[DAffine3]) -> Option<Self> {
        let pose = own.pose(frames).inv_mul(&other.pose(frames));
        let ClosestPoints::WithinMargin(near, far) =
            closest_points_support_map_support_map(&pose, &own.corners, &other.corners, f64::MAX)
        else {
            return None;
        };
        let normal = (pose * far - near).try_normalize()?;
        let offset = own.corners.local_support_point(normal).dot(normal);
        Some(Self {
            bodies,
            normal,
            offset: offset + own.rounding + other.rounding,
        })
    }

    /// How far the other solid is beyond it, which is no more than their gap.
    pub(crate) fn gap(&self, frames: &[DAffine3]) -> f64 {
        let [own, other] = self.bodies;
        let pose = own.pose(frames).inv_mul(&other.pose(frames));
        (other.corners.support_point(&pose, -self.normal)).dot(self.normal) - self.offset
    }
}

/// The gap between two solids whose parts have these `frames`: 0 or less if they overlap.
///
/// One that is more than `enough` may be given as less than it is, but never as less than that.
pub(crate) fn gap(
    [(a, form_a), (b, form_b)]: [(&Body, &Form); 2],
    frames: &[DAffine3],
    enough: f64,
) -> f64 {
    let rough = a.middle(frames).distance(b.middle(frames)) - a.radius - b.radius;
    if rough > enough + 0.25 * a.radius.min(b.radius) || a.rounding > 0.0 && b.rounding > 0.0 {
        return rough;
    }
    let (pose_a, pose_b) = (a.pose(frames), b.pose(frames));
    let between =
        distance_support_map_support_map(&pose_a.inv_mul(&pose_b), &a.corners, &b.corners);
    let of_hulls = between - a.rounding - b.rounding;
    if of_hulls > enough || !a.is_mesh && !b.is_mesh {
        return of_hulls;
    }
    // A search for the distance itself would visit most pairs of triangles.
    let exact = || {
        let (shape_a, shape_b, within) =
            (a.exact(form_a)?, b.exact(form_b)?, 1.001 * enough + 1e-12);
        if query::intersection_test(&pose_a, shape_a, &pose_b, shape_b)
            .ok()?
            .intersecting
        {
            return Some(0.0);
        }
        let nearest = query::contact(&pose_a, shape_a, &pose_b, shape_b, within).ok()?;
        Some(nearest.map_or(within, |contact| contact.dist.min(within)))
    };
    exact().unwrap_or(of_hulls)
}
