//! Which setting a message is about. The library's messages use plain words, and a command or a
//! binding adds what it calls the setting.

use crate::Error;
use std::{fmt, io};
use thigmo_sensing::Cause;

/// Something that the user of a program chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Setting {
    /// `Problem::start`.
    Start,
    /// `Problem::target`.
    Target,
    /// `Problem::radius`.
    Radius,
    /// `Problem::clearance`.
    Clearance,
    /// `Problem::tolerance`.
    Tolerance,
    /// `PlannerBuilder::with`.
    Improvements,
    /// `PlannerBuilder::storage`.
    Storage,
    /// `Budget::travel`.
    MaxTravel,
    /// `Budget::moves`.
    MaxMoves,
    /// `Budget::seconds`.
    MaxSeconds,
    /// `Budget::memory_mib`.
    MaxMemory,
    /// `Simulation::optimal`.
    Optimal,
    /// What the unknown cells of a map are.
    Unknown,
    /// The side of a pixel of a bare image.
    Resolution,
    /// The factor on a mesh's coordinates.
    Scale,
    /// The map of a benchmark's scenario files.
    Map,
    /// The file of a benchmark's rows.
    Output,
    /// How many runs a benchmark makes at once.
    Jobs,
    /// The side of a pixel of a prior that is a bare image.
    PriorResolution,
    /// The factor on the coordinates of a prior that is a mesh.
    PriorScale,
    /// `Problem::changing`.
    Changing,
    /// `Visitors::spacing`.
    VisitorSpacing,
    /// `Visitors::stay`.
    VisitorStay,
    /// The place that the body never leaves.
    Zone,
    /// A place that the body never enters.
    KeepOut,
    /// Where on Earth the origin is.
    Datum,
    /// The model of an arm.
    Arm,
    /// The links of that arm that may touch.
    Srdf,
    /// Its joints that are the coordinates.
    Joints,
    /// `Simulation::sensor`.
    Sensor,
    /// `Problem::speed`.
    Speed,
    /// `Problem::turn_rate`.
    TurnRate,
    /// `Problem::bump_seconds`.
    BumpSeconds,
    /// `Options::trust_prior`.
    TrustPrior,
    /// `Problem::best_effort`.
    BestEffort,
    /// `Simulation::lidar`.
    Lidar,
    /// The areas of a zone that are to be covered, by name.
    Area,
    /// How far the body may reach over the edge of a zone.
    Overhang,
    /// `Problem::dock`.
    Dock,
    /// `Problem::turn_radius`.
    TurnRadius,
}

impl Setting {
    /// The name as one word, such as `max_moves`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::Target => "target",
            Self::Radius => "radius",
            Self::Clearance => "clearance",
            Self::Tolerance => "tolerance",
            Self::Improvements => "improvements",
            Self::Storage => "storage",
            Self::MaxTravel => "max_travel",
            Self::MaxMoves => "max_moves",
            Self::MaxSeconds => "max_seconds",
            Self::MaxMemory => "max_memory",
            Self::Optimal => "optimal",
            Self::Unknown => "unknown",
            Self::Resolution => "resolution",
            Self::Scale => "scale",
            Self::Map => "map",
            Self::Output => "output",
            Self::Jobs => "jobs",
            Self::PriorResolution => "prior_resolution",
            Self::PriorScale => "prior_scale",
            Self::Changing => "changing",
            Self::VisitorSpacing => "visitor_spacing",
            Self::VisitorStay => "visitor_stay",
            Self::Zone => "zone",
            Self::KeepOut => "keep_out",
            Self::Datum => "datum",
            Self::Arm => "arm",
            Self::Srdf => "srdf",
            Self::Joints => "joints",
            Self::Sensor => "sensor",
            Self::Speed => "speed",
            Self::TurnRate => "turn_rate",
            Self::BumpSeconds => "bump_seconds",
            Self::TrustPrior => "trust_prior",
            Self::BestEffort => "best_effort",
            Self::Lidar => "lidar",
            Self::Area => "area",
            Self::Overhang => "overhang",
            Self::Dock => "dock",
            Self::TurnRadius => "turn_radius",
        }
    }

    /// The setting to raise, if raising one can get a run past this cause.
    #[doc(hidden)]
    pub fn for_cause(cause: Cause) -> Option<Self> {
        match cause {
            Cause::TravelBudget => Some(Self::MaxTravel),
            Cause::MoveBudget => Some(Self::MaxMoves),
            Cause::TimeBudget => Some(Self::MaxSeconds),
            Cause::MemoryBudget => Some(Self::MaxMemory),
            Cause::ImpossibleAnswer | Cause::Contradiction | Cause::Stuck => Some(Self::Tolerance),
            _ => None,
        }
    }
}

/// The words in which every crate advises a setting. They are chosen case by case, since a setting
/// may be at its limit, so a [`Cause`] does not tell which were.
const REMEDIES: [(&str, Setting); 4] = [
    ("ask for a best effort", Setting::BestEffort),
    ("allow for a changing world", Setting::Changing),
    ("raise the tolerance", Setting::Tolerance),
    ("or trust the prior", Setting::TrustPrior),
];

/// Puts the name of its setting after each remedy in `text` that lacks it.
pub fn name_remedies(text: &mut String, name: &dyn Fn(Setting) -> String) {
    for (words, setting) in REMEDIES {
        if let Some(place) = text.find(words) {
            let name = format!(" ({})", name(setting));
            if !text.contains(&name) {
                text.insert_str(place + words.len(), &name);
            }
        }
    }
}

/// An [`Error`], and the settings that its remedy speaks of, if any.
///
/// ```
/// # use thigmo_errors::{Setting, SettingError};
/// # let refusal = SettingError::input(&[Setting::MaxTravel], "the travel budget is -1");
/// let error = refusal.naming(|setting| setting.name().to_uppercase());
/// assert!(error.to_string().ends_with("(MAX_TRAVEL)"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SettingError {
    /// The error, in plain words.
    pub error: Error,
    /// What the user is to give, change or leave out.
    pub settings: Vec<Setting>,
}

impl SettingError {
    #[doc(hidden)]
    pub fn input(settings: &[Setting], message: impl ToString) -> Self {
        Self {
            error: Error::input(message),
            settings: settings.to_vec(),
        }
    }

    /// The error, with each setting added as `name` calls it.
    pub fn naming(self, name: impl Fn(Setting) -> String) -> Error {
        let mut error = self.error;
        let (Error::Input(text) | Error::Robot(text) | Error::Io(_, text)) = &mut error;
        if !self.settings.is_empty() {
            let names = Vec::from_iter(self.settings.into_iter().map(&name)).join(" and ");
            *text = format!("{text} ({names})");
        }
        name_remedies(text, &name);
        error
    }
}

impl fmt::Display for SettingError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(out)
    }
}

impl std::error::Error for SettingError {}

impl From<Error> for SettingError {
    fn from(error: Error) -> Self {
        let settings = match error {
            Error::Io(io::ErrorKind::OutOfMemory, _) => vec![Setting::MaxMemory],
            _ => Vec::new(),
        };
        Self { error, settings }
    }
}

impl From<SettingError> for Error {
    fn from(refusal: SettingError) -> Self {
        refusal.error
    }
}
