//! A few balls in place of each shape, for a planner that must place the arm a million times.
//!
//! The candidates are the largest balls inside that touch the surface at sampled points. Those are
//! taken that come near to the most of it.

use crate::gap::vector;
use crate::model::Model;
use crate::{Form, Triangle};
use glam::DVec3;
use oorandom::Rand64;
use parry3d_f64::query::PointQuery;
use parry3d_f64::shape;
use std::f64::consts::TAU;

/// So many points stand for a surface, and the first so many of them give a candidate.
const SAMPLES: usize = 900;
const CANDIDATES: usize = 150;

/// A bead stands for the surface within this share of the arm's size, or more if it takes too many.
const FIT: f64 = 0.01;
const MOST_BEADS: usize = 100;

/// This share of a surface may be farther from every bead.
const LEFT_OVER: f64 = 0.04;

/// A ball that stands for a piece of a link.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bead {
    /// The part that it moves with, or `None` for the root.
    pub part: Option<usize>,
    /// Its link.
    pub link: u16,
    /// Its centre, in the frame of that part.
    pub center: DVec3,
    /// The balls of this radius together hold the link, very nearly.
    pub radius: f64,
    /// The ball of this radius is inside the link, very nearly. For a sphere both are its own.
    pub core: f64,
}

/// The points of a surface, and the centre and radius of each candidate.
struct Surface {
    points: Vec<DVec3>,
    balls: Vec<(DVec3, f64)>,
}

pub(crate) fn of(model: &Model) -> Vec<Bead> {
    let (mut dice, mut fit) = (Rand64::new(1), FIT * model.size());
    let surfaces = model
        .solids
        .iter()
        .map(|solid| Surface::new(solid.form.triangles(), &mut dice));
    let surfaces = Vec::from_iter(surfaces);
    let most = MOST_BEADS.max(model.solids.len() + MOST_BEADS / 2);
    let covers = loop {
        let covers = Vec::from_iter(surfaces.iter().map(|surface| surface.cover(fit)));
        if covers.iter().map(|cover| cover.len().max(1)).sum::<usize>() <= most {
            break covers;
        }
        fit *= 1.25;
    };
    let mut beads = Vec::new();
    for (solid, cover) in model.solids.iter().zip(covers) {
        let (part, link, least) = (solid.part, solid.link, 0.1 * fit);
        let bead = |center, core, radius| Bead {
            part,
            link,
            center,
            radius,
            core,
        };
        if let Form::Ball(center, radius) = solid.form {
            beads.push(bead(center, radius, radius));
        }
        for (center, core, radius) in cover {
            // A candidate may bulge out between the samples.
            let core = core.min(depth(solid.form.triangles(), center));
            beads.push(bead(center, core.max(least), radius.max(least)));
        }
    }
    beads
}

/// The distance from `point` to the nearest of `triangles`.
fn depth(triangles: &[Triangle], point: DVec3) -> f64 {
    let distances = triangles.iter().map(|corners| {
        let [a, b, c] = corners.map(vector);
        shape::Triangle::new(a, b, c).distance_to_local_point(vector(point), true)
    });
    distances.fold(f64::INFINITY, f64::min)
}

impl Surface {
    fn new(triangles: &[Triangle], dice: &mut Rand64) -> Self {
        let normal = |[a, b, c]: &Triangle| (b - a).cross(c - a);
        let running = |sum: &mut f64, triangle| {
            *sum += normal(triangle).length() / 2.0;
            Some(*sum)
        };
        let areas = Vec::from_iter(triangles.iter().scan(0.0, running));
        let Some(&area) = areas.last() else {
            return Self {
                points: Vec::new(),
                balls: Vec::new(),
            };
        };
        let mut sample = |_| {
            let wanted = area * dice.rand_float();
            let triangle @ [a, b, c] = &triangles[areas.partition_point(|&sum| sum < wanted)];
            let (across, along) = (dice.rand_float(), dice.rand_float().sqrt());
            (
                a.lerp(b.lerp(*c, across), along),
                normal(triangle).normalize_or_zero(),
            )
        };
        let samples = Vec::from_iter((0..SAMPLES).map(&mut sample));
        // The angle that the surface fills, seen from inside, is a whole one whichever way it is wound.
        let is_inside = |center: DVec3| {
            let angle = |&(point, normal): &(DVec3, DVec3)| {
                normal.dot(point - center) / point.distance(center).powi(3)
            };
            (samples.iter().map(angle).sum::<f64>() * area / SAMPLES as f64).abs() > TAU
        };
        let candidate = |&(point, normal): &(DVec3, DVec3)| {
            let balls = [normal, -normal].map(|inward| {
                let through = |&(other, _): &(DVec3, DVec3)| match (other - point).dot(inward) {
                    // The facets of a curved surface must not pass for a corner.
                    depth if depth > 0.2 * other.distance(point) => {
                        other.distance_squared(point) / (2.0 * depth)
                    }
                    _ => f64::INFINITY,
                };
                let radius = samples.iter().map(through).fold(f64::INFINITY, f64::min);
                (point + inward * radius, radius)
            });
            let mut inner = balls
                .into_iter()
                .filter(|(center, radius)| radius.is_finite() && is_inside(*center));
            inner.next().unwrap_or((point, 0.0))
        };
        Self {
            balls: samples[..CANDIDATES].iter().map(candidate).collect(),
            points: samples.iter().map(|(point, _)| *point).collect(),
        }
    }

    /// The centre, the core and the radius of each bead.
    fn cover(&self, fit: f64) -> Vec<(DVec3, f64, f64)> {
        let is_near = |&(center, core): &(DVec3, f64), point: &DVec3| {
            point.distance_squared(center) < (core + fit).powi(2)
        };
        let (mut left, mut beads) = (self.points.clone(), Vec::new());
        while beads.is_empty() || left.len() as f64 > LEFT_OVER * SAMPLES as f64 {
            let gains = self
                .balls
                .iter()
                .map(|ball| (ball, left.iter().filter(|it| is_near(ball, it)).count()));
            let Some((ball, _)) = gains
                .max_by_key(|(_, gain)| *gain)
                .filter(|(_, gain)| *gain > 0)
            else {
                break;
            };
            left.retain(|point| !is_near(ball, point));
            beads.push((ball.0, ball.1, ball.1));
        }
        for point in &self.points {
            let beyond = |bead: &(DVec3, f64, f64)| point.distance(bead.0) - bead.1;
            if let Some(bead) = beads
                .iter_mut()
                .min_by(|a, b| beyond(a).total_cmp(&beyond(b)))
            {
                bead.2 = bead.2.max(point.distance(bead.0));
            }
        }
        beads
    }
}
