//! What a record of motions makes one believe, for maps and pictures.

use crate::Motion;
use crate::belief::{Belief, Felt};
use crate::skeleton::Skeleton;
use crate::space::Space;
use thigmo_kinematics::Arm;

/// So many touches are explained together.
const TOUCHES_AT_ONCE: usize = 200;

/// The scenes are drawn this often, each time from the last, so that they settle.
const ROUNDS: usize = 4;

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
        belief.keep_clues(0);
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
