//! An arm as plain data.

use glam::{DAffine3, DVec3};
use serde::{Deserialize, Serialize};

/// The most links of one arm.
pub(crate) const MOST_LINKS: usize = 256;

/// The most collision shapes of one arm.
pub(crate) const MOST_SOLIDS: usize = 512;

/// The most triangles in all its shapes together.
pub(crate) const MOST_TRIANGLES: usize = 1_000_000;

pub(crate) const MOST_JOINTS: usize = 8;

/// No length, angle or factor is larger.
pub(crate) const LARGEST: f64 = 1e4;

/// Three corners.
pub type Triangle = [DVec3; 3];

/// One coordinate of a pose.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Joint {
    /// Its name in the URDF.
    pub name: String,
    /// The least and the greatest value, by the soft limits too. Those of a continuous joint are a
    /// whole turn each way.
    pub limits: [f64; 2],
    /// Whether it is prismatic.
    pub slides: bool,
    /// Whether it can turn without end.
    pub is_continuous: bool,
}

/// Links that move as one body, and the joint that moves them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Part {
    /// An earlier part, or `None` for the root.
    pub parent: Option<usize>,
    /// Its frame in that of its parent, with the joint at 0.
    pub origin: DAffine3,
    /// The unit vector that the joint turns about, or slides along.
    pub axis: DVec3,
    /// Whether it slides.
    pub slides: bool,
    /// The joint is at `multiplier` times this coordinate of a pose, plus `offset`.
    pub coordinate: usize,
    /// 1, but for a mimic joint.
    pub multiplier: f64,
    /// 0, but for a mimic joint.
    pub offset: f64,
}

/// One collision shape.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solid {
    /// Its place among the arm's links.
    pub link: u16,
    /// The part that it moves with, or `None` for the root.
    pub part: Option<usize>,
    /// The shape, in the frame of that part.
    pub form: Form,
}

/// The shape of a [`Solid`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Form {
    /// A centre and a radius.
    Ball(DVec3, f64),
    /// The surface of a convex body, such as a box.
    Convex(Vec<Triangle>),
    /// Any other surface.
    Mesh(Vec<Triangle>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Model {
    pub(crate) links: Vec<String>,
    pub(crate) joints: Vec<Joint>,
    pub(crate) parts: Vec<Part>,
    pub(crate) solids: Vec<Solid>,
    /// The pairs of links that are kept apart, each and all in order.
    pub(crate) apart: Vec<[u16; 2]>,
    #[serde(default, skip_serializing_if = "Provisos::is_empty")]
    pub(crate) provisos: Provisos,
}

/// What the files leave open until the ends of a task are known.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Provisos {
    /// The pairs of links that may touch if they do at the start, and else are kept apart.
    pub(crate) snug: Vec<[u16; 2]>,
    /// The hard limits of the joints whose soft ones are narrower.
    pub(crate) hard: Vec<Range>,
    /// Where the mimic joints keep to their own limits, if that is not everywhere.
    pub(crate) followers: Vec<Range>,
}

/// The values of a coordinate that the limits of a joint allow.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Range {
    pub(crate) joint: String,
    pub(crate) coordinate: usize,
    pub(crate) limits: [f64; 2],
}

impl Provisos {
    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub(crate) fn suit(&self, model: &Model) -> bool {
        let mut ranges = self.hard.iter().chain(&self.followers);
        (self.snug.as_flattened().iter()).all(|&link| usize::from(link) < model.links.len())
            && ranges.all(|it| it.coordinate < model.joints.len() && are_limits(it.limits))
    }
}

impl Joint {
    /// The values that no move may pass: its limits, or infinite ones if it is continuous.
    pub fn ends(&self) -> [f64; 2] {
        match self.is_continuous {
            true => [f64::NEG_INFINITY, f64::INFINITY],
            false => self.limits,
        }
    }
}

impl Part {
    pub(crate) fn motion(&self, value: f64) -> DAffine3 {
        match self.slides {
            true => DAffine3::from_translation(self.axis * value),
            false => DAffine3::from_axis_angle(self.axis, value),
        }
    }
}

impl Form {
    /// None, for a ball.
    pub fn triangles(&self) -> &[Triangle] {
        match self {
            Self::Ball(..) => &[],
            Self::Convex(triangles) | Self::Mesh(triangles) => triangles,
        }
    }

    /// How far it goes by `measure`, which must be convex and grow no faster than distance.
    pub(crate) fn extent(&self, measure: impl Fn(DVec3) -> f64) -> f64 {
        match self {
            Self::Ball(center, radius) => measure(*center) + radius,
            _ => (self.triangles().as_flattened().iter())
                .fold(0.0, |most, &it| measure(it).max(most)),
        }
    }

    pub(crate) fn is_sound(&self) -> bool {
        match self {
            Self::Ball(center, radius) => is_sound(*center) && *radius > 0.0 && *radius <= LARGEST,
            _ => {
                let corners = self.triangles().as_flattened();
                !corners.is_empty() && corners.iter().copied().all(is_sound)
            }
        }
    }
}

pub(crate) fn is_sound(vector: DVec3) -> bool {
    vector.abs().cmple(DVec3::splat(LARGEST)).all()
}

pub(crate) fn are_limits([lower, upper]: [f64; 2]) -> bool {
    -LARGEST <= lower && lower < upper && upper <= LARGEST
}

impl Model {
    /// These pairs of links, for a warning.
    pub(crate) fn listed(&self, pairs: &[[u16; 2]]) -> String {
        let names = pairs.iter().map(|pair| {
            let [a, b] = pair.map(|link| &self.links[usize::from(link)]);
            format!("`{a}` and `{b}`")
        });
        Vec::from_iter(names).join(", ")
    }

    pub(crate) fn triangle_count(&self) -> usize {
        self.solids.iter().map(|it| it.form.triangles().len()).sum()
    }

    pub(crate) fn may_collide(&self, [a, b]: [u16; 2]) -> bool {
        self.apart.binary_search(&[a.min(b), a.max(b)]).is_ok()
    }

    pub(crate) fn frames(&self, pose: &[f64]) -> Vec<DAffine3> {
        let mut frames = Vec::with_capacity(self.parts.len());
        self.place(pose, &mut frames);
        frames
    }

    /// Puts the frame of each part in `frames`.
    pub(crate) fn place(&self, pose: &[f64], frames: &mut Vec<DAffine3>) {
        frames.clear();
        for part in &self.parts {
            let value = part.multiplier * pose[part.coordinate] + part.offset;
            let own = part.origin * part.motion(value);
            frames.push(part.parent.map_or(own, |parent| frames[parent] * own));
        }
    }

    /// `part`, its parent, and so on up to the root.
    pub(crate) fn chain(&self, part: Option<usize>) -> impl Iterator<Item = usize> {
        std::iter::successors(part, |&part| self.parts[part].parent)
    }

    /// The farthest that a sliding part gets from its origin.
    pub(crate) fn stroke(&self, part: &Part) -> f64 {
        let values = self.joints[part.coordinate]
            .limits
            .map(|it| part.multiplier * it + part.offset);
        if part.slides {
            values[0].abs().max(values[1].abs())
        } else {
            0.0
        }
    }

    /// About the length of the arm when it is stretched out, without its rails.
    pub(crate) fn size(&self) -> f64 {
        let length = |solid: &Solid| {
            let parts = self.chain(solid.part).map(|part| &self.parts[part]);
            let steps = parts.filter(|part| part.parent.is_some());
            solid.form.extent(DVec3::length)
                + steps
                    .map(|part| part.origin.translation.length())
                    .sum::<f64>()
        };
        let moving = self.solids.iter().filter(|solid| solid.part.is_some());
        moving.map(length).fold(1e-6, f64::max)
    }
}
