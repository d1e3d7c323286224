//! Whether a simulated arm has been sent past a limit, or into itself.
//!
//! It shares no bound and no measure with the planners' check, so that it shows a fault of that.

use parry3d_f64::math::{Pose, Rotation, Vector};
use parry3d_f64::query;
use parry3d_f64::shape::{Ball, ConvexPolyhedron, Shape, TriMesh};
use std::sync::OnceLock;
use thigmo_kinematics::{Arm, DAffine3, DQuat, DVec3, Form, Solid};

/// Solids that are close are looked at each time that they may have moved by this share of the arm's size.
const GRAIN: f64 = 1e-3;

pub(super) struct Referee {
    arm: Arm,
    pieces: Vec<Piece>,
    /// The solids that are kept apart.
    pairs: Vec<[usize; 2]>,
    grain: f64,
}

/// A solid, round the centre of a ball that holds it.
struct Piece {
    center: DVec3,
    radius: f64,
    /// It and its convex hull, made when the ball first proves too coarse.
    shapes: OnceLock<[Option<Box<dyn Shape>>; 2]>,
}

impl Referee {
    /// `arm` is fitted to its task.
    pub(super) fn new(arm: Arm) -> Self {
        let solids = arm.solids();
        let all = (0..solids.len()).flat_map(|b| (0..b).map(move |a| [a, b]));
        let apart = all.filter(|&[a, b]| arm.may_collide(solids[a].link, solids[b].link));
        Self {
            pieces: solids.iter().map(Piece::new).collect(),
            pairs: apart.collect(),
            grain: GRAIN * arm.size(),
            arm,
        }
    }

    pub(super) fn check_limits(&self, goal: &[f64]) -> Result<(), String> {
        (self.arm.joints().iter().zip(goal)).try_for_each(|(joint, value)| {
            let ([low, high], name) = (joint.ends(), joint.name.escape_debug());
            ((low..=high).contains(value).then_some(())).ok_or_else(|| {
                format!("takes the joint `{name}` past its limits, {low} and {high}")
            })
        })
    }

    pub(super) fn check_way(&self, from: &[f64], to: &[f64]) -> Result<(), String> {
        let solids = self.arm.solids();
        let travels = Vec::from_iter(solids.iter().enumerate().map(|(index, solid)| {
            let piece = &self.pieces[index];
            self.travels(solid.part, piece.center.length() + piece.radius, [from, to])
        }));
        // Each pair, how far its solids move at most as seen from each other, and when it is next due.
        let mut open = Vec::from_iter(self.pairs.iter().map(|&[a, b]| {
            let shared = travels[a].iter().zip(&travels[b]);
            let shared = shared.take_while(|(a, b)| a.0 == b.0).count();
            let own = travels[a][shared..].iter().chain(&travels[b][shared..]);
            ([a, b], own.map(|(_, travel)| travel).sum::<f64>(), 0.0)
        }));
        while let Some(share) = open.iter().map(|(_, _, due)| *due).reduce(f64::min) {
            let pose = from.iter().zip(to).map(|(a, b)| a + (b - a) * share);
            let frames = self.arm.frames(&Vec::from_iter(pose));
            for (pair, travel, due) in open.iter_mut().filter(|(_, _, due)| *due <= share) {
                let gap = self.gap(*pair, &frames).ok_or_else(|| {
                    let [a, b] = pair.map(|it| &self.arm.links()[usize::from(solids[it].link)]);
                    let [a, b] = [a, b].map(|name| name.escape_debug());
                    format!("sends the links `{a}` and `{b}` into each other")
                })?;
                // The end is looked at too, unless the gap is sure to last.
                let next = share + gap.max(self.grain) / *travel;
                let is_done = share == 1.0 || gap > *travel * (1.0 - share);
                *due = if is_done {
                    f64::INFINITY
                } else {
                    next.max(share.next_up()).min(1.0)
                };
            }
            open.retain(|(_, _, due)| due.is_finite());
        }
        Ok(())
    }

    /// Each part from the root out to `part`, and the most that its joint moves a point within `reach`
    /// of the last one's origin.
    fn travels(&self, part: Option<usize>, mut reach: f64, ends: [&[f64]; 2]) -> Vec<(usize, f64)> {
        let parts = self.arm.parts();
        let mut travels = Vec::new();
        for index in std::iter::successors(part, |&part| parts[part].parent) {
            let part = &parts[index];
            let [from, to] = ends.map(|pose| part.multiplier * pose[part.coordinate] + part.offset);
            let (lever, stroke) = match part.slides {
                true => (1.0, from.abs().max(to.abs())),
                false => (reach, 0.0),
            };
            travels.push((index, lever * (to - from).abs()));
            reach += stroke + part.origin.translation.length();
        }
        travels.reverse();
        travels
    }

    /// A lower bound on the gap between two solids, unless they overlap.
    fn gap(&self, pair: [usize; 2], frames: &[DAffine3]) -> Option<f64> {
        let ([a, b], solids) = (pair.map(|it| &self.pieces[it]), self.arm.solids());
        let [pose_a, pose_b] = pair.map(|it| {
            let frame = (solids[it].part).map_or(DAffine3::IDENTITY, |part| frames[part]);
            let center = frame.transform_point3(self.pieces[it].center);
            let turn = DQuat::from_mat3(&frame.matrix3).to_array();
            Pose::from_parts(vector(center), Rotation::from_array(turn))
        });
        let rough = pose_a.translation.distance(pose_b.translation) - a.radius - b.radius;
        if rough > a.radius.min(b.radius) / 2.0 {
            return Some(rough);
        }
        let [[shape_a, hull_a], [shape_b, hull_b]] =
            pair.map(|it| self.pieces[it].shapes(&solids[it].form));
        let between = (hull_a.or(shape_a).zip(hull_b.or(shape_b)))
            .and_then(|(a, b)| query::distance(&pose_a, a, &pose_b, b).ok())
            .map_or(0.0, |it| it.distance);
        let meet = |(a, b)| {
            query::intersection_test(&pose_a, a, &pose_b, b).is_ok_and(|it| it.intersecting)
        };
        (between > 0.0 || !shape_a.zip(shape_b).is_some_and(meet)).then_some(between)
    }
}

impl Piece {
    fn new(solid: &Solid) -> Self {
        let corners = solid.form.triangles().as_flattened();
        let (center, radius) = match solid.form {
            Form::Ball(center, radius) => (center, radius),
            _ => {
                let center = corners.iter().sum::<DVec3>() / corners.len() as f64;
                let distances = corners.iter().map(|corner| corner.distance(center));
                (center, distances.fold(0.0, f64::max))
            }
        };
        Self {
            center,
            radius,
            shapes: OnceLock::new(),
        }
    }

    /// The solid of this `form`, and its hull if that is another shape.
    fn shapes(&self, form: &Form) -> [Option<&dyn Shape>; 2] {
        fn boxed(shape: impl Shape) -> Box<dyn Shape> {
            Box::new(shape)
        }
        let make = || {
            let corners = form.triangles().as_flattened().iter();
            let corners = Vec::from_iter(corners.map(|&corner| vector(corner - self.center)));
            let hull = || ConvexPolyhedron::from_convex_hull(&corners).map(boxed);
            let faces = (0..corners.len() as u32 / 3).map(|i| [3 * i, 3 * i + 1, 3 * i + 2]);
            let mesh = || {
                TriMesh::new(corners.clone(), faces.collect())
                    .ok()
                    .map(boxed)
            };
            match form {
                Form::Ball(_, radius) => [Some(boxed(Ball::new(*radius))), None],
                Form::Convex(_) => [hull().or_else(mesh), None],
                Form::Mesh(_) => [mesh(), hull()],
            }
        };
        (self.shapes.get_or_init(make).each_ref()).map(Option::as_deref)
    }
}

fn vector(point: DVec3) -> Vector {
    Vector::from_array(point.to_array())
}
