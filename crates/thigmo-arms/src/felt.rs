//! What a record of motions makes one believe, for maps and pictures.

use crate::Motion;
use crate::belief::Belief;
use crate::skeleton::Skeleton;
use crate::space::Space;
use thigmo_geometry::Point;
use thigmo_kinematics::Arm;

/// So many touches are explained together.
const TOUCHES_AT_ONCE: usize = 200;

/// The scenes are drawn this often, each time from the last, so that they settle.
const ROUNDS: usize = 4;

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

/// What the motions in `record` make one believe. They come oldest first, with the arm that made them.
pub fn felt(record: &[(Arm, Vec<Motion>)]) -> Felt {
    let Some((last, _)) = record.last() else {
        return Felt::default();
    };
    let space = Space::of(last);
    let mut belief = Belief::new(space, &Skeleton::new(last, &space), 0.0, None);
    let (mut felt, mut touches) = (Felt::default(), 0);
    let mut settle = |belief: &mut Belief| {
        (0..ROUNDS).for_each(|_| belief.revise());
        let mut part = belief.summary();
        felt.spots.append(&mut part.spots);
        felt.slabs = part.slabs;
        belief.forget_touches();
    };
    for (arm, motions) in record {
        let skeleton = Skeleton::new(arm, &space);
        for motion in motions {
            if motion.block.is_some() && touches == TOUCHES_AT_ONCE {
                settle(&mut belief);
                touches = 0;
            }
            touches += usize::from(motion.block.is_some());
            belief.add(&skeleton, motion);
        }
    }
    settle(&mut belief);
    felt
}
