//! What a planner is told before its first move: the zone, a map, and what earlier runs felt and
//! travelled.
//!
//! All but the zone and what is trusted may be wrong, so it may steer and must never decide a verdict.

use crate::{NamedArea, Zone};
use std::fmt;
use std::sync::Arc;
use thigmo_geometry::{Aabb, Ball, Point, Segment};

/// The zone, a prior map, and a memory of earlier runs. Any may be missing.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Foreknowledge<const N: usize> {
    /// Where the body must stay.
    pub zone: Option<Arc<dyn Zone<N>>>,
    /// The prior.
    pub map: Option<Arc<dyn Map<N>>>,
    /// What the user says to trust of it. Verdicts may rest on this, and the body may touch it.
    pub trusted: Option<Arc<dyn Solids<N>>>,
    /// Where earlier runs were blocked.
    pub bumps: Vec<PastBump<N>>,
    /// Where they travelled.
    pub legs: Vec<PastLeg<N>>,
    /// For the verifier: what is kept of all that the robot saw.
    pub sightings: Vec<crate::Sighting<N>>,
    /// The solids of a prior that is not trusted, by which the job is done before the proof.
    #[doc(hidden)]
    pub presumed: Option<Arc<dyn Solids<N>>>,
    /// Which part of the run the planner is for.
    #[doc(hidden)]
    pub part: Part,
    /// Whether a cover ends where it stands, once it is proved.
    #[doc(hidden)]
    pub stays: bool,
    /// The areas that a cover is to do, in order, if it is not to do all.
    #[doc(hidden)]
    pub areas: Vec<NamedArea<N>>,
    /// For the verifier: the zone of one of those, and the place from which it was covered.
    #[doc(hidden)]
    pub focus: Option<(Arc<dyn Zone<N>>, Point<N>)>,
}

/// A run may be made in parts, each by a planner that takes over from the last.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Part {
    /// It proves the verdict.
    #[default]
    Proof,
    /// The same in a changing world, where the moves that it takes over were the first look.
    SecondLook,
    /// It makes such a first look, and ends where it stands. Its verdict counts for nothing.
    FirstLook,
    /// It presumes that all is there which is believed, and ends where it stands once it is done or
    /// finds no way. Unless it has reached the target, its verdict counts for nothing.
    Trial,
}

impl<const N: usize> Foreknowledge<N> {
    /// Whether it has neither a prior nor a memory.
    pub fn is_empty(&self) -> bool {
        self.map.is_none() && self.bumps.is_empty() && self.legs.is_empty()
    }
}

impl<const N: usize> fmt::Debug for Foreknowledge<N> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        (out.debug_struct("Foreknowledge"))
            .field("zone", &self.zone.is_some())
            .field("map", &self.map.as_ref().map(|map| map.bounds()))
            .field("trusted", &self.trusted.is_some())
            .field("bumps", &self.bumps.len())
            .field("legs", &self.legs.len())
            .finish()
    }
}

/// A map that is believed. Each place in it is free, solid or unknown.
pub trait Map<const N: usize>: Send + Sync {
    /// A box outside which all is unknown.
    fn bounds(&self) -> Aabb<N>;

    /// The nearest solid point, if it is nearer than `within`: `point` itself in a solid.
    fn nearest_solid(&self, point: Point<N>, within: f64) -> Option<Point<N>>;

    /// The same for the places of which the map says nothing.
    fn nearest_unknown(&self, point: Point<N>, within: f64) -> Option<Point<N>>;
}

/// The solids of a prior that is trusted, as the outside of a zone.
pub trait Solids<const N: usize>: Zone<N> {
    /// The same, less the wall that holds `point` and all that joins it. `None` if there is none.
    fn without_wall_at(&self, point: Point<N>) -> Option<Arc<dyn Solids<N>>>;

    /// The same, less all that is in `place`, and perhaps more. `None` if nothing is.
    fn without_any_in(&self, place: Ball<N>) -> Option<Arc<dyn Solids<N>>>;
}

/// A move of an earlier run that was blocked.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PastBump<const N: usize> {
    /// Where the robot stood.
    pub stop: Point<N>,
    /// The unit direction of its move.
    pub heading: Point<N>,
    /// The obstacle point, if its sensor could tell.
    pub contact: Option<Point<N>>,
    /// The zone of its bumper that was pressed, if its sensor could tell only that.
    pub bearing: Option<crate::Bearing<N>>,
    /// The radius of that robot.
    pub radius: f64,
}

impl<const N: usize> PastBump<N> {
    /// A bump with no contact point.
    pub fn new(stop: Point<N>, heading: Point<N>, radius: f64) -> Self {
        Self {
            stop,
            heading,
            contact: None,
            bearing: None,
            radius,
        }
    }

    /// The bump that a robot of this `radius` would have had at a `point` which it saw `from` there.
    pub fn seen(point: Point<N>, from: Point<N>, radius: f64) -> Option<Self> {
        let heading = (point - from).normalized()?;
        let contact = Some(point);
        Some(Self {
            contact,
            ..Self::new(point - heading * radius, heading, radius)
        })
    }
}

/// A straight line that an earlier run travelled.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PastLeg<const N: usize> {
    /// The way of the robot's centre.
    pub path: Segment<N>,
    /// The radius of that robot.
    pub radius: f64,
}

impl<const N: usize> PastLeg<N> {
    /// A robot of `radius` went along `path`.
    pub fn new(path: Segment<N>, radius: f64) -> Self {
        Self { path, radius }
    }
}
