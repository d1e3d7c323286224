//! Where an arm first touches the world on a move.
//!
//! A solid is safe for as long as it takes to cross its gap at its greatest speed, and is looked at
//! again only then.

use super::patches::{Patches, Search};
use crate::World;
use std::sync::Arc;
use thigmo_geometry::Point;
use thigmo_kinematics::{Arm, DAffine3, Form};

/// A surface that is within this share of the arm's size of an obstacle touches it.
const SKIN: f64 = 1e-3;

/// A stop is found to within this many halvings of a step.
const HALVINGS: usize = 12;

#[derive(Clone, Copy)]
pub(super) struct LinkContact {
    pub(super) link: u16,
    pub(super) point: Point<3>,
}

pub(super) struct Contacts {
    arm: Arm,
    world: Arc<dyn World<3>>,
    skin: f64,
    /// For each solid that is no ball.
    surfaces: Vec<Option<Patches>>,
}

impl Contacts {
    pub(super) fn new(arm: &Arm, world: Arc<dyn World<3>>) -> Self {
        let surfaces = arm.solids().iter().map(|solid| {
            let mut triangles = solid.form.triangles().to_vec();
            (!triangles.is_empty()).then(|| Patches::new(&mut triangles))
        });
        Self {
            arm: arm.clone(),
            world,
            skin: SKIN * arm.size(),
            surfaces: surfaces.collect(),
        }
    }

    pub(super) fn touch(&self, pose: &[f64]) -> Option<LinkContact> {
        let frames = self.arm.frames(pose);
        (0..self.surfaces.len()).find_map(|solid| self.gap(solid, &frames, 0.0).err())
    }

    /// The share of the move at which the arm stops, and why, unless it arrives.
    pub(super) fn stop(&self, from: &[f64], to: &[f64]) -> Option<(f64, LinkContact)> {
        let at = |share: f64| Vec::from_iter(from.iter().zip(to).map(|(a, b)| a + (b - a) * share));
        let travels = self.arm.travels(from, to);
        // Each solid that moves, with the share up to which it is safe.
        let mut open = Vec::from_iter(
            (0..travels.len())
                .filter(|&it| travels[it] > 0.0)
                .map(|it| (it, 0.0)),
        );
        let mut last = 0.0;
        while let Some(share) = open.iter().map(|(_, safe)| *safe).reduce(f64::min) {
            let (share, mut found) = (share.min(1.0), None);
            let frames = self.arm.frames(&at(share));
            for (solid, safe) in open
                .iter_mut()
                .filter(|(_, safe)| *safe <= share || share == 1.0)
            {
                let travel = travels[*solid];
                match self.gap(*solid, &frames, travel * (1.0 - share) + self.skin) {
                    Ok(gap) => {
                        *safe = share + (gap - self.skin / 2.0).max(self.skin / 4.0) / travel
                    }
                    // It is where it was stopped, and may be about to back away.
                    Err(_) if share == 0.0 => *safe = self.skin / 4.0 / travel,
                    Err(touch) => found = Some(touch),
                }
            }
            if let Some(touch) = found {
                return Some(self.narrowed([last, share], touch, &at));
            }
            (share < 1.0).then_some(())?;
            last = share;
        }
        None
    }

    /// The last free share before a touch, between one that is `free` and one that is `blocked`.
    fn narrowed(
        &self,
        [mut free, mut blocked]: [f64; 2],
        mut touch: LinkContact,
        at: &dyn Fn(f64) -> Vec<f64>,
    ) -> (f64, LinkContact) {
        for _ in 0..HALVINGS {
            let middle = (free + blocked) / 2.0;
            match self.touch(&at(middle)) {
                Some(earlier) => (blocked, touch) = (middle, earlier),
                None => free = middle,
            }
        }
        (free, touch)
    }

    /// A lower bound on the gap of a solid, which is close unless it is more than `enough`.
    fn gap(&self, index: usize, frames: &[DAffine3], enough: f64) -> Result<f64, LinkContact> {
        let solid = &self.arm.solids()[index];
        let Some(part) = solid.part else {
            return Ok(f64::INFINITY);
        };
        let search = Search {
            world: &*self.world,
            frame: frames[part],
            skin: self.skin,
        };
        let gap = match (&solid.form, &self.surfaces[index]) {
            (&Form::Ball(center, radius), _) => {
                let center = search.placed(center);
                let gap = self.world.distance(center) - radius;
                (gap >= self.skin / 4.0).then_some(gap).ok_or(center)
            }
            (_, Some(surface)) => surface.gap(&search, enough),
            (_, None) => Ok(f64::INFINITY),
        };
        gap.map_err(|point| LinkContact {
            link: solid.link,
            point: self.world.nearest(point),
        })
    }
}
