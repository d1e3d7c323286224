//! A memory as the facts that a map is made from.

use super::Memory;
use crate::felt::{Bump, Felt, Leg};
use std::path::PathBuf;
use thigmo_geometry::Segment;

impl Memory {
    /// The file that it was read from, which a map must not replace.
    pub(crate) fn source(&self) -> Option<PathBuf> {
        self.held().path.clone()
    }

    /// The memory has settled which of two facts is newer, so the bumps that are left all stand.
    pub(crate) fn felt(&self) -> Felt {
        let facts = self.held().facts.clone();
        #[cfg(feature = "arms")]
        if let Some(felt) = Felt::of_arm_facts(&facts) {
            return felt;
        }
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
        Felt::new(dimension, legs.collect(), bumps.collect(), clearance, error)
    }
}
