use crate::factory::{Custom, Made};
use crate::{Error, PlannerFactory, PlugIns, Setting, SettingError};
use std::fmt;
use std::str::FromStr;
use thigmo_algorithms::boxes::{Boxes, Improvements};
use thigmo_algorithms::bug::Bug;
use thigmo_algorithms::dstar_lite::DStarLite;
use thigmo_algorithms::feeler::Feeler;
use thigmo_algorithms::foreknowledge::Foreknowledge;
use thigmo_algorithms::{Confined, equip};
use thigmo_errors::choose;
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
    choice: Option<Choice>,
    improvements: Option<Improvements>,
    storage: Option<Storage>,
}

#[derive(Clone, Debug, PartialEq)]
enum Choice {
    BuiltIn(PlannerKind),
    FeelerWith(Custom),
    Custom(Custom),
}

impl Choice {
    fn name(&self) -> &str {
        match self {
            Self::BuiltIn(kind) => kind.name(),
            Self::FeelerWith(custom) | Self::Custom(custom) => &custom.name,
        }
    }
}

impl PlannerBuilder {
    /// The default planner.
    pub fn new() -> Self {
        Self::default()
    }

    /// A planner of your own, for every dimension. `name` stands for it in runs, journals and
    /// benchmarks.
    pub fn custom(name: &str, factory: impl PlannerFactory) -> Self {
        Self::of(Choice::Custom(Custom::new(name, factory)))
    }

    /// A planner of your own for the one dimension `N`. A task of another is refused.
    pub fn custom_in<const N: usize, P: Planner<N> + 'static>(
        name: &str,
        make: impl Fn(&Task<N>) -> Result<P, Error> + Send + Sync + 'static,
    ) -> Self {
        let boxed = move |task: &Task<N>| Ok(Box::new(make(task)?) as Box<dyn Planner<N>>);
        Self::of(Choice::Custom(Custom::in_one_dimension(name, boxed)))
    }

    /// The default planner with all its equipment, and with plug-ins of your own. `name` is as for
    /// [`custom`](Self::custom).
    pub fn feeler_with(name: &str, plug_ins: impl PlugIns) -> Self {
        Self::of(Choice::FeelerWith(Custom::of_plug_ins(name, plug_ins)))
    }

    fn of(choice: Choice) -> Self {
        Self {
            choice: Some(choice),
            ..Self::default()
        }
    }

    /// The choice that the names of a planner, of improvements and of a storage make.
    pub fn from_names(
        planner: Option<&str>,
        with: Option<&str>,
        storage: Option<&str>,
    ) -> Result<Self, Error> {
        let builder = Self {
            choice: planner.map(str::parse).transpose()?.map(Choice::BuiltIn),
            improvements: with.map(str::parse).transpose().map_err(Error::input)?,
            storage: storage.map(str::parse).transpose().map_err(Error::input)?,
        };
        builder.check()?;
        Ok(builder)
    }

    /// Chooses the planner.
    #[must_use]
    pub fn kind(mut self, kind: PlannerKind) -> Self {
        self.choice = Some(Choice::BuiltIn(kind));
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
        self.build_knowing(task, &Foreknowledge::default())
    }

    /// As [`build`](Self::build), with a map and a memory for the planners that can use them, and a
    /// zone to which any planner is [`Confined`]. Only the default planner has the other layers that
    /// [`equip`] adds.
    pub fn build_knowing<const N: usize>(
        &self,
        task: &Task<N>,
        foreknowledge: &Foreknowledge<N>,
    ) -> Result<Box<dyn Planner<N>>, Error> {
        if foreknowledge.trusted.is_some() {
            self.check_trusting()?;
        }
        if self.takes_plug_ins() {
            self.check()?;
            let builder = self.clone();
            return Ok(equip(task, foreknowledge, move |task, told| {
                builder.feeler(task, told, None)
            }));
        }
        let planner = self.build_unconfined(task, foreknowledge, None)?;
        Ok(match &foreknowledge.zone {
            Some(zone) => Box::new(Confined::new(planner, task, zone.clone())),
            None => planner,
        })
    }

    fn feeler<const N: usize>(
        &self,
        task: &Task<N>,
        foreknowledge: &Foreknowledge<N>,
        plug_ins: Option<&Custom>,
    ) -> Box<dyn Planner<N>> {
        let own = match self.chosen() {
            Choice::FeelerWith(own) => Some(own),
            _ => None,
        };
        let feeler = Feeler::builder(task).knowing(foreknowledge);
        let feeler = (plug_ins.into_iter().chain(own)).fold(feeler, |it, more| more.add_to(it));
        Box::new(feeler.standard().build())
    }

    /// Refuses a planner whose verdicts cannot rest on a prior.
    pub(crate) fn check_trusting(&self) -> Result<(), SettingError> {
        let message = format!(
            "the planner `{self}` cannot trust a prior; choose `feeler`, or do not trust it"
        );
        (self.takes_plug_ins().then_some(()))
            .ok_or_else(|| SettingError::input(&[Setting::TrustPrior], message))
    }

    /// Whether it may steer by a prior and a memory. A planner from another crate may.
    pub(crate) fn uses_foreknowledge(&self) -> bool {
        use PlannerKind::{Boxes, Bug1, Cbug};
        !matches!(self.chosen(), Choice::BuiltIn(Boxes | Bug1 | Cbug))
    }

    /// Whether it is a Feeler, to which plug-ins can be added.
    pub(crate) fn takes_plug_ins(&self) -> bool {
        matches!(
            self.chosen(),
            Choice::BuiltIn(PlannerKind::Feeler) | Choice::FeelerWith(_)
        )
    }

    /// The planner alone. If it [takes them](Self::takes_plug_ins), it gets the `plug_ins`.
    pub(crate) fn build_unconfined<const N: usize>(
        &self,
        task: &Task<N>,
        foreknowledge: &Foreknowledge<N>,
        plug_ins: Option<&Custom>,
    ) -> Made<N> {
        self.check()?;
        self.check_changing(task.is_changing())?;
        self.check_best_effort(task.is_best_effort())?;
        let jobs = [
            (task.range().is_some(), "a range"),
            (
                task.within().is_some() && !self.takes_plug_ins(),
                "a goal that is near enough",
            ),
            (
                task.laps().is_some() || task.turn_radius().is_some(),
                "laps or a turning radius",
            ),
            (!foreknowledge.areas.is_empty(), "areas by name"),
        ];
        if let Some((_, job)) = jobs.iter().find(|it| it.0) {
            return Err(Error::Input(format!(
                "only the planner `feeler` takes {job}, and not for an arm; choose it, or leave that out"
            )));
        }
        if foreknowledge.zone.is_some() {
            // A wall may lead out of the zone.
            self.refuse_tracing(
                "cannot keep to a zone or out of a keep-out; choose another planner",
            )?;
        }
        let kind = match self.chosen() {
            Choice::BuiltIn(kind) => *kind,
            Choice::FeelerWith(_) => PlannerKind::Feeler,
            Choice::Custom(custom) => return custom.build(task, foreknowledge),
        };
        Ok(match kind {
            PlannerKind::Feeler => self.feeler(task, foreknowledge, plug_ins),
            PlannerKind::Boxes => {
                let mut boxes = Boxes::builder(task).with(self.improvements.unwrap_or_default());
                if let Some(storage) = self.storage {
                    boxes = boxes.storage(storage);
                }
                Box::new(boxes.build().map_err(Error::input)?)
            }
            PlannerKind::DStarLite => Box::new(
                DStarLite::new(task)
                    .map_err(Error::input)?
                    .knowing(foreknowledge),
            ),
            PlannerKind::Bug1 => Box::new(Bug::bug1(task).map_err(Error::input)?),
            PlannerKind::Cbug => Box::new(Bug::cbug(task).map_err(Error::input)?),
        })
    }

    fn has_options_of_boxes(&self) -> bool {
        self.improvements.is_some() || self.storage.is_some()
    }

    fn chosen(&self) -> &Choice {
        match &self.choice {
            Some(choice) => choice,
            None if self.has_options_of_boxes() => &Choice::BuiltIn(PlannerKind::Boxes),
            None => &Choice::BuiltIn(PlannerKind::Feeler),
        }
    }

    pub(crate) fn check(&self) -> Result<(), SettingError> {
        if self.has_options_of_boxes() && *self.chosen() != Choice::BuiltIn(PlannerKind::Boxes) {
            let message = format!(
                "improvements and storage belong to the planner `boxes`, not `{}`; leave them out",
                self.chosen().name()
            );
            return Err(SettingError::input(
                &[Setting::Improvements, Setting::Storage],
                message,
            ));
        }
        Ok(())
    }

    /// Refuses a planner that takes every block to hold for ever, if the world `is_changing`.
    pub(crate) fn check_changing(&self, is_changing: bool) -> Result<(), Error> {
        match self.chosen() {
            Choice::BuiltIn(kind) if is_changing && *kind != PlannerKind::Feeler => {
                Err(Error::Input(format!(
                    "the planner `{}` needs a world that stands still; choose `feeler`, or do not \
                     allow for a changing world",
                    kind.name()
                )))
            }
            _ => Ok(()),
        }
    }

    /// Refuses a planner that needs its errors within the tolerance, if the run `is_best_effort`.
    fn check_best_effort(&self, is_best_effort: bool) -> Result<(), Error> {
        match self.chosen() {
            Choice::BuiltIn(kind) if is_best_effort && *kind != PlannerKind::Feeler => {
                Err(Error::Input(format!(
                    "the planner `{}` makes no best effort; choose `feeler`, or keep within the tolerance",
                    kind.name()
                )))
            }
            _ => Ok(()),
        }
    }

    /// Refuses a planner that follows walls, where only straight moves can be made. The error
    /// names that place as `medium`, such as "a journal".
    pub fn require_straight_moves(&self, medium: &str) -> Result<(), Error> {
        self.refuse_tracing(&format!(
            "{medium} has straight moves only; simulate it, or choose another planner"
        ))
    }

    /// Refuses a planner that follows walls. The error ends with the `objection`.
    fn refuse_tracing(&self, objection: &str) -> Result<(), Error> {
        match self.chosen() {
            Choice::BuiltIn(kind @ (PlannerKind::Bug1 | PlannerKind::Cbug)) => {
                Err(Error::Input(format!(
                    "the planner `{}` traces the boundaries of obstacles, and {objection}",
                    kind.name()
                )))
            }
            _ => Ok(()),
        }
    }

    /// Completes "less is needed with …".
    pub(crate) fn memory_advice(&self) -> &'static str {
        match (self.chosen(), self.storage) {
            _ if self.takes_plug_ins() => "a larger clearance, or with bounds",
            (_, Some(Storage::Dense)) => {
                "a larger clearance, sparse storage or the default planner"
            }
            (Choice::BuiltIn(PlannerKind::Boxes), _) => {
                "a larger clearance, another storage or the default planner"
            }
            _ => "a larger clearance or the default planner",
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
