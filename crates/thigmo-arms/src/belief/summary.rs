//! One picture of the workspace out of the many scenes.

use super::clue::{Clue, Meeting};
use super::scene::Scene;
use super::state::Belief;
use glam::Vec3A;
use thigmo_geometry::Point;

/// Scenes that put a touch within this of each other agree on it.
const AGREEMENT: f32 = 0.03;

/// The touches of an arm, placed in its workspace.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Felt {
    /// One for each touch, but for those where the arm has passed since.
    pub spots: Vec<Spot>,
    /// The likeliest obstacles.
    pub slabs: Vec<Slab>,
}

/// The likeliest place of one touch.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spot {
    /// The number of its motion, counted through the whole record.
    pub motion: usize,
    /// The place, in the frame of the arm's root.
    pub point: Point<3>,
    /// The unit vector out of the obstacle.
    pub normal: Point<3>,
    /// Whether the sensor gave the place.
    pub is_certain: bool,
}

/// A box that is believed to be solid.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Slab {
    /// The number of the first motion whose touch it accounts for.
    pub motion: usize,
    /// Its middle.
    pub center: Point<3>,
    /// The unit vectors along its sides.
    pub axes: [Point<3>; 3],
    /// Half the length of each side.
    pub half_sizes: [f64; 3],
}

impl Belief {
    /// The likeliest place of each touch, and the boxes of the scene that agrees best with those.
    pub(crate) fn summary(&self) -> Felt {
        let (mut spots, mut votes) = (Vec::new(), vec![0; self.scenes.len()]);
        for clue in &self.clues {
            let meetings = Vec::from_iter(self.scenes.iter().map(|scene| meeting(scene, clue)));
            let backing = |one: &Meeting| {
                let others = meetings.iter().flatten();
                others
                    .filter(|other| other.point.distance(one.point) < AGREEMENT)
                    .count()
            };
            for (votes, one) in votes.iter_mut().zip(&meetings) {
                *votes += one.as_ref().map_or(0, backing);
            }
            if let Some(best) = meetings.iter().flatten().max_by_key(|one| backing(one)) {
                let on_arm = best.point - best.inward * best.gap;
                spots.push(Spot {
                    motion: clue.motion,
                    point: self
                        .space
                        .outward(clue.place.map_or(on_arm, |place| place.point)),
                    normal: direction(-best.inward),
                    is_certain: clue.place.is_some(),
                });
            }
        }
        let best = self
            .scenes
            .iter()
            .zip(votes)
            .max_by_key(|(_, votes)| *votes);
        let boxes = best.into_iter().flat_map(|(scene, _)| scene.boxes());
        let slabs = boxes.map(|(cuboid, clue, _)| Slab {
            motion: self.clues[clue].motion,
            center: self.space.outward(cuboid.center),
            axes: [0, 1, 2].map(|axis| direction(cuboid.to_local.row(axis))),
            half_sizes: (cuboid.half.as_dvec3() * self.space.unit).to_array(),
        });
        let slabs = slabs.collect();
        Felt { spots, slabs }
    }
}

/// Where `scene` puts the touch of `clue`, if it accounts for it.
fn meeting(scene: &Scene, clue: &Clue) -> Option<Meeting> {
    let fits = (scene.boxes()).filter_map(|(cuboid, ..)| Some((cuboid, clue.fit(cuboid)?.0)));
    let (cuboid, _) = fits.max_by(|a, b| a.1.total_cmp(&b.1))?;
    Some(clue.meeting(cuboid))
}

fn direction(unit: Vec3A) -> Point<3> {
    Point(unit.as_dvec3().normalize_or_zero().to_array())
}
