//! Looks for the path of least expected cost.
//!
//! | Module | Job |
//! |---|---|
//! | `cost`, `folds` | What a path costs, and the gradient of that |
//! | `polish` | Bends one path downhill |
//! | `trees` | Finds paths that bending would not |
//!
//! The last paths are always among those tried, so the arm changes its way only for a better one.

mod cost;
mod folds;
mod polish;
mod trees;

pub(crate) use cost::{Body, Costs};
pub(crate) use folds::Folds;

use crate::dice::Dice;
use crate::pose::Pose;
use polish::Priced;
use std::ops::Range;
use trees::{Grower, Trees};

/// The looks at the cost that every path gets, and that the better ones get after that.
const FIRST_LOOKS: usize = 10;
const LATER_LOOKS: usize = 20;

/// So many of the better ones go on, and are kept for the next search.
const FINALISTS: usize = 3;

/// So many paths are grown, and so many made by denting the best.
const GROWN: usize = 2;
const DENTED: usize = 2;

/// The poses that may be checked for one grown path, with so many joints or more. Each joint less
/// halves them: the trees soon fill so small a space, and then only get slower to search.
const CHECKS: usize = 4000;
const MANY_JOINTS: usize = 5;

/// The depth of a dent, in radians for each joint.
const DENT: f32 = 0.4;

/// Leaving out a pose may add this much to the cost.
const TIDINESS: f32 = 0.01;

/// A path whose entries into obstacles cost more than this is likely to be blocked.
const BLOCKED: f32 = 6.0;

/// And with more than this it is all but sure to be.
const HOPELESS: f32 = 30.0;

/// While the best path is, the search goes on for at most so many rounds, each longer than the last.
const ROUNDS: usize = 3;

/// The factor on the rates of likely obstacles, when a path is bent out of them.
const CAUTION: f32 = 4.0;

/// The factor on the cost of coming near to itself, each time that a path is bent away from that.
const STIFFENING: f32 = 4.0;

/// A dent reaches over this many poses each way, and has this share of its usual depth, so that both
/// a small obstacle and a large one can be left on another side.
const DENT_WIDTHS: Range<f32> = 2.0..8.0;
const DENT_DEPTHS: Range<f32> = 0.3..1.7;

/// The levels of the field, from the most cautious. Trees grow at the second, and then at bolder ones.
const LEVELS: usize = 4;
const BOLDEST: usize = LEVELS - 1;

/// Paths to `target`, the best first, and whether even that one is all but sure to be blocked.
///
/// They begin where `way_back` does, which leads back along what the arm has travelled. `seeds` are
/// paths to the target from anywhere.
pub(crate) fn search(
    costs: &mut Costs<'_>,
    (way_back, target): (&[Pose], Pose),
    seeds: &[Vec<Pose>],
    dice: &mut Dice,
) -> (Vec<Vec<Pose>>, bool) {
    let mut drafts = Vec::from_iter(seeds.iter().map(|seed| joined(way_back[0], seed)));
    drafts.push(vec![way_back[0], target]);
    let mut paths = Vec::new();
    // For each level, the trees that have not met yet.
    let mut unmet: [Option<Trees>; LEVELS] = Default::default();
    let mut level = 1;
    let [low, high] = costs.body.limits.map(Pose::values);
    let joints = low
        .iter()
        .zip(high)
        .filter(|&(&low, high)| low < high)
        .count();
    let checks = CHECKS >> MANY_JOINTS.saturating_sub(joints);
    for round in 1..=ROUNDS {
        for _ in 0..GROWN {
            let grown = (level..LEVELS).find_map(|level| {
                let mut grower = Grower::new(costs, dice, [way_back[0], target], level);
                let trees = unmet[level].get_or_insert_with(|| trees::planted(way_back, target));
                let path = grower.connect(trees, checks * round * round)?;
                unmet[level] = None;
                Some((level, path))
            });
            level = grown.as_ref().map_or(BOLDEST, |(level, _)| *level);
            drafts.extend(grown.map(|(_, path)| path).filter(|path| path.len() > 2));
        }
        costs.caution = if round > 1 { CAUTION } else { 1.0 };
        paths.extend(
            drafts
                .drain(..)
                .map(|draft| costs.polish(&draft, FIRST_LOOKS * round)),
        );
        improve(costs, &mut paths, dice);
        tracing::debug!(round, level, cost = paths[0].cost, "the arm has a path");
        if paths[0].entries < BLOCKED {
            break;
        }
        level = level.min(BOLDEST - 1);
    }
    let is_hopeless = paths[0].entries > HOPELESS;
    (
        paths.into_iter().map(|path| path.poses).collect(),
        is_hopeless,
    )
}

/// Keeps the best few of `paths`, makes them better, and puts the best first.
fn improve(costs: &mut Costs<'_>, paths: &mut Vec<Priced>, dice: &mut Dice) {
    for _ in 0..DENTED {
        rank(paths);
        let draft = dented(&paths[0], costs.body.limits, dice);
        paths.push(costs.polish(&draft, FIRST_LOOKS));
    }
    for finalists in [FINALISTS, 1] {
        rank(paths);
        paths.truncate(FINALISTS);
        for path in paths.iter_mut().take(finalists) {
            costs.caution = if path.entries < BLOCKED { 1.0 } else { CAUTION };
            let polished = costs.polish(&path.poses, LATER_LOOKS);
            if polished.cost < path.cost {
                *path = polished;
            }
        }
    }
    costs.caution = 1.0;
    rank(paths);
}

/// `path` bent farther away from the poses in which the arm touches itself.
pub(crate) fn unfolded(costs: &mut Costs<'_>, path: &[Pose]) -> Vec<Pose> {
    costs.stiffness *= STIFFENING;
    costs.polish(path, LATER_LOOKS).poses
}

/// `path` without the poses that it does not need, since an arm may halt at each.
pub(crate) fn tidied(
    costs: &mut Costs<'_>,
    path: &[Pose],
    is_safe: impl Fn(Pose, Pose) -> bool,
) -> Vec<Pose> {
    let mut kept = vec![path[0]];
    let mut so_far = costs.price(&path[..2]).cost;
    for leg in path[1..].windows(2) {
        let (last, next) = (kept[kept.len() - 1], costs.price(leg).cost);
        let direct = costs.price(&[last, leg[1]]).cost;
        if direct < so_far + next + TIDINESS && is_safe(last, leg[1]) {
            so_far = direct;
        } else {
            kept.push(leg[0]);
            so_far = next;
        }
    }
    kept.push(path[path.len() - 1]);
    kept
}

fn rank(paths: &mut [Priced]) {
    paths.sort_by(|a, b| a.cost.total_cmp(&b.cost));
}

/// From `start` to the nearest leg of `path`, and along it from there.
fn joined(start: Pose, path: &[Pose]) -> Vec<Pose> {
    let gap = |leg: usize| start.distance_to_leg(path[leg], path[leg + 1]);
    let leg = (0..path.len() - 1).min_by(|&a, &b| gap(a).total_cmp(&gap(b)));
    Vec::from_iter(
        [start]
            .into_iter()
            .chain(path[leg.unwrap_or(0) + 1..].iter().copied()),
    )
}

/// `path` pushed aside at random, most likely where it is most at risk.
fn dented(path: &Priced, limits: [Pose; 2], dice: &mut Dice) -> Vec<Pose> {
    let last = path.poses.len() - 1;
    let middle = dice.weighted(&path.risks) as f32 + 0.5;
    let (width, depth) = (
        dice.between(DENT_WIDTHS.start, DENT_WIDTHS.end),
        DENT * dice.between(DENT_DEPTHS.start, DENT_DEPTHS.end),
    );
    let push = Pose::from_fn(|_| depth * dice.normal());
    let dent = |(i, &pose): (usize, &Pose)| {
        let share = (1.0 - (i as f32 - middle).abs() / width).min(i.min(last - i) as f32 / 2.0);
        (pose + push * share.max(0.0)).clamp(limits)
    };
    path.poses.iter().enumerate().map(dent).collect()
}
