//! Which links must be kept apart.

use crate::gap::{Body, gap};
use crate::model::Model;
use std::collections::{BTreeMap, BTreeSet};

/// So many poses show which links never part.
const POSES: usize = 100;

/// Links may touch if they do in all poses but this many.
const EXCEPTIONS: usize = 3;

/// Surfaces that stay within this share of the arm's size slide on each other, as in a bearing.
const PLAY: f64 = 2e-4;

/// The pairs of links to keep apart, and the names in `exempt` that are no link's.
///
/// `exempt` is what the SRDF allows to touch. Without one, neighbours may, and so may the fingers that
/// one joint closes.
pub(crate) fn pairs(
    model: &Model,
    exempt: Option<&[[String; 2]]>,
) -> (Vec<[u16; 2]>, BTreeSet<String>) {
    let mut unknown = BTreeSet::new();
    let mut number = |name: &String| {
        let found = model.links.iter().position(|link| link == name);
        unknown.extend(found.is_none().then(|| name.clone()));
        found.map(|link| link as u16)
    };
    let listed = exempt
        .into_iter()
        .flatten()
        .filter_map(|[a, b]| number(a).zip(number(b)));
    let listed = BTreeSet::from_iter(listed.map(|(a, b)| [a.min(b), a.max(b)]));
    let mut candidates: BTreeMap<[u16; 2], Vec<[usize; 2]>> = BTreeMap::new();
    for (j, b) in model.solids.iter().enumerate() {
        for (i, a) in model.solids[..j].iter().enumerate() {
            let is_exempt = match exempt {
                Some(_) => listed.contains(&[a.link, b.link]),
                None => are_neighbours(model, a.part, b.part),
            };
            if a.part != b.part && !is_exempt {
                candidates.entry([a.link, b.link]).or_default().push([i, j]);
            }
        }
    }
    let mut dice = oorandom::Rand64::new(1);
    let placed = Vec::from_iter((0..POSES).map(|_| {
        let value = |[low, high]: [f64; 2]| low + (high - low) * dice.rand_float();
        let mut frames = Vec::new();
        model.place(
            &Vec::from_iter(model.joints.iter().map(|it| it.limits).map(value)),
            &mut frames,
        );
        frames
    }));
    let (bodies, play) = (
        Vec::from_iter(model.solids.iter().map(Body::new)),
        PLAY * model.size(),
    );
    candidates.retain(|_, solids| {
        let both =
            |pair: &[usize; 2]| pair.map(|solid| (&bodies[solid], &model.solids[solid].form));
        let is_clear = |frames: &&Vec<_>| {
            solids
                .iter()
                .all(|pair| gap(both(pair), frames, play) > play)
        };
        placed.iter().filter(is_clear).nth(EXCEPTIONS).is_some()
    });
    (candidates.into_keys().collect(), unknown)
}

/// Whether no part with a shape is between the two, or one coordinate moves both.
fn are_neighbours(model: &Model, a: Option<usize>, b: Option<usize>) -> bool {
    let has_shape = |&part: &usize| model.solids.iter().any(|solid| solid.part == Some(part));
    let carrier = |part: Option<usize>| part.map(|_| model.chain(part).skip(1).find(has_shape));
    let coordinate = |part: Option<usize>| part.map(|part| model.parts[part].coordinate);
    carrier(a) == Some(b) || carrier(b) == Some(a) || coordinate(a) == coordinate(b)
}
