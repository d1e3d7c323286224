//! Gaps between the map's walls, and how often those of each width have proved to be shut.
//!
//! A shut door, glass and a wall that the scan missed all show as gaps, and short ways seek them out.

use crate::pieces::pieces;
use thigmo_geometry::{Point, Segment};
use thigmo_sensing::foreknowledge::Map;

/// Each class is twice as wide as the last, from 2(r + ε). Anything wider is open space.
const CLASSES: usize = 3;

/// The most points of one travelled leg that are looked at.
const MOST_SAMPLES: u32 = 1024;

/// Two walls face each other if the cosine between one's normal and the line to the other is above this.
const FACING: f64 = 0.75;

/// A shut gap counts by this share for the next class.
const SHARE: f64 = 0.4;

/// At even odds, a gap is charged this many times r + ε.
const TOLL: f64 = 30.0;

/// A ball in a gap is shrunk at most so often, to solids within this share of its radius. Its own
/// wall is then not among them.
const SHRINKINGS: u32 = 4;
const INSIDE: f64 = 0.95;

/// For each class, the charge for a stretch of gap as long as it is wide.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct GapTolls([f64; CLASSES]);

impl GapTolls {
    pub(crate) const NONE: Self = Self([0.0; CLASSES]);
}

/// A place between two walls that face each other.
#[derive(Clone, Copy)]
pub(crate) struct Gap {
    class: u8,
    width: f32,
}

impl Gap {
    /// The gap that `place` is in, for a robot that wants this much `room`.
    pub(crate) fn at<const N: usize>(place: Point<N>, map: &dyn Map<N>, room: f64) -> Option<Self> {
        let mut radius = room * f64::from(1 << CLASSES);
        let wall = map.nearest_solid(place, radius)?;
        let across = (place - wall).normalized()?;
        // A ball that touches this wall shrinks until it touches just one other.
        let mut other = None;
        for _ in 0..SHRINKINGS {
            let Some(solid) = map.nearest_solid(wall + across * radius, INSIDE * radius) else {
                break;
            };
            let chord = Some(solid - wall).filter(|chord| chord.dot(across) > 0.0)?;
            radius = chord.dot(chord) / (2.0 * chord.dot(across));
            other = Some(chord);
        }
        let chord = other.filter(|chord| chord.dot(across) > FACING * chord.norm())?;
        let class = (radius / room).log2().clamp(0.0, CLASSES as f64 - 1.0);
        Some(Self {
            class: class as u8,
            width: chord.norm().max(room) as f32,
        })
    }

    /// The charge for each unit of length.
    pub(crate) fn charge(&self, tolls: &GapTolls) -> f64 {
        tolls.0[usize::from(self.class)] / f64::from(self.width)
    }
}

#[derive(Default)]
pub(crate) struct GapRecord<const N: usize> {
    shut: [f64; CLASSES],
    passed: [f64; CLASSES],
    /// The legs that are not yet counted. Until a gap is shut there is no need to.
    legs: Vec<Segment<N>>,
}

impl<const N: usize> GapRecord<N> {
    pub(crate) fn travel(&mut self, leg: Segment<N>) {
        self.legs.push(leg);
    }

    /// The robot has touched something at `point`, where the map has nothing.
    pub(crate) fn surprise(
        &mut self,
        point: Point<N>,
        inwards: Point<N>,
        map: &dyn Map<N>,
        room: f64,
    ) {
        let mut gaps = [0.5, 0.0]
            .into_iter()
            .filter_map(|depth| Gap::at(point + inwards * (depth * room), map, room));
        let Some(gap) = gaps.next() else {
            return;
        };
        for (class, shut) in self.shut.iter_mut().enumerate() {
            *shut += SHARE.powi(class.abs_diff(gap.class.into()) as i32);
        }
        for piece in (self.legs.drain(..)).flat_map(|leg| pieces(leg, room, MOST_SAMPLES)) {
            if let Some(gap) = Gap::at(piece.bounds().center(), map, room) {
                self.passed[usize::from(gap.class)] += piece.length() / f64::from(gap.width);
            }
        }
    }

    pub(crate) fn tolls(&self, room: f64) -> GapTolls {
        GapTolls(std::array::from_fn(|class| {
            TOLL * room * self.shut[class] / (self.passed[class] + 1.0)
        }))
    }

    pub(crate) fn memory_bytes(&self) -> usize {
        size_of_val(&self.legs[..])
    }
}
