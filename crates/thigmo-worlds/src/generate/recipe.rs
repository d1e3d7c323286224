use thigmo_geometry::{Body, LARGEST_LENGTH};

/// The most obstacles, or cells of a maze, that may be asked for.
pub(super) const MOST_OBSTACLES: usize = 1_000_000;

/// A tight gap is wider than 2(r + ε) by this share.
pub(super) const SPARE: f64 = 1e-6;

/// A family of generated worlds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Random balls in a cube, with a winding way left open between two corners.
    Balls,
    /// The same with boxes.
    Boxes,
    /// A maze without loops, whose passages are 3(r + ε) wide.
    Maze,
    /// The start is inside a hollow sphere whose one hole, barely 2(r + ε) wide, faces away from
    /// the target.
    HollowSphere,
    /// Obstacles crowd round a random path, which crosses slanted walls by gaps that are barely
    /// 2(r + ε) wide.
    Planted,
    /// The start is shut in. Any gap is narrower than the robot.
    SealedStart,
    /// The target is shut in. Any gap is narrower than the robot.
    SealedTarget,
}

impl Kind {
    /// Every kind.
    pub const ALL: &[Self] = &[
        Self::Balls,
        Self::Boxes,
        Self::Maze,
        Self::HollowSphere,
        Self::Planted,
        Self::SealedStart,
        Self::SealedTarget,
    ];

    /// The name on the command line, such as `hollow-sphere`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Balls => "balls",
            Self::Boxes => "boxes",
            Self::Maze => "maze",
            Self::HollowSphere => "hollow-sphere",
            Self::Planted => "planted",
            Self::SealedStart => "sealed-start",
            Self::SealedTarget => "sealed-target",
        }
    }
}

/// What to generate. The same recipe gives the same world.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Recipe {
    /// The robot that the world is made for. Default sizes are multiples of its r + ε.
    pub body: Body,
    /// Chooses among the worlds of a kind.
    pub seed: u64,
    /// The side of the world; for [`Kind::Planted`], the length of the path. At least 8(r + ε).
    pub size: Option<f64>,
    /// How many loose obstacles to try to place. Mazes and hollow spheres have none.
    pub count: Option<usize>,
    /// Added to every coordinate.
    pub offset: f64,
}

impl Recipe {
    /// The recipe with default size and count, near the origin.
    pub fn new(body: Body, seed: u64) -> Self {
        Self {
            body,
            seed,
            size: None,
            count: None,
            offset: 0.0,
        }
    }

    /// Sets [`size`](Self::size).
    #[must_use]
    pub fn with_size(self, size: f64) -> Self {
        Self {
            size: Some(size),
            ..self
        }
    }

    /// Sets [`count`](Self::count).
    #[must_use]
    pub fn with_count(self, count: usize) -> Self {
        Self {
            count: Some(count),
            ..self
        }
    }

    /// Sets [`offset`](Self::offset).
    #[must_use]
    pub fn with_offset(self, offset: f64) -> Self {
        Self { offset, ..self }
    }

    pub(super) fn check(&self, dimension: usize) -> Result<(), String> {
        let wide = self.body.wide_radius();
        let (least, most) = (8.0 * wide, 1e5 * wide);
        if !(2..=8).contains(&dimension) {
            Err(format!("the dimension is {dimension}; give 2 to 8"))
        } else if let Some(size) = self
            .size
            .filter(|size| !(least * (1.0 - SPARE)..=most).contains(size))
        {
            Err(format!(
                "the size is {size:?}; for this robot give {least} to {most}"
            ))
        } else if self.count.is_some_and(|count| count > MOST_OBSTACLES) {
            Err(format!("too many obstacles; give at most {MOST_OBSTACLES}"))
        } else if !(0.0..=LARGEST_LENGTH.min(1e8 * wide)).contains(&self.offset.abs()) {
            Err(format!(
                "the offset {:?} would drown the robot in rounding",
                self.offset
            ))
        } else {
            Ok(())
        }
    }
}
