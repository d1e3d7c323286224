//! Draws boxes that would have made one touch.
//!
//! Obstacles are supposed to be boxes that lie anywhere, and mostly upright. Each side is as likely
//! to be of one order of size as of another, which gives boards, bars and blocks. An arm meets the
//! larger ones more often, and meets a face more often than an edge or a corner.

use super::clue::{Clue, Place, Suspect};
use super::cuboid::Cuboid;
use crate::dice::Dice;
use glam::{Mat3A, Vec3A};
use std::f32::consts::{FRAC_PI_2, PI, TAU};

pub(super) const THINNEST: f32 = 0.02;
pub(super) const LONGEST: f32 = 1.2;

/// The share of boxes that are small things, and their longest side.
const SMALL: f32 = 0.25;
const SMALL_SIDE: f32 = 0.25;

/// The share of the sides that point away from the arm and are as thin as a board.
const BOARDS: f32 = 0.3;

/// The share of boxes that are not upright.
const TILTED: f32 = 0.1;

/// The mean length of a side.
const SIDE: f32 = 0.25;

/// The least error, in radians, of the normal at a reported point.
const SHARPEST: f32 = 0.03;

/// A board is at most this thick.
const BOARD: f32 = 2.5 * THINNEST;

/// √(2/π) and 2/π: they give the normals of a wall and of a ledge a mean density of 1 over the sphere.
const WALL_DENSITY: f32 = 0.8;
const LEDGE_DENSITY: f32 = 0.64;

/// The part of a box that is touched.
#[derive(Clone, Copy)]
enum Feature {
    Top,
    Wall,
    Post,
    Ledge,
    Corner,
    TiltedFace,
    TiltedEdge,
}

const FEATURES: [Feature; 7] = [
    Feature::Top,
    Feature::Wall,
    Feature::Post,
    Feature::Ledge,
    Feature::Corner,
    Feature::TiltedFace,
    Feature::TiltedEdge,
];

impl Feature {
    /// The area of the places in which a ball of `radius` touches such a part of a box.
    fn area(self, radius: f32) -> f32 {
        let (face, edge) = (SIDE * SIDE, SIDE * radius * FRAC_PI_2);
        match self {
            Self::Top => 2.0 * face,
            Self::Wall => 4.0 * face,
            Self::Post => 4.0 * edge,
            Self::Ledge => 8.0 * edge,
            Self::Corner => 4.0 * PI * radius * radius,
            Self::TiltedFace => TILTED * 6.0 * face,
            Self::TiltedEdge => TILTED * 12.0 * edge,
        }
    }

    /// How much likelier it makes the normal at `place` than one drawn evenly.
    fn favours(self, place: &Place) -> f32 {
        let (spread, height) = (place.spread + SHARPEST, place.inward.z);
        let bell = |square: f32| (-square / (2.0 * spread * spread)).exp();
        match self {
            Self::Top => bell(1.0 - height * height) / (spread * spread),
            Self::Wall | Self::Post => WALL_DENSITY * bell(height * height) / spread,
            Self::Ledge => LEDGE_DENSITY / (1.0 - height * height).sqrt().max(spread),
            Self::Corner | Self::TiltedFace | Self::TiltedEdge => 1.0,
        }
    }

    /// A direction from the arm into such a part, and near that at `place`.
    fn inward(self, place: Option<&Place>, dice: &mut Dice) -> Vec3A {
        let rough = match (place, self) {
            (Some(place), _) => place.inward + dice.direction() * (place.spread * dice.share()),
            (None, Self::Ledge) => {
                let height = dice.between(-FRAC_PI_2, FRAC_PI_2).sin();
                dice.direction_at(height)
            }
            (None, _) => dice.direction(),
        };
        match self {
            Self::Top => Vec3A::Z * rough.z.signum(),
            Self::Wall | Self::Post => rough.with_z(0.0).normalize_or(Vec3A::X),
            _ => rough.normalize_or(Vec3A::X),
        }
    }

    /// The axes of a box that has such a part in the direction `inward`, and the axes that lead away
    /// from the arm. Along the others the box goes on to both sides.
    fn frame(self, inward: Vec3A, dice: &mut Dice) -> (Mat3A, [bool; 3]) {
        let level = |first: Vec3A| Mat3A::from_cols(first, Vec3A::Z.cross(first), Vec3A::Z);
        let ahead = inward.with_z(0.0).normalize_or(Vec3A::X);
        let mut tilted = |lean: f32| {
            let (across, other) = inward.any_orthonormal_pair();
            let (sin, cos) = (TAU * dice.share()).sin_cos();
            let along = across * cos + other * sin;
            let first = inward * lean.cos() + along.cross(inward) * lean.sin();
            Mat3A::from_cols(first, along.cross(first), along)
        };
        match self {
            Self::TiltedFace => (tilted(0.0), [true, false, false]),
            Self::TiltedEdge => (tilted(FRAC_PI_2 * inward.x.abs()), [true, true, false]),
            Self::Top => (level(dice.direction_at(0.0)), [false, false, true]),
            Self::Wall => (level(ahead), [true, false, false]),
            Self::Post => (level(dice.direction_at(0.0)), [true, true, false]),
            Self::Ledge => (level(ahead), [true, false, true]),
            Self::Corner => (level(dice.direction_at(0.0)), [true; 3]),
        }
    }
}

/// Draws for one clue.
pub(super) struct Guesser {
    speeds: Vec<f32>,
    /// How often the arm would be stopped just so, if no box were ruled out.
    pub(super) rate: f32,
}

impl Guesser {
    pub(super) fn new(clue: &Clue) -> Self {
        let speeds = Vec::from_iter(clue.suspects.iter().map(|one| one.velocity.length()));
        let rate = match &clue.place {
            Some(place) => {
                let radius = clue.suspects[0].radius;
                let whole: f32 = FEATURES.iter().map(|it| it.area(radius)).sum();
                odds(&clue.suspects[0], Some(place)).iter().sum::<f32>() / (4.0 * whole)
            }
            None => speeds.iter().sum(),
        };
        Self { speeds, rate }
    }

    /// A box, or `None` for a draw that the arm was moving away from.
    pub(super) fn draw(&self, clue: &Clue, dice: &mut Dice) -> Option<Cuboid> {
        let (suspect, place) = (
            &clue.suspects[dice.weighted(&self.speeds)],
            clue.place.as_ref(),
        );
        let feature = FEATURES[dice.weighted(&odds(suspect, place))];
        let inward = feature.inward(place, dice);
        let point = match place {
            Some(place) => place.point,
            None if dice.share() * suspect.velocity.length() > suspect.approach(inward) => {
                return None;
            }
            None => suspect.center + inward * dice.between(suspect.core, suspect.radius),
        };
        let (axes, leads_away) = feature.frame(inward, dice);
        let longest = if dice.chance(SMALL) {
            SMALL_SIDE
        } else {
            LONGEST
        };
        let (mut half, mut offset) = (Vec3A::ZERO, Vec3A::ZERO);
        for axis in 0..3 {
            if leads_away[axis] {
                let most = if dice.chance(BOARDS) { BOARD } else { longest };
                half[axis] = THINNEST * (most / THINNEST).powf(dice.share()) / 2.0;
                offset[axis] = half[axis] * axes.col(axis).dot(inward).signum();
            } else {
                half[axis] = dice.between(THINNEST, longest) / 2.0;
                offset[axis] = half[axis] * dice.between(-1.0, 1.0);
            }
        }
        Some(Cuboid {
            center: point + axes * offset,
            to_local: axes.transpose(),
            half,
        })
    }
}

fn odds(suspect: &Suspect, place: Option<&Place>) -> [f32; 7] {
    FEATURES.map(|it| it.area(suspect.radius) * place.map_or(1.0, |place| it.favours(place)))
}
