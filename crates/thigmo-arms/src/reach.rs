//! The tactic: what joins the navigator to Feeler.

use crate::navigator::Navigator;
use crate::{Block, Hearsay, Motion};
use std::fmt;
use thigmo_feeler::{Appeal, Evidence, Plan, Proposal, Situation, Tactic};
use thigmo_geometry::{Point, Segment};
use thigmo_kinematics::Arm;
use thigmo_sensing::Margins;

/// After 2ⁿ hopeless plans with n joints, the tactic rests after each, and longer by this factor each
/// time. The core's steps are cheap, and it needs very many to prove that there is no way. But the more
/// joints, the less they achieve.
const GROWTH: f64 = 1.5;

/// Beyond so many for each joint, every plan counts as hopeless.
const MOST_PLANS: i32 = 25;

/// The tactic that takes an arm to its target by what it believes of the workspace.
///
/// The task's coordinates must be the arm's joints. In any other task it offers nothing.
pub struct Reach {
    arm: Arm,
    hearsay: Hearsay,
    /// Made at the first proposal, when the task is known.
    navigator: Option<Navigator>,
    /// How many of the exchanges it has been told.
    told: usize,
    plans: i32,
    /// Where the arm was at the last of them.
    planned_at: Vec<f64>,
    hopeless: i32,
    /// How many more times it is to offer nothing.
    rest: u64,
}

impl Reach {
    /// The tactic for `arm`, which begins by believing `hearsay`.
    pub fn new(arm: &Arm, hearsay: &Hearsay) -> Self {
        Self {
            arm: arm.clone(),
            hearsay: hearsay.clone(),
            navigator: None,
            told: 0,
            plans: 0,
            planned_at: Vec::new(),
            hopeless: 0,
            rest: 0,
        }
    }

    #[inline(never)]
    fn plan<const N: usize>(&mut self, evidence: &Evidence<N>) -> Option<Plan<N>> {
        let task = evidence.task();
        let target = task.target().filter(|_| N == self.arm.joints().len())?;
        if self.rest > 0 {
            self.rest -= 1;
            return None;
        }
        let navigator = self.navigator.get_or_insert_with(|| {
            let (start, bounds) = (task.start(), task.bounds());
            let ends = [&start.0[..], &target.0];
            let bounds = bounds.as_ref().map(|it| [&it.min.0[..], &it.max.0]);
            let hearsay = std::mem::take(&mut self.hearsay);
            Navigator::new(&self.arm, &hearsay, ends, bounds, task.tolerance())
        });
        while let Some(motion) = motion(evidence, self.told) {
            navigator.add(motion);
            self.told += 1;
        }
        let (path, is_hopeless) = navigator.path();
        self.plans += 1;
        // A plan that could not even begin has taught the belief nothing.
        let was_refused = self.planned_at == evidence.position().0;
        self.planned_at = evidence.position().0.to_vec();
        if is_hopeless || was_refused || self.plans > MOST_PLANS * N as i32 {
            self.hopeless += 1;
            self.rest = GROWTH.powi(self.hopeless - (1 << N)) as u64;
        }
        let poses = path.iter().filter_map(|pose| Point::from_slice(pose));
        // A target is often nearer than ε to an obstacle, and so may the way to it be.
        Some(Plan::through(Vec::from_iter(poses)).then(target).boldly())
    }
}

/// The motion of the exchange with this `number`.
fn motion<const N: usize>(evidence: &Evidence<N>, number: usize) -> Option<Motion> {
    let (task, exchanges) = (evidence.task(), evidence.exchanges());
    let (goal, answer) = exchanges.get(number).map(|it| (it.goal, it.answer))?;
    let from = (exchanges[..number].last()).map_or(task.start(), |last| last.answer.at);
    let block = (answer.blocked).then(|| Block::new((goal - from).0, answer.link, answer.point));
    let jump = Margins::new(task).jump(Segment::new(from, goal), &answer);
    let from = if jump.is_some() { answer.at } else { from };
    Some(Motion::new(from.0, answer.at.0, block))
}

impl<const N: usize> Tactic<N> for Reach {
    fn name(&self) -> &'static str {
        "reach"
    }

    fn propose(&mut self, situation: &Situation<'_, N>) -> Proposal<N> {
        (self.plan(situation.evidence())).map_or(Proposal::Pass, Proposal::Try)
    }

    fn appeal(&mut self, situation: &Situation<'_, N>) -> Option<Appeal<N>> {
        self.plan(situation.evidence()).map(Appeal::Try)
    }

    fn memory_bytes(&self) -> usize {
        self.navigator.as_ref().map_or(0, Navigator::memory_bytes)
    }
}

impl fmt::Debug for Reach {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        (out.debug_struct("Reach"))
            .field("told", &self.told)
            .finish_non_exhaustive()
    }
}
