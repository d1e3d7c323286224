//! Which links must be kept apart.

use crate::gap::{Body, gap};
use crate::kinship::{Kinship, Mount, Tree};
use crate::model::Model;
use crate::srdf::Srdf;
use glam::DAffine3;
use std::cell::OnceCell;

/// So many poses show which links hardly ever part.
const POSES: usize = 100;

/// They touch in all poses but this many.
const EXCEPTIONS: usize = 3;

/// Surfaces that stay within this share of the arm's size slide on each other, as in a bearing.
const PLAY: f64 = 2e-4;

/// So many of the SRDF's unknown links are named in the warning.
const NAMED: usize = 5;

/// Fills in the pairs that are kept apart, and those that the start decides on. Gives the warnings.
pub(crate) fn choose(model: &mut Model, mounts: &[Mount], srdf: Option<&Srdf>) -> Vec<String> {
    let (tree, gauge, poses) = (Tree::new(model, mounts), Gauge::new(model), poses(model));
    let mut shaped = Vec::from_iter(model.solids.iter().map(|it| (it.link, it.part)));
    shaped.dedup();
    let [mut apart, mut snug, mut joined, mut fingers] = [const { Vec::new() }; 4];
    for (place, &(a, part)) in shaped.iter().enumerate() {
        for &(b, _) in shaped[place..].iter().filter(|it| it.1 != part) {
            let pair = [a, b];
            let kinship = srdf.map_or_else(|| tree.kinship(pair), |_| Kinship::Far);
            match (srdf.and_then(|srdf| srdf.lets_touch(pair)), kinship) {
                (Some(true), _) => {}
                (Some(false), _) => apart.push(pair),
                (None, Kinship::Joined) => joined.push(pair),
                (None, Kinship::Fingers) => fingers.push(pair),
                (None, _) => {
                    let mut clear = poses.iter().filter(|frames| !gauge.touch(pair, frames));
                    let do_part = clear.nth(EXCEPTIONS).is_some();
                    apart.extend(do_part.then_some(pair));
                    snug.extend((!do_part || kinship == Kinship::Near).then_some(pair));
                }
            }
        }
    }
    (model.apart, model.provisos.snug) = (apart, snug);
    let guessed = [
        (joined, "links that meet at a joint"),
        (fingers, "fingers that one joint closes"),
    ];
    let warnings = guessed.iter().filter(|(pairs, _)| !pairs.is_empty());
    let warnings = warnings.map(|(pairs, what)| {
        let pairs = model.listed(pairs);
        format!("there is no SRDF, so {what} may touch: {pairs}; give an SRDF to choose the pairs")
    });
    (warnings.chain(srdf.and_then(|srdf| foreign(model, srdf)))).collect()
}

/// An SRDF often lists a gripper or a stand that a URDF leaves out, so a few unknown links get no word.
fn foreign(model: &Model, srdf: &Srdf) -> Option<String> {
    let names = Vec::from_iter(srdf.unknown.iter().take(NAMED).map(String::as_str)).join(", ");
    (srdf.unknown.len() > model.links.len() / 2).then(|| {
        format!(
            "the SRDF names links that the URDF lacks, such as {names}; check that they belong together"
        )
    })
}

/// The frames of poses from all over the limits.
fn poses(model: &Model) -> Vec<Vec<DAffine3>> {
    let mut dice = oorandom::Rand64::new(1);
    Vec::from_iter((0..POSES).map(|_| {
        let value = |[low, high]: [f64; 2]| low + (high - low) * dice.rand_float();
        let pose = model.joints.iter().map(|it| it.limits).map(value);
        model.frames(&Vec::from_iter(pose))
    }))
}

/// Tells whether two links touch.
pub(crate) struct Gauge<'a> {
    model: &'a Model,
    bodies: Vec<OnceCell<Body>>,
    /// The solids of each link.
    solids: Vec<Vec<usize>>,
    play: f64,
}

impl<'a> Gauge<'a> {
    pub(crate) fn new(model: &'a Model) -> Self {
        let mut solids = vec![Vec::new(); model.links.len()];
        for (index, solid) in model.solids.iter().enumerate() {
            solids[usize::from(solid.link)].push(index);
        }
        Self {
            model,
            bodies: model.solids.iter().map(|_| OnceCell::new()).collect(),
            solids,
            play: PLAY * model.size(),
        }
    }

    pub(crate) fn touch(&self, links: [u16; 2], frames: &[DAffine3]) -> bool {
        let shape = |index: usize| {
            let solid = &self.model.solids[index];
            (
                self.bodies[index].get_or_init(|| Body::new(solid)),
                &solid.form,
            )
        };
        let [first, second] = links.map(|link| &self.solids[usize::from(link)]);
        let mut pairs = (first.iter()).flat_map(|&a| second.iter().map(move |&b| [a, b]));
        pairs.any(|pair| gap(pair.map(shape), frames, self.play) <= self.play)
    }
}
