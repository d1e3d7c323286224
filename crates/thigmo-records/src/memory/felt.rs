//! A memory as the facts that a map is made from.

use super::Facts;
use crate::felt::{Bump, Felt, Leg};
use thigmo_geometry::Segment;

impl Felt {
    /// The memory has settled which of two facts is newer, so the bumps that are left all stand.
    pub fn of_facts(facts: &Facts) -> Self {
        // Few legs are kept, so the places where the robot stood add to the ground.
        let stands =
            (facts.bumps.iter()).map(|bump| (Segment::new(bump.stop, bump.stop), bump.profile));
        let ground =
            Vec::from_iter((facts.legs.iter().map(|leg| (leg.path, leg.profile))).chain(stands));
        let legs = ground.iter().map(|&(path, profile)| Leg {
            path,
            radius: profile.radius,
            is_blocked: path.from == path.to,
            time: 0,
        });
        let bumps = facts.bumps.iter().map(|bump| Bump {
            stop: bump.stop,
            heading: bump.heading,
            contact: bump.contact,
            zone: bump.zone,
            radius: bump.profile.radius,
            time: 1,
        });
        let (clearance, error) =
            ground
                .iter()
                .fold((0.0, 0.0), |(clearance, error), (_, profile)| {
                    (profile.clearance.max(clearance), profile.error.max(error))
                });
        let dimension = facts.dimension.unwrap_or(2);
        let mut felt = Self::new(dimension, legs.collect(), bumps.collect(), clearance, error);
        felt.seen
            .extend(facts.seen.iter().map(|it| (it.beam, it.profile.radius)));
        felt
    }
}
