//! Bumps and legs, and when one of them makes another needless or false.

use super::profile::Profile;
use super::seen::Seen;
use super::stints::Stint;
use crate::coordinates::{MOST_AXES, Padded};
use std::f64::consts::FRAC_PI_3;
use thigmo_geometry::{Point, Segment, rounding_slack};
use thigmo_sensing::Bearing;
use thigmo_sensing::foreknowledge::{Foreknowledge, PastBump, PastLeg};

/// All that a memory tells a planner.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Facts {
    pub(super) dimension: Option<usize>,
    pub(super) bumps: Vec<Bump>,
    pub(super) legs: Vec<Leg>,
    pub(super) seen: Vec<Seen>,
    /// A memory of arms has only these, and its dimension is that of their workspace.
    pub stints: Vec<Stint>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Bump {
    pub(super) stop: Padded,
    pub(super) heading: Padded,
    pub(super) contact: Option<Padded>,
    /// With a unit axis.
    pub(super) zone: Option<Bearing<MOST_AXES>>,
    pub(super) profile: Profile,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Leg {
    pub(super) path: Segment<MOST_AXES>,
    pub(super) profile: Profile,
}

impl Facts {
    /// `N` must be its dimension.
    pub fn recall<const N: usize>(&self) -> Foreknowledge<N> {
        let typed = |point: Padded| Point::from_fn(|axis| point[axis]);
        let mut recalled = Foreknowledge::default();
        recalled.bumps.extend(self.bumps.iter().map(|bump| {
            let mut past =
                PastBump::new(typed(bump.stop), typed(bump.heading), bump.profile.radius);
            past.contact = bump.contact.map(typed);
            past.bearing = (bump.zone).map(|zone| Bearing::new(typed(zone.toward), zone.spread));
            past
        }));
        let seen =
            |it: &Seen| PastBump::seen(typed(it.beam.to), typed(it.beam.from), it.profile.radius);
        recalled.bumps.extend(self.seen.iter().filter_map(seen));
        recalled.legs.extend(self.legs.iter().map(|leg| {
            let path = Segment::new(typed(leg.path.from), typed(leg.path.to));
            PastLeg::new(path, leg.profile.radius)
        }));
        recalled
    }
}

impl Bump {
    /// Within this distance another bump may repeat it.
    pub(super) fn spacing(&self) -> f64 {
        self.profile.width() / 4.0
    }

    /// Whether it says nothing that `kept` does not. The two faces of a wall are two things.
    pub(super) fn repeats(&self, kept: &Self) -> bool {
        let near = |a: Padded, b| a.distance(b) < self.spacing();
        match (self.contact, kept.contact) {
            (Some(own), Some(other)) => {
                near(own, other) && self.towards().dot(kept.towards()) > 0.0
            }
            (Some(_), None) => false,
            (None, _) => {
                near(self.stop, kept.stop)
                    && (self.profile.radius - kept.profile.radius).abs() < self.spacing()
                    && self.towards().dot(kept.towards()) > 0.0
            }
        }
    }

    /// The direction of the obstacle, as well as it is known.
    fn towards(&self) -> Padded {
        let reach = self.contact.map(|contact| contact - self.stop);
        let telling = reach.filter(|reach| reach.norm() > 2.0 * self.profile.error);
        let side = self.narrow_zone().map_or(self.heading, |zone| zone.toward);
        telling.and_then(Point::normalized).unwrap_or(side)
    }

    /// The zone, if its middle says more than the heading does.
    fn narrow_zone(&self) -> Option<Bearing<MOST_AXES>> {
        self.zone.filter(|zone| zone.spread < FRAC_PI_3)
    }

    /// How much the sensor told: 2 for a point, 1 for a zone, and 0 for a bare stop.
    pub(super) fn detail(&self) -> u8 {
        match self.contact {
            Some(_) => 2,
            None => self.narrow_zone().is_some().into(),
        }
    }

    /// No leg farther than this, and its own radius, from the stop can [`clash`](Self::clash).
    pub(super) fn reach(&self) -> f64 {
        self.profile.width() + self.profile.error
    }

    /// The obstacle's place, if `leg` went clearly through it, so that both cannot hold at once.
    pub(super) fn clash(&self, leg: &Leg) -> Option<Padded> {
        let (width, radius) = (self.profile.width(), leg.profile.radius);
        let rounding = 4.0 * rounding_slack(width, self.stop.magnitude());
        let solid = radius - (self.profile.error + leg.profile.error + rounding);
        if let Some(contact) = self.contact.filter(|_| solid > 0.0) {
            return (leg.path.distance(contact) < solid).then_some(contact);
        }
        if let Some(zone) = self.narrow_zone() {
            let (sin, cos) = zone.spread.sin_cos();
            let middle = self.stop + zone.toward * (self.profile.radius * cos);
            if leg.path.distance(middle) + self.profile.radius * sin < solid {
                return Some(middle);
            }
        }
        // A glide leaves its wall at so slight an angle that it would seem to have gone straight on.
        let way = (leg.path.to - leg.path.from).normalized();
        let has_turned = way.is_some_and(|way| way.distance(self.heading) > 0.01);
        if [leg.path.from, leg.path.to].contains(&self.stop) && has_turned {
            return None;
        }
        // The obstacle is anywhere ahead, so the centre must have gone on where this one could not.
        let ahead = |share: f64| self.stop + self.towards() * (share * width);
        let within = width / 8.0 + radius - self.profile.radius;
        let passed = |share| leg.path.distance(ahead(share)) < within;
        // A small body fits just behind a thin wall, so it must have come from this side.
        let is_small = radius < width / 2.0;
        (passed(0.5) && (!is_small || passed(-0.25))).then(|| ahead(0.5))
    }
}
