//! How two links are related, which says whether they may touch where no SRDF does.

use crate::model::Model;

/// Where a link is in the tree.
#[derive(Clone, Copy)]
pub(crate) struct Mount {
    /// An earlier link, or `None` for the root.
    pub(crate) parent: Option<usize>,
    pub(crate) part: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kinship {
    /// They meet at a joint.
    Joined,
    /// One coordinate closes them on each other, and no other has a part in it.
    Fingers,
    /// Coarse shapes of them may overlap round a joint, but so may one be there to be kept clear of.
    Near,
    Far,
}

pub(crate) struct Tree<'a> {
    model: &'a Model,
    mounts: &'a [Mount],
    has_shape: Vec<bool>,
}

impl<'a> Tree<'a> {
    pub(crate) fn new(model: &'a Model, mounts: &'a [Mount]) -> Self {
        let mut has_shape = vec![false; mounts.len()];
        for solid in &model.solids {
            has_shape[usize::from(solid.link)] = true;
        }
        Self {
            model,
            mounts,
            has_shape,
        }
    }

    /// The links have shapes, are of different parts, and are in order.
    pub(crate) fn kinship(&self, pair: [u16; 2]) -> Kinship {
        let [a, b] = pair.map(usize::from);
        let [from_a, from_b] = [[a, b], [b, a]].map(|[own, other]| self.parts_between(own, other));
        let parts = &self.model.parts;
        let coordinates = from_a.iter().chain(&from_b).map(|&it| parts[it].coordinate);
        let is_one_drive = coordinates.clone().min() == coordinates.max();
        let is_on_root = [a, b].iter().any(|&it| self.mounts[it].part.is_none());
        let is_next_part = from_a.len() + from_b.len() == 1;
        let mut above = std::iter::successors(self.mounts[b].parent, |&it| self.mounts[it].parent);
        if above.clone().find(|&link| self.has_shape[link]) == Some(a) {
            // A link that the arm is merely mounted on, such as a table, is no part of the joint.
            let holds_joint =
                !is_on_root || above.find(|&link| self.mounts[link].part.is_none()) == Some(a);
            match holds_joint && self.is_one_joint(&from_b) {
                true => Kinship::Joined,
                false => Kinship::Near,
            }
        } else if is_on_root {
            Kinship::Far
        } else if is_next_part && self.is_alone(a) && self.is_alone(b) {
            Kinship::Joined
        } else if is_one_drive && !from_a.is_empty() && !from_b.is_empty() {
            Kinship::Fingers
        } else if is_next_part {
            Kinship::Near
        } else {
            Kinship::Far
        }
    }

    /// The parts that carry the link `own` but not the `other`, its own first.
    fn parts_between(&self, own: usize, other: usize) -> Vec<usize> {
        let chain = |link: usize| self.model.chain(self.mounts[link].part);
        Vec::from_iter(chain(own).filter(|&part| chain(other).all(|it| it != part)))
    }

    /// Whether there is one part, or all turn about one point as in a ball joint.
    fn is_one_joint(&self, chain: &[usize]) -> bool {
        chain.windows(2).all(|pair| {
            let [outer, inner] = [pair[0], pair[1]].map(|part| &self.model.parts[part]);
            !outer.slides && !inner.slides && outer.origin.translation.length() < 1e-9
        })
    }

    /// Whether no other link of its part has a shape.
    fn is_alone(&self, link: usize) -> bool {
        let mut solids = self.model.solids.iter();
        solids.all(|it| it.part != self.mounts[link].part || usize::from(it.link) == link)
    }
}
