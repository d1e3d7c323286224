use crate::Error;
use crate::error::choose;
use std::fmt;
use std::str::FromStr;
use thigmo_algorithms::boxes::{Boxes, Improvements};
use thigmo_algorithms::bug::Bug;
use thigmo_algorithms::dstar_lite::DStarLite;
use thigmo_algorithms::feeler::Feeler;
use thigmo_grid::Storage;
use thigmo_sensing::{Planner, Task};

/// One of the built-in planners.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PlannerKind {
    /// The default: it has the guarantee, and travels and touches least.
    #[default]
    Feeler,
    /// Boxes, and for cover CBoxes: a depth-first walk on a lattice.
    Boxes,
    /// D* Lite with inflated contacts, for comparison. It only navigates.
    DStarLite,
    /// BUG1. It only navigates, in the plane, and needs a robot that can follow a wall.
    Bug1,
    /// CBUG, which is BUG1 inside a growing ellipse.
    Cbug,
}

impl PlannerKind {
    /// Every kind.
    pub const ALL: &[Self] = &[
        Self::Feeler,
        Self::Boxes,
        Self::DStarLite,
        Self::Bug1,
        Self::Cbug,
    ];

    /// The name on the command line, such as `dstar-lite`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Feeler => "feeler",
            Self::Boxes => "boxes",
            Self::DStarLite => "dstar-lite",
            Self::Bug1 => "bug1",
            Self::Cbug => "cbug",
        }
    }
}

impl FromStr for PlannerKind {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        choose("planner", text, Self::ALL, Self::name)
    }
}

/// Chooses a planner, and makes it for a task in any dimension.
///
/// Improvements and storage belong to Boxes, so naming either chooses it. As text, a choice is the
/// planner's name, then `+` before each improvement, then `@` before the storage.
///
/// ```
/// use thigmo::{Body, PlannerBuilder, Step, Storage, Task};
///
/// let builder = PlannerBuilder::new().storage(Storage::Sparse);
/// assert_eq!(builder.to_string(), "boxes@sparse");
///
/// let task = Task::cover([0.0, 0.0, 0.0], Body::new(0.3, 0.1)?)?;
/// assert!(!matches!(builder.build(&task)?.next_step(), Step::Done(_)));
/// # Ok::<(), thigmo::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PlannerBuilder {
    kind: Option<PlannerKind>,
    improvements: Option<Improvements>,
    storage: Option<Storage>,
}

impl PlannerBuilder {
    /// The default planner.
    pub fn new() -> Self {
        Self::default()
    }

    /// The choice that `--planner`, `--with` and `--storage` make on the command line.
    pub fn from_names(
        planner: Option<&str>,
        with: Option<&str>,
        storage: Option<&str>,
    ) -> Result<Self, Error> {
        let builder = Self {
            kind: planner.map(str::parse).transpose()?,
            improvements: with.map(str::parse).transpose().map_err(Error::input)?,
            storage: storage.map(str::parse).transpose().map_err(Error::input)?,
        };
        builder.check()?;
        Ok(builder)
    }

    /// Chooses the planner.
    #[must_use]
    pub fn kind(mut self, kind: PlannerKind) -> Self {
        self.kind = Some(kind);
        self
    }

    /// Chooses Boxes' improvements, in place of any chosen before.
    #[must_use]
    pub fn with(mut self, improvements: impl Into<Improvements>) -> Self {
        self.improvements = Some(improvements.into());
        self
    }

    /// Chooses where Boxes keeps its cells.
    #[must_use]
    pub fn storage(mut self, storage: Storage) -> Self {
        self.storage = Some(storage);
        self
    }

    /// Makes the planner, or says why it cannot do this task.
    pub fn build<const N: usize>(&self, task: &Task<N>) -> Result<Box<dyn Planner<N>>, Error> {
        self.check()?;
        Ok(match self.chosen() {
            PlannerKind::Feeler => Box::new(Feeler::new(task)),
            PlannerKind::Boxes => {
                let mut boxes = Boxes::builder(task).with(self.improvements.unwrap_or_default());
                if let Some(storage) = self.storage {
                    boxes = boxes.storage(storage);
                }
                Box::new(boxes.build().map_err(Error::input)?)
            }
            PlannerKind::DStarLite => Box::new(DStarLite::new(task).map_err(Error::input)?),
            PlannerKind::Bug1 => Box::new(Bug::bug1(task).map_err(Error::input)?),
            PlannerKind::Cbug => Box::new(Bug::cbug(task).map_err(Error::input)?),
        })
    }

    fn has_options_of_boxes(&self) -> bool {
        self.improvements.is_some() || self.storage.is_some()
    }

    fn chosen(&self) -> PlannerKind {
        let implied = self.has_options_of_boxes().then_some(PlannerKind::Boxes);
        self.kind.or(implied).unwrap_or_default()
    }

    fn check(&self) -> Result<(), Error> {
        if self.has_options_of_boxes() && self.chosen() != PlannerKind::Boxes {
            return Err(Error::Input(format!(
                "--with and --storage belong to the planner `boxes`, not `{}`; leave them out",
                self.chosen().name()
            )));
        }
        Ok(())
    }

    /// Refuses a planner that follows walls, where `medium` knows of straight moves only.
    pub(crate) fn require_straight_moves(&self, medium: &str) -> Result<(), Error> {
        match self.chosen() {
            kind @ (PlannerKind::Bug1 | PlannerKind::Cbug) => Err(Error::Input(format!(
                "the planner `{}` traces the boundaries of obstacles, and {medium} has straight \
                 moves only; simulate it with `nav`, or choose another planner",
                kind.name()
            ))),
            _ => Ok(()),
        }
    }

    /// Completes "raise --max-memory, or …".
    pub(crate) fn memory_advice(&self) -> &'static str {
        match (self.chosen(), self.storage) {
            (PlannerKind::Feeler, _) => "give a larger --clearance, or --bounds",
            (PlannerKind::Boxes, Some(Storage::Dense)) => {
                "give a larger --clearance, try --storage sparse, or use the default planner"
            }
            (PlannerKind::Boxes, _) => {
                "give a larger --clearance, try another --storage, or use the default planner"
            }
            _ => "give a larger --clearance, or use the default planner",
        }
    }
}

impl fmt::Display for PlannerBuilder {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.chosen().name())?;
        if let Some(improvements) = self
            .improvements
            .filter(|&set| set != Improvements::default())
        {
            write!(out, "+{}", improvements.to_string().replace(',', "+"))?;
        }
        self.storage
            .map_or(Ok(()), |storage| write!(out, "@{storage}"))
    }
}

impl FromStr for PlannerBuilder {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (text, storage) = text
            .split_once('@')
            .map_or((text, None), |(a, b)| (a, Some(b)));
        let (planner, with) = text
            .split_once('+')
            .map_or((text, None), |(a, b)| (a, Some(b)));
        let with = with.map(|names| names.replace('+', ","));
        Self::from_names(Some(planner), with.as_deref(), storage)
    }
}
