//! How near the arm comes to itself, roughly and fast. The true shapes have the last word elsewhere.

use crate::pose::Pose;
use crate::skeleton::{Placed, Skeleton};
use glam::Vec3A;
use std::ops::Range;
use thigmo_kinematics::Arm;

/// The room that is wanted between two links.
const ROOM: f32 = 0.012;

/// The beads of a cluster are within this of its first.
const CLUSTER: f32 = 0.13;

/// Beads that are always close, as at a wrist, are asked for only this share of the room that they can have.
const ROOM_SHARE: f32 = 0.3;

/// The samples may have missed the nearest approach of two beads by this share of their range.
const UNSAMPLED: f32 = 0.15;

/// The cost of a pair rises over at least this distance, so that its slope stays bounded.
const NARROWEST_RAMP: f32 = 0.3 * ROOM;

/// Two beads that can meet.
struct Pair {
    beads: [usize; 2],
    /// The distances between their centres at which they touch, and at which they have room.
    touching: f32,
    roomy: f32,
}

/// The pairs between two clusters of beads.
struct Group {
    /// A bead of each, and the distance between those beyond which every pair has room.
    middles: [usize; 2],
    apart: f32,
    pairs: Range<usize>,
}

pub(crate) struct Folds {
    groups: Vec<Group>,
    pairs: Vec<Pair>,
}

impl Folds {
    /// `samples` are poses from all over the limits, and the arm does not overlap in `ends`.
    pub(crate) fn new(arm: &Arm, skeleton: &Skeleton, samples: &[Pose], ends: [Pose; 2]) -> Self {
        let beads = skeleton.beads();
        let samples = Vec::from_iter(samples.iter().map(|&pose| skeleton.placed(pose)));
        let ends = ends.map(|pose| skeleton.placed(pose));
        let middles = middles(skeleton);
        let pair_of = |a: usize, b: usize| {
            let distance = |placed: &Placed| placed.centers[a].distance(placed.centers[b]);
            let at_ends = ends.iter().map(distance).fold(f32::MAX, f32::min);
            let (least, most) = (samples.iter().map(distance))
                .fold((at_ends, at_ends), |(least, most), it| {
                    (least.min(it), most.max(it))
                });
            let middling = |bead: usize| (beads[bead].radius + beads[bead].core) / 2.0;
            let touching = (middling(a) + middling(b)).min(at_ends - 1e-5);
            let outer = beads[a].radius + beads[b].radius;
            let roomy = (outer + ROOM).min(touching + ROOM_SHARE * (most - touching));
            let may_meet = least < roomy + UNSAMPLED * (most - least) && roomy > touching + 1e-4;
            may_meet.then_some(Pair {
                beads: [a, b],
                touching,
                roomy,
            })
        };
        let all = (0..beads.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        let kept_apart = all.filter(|&(a, b)| {
            beads[a].frame != beads[b].frame && arm.may_collide(beads[a].link, beads[b].link)
        });
        let mut pairs = Vec::from_iter(kept_apart.filter_map(|(a, b)| pair_of(a, b)));
        let key = |pair: &Pair| pair.beads.map(|bead| middles[bead]);
        pairs.sort_by_key(key);
        let offset = |bead: usize| beads[bead].center.distance(beads[middles[bead]].center);
        let (mut groups, mut first) = (Vec::new(), 0);
        for chunk in pairs.chunk_by(|a, b| key(a) == key(b)) {
            let apart = |pair: &Pair| pair.roomy + offset(pair.beads[0]) + offset(pair.beads[1]);
            groups.push(Group {
                middles: key(&chunk[0]),
                apart: chunk.iter().map(apart).fold(0.0, f32::max),
                pairs: first..first + chunk.len(),
            });
            first += chunk.len();
        }
        Self { groups, pairs }
    }

    pub(super) fn overlaps(&self, placed: &Placed) -> bool {
        self.crowded(placed)
            .any(|(pair, offset)| offset.length() < pair.touching)
    }

    /// `weight` for each pair that touches, and less for one that lacks room. Adds the gradient to
    /// `slopes`.
    pub(super) fn cost(&self, placed: &Placed, weight: f32, slopes: &mut [Vec3A]) -> f32 {
        let mut sum = 0.0;
        for (pair, offset) in self.crowded(placed) {
            let (direction, distance) = offset.normalize_and_length();
            let width = (pair.roomy - pair.touching).max(NARROWEST_RAMP);
            let depth = (pair.roomy - distance) / width;
            let (cost, slope) = match depth < 1.0 {
                true => (depth * depth, 2.0 * depth),
                false => (2.0 * depth - 1.0, 2.0),
            };
            let push = direction * (weight * slope / width);
            slopes[pair.beads[0]] -= push;
            slopes[pair.beads[1]] += push;
            sum += weight * cost;
        }
        sum
    }

    /// The pairs that lack room, each with the way from its second bead to its first.
    fn crowded<'a>(&'a self, placed: &'a Placed) -> impl Iterator<Item = (&'a Pair, Vec3A)> {
        let offset = |[a, b]: [usize; 2]| placed.centers[a] - placed.centers[b];
        (self.groups.iter())
            .filter(move |group| offset(group.middles).length_squared() < group.apart.powi(2))
            .flat_map(|group| &self.pairs[group.pairs.clone()])
            .map(move |pair| (pair, offset(pair.beads)))
            .filter(|(pair, offset)| offset.length_squared() < pair.roomy.powi(2))
    }
}

/// For each bead, the one that stands for its cluster.
fn middles(skeleton: &Skeleton) -> Vec<usize> {
    let beads = skeleton.beads();
    let mut middles: Vec<usize> = Vec::new();
    for (own, bead) in beads.iter().enumerate() {
        let is_near = |&&other: &&usize| {
            beads[other].frame == bead.frame && beads[other].center.distance(bead.center) < CLUSTER
        };
        middles.push(middles.iter().find(is_near).copied().unwrap_or(own));
    }
    middles
}
