//! Finds other ways round the believed obstacles, by RRT-Connect (Kuffner and LaValle, 2000).
//!
//! Bending a path cannot take it to the other side of a board. These paths are crude, but can.

use super::cost::Costs;
use crate::dice::Dice;
use crate::pose::Pose;
use crate::skeleton::Placed;

/// The longest branch.
const BRANCH: f32 = 0.4;

/// No bead goes much farther than this between two poses that are checked.
const CHECK: f32 = 0.04;

/// A bead may be this deep in an obstacle, as the field is only so exact.
const LEEWAY: f32 = 0.006;

/// How widely the poses to grow towards lie round the straight line, in radians.
const SCATTER: f32 = 1.0;

/// How often a tree grows towards any pose, and towards one beside that line, for each time that it
/// grows a little way from one of its nodes.
const ANYWHERE: f32 = 0.5;
const BESIDE_LINE: f32 = 0.5;

/// A bead may come this much nearer to an obstacle than it is at an end, or no branch could leave there.
const END_LEEWAY: f32 = 0.3 * LEEWAY;

/// It keeps this share of its core free all the same, or it would pass through boards.
const LEAST_CORE: f32 = 0.3;

/// How often either tree may grow. Otherwise the smaller does, which is the one in a narrow place.
const EITHER_TREE: f32 = 0.25;

/// On a leg longer than this, the arc of a bead is much longer than its chord.
const CURVED: f32 = 1.5 * BRANCH;

/// Two shortcuts are tried for each pose of a path, and at most so many. Bending does the rest.
const MOST_SHORTCUTS: usize = 80;

/// Each pose with the place of its parent.
type Tree = Vec<(Pose, usize)>;

/// One tree from the arm and one from the target.
pub(super) type Trees = [Tree; 2];

/// The first holds all of `way_back`, which the arm has travelled.
pub(super) fn planted(way_back: &[Pose], target: Pose) -> Trees {
    let parents = (0..way_back.len()).map(|place| place.saturating_sub(1));
    [
        way_back.iter().copied().zip(parents).collect(),
        vec![(target, 0)],
    ]
}

/// Grows trees through the poses that are free at one level of the field.
pub(super) struct Grower<'a, 'b> {
    costs: &'a mut Costs<'b>,
    dice: &'a mut Dice,
    level: usize,
    /// For each bead, the least distance from an obstacle that it may have.
    least: Vec<f32>,
    placed: [Placed; 2],
    /// How many more poses may be checked.
    checks: usize,
}

impl<'a, 'b> Grower<'a, 'b> {
    pub(super) fn new(
        costs: &'a mut Costs<'b>,
        dice: &'a mut Dice,
        ends: [Pose; 2],
        level: usize,
    ) -> Self {
        let skeleton = &costs.body.skeleton;
        let placed = ends.map(|end| skeleton.placed(end));
        let least = skeleton.moving_beads().iter().enumerate().map(|(i, bead)| {
            // The ends are free, whatever the field says.
            let readings = placed
                .iter()
                .filter_map(|end| costs.belief.field.at(end.centers[i]));
            let distances = readings.map(|reading| reading.distances[level] - END_LEEWAY);
            distances
                .fold(bead.core - LEEWAY, f32::min)
                .max(LEAST_CORE * bead.core)
        });
        let least = least.collect();
        Self {
            costs,
            dice,
            level,
            least,
            placed,
            checks: usize::MAX,
        }
    }

    /// A path from one root to the other, if the trees meet within so many more `checks`.
    pub(super) fn connect(&mut self, trees: &mut Trees, checks: usize) -> Option<Vec<Pose>> {
        let ends = trees.each_ref().map(|tree| tree[0].0);
        self.checks = checks;
        while self.checks > 0 {
            self.checks -= 1;
            let side = match self.dice.chance(EITHER_TREE) {
                true => self.dice.below(2),
                false => usize::from(trees[1].len() < trees[0].len()),
            };
            let (near, aim) = self.aim(&trees[side], ends);
            let Some(new) = self.extend(&mut trees[side], near, aim) else {
                continue;
            };
            let mut near = nearest(&trees[1 - side], new);
            while let Some(reached) = self.extend(&mut trees[1 - side], near, new) {
                if reached == new {
                    let mut path = branch(&trees[0]);
                    path.reverse();
                    path.extend(branch(&trees[1]).into_iter().skip(1));
                    return Some(self.shortened(path));
                }
                near = trees[1 - side].len() - 1;
            }
        }
        None
    }

    /// A node of `tree`, and a pose for it to grow towards.
    fn aim(&mut self, tree: &Tree, ends: [Pose; 2]) -> (usize, Pose) {
        let (dice, limits) = (&mut *self.dice, self.costs.body.limits);
        let [low, high] = limits.map(Pose::values);
        let aim = match dice.weighted(&[ANYWHERE, BESIDE_LINE, 1.0]) {
            0 => Pose::from_fn(|joint| dice.between(low[joint], high[joint])),
            1 => {
                let scatter = Pose::from_fn(|_| SCATTER * dice.normal());
                ends[0].lerp(ends[1], dice.share()) + scatter
            }
            _ => {
                // Far poses hardly lead out of a narrow place.
                let near = dice.below(tree.len()).max(dice.below(tree.len()));
                let length = 0.5 * BRANCH * dice.share();
                let aim = tree[near].0 + Pose::from_fn(|_| length * dice.normal());
                return (near, aim.clamp(limits));
            }
        };
        (nearest(tree, aim), aim.clamp(limits))
    }

    fn extend(&mut self, tree: &mut Tree, near: usize, aim: Pose) -> Option<Pose> {
        let new = tree[near].0.towards(aim, BRANCH);
        (self.checks > 0 && self.is_clear(tree[near].0, new)).then(|| {
            tree.push((new, near));
            new
        })
    }

    /// Whether the leg is free, given that `from` is.
    fn is_clear(&mut self, from: Pose, to: Pose) -> bool {
        if !self.is_free(to) {
            return false;
        }
        let length = from.distance(to);
        let extent = if length > CURVED {
            self.costs.extent(from, to)
        } else {
            self.costs.body.skeleton.place(from, &mut self.placed[1]);
            self.placed[0].shift(&self.placed[1])
        };
        let steps = (extent / CHECK).ceil() as usize;
        let coarse_first = [0, 2, 1, 3]
            .into_iter()
            .flat_map(|phase| (phase..steps).step_by(4));
        (coarse_first.skip(1)).all(|step| self.is_free(from.lerp(to, step as f32 / steps as f32)))
    }

    fn is_free(&mut self, pose: Pose) -> bool {
        self.checks = self.checks.saturating_sub(1);
        let (body, placed) = (self.costs.body, &mut self.placed[0]);
        body.skeleton.place(pose, placed);
        let field = &mut self.costs.belief.field;
        // The hand is the likeliest to be in the way.
        let mut beads = placed.centers.iter().zip(&self.least).rev();
        beads.all(|(&center, &least)| {
            field
                .at(center)
                .is_none_or(|it| it.distances[self.level] >= least)
        }) && !body.folds.overlaps(placed)
    }

    fn shortened(&mut self, mut path: Vec<Pose>) -> Vec<Pose> {
        for _ in 0..(2 * path.len()).min(MOST_SHORTCUTS) {
            let [a, b] = [(); 2].map(|()| self.dice.below(path.len()));
            let (first, last) = (a.min(b), a.max(b));
            if last > first + 1 && self.is_clear(path[first], path[last]) {
                path.drain(first + 1..last);
            }
        }
        path
    }
}

fn nearest(tree: &Tree, pose: Pose) -> usize {
    let squares = tree
        .iter()
        .map(|&(node, _)| (node - pose).dot(node - pose))
        .enumerate();
    let nearer = |best: (usize, f32), next: (usize, f32)| if next.1 < best.1 { next } else { best };
    squares.fold((0, f32::MAX), nearer).0
}

/// The poses from the last node of `tree` to its root.
fn branch(tree: &Tree) -> Vec<Pose> {
    let places = std::iter::successors(Some(tree.len() - 1), |&at| (at > 0).then(|| tree[at].1));
    places.map(|at| tree[at].0).collect()
}
