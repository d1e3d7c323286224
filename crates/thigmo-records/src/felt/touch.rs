//! Where the obstacle of each bump lies.

use super::{Bump, Felt, Leg, Solids, bare_stop};
use crate::coordinates::Padded;
use thigmo_geometry::Aabb;

/// A point of an obstacle.
#[derive(Clone, Copy, Debug)]
pub struct Touch {
    pub point: Padded,
    /// The unit vector from the obstacle to the robot, or the best guess at it, or zero.
    pub normal: Padded,
    pub has_known_normal: bool,
    /// Whether the prior shows an obstacle there.
    pub is_mapped: bool,
    /// How far the point may be from the obstacle.
    pub error: f64,
    pub radius: f64,
    pub time: usize,
}

/// The share of the radius by which the guess at an obstacle with no contact point is taken to be out.
const GUESSING_ERROR: f64 = 0.1;

/// Errors in position leave the direction to the contact point meaningless on a body that is less
/// than this many times as large.
const LEAST_RADIUS: f64 = 2.0;

/// A robot that errs is also stopped by a wall that seems to be beside it, down to this cosine.
const ABREAST: f64 = -0.5;

impl Felt {
    /// The touch of one bump, whatever came of its obstacle later.
    pub fn touch(&self, bump: &Bump, prior: Option<&Solids>) -> Touch {
        let has_size = bump.radius > LEAST_RADIUS * self.slack;
        let (point, error) = match bump.contact {
            Some(contact) => (contact, self.slack),
            None if !has_size => (bump.stop + bump.side() * bump.radius, self.slack),
            None => match prior.and_then(|prior| self.mapped_ahead(bump, prior)) {
                Some(solid) => (solid, self.slack),
                None => (
                    bump.stop + bare_stop::direction(self, bump) * bump.radius,
                    self.slack + GUESSING_ERROR * bump.radius,
                ),
            },
        };
        let normal = (bump.stop - point).normalized().filter(|_| has_size);
        Touch {
            point,
            normal: normal.unwrap_or(-bump.side()),
            has_known_normal: normal.is_some() && bump.contact.is_some(),
            is_mapped: prior.is_some_and(|prior| prior.nearest(point, 2.0 * error).is_some()),
            error,
            radius: bump.radius,
            time: bump.time,
        }
    }

    /// The touches that the body has not passed over since.
    pub fn standing_touches(&self, prior: Option<&Solids>) -> Vec<Touch> {
        let touches = self.bumps.iter().map(|bump| self.touch(bump, prior));
        Vec::from_iter(touches.filter(|touch| {
            let near = self.legs_near(&Aabb::around(touch.point, self.slack));
            !(near.iter()).any(|leg| leg.time > touch.time && self.passes_over(leg, touch))
        }))
    }

    /// The points that were seen, as touches whose normals are not known.
    pub fn seen_touches(&self, prior: Option<&Solids>) -> impl Iterator<Item = Touch> {
        self.seen.iter().map(move |&(beam, radius)| {
            let error = self.slack + GUESSING_ERROR * radius;
            Touch {
                point: beam.to,
                normal: (beam.from - beam.to).normalized().unwrap_or(Padded::ORIGIN),
                has_known_normal: false,
                is_mapped: prior.is_some_and(|prior| prior.nearest(beam.to, 2.0 * error).is_some()),
                error,
                radius,
                time: 0,
            }
        })
    }

    /// Whether `leg` and `touch` cannot both hold at one time.
    pub fn passes_over(&self, leg: &Leg, touch: &Touch) -> bool {
        if leg.radius > LEAST_RADIUS * self.slack {
            return leg.depth(touch.point) > touch.error;
        }
        // A body with no size covers nothing, so it must have gone on where it was stopped.
        let beyond = touch.point - touch.normal * self.clearance;
        let is_on_leg = |point| leg.path.distance(point) < self.slack;
        beyond != touch.point && is_on_leg(touch.point) && is_on_leg(beyond)
    }

    /// The solid point of the prior that would have stopped the robot just there.
    fn mapped_ahead(&self, bump: &Bump, prior: &Solids) -> Option<Padded> {
        let solid = prior.nearest(bump.stop, bump.radius + self.slack)?;
        let is_on_body = solid.distance(bump.stop) > bump.radius - self.slack;
        let is_ahead = (solid - bump.stop).dot(bump.heading) > ABREAST * bump.radius;
        let room = bump.room_in_zone((solid - bump.stop).normalized()?);
        let is_in_zone = room.is_none_or(|room| room > -GUESSING_ERROR - self.slack / bump.radius);
        (is_on_body && is_ahead && is_in_zone).then_some(solid)
    }
}
