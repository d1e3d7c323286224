use crate::ending::Ending;
use crate::{Progress, Setting};
use thigmo_errors::name_remedies;
use thigmo_geometry::Bracket;
use thigmo_sensing::{Cause, Outcome};

/// The figures of a run.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// How it ended.
    pub outcome: Outcome,
    /// Why it ended, whenever it is unreachable or stopped.
    pub cause: Option<Cause>,
    /// What a verdict rests on besides touches and the zone: `prior` and `sight`, if they are trusted.
    pub trusted: Vec<&'static str>,
    /// In a best effort, whether the guarantee's assumptions held. If not, `covered` claims no proof.
    pub proved: Option<bool>,
    /// The length of the route.
    pub travel: f64,
    /// The straight moves made.
    pub moves: u64,
    /// The moves that were blocked.
    pub contacts: u64,
    /// The sum of the angles between one move and the next, in radians. Each move counts by the
    /// direction in which it was sent, even if it was blocked at once.
    pub turning: f64,
    /// With a pace, the time that the route takes the robot: its travel, its turning and its contacts,
    /// less what it turns while it rounds corners that were foretold.
    pub seconds: Option<f64>,
    /// In a cover in the plane, the area that the tool has passed over, or with no tool all within
    /// r + ε of the route. Only what lies in the zone's areas to cover counts, if there is a zone.
    pub covered_area: Option<f64>,
    /// In a cover in the plane, the zone's areas to cover less the keep-outs, if there is a zone.
    pub zone_area: Option<f64>,
    /// In a cover in the plane with no tool, the area that the body has passed over. Unlike the covered
    /// area it has none of a wall, and so is never more than the floor.
    pub swept_area: Option<f64>,
    /// What is done of each area that was chosen by name, in order.
    pub areas: Vec<AreaDone>,
    /// With a range, how often the robot left its dock.
    pub outings: Option<u64>,
    /// All time spent in the planner, set-up included, and none spent waiting for the robot.
    pub planning_seconds: f64,
    /// The length of the shortest (r + ε)-path, if it was asked for.
    pub optimal_length: Option<Bracket>,
    /// Against the adversary, how many corridors there were.
    pub corridors: Option<u64>,
    /// Against the adversary, the least that any correct planner travels.
    pub forced_travel: Option<f64>,
    /// What the user should know of the run, though it did not stop it: a sentence each.
    pub warnings: Vec<String>,
}

/// What a cover has done of a named area.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct AreaDone {
    /// Its name.
    pub name: String,
    /// What the tool has passed over, or with no tool the body.
    pub covered_area: f64,
    /// All of it, less the keep-outs.
    pub zone_area: f64,
}

impl AreaDone {
    #[doc(hidden)]
    pub fn new(name: &str, covered_area: f64, zone_area: f64) -> Self {
        Self {
            name: name.to_owned(),
            covered_area,
            zone_area,
        }
    }
}

impl Summary {
    pub(crate) fn new(ending: Ending, progress: Progress, planning_seconds: f64) -> Self {
        Self {
            outcome: ending.outcome,
            cause: ending.cause,
            trusted: Vec::new(),
            proved: ending.proved,
            travel: progress.travel,
            moves: progress.moves,
            contacts: progress.contacts,
            turning: progress.turning,
            seconds: progress.seconds,
            covered_area: progress.covered_area,
            zone_area: progress.zone_area,
            swept_area: progress.swept_area,
            areas: Vec::new(),
            outings: progress.outings,
            planning_seconds,
            optimal_length: None,
            corridors: None,
            forced_travel: None,
            warnings: Vec::new(),
        }
    }

    /// The same summary, whose reason and warnings have the settings that they advise, as `name`
    /// calls them.
    #[must_use]
    pub fn naming(&self, name: impl Fn(Setting) -> String) -> Self {
        let mut summary = self.clone();
        if let Outcome::Stopped(reason) = &mut summary.outcome {
            name_remedies(reason, &name);
            // Whether the tolerance can be raised, only the reason knows.
            let budget = self.cause.and_then(Setting::for_cause);
            let budget = budget.filter(|&setting| setting != Setting::Tolerance);
            // A reason that an earlier release stored may name it already.
            if let Some(name) = budget.map(&name).filter(|name| !reason.contains(name)) {
                *reason += &format!("; raise {name}");
            }
        }
        for warning in &mut summary.warnings {
            name_remedies(warning, &name);
        }
        summary
    }

    /// The travel over the shortest (r + ε)-path that is known, if the target was reached.
    pub fn travel_over_optimal(&self) -> Option<f64> {
        let shortest = self.optimal_length?.upper;
        let counts = self.outcome == Outcome::Reached && shortest.is_finite() && shortest > 0.0;
        counts.then(|| self.travel / shortest)
    }

    /// One JSON object, on one line with no line end.
    #[cfg(feature = "json")]
    pub fn to_json(&self) -> String {
        use serde_json::{Value, json};

        let optimum = self.optimal_length;
        let area = |it: &AreaDone| json!({"name": it.name, "covered_area": it.covered_area, "zone_area": it.zone_area});
        let entries: [(&str, Option<Value>); _] = [
            ("format", Some(1.into())),
            ("outcome", Some(self.outcome.name().into())),
            ("cause", self.cause.map(|cause| cause.name().into())),
            ("reason", self.outcome.reason().map(Value::from)),
            (
                "trusted",
                (!self.trusted.is_empty()).then(|| json!(self.trusted)),
            ),
            ("proved", self.proved.map(Value::from)),
            ("travel", Some(self.travel.into())),
            ("moves", Some(self.moves.into())),
            ("contacts", Some(self.contacts.into())),
            ("turning", Some(self.turning.into())),
            ("seconds", self.seconds.map(Value::from)),
            ("covered_area", self.covered_area.map(Value::from)),
            ("zone_area", self.zone_area.map(Value::from)),
            ("swept_area", self.swept_area.map(Value::from)),
            (
                "areas",
                (!self.areas.is_empty()).then(|| self.areas.iter().map(area).collect()),
            ),
            ("outings", self.outings.map(Value::from)),
            ("planning_seconds", Some(self.planning_seconds.into())),
            ("corridors", self.corridors.map(Value::from)),
            ("forced_travel", self.forced_travel.map(Value::from)),
            ("optimal_length", optimum.map(|b| b.upper.into())),
            (
                "optimal_bracket",
                optimum.map(|b| json!([b.lower, b.upper])),
            ),
            (
                "travel_over_optimal",
                self.travel_over_optimal().map(Value::from),
            ),
            ("warnings", Some(self.warnings.clone().into())),
        ];
        let present = entries
            .into_iter()
            .filter_map(|(key, value)| Some(format!(r#""{key}":{}"#, value?)));
        format!("{{{}}}", Vec::from_iter(present).join(","))
    }
}
