use crate::{Hunch, Linkage};
use std::fmt;
use thigmo_sensing::Tint;

/// A region of space. Every point has as many coordinates as those of the route.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Shape<'a> {
    /// A box with sides parallel to the axes.
    Box {
        /// The low corner.
        min: &'a [f64],
        /// The high corner.
        max: &'a [f64],
    },
    /// A ball.
    Ball {
        /// The middle.
        center: &'a [f64],
        /// The radius, which may be 0.
        radius: f64,
    },
    /// The points near a segment.
    Capsule {
        /// The ends of the segment.
        ends: [&'a [f64]; 2],
        /// How near, which may be 0.
        radius: f64,
    },
    /// A flat polygon, as the coordinates of one corner after another.
    Polygon(&'a [f64]),
    /// The points on some path of at most a given length between two foci.
    Ellipsoid {
        /// The two ends of the paths.
        foci: [&'a [f64]; 2],
        /// The longest path.
        major_axis: f64,
    },
}

/// A kind of ground in a zone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ground {
    /// The robot may go there, and a cover requires it.
    ToCover,
    /// The robot may go there, but a cover does not require it.
    ToCross,
    /// The robot never enters it.
    KeepOut,
}

/// The start of a route, or the end of one of its moves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Halt<'a> {
    pub(crate) at: &'a [f64],
    /// The contact point, or the middle of the places where it may have been.
    pub(crate) touch: Option<&'a [f64]>,
    /// How far the obstacle may be from `touch`, in radii.
    pub(crate) doubt: f64,
    pub(crate) jumped: bool,
    /// The joints of an arm, and whether it is still in the middle of a move.
    pub(crate) pose: &'a [f64],
    pub(crate) is_passing: bool,
}

impl<'a> Halt<'a> {
    /// The robot's centre was `at` this point, perhaps `blocked`, perhaps by a known `contact`.
    pub fn new(at: &'a [f64], blocked: bool, contact: Option<&'a [f64]>) -> Self {
        Self {
            at,
            touch: blocked.then(|| contact.unwrap_or(at)),
            doubt: if contact.is_some() { 0.0 } else { 1.0 },
            jumped: false,
            pose: &[],
            is_passing: false,
        }
    }

    /// The robot's centre was `at` this point, and was blocked by something within `doubt` radii of
    /// `middle`, as a bumper's zone tells.
    pub fn pressed(at: &'a [f64], middle: &'a [f64], doubt: f64) -> Self {
        Self {
            doubt,
            ..Self::new(at, true, Some(middle))
        }
    }

    /// Says whether the position `jumped` here, so that no line leads to it.
    #[must_use]
    pub fn with_jump(self, jumped: bool) -> Self {
        Self { jumped, ..self }
    }

    /// For the hand of an arm, gives the `pose` of its joints. The hand does not go straight, so its
    /// route has halts where it `is_passing` in the middle of a move.
    #[must_use]
    pub fn with_pose(self, pose: &'a [f64], is_passing: bool) -> Self {
        Self {
            pose,
            is_passing,
            ..self
        }
    }
}

/// A place where the prior proved wrong.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mistake<'a> {
    pub(crate) at: &'a [f64],
    pub(crate) moves: usize,
    pub(crate) is_gone: bool,
}

impl<'a> Mistake<'a> {
    /// The move of this number touched something `at` a point that the prior shows as free.
    pub fn missing(at: &'a [f64], moves: usize) -> Self {
        let is_gone = false;
        Self { at, moves, is_gone }
    }

    /// The move of this number went through a point that the prior shows as solid.
    pub fn gone(at: &'a [f64], moves: usize) -> Self {
        let is_gone = true;
        Self { at, moves, is_gone }
    }
}

/// What there is to draw. Each method may be called several times, and nothing is kept that the
/// picture cannot show, so a scene may be of any size.
#[expect(unused_variables, reason = "the docs show the names")]
pub trait Scene {
    /// Gives the start, then the end of each move. All have the same dimension, 2 or more.
    fn route(&self, visit: &mut dyn FnMut(Halt<'_>));

    /// Gives the obstacles, where they are known.
    fn obstacles(&self, visit: &mut dyn FnMut(Shape<'_>)) {}

    /// Gives the regions that count as solid because the map says nothing of them.
    ///
    /// They are drawn in the plane only. Above that they would hide everything else.
    fn unmapped(&self, visit: &mut dyn FnMut(Shape<'_>)) {}

    /// In the plane, gives the rings round this kind of `ground`: outlines anticlockwise, and holes
    /// clockwise.
    fn areas(&self, ground: Ground, visit: &mut dyn FnMut(&[[f64; 2]])) {}

    /// Gives what else the robot was told to keep out of.
    fn keep_outs(&self, visit: &mut dyn FnMut(Shape<'_>)) {}

    /// Gives the obstacles of the map that the planner believed.
    fn prior(&self, visit: &mut dyn FnMut(Shape<'_>)) {}

    /// Gives the places where that map proved wrong, in the order in which they were found.
    fn mistakes(&self, visit: &mut dyn FnMut(Mistake<'_>)) {}

    /// Gives points of obstacles that the robot saw, in order, each with the number of moves before.
    fn seen(&self, visit: &mut dyn FnMut(&[f64], usize)) {}

    /// Gives the shapes of an arm in its last pose.
    fn arm(&self, visit: &mut dyn FnMut(Shape<'_>)) {}

    /// Gives what the planner learnt. A shape with no tint is a boundary that it kept within.
    fn knowledge(&self, visit: &mut dyn FnMut(Shape<'_>, Option<Tint>)) {}
}

/// A [`Scene`], and what to say about it.
#[non_exhaustive]
pub struct Picture<'a> {
    pub(crate) scene: &'a dyn Scene,
    pub(crate) radius: f64,
    pub(crate) clearance: f64,
    /// The heading.
    pub title: String,
    /// The line under the heading.
    pub caption: String,
    /// Where the robot was to go.
    pub target: Option<Vec<f64>>,
    /// The low and the high corner of the world's outer wall.
    pub walls: Option<(Vec<f64>, Vec<f64>)>,
    /// The same for the prior, if there is one.
    pub prior_walls: Option<(Vec<f64>, Vec<f64>)>,
    /// The same for the least box round the zone, if there is one.
    pub zone_bounds: Option<(Vec<f64>, Vec<f64>)>,
    /// Whether the second axis points down the page, as the rows of a grid do.
    pub y_down: bool,
    /// How far from the route the ground counts as covered, if that is to be shown.
    pub covered_within: Option<f64>,
    /// In the plane, whether to mark what is not covered of the zone or, with none, of the world.
    pub shows_left_out: bool,
    /// The arm whose hand makes the route, if there is one.
    pub linkage: Option<Linkage>,
    /// What it believed of its workspace.
    pub hunches: Vec<Hunch>,
}

impl<'a> Picture<'a> {
    /// A picture of a robot with this radius and clearance.
    pub fn new(scene: &'a dyn Scene, radius: f64, clearance: f64) -> Self {
        Self {
            scene,
            radius,
            clearance,
            title: String::new(),
            caption: String::new(),
            target: None,
            walls: None,
            prior_walls: None,
            y_down: false,
            zone_bounds: None,
            covered_within: None,
            shows_left_out: false,
            linkage: None,
            hunches: Vec::new(),
        }
    }
}

impl fmt::Debug for Picture<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Picture")
            .field("title", &self.title)
            .field("caption", &self.caption)
            .finish_non_exhaustive()
    }
}
