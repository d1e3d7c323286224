//! One touch: which beads can have made it, and how well a box accounts for it.

use super::cuboid::Cuboid;
use crate::Block;
use crate::pose::Pose;
use crate::skeleton::Skeleton;
use crate::space::Space;
use glam::Vec3A;

/// A box that is this far from the arm at the stop accounts for it 1/e as well as one that touches.
const GAP: f32 = 0.008;

/// The same for the angle, in radians, between a box's normal and that at a reported point.
const ANGLE: f32 = 0.12;

/// How often a touch is made by a surface that was not moving towards it, as errors allow.
const STRAY: f32 = 0.03;

/// Beyond this gap, and below this likelihood, a box accounts for too little to be worth keeping.
const WIDEST_GAP: f32 = 2.5 * GAP;
const LEAST_LIKELIHOOD: f32 = 0.1;

/// The beads' velocities are measured over this many radians to either side of the stop.
const NUDGE: f32 = 0.01;

/// A bead that may have been touched.
#[derive(Clone, Copy)]
pub(super) struct Suspect {
    pub(super) center: Vec3A,
    /// As a share of the fastest suspect's speed.
    pub(super) velocity: Vec3A,
    /// The surface is between these.
    pub(super) core: f32,
    pub(super) radius: f32,
}

/// The place of a touch, where the sensor gave it.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) point: Vec3A,
    /// From the arm into the obstacle.
    pub(super) inward: Vec3A,
    /// The error of that direction, in radians.
    pub(super) spread: f32,
}

/// Where a box touches the arm, or nearly.
#[derive(Clone, Copy)]
pub(super) struct Meeting {
    pub(super) point: Vec3A,
    pub(super) inward: Vec3A,
    /// Negative if they overlap.
    pub(super) gap: f32,
}

pub(super) struct Clue {
    /// The number of its motion.
    pub(super) motion: usize,
    pub(super) suspects: Vec<Suspect>,
    pub(super) place: Option<Place>,
    /// A ball that holds the suspects.
    hull: (Vec3A, f32),
}

impl Clue {
    /// `None` if no bead can have been touched. The arm may be `slack` from where it is reported.
    pub(super) fn new(
        motion: usize,
        skeleton: &Skeleton,
        space: &Space,
        (stop, block): (Pose, &Block),
        slack: f32,
    ) -> Option<Self> {
        let heading = Pose::of(&block.heading);
        let nudge = heading * (NUDGE / heading.norm().max(1e-30));
        let centers = |way: f32| skeleton.placed(stop + nudge * way).centers;
        let [here, behind, ahead] = [0.0, -1.0, 1.0].map(centers);
        let beads = skeleton.moving_beads();
        // A link with no shape of its own, such as a sensor's frame, says nothing.
        let link = (block.link).filter(|&link| beads.iter().any(|bead| bead.link == link));
        let named = (0..beads.len()).filter(|&i| link.is_none_or(|link| beads[i].link == link));
        let mut suspects = Vec::from_iter(named.map(|i| Suspect {
            center: here[i],
            velocity: ahead[i] - behind[i],
            core: beads[i].core,
            radius: beads[i].radius,
        }));
        let place = block.point.and_then(|point| {
            let point = space.inward(point.0.into());
            let gap = |one: &Suspect| one.center.distance(point) - (one.radius + one.core) / 2.0;
            let one = *suspects.iter().min_by(|a, b| gap(a).total_cmp(&gap(b)))?;
            suspects = vec![one];
            let distance = one.center.distance(point);
            let error = slack + (one.radius - one.core) + (distance - one.radius).max(0.0);
            Some(Place {
                point,
                inward: (point - one.center).try_normalize()?,
                spread: (error / one.radius).min(1.0),
            })
        });
        let speeds = suspects.iter().map(|one| one.velocity.length());
        let fastest = speeds.fold(f32::MIN_POSITIVE, f32::max);
        for one in &mut suspects {
            one.velocity /= fastest;
        }
        let sum: Vec3A = suspects.iter().map(|one| one.center).sum();
        let middle = sum / suspects.len() as f32;
        let reach = |one: &Suspect| one.center.distance(middle) + one.radius;
        let hull = (middle, suspects.iter().map(reach).reduce(f32::max)?);
        Some(Self {
            motion,
            suspects,
            place,
            hull,
        })
    }

    /// How likely `cuboid` is to have stopped the arm just here, for each unit of the way, and the
    /// gap that it leaves.
    pub(super) fn fit(&self, cuboid: &Cuboid) -> Option<(f32, f32)> {
        let is_near =
            |center, radius: f32| cuboid.distance_squared(center) < (radius + WIDEST_GAP).powi(2);
        is_near(self.hull.0, self.hull.1).then_some(())?;
        let (mut likelihood, mut least) = (0.0, f32::INFINITY);
        for one in (self.suspects.iter()).filter(|one| is_near(one.center, one.radius)) {
            let offset = cuboid.nearest(one.center) - one.center;
            let (inward, distance) = offset.normalize_and_length();
            let (gap, agreement) = match self.place {
                Some(place) => {
                    let width = ANGLE * ANGLE + place.spread * place.spread;
                    let angle = inward.distance_squared(place.inward) / width;
                    let gap = cuboid.distance_squared(place.point).sqrt();
                    (gap, (-angle).exp() / width)
                }
                None => ((distance - one.radius).max(0.0), one.approach(inward)),
            };
            let share = agreement * (-(gap / GAP).powi(2)).exp() / GAP;
            if share > LEAST_LIKELIHOOD {
                (likelihood, least) = (likelihood + share, least.min(gap));
            }
        }
        (likelihood > 0.0).then_some((likelihood, least))
    }

    /// Where `cuboid` comes nearest to making this touch.
    pub(super) fn meeting(&self, cuboid: &Cuboid) -> Meeting {
        let meetings = self.suspects.iter().map(|one| {
            let point = cuboid.nearest(one.center);
            let (inward, distance) = (point - one.center).normalize_and_length();
            let surface = match self.place {
                Some(place) => place.point.distance(one.center),
                None => distance.clamp(one.core, one.radius),
            };
            let gap = distance - surface;
            Meeting { point, inward, gap }
        });
        let nearest = meetings.min_by(|a, b| a.gap.total_cmp(&b.gap));
        nearest.expect("a clue has a suspect")
    }

    /// Whether the touch can have been within `distance` of `point`.
    pub(super) fn is_near(&self, point: Vec3A, distance: f32) -> bool {
        let is_near = |center: Vec3A, radius: f32| center.distance(point) < radius + distance;
        is_near(self.hull.0, self.hull.1)
            && self
                .suspects
                .iter()
                .any(|one| is_near(one.center, one.radius))
    }
}

impl Suspect {
    /// How fast it came up to a surface in the direction `inward`.
    pub(super) fn approach(&self, inward: Vec3A) -> f32 {
        let speed = self.velocity.dot(inward);
        (speed + STRAY * self.velocity.length()).max(0.0)
    }
}
