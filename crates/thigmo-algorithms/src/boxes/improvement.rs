use std::{fmt, str::FromStr};
use thigmo_sensing::Goal;

/// Why [`Boxes`](super::Boxes) cannot be set up as asked.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BoxesError {
    /// No improvement has this name.
    #[error(
        "there is no improvement called {0:?}; choose from {names}, or all",
        names = Improvement::ALL.iter().map(|one| one.name()).collect::<Vec<_>>().join(", ")
    )]
    UnknownImprovement(String),
    /// The improvement's cargo feature is off.
    #[error("{0} is not compiled in; build with the cargo feature `{0}`")]
    NotCompiled(Improvement),
    /// The improvement is only for the tasks that the text names.
    #[error("{0} does not apply to this task, only to {1}; leave it out")]
    DoesNotApply(Improvement, &'static str),
    /// Subdivision was asked of a lattice that is not cubic.
    #[error(
        "sampling and subdivision cannot be combined, since only cubes split into smaller copies \
         of themselves; leave one out"
    )]
    CannotSplit,
    /// A strategy's lattice has the first covering radius, and the second is the largest allowed.
    #[error(
        "the lattice has a covering radius of {0}; the guarantee needs one above 0 and at most {1}"
    )]
    CoveringRadius(f64, f64),
    /// The task allows for a changing world.
    #[error(
        "Boxes takes no second look, so it proves nothing in a changing world; choose the default planner"
    )]
    Changing,
}

/// One of the paper's eight improvements. Each has a cargo feature of the same [name](Self::name).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Improvement {
    /// Fewer, rounder cells: the lattice Aₙ*.
    Sampling,
    /// Moves to cells that touch only at an edge or a corner.
    Diagonals,
    /// A search heads for the target once it has felt it.
    NoticeTarget,
    /// A contact rules out every cell that is too near to it.
    MaximalColoring,
    /// Regions that are cut off from the target are not explored.
    Gray,
    /// The next cell is on a short way to the target through unexplored cells.
    Greedy,
    /// Cells that the body has already swept past are not visited.
    WideOpen,
    /// Large cells, which are split only near contacts.
    Subdivision,
}

impl Improvement {
    /// All eight, in the paper's order.
    pub const ALL: &[Self] = &[
        Self::Sampling,
        Self::Diagonals,
        Self::NoticeTarget,
        Self::MaximalColoring,
        Self::Gray,
        Self::Greedy,
        Self::WideOpen,
        Self::Subdivision,
    ];

    /// Its name on the command line, and that of its cargo feature.
    pub fn name(self) -> &'static str {
        self.facts().0
    }

    /// Whether its cargo feature is on.
    pub fn is_compiled(self) -> bool {
        self.facts().1
    }

    fn facts(self) -> (&'static str, bool) {
        match self {
            Self::Sampling => ("sampling", cfg!(feature = "sampling")),
            Self::Diagonals => ("diagonals", cfg!(feature = "diagonals")),
            Self::NoticeTarget => ("notice-target", cfg!(feature = "notice-target")),
            Self::MaximalColoring => ("maximal-coloring", cfg!(feature = "maximal-coloring")),
            Self::Gray => ("gray", cfg!(feature = "gray")),
            Self::Greedy => ("greedy", cfg!(feature = "greedy")),
            Self::WideOpen => ("wide-open", cfg!(feature = "wide-open")),
            Self::Subdivision => ("subdivision", cfg!(feature = "subdivision")),
        }
    }

    /// Why it cannot be used for `goal` beside `others`, if it cannot.
    fn objection<const N: usize>(self, goal: Goal<N>, others: Improvements) -> Option<BoxesError> {
        let does_not_apply = |scope| Some(BoxesError::DoesNotApply(self, scope));
        match (self, goal) {
            _ if !self.is_compiled() => Some(BoxesError::NotCompiled(self)),
            (Self::NoticeTarget, Goal::Navigate(_) | Goal::Cover) => does_not_apply("search"),
            (Self::Gray | Self::Greedy, Goal::Search) if others.contains(Self::NoticeTarget) => {
                None
            }
            (Self::Gray | Self::Greedy, Goal::Search | Goal::Cover) => {
                does_not_apply("nav, and to search together with notice-target")
            }
            (Self::Sampling, _) if others.contains(Self::Subdivision) => {
                Some(BoxesError::CannotSplit)
            }
            (Self::Subdivision, _) if others.contains(Self::Sampling) => {
                Some(BoxesError::CannotSplit)
            }
            _ => None,
        }
    }
}

impl FromStr for Improvement {
    type Err = BoxesError;

    fn from_str(name: &str) -> Result<Self, BoxesError> {
        let named = |improvement: &Self| improvement.name().eq_ignore_ascii_case(name.trim());
        let found = Self::ALL.iter().copied().find(named);
        found.ok_or_else(|| BoxesError::UnknownImprovement(name.to_owned()))
    }
}

impl fmt::Display for Improvement {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

/// A choice of improvements: some by name, or all that apply. The default is none.
///
/// ```
/// use thigmo_algorithms::boxes::{Improvement, Improvements};
///
/// let chosen: Improvements = "greedy,diagonals".parse()?;
/// assert!(chosen.contains(Improvement::Greedy));
/// assert_eq!(chosen.to_string(), "diagonals,greedy");
/// # Ok::<(), thigmo_algorithms::boxes::BoxesError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Improvements {
    named: u32,
    all: bool,
}

impl Improvements {
    /// All that are compiled in and apply to the task. Subdivision is kept rather than Sampling.
    pub fn all() -> Self {
        Self {
            named: 0,
            all: true,
        }
    }

    /// Those of both choices.
    #[must_use]
    pub fn and(self, more: impl Into<Self>) -> Self {
        let more = more.into();
        Self {
            named: self.named | more.named,
            all: self.all || more.all,
        }
    }

    /// Whether it is chosen by name.
    pub fn contains(self, improvement: Improvement) -> bool {
        self.named >> improvement as u32 & 1 != 0
    }

    /// Those chosen by name, in the paper's order.
    pub fn iter(self) -> impl Iterator<Item = Improvement> {
        Improvement::ALL
            .iter()
            .copied()
            .filter(move |&one| self.contains(one))
    }

    /// Spells out what `all` means for `goal`, and checks that those chosen by name can be used.
    pub fn resolve<const N: usize>(self, goal: Goal<N>) -> Result<Self, BoxesError> {
        let mut chosen = Self { all: false, ..self };
        if self.all {
            for &one in [Improvement::Subdivision].iter().chain(Improvement::ALL) {
                if one.objection(goal, chosen).is_none() {
                    chosen = chosen.and(one);
                }
            }
        }
        chosen
            .iter()
            .find_map(|one| one.objection(goal, chosen))
            .map_or(Ok(chosen), Err)
    }
}

impl From<Improvement> for Improvements {
    fn from(improvement: Improvement) -> Self {
        Self {
            named: 1 << improvement as u32,
            all: false,
        }
    }
}

impl FromIterator<Improvement> for Improvements {
    fn from_iter<I: IntoIterator<Item = Improvement>>(improvements: I) -> Self {
        improvements.into_iter().fold(Self::default(), Self::and)
    }
}

impl FromStr for Improvements {
    type Err = BoxesError;

    /// Reads names separated by commas; `all` and `none` count as names.
    fn from_str(list: &str) -> Result<Self, BoxesError> {
        list.split(',').try_fold(Self::default(), |chosen, name| {
            match name.trim().to_ascii_lowercase().as_str() {
                "all" => Ok(chosen.and(Self::all())),
                "none" => Ok(chosen),
                _ => Ok(chosen.and(name.parse::<Improvement>()?)),
            }
        })
    }
}

impl fmt::Display for Improvements {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let all = self.all.then_some("all");
        let names: Vec<_> = all
            .into_iter()
            .chain(self.iter().map(Improvement::name))
            .collect();
        if names.is_empty() {
            out.pad("none")
        } else {
            out.pad(&names.join(","))
        }
    }
}
