use crate::{Error, Problem};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use thigmo_driver::{Field, TASK_OPTIONS};

/// A journal has the first format unless a release that reads only that would misread it.
pub(super) const FIRST_FORMAT: u64 = 1;
pub(super) const FORMAT: u64 = 2;

/// The options that such a release would misread it by.
const LATER_OPTIONS: [&str; 6] = [
    "edge_gap",
    "best_effort",
    "sight_error",
    "range",
    "within",
    "mark_transits",
];

/// How every journal begins, in every format.
pub(super) const OPENING: &[u8] = br#"{"journal":"thigmo","#;

/// The first line: which task this is the journal of.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Header {
    journal: String,
    format: u64,
    task: String,
    start: Vec<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    target: Option<Vec<f64>>,
    radius: f64,
    clearance: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bounds: Option<(Vec<f64>, Vec<f64>)>,
    pub(super) tolerance: f64,
    /// The options of the task that are set. Angles are in radians.
    #[serde(flatten)]
    options: Map<String, Value>,
    /// The checksum of the zone's copy.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub zone: Option<String>,
    /// That of the arm's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub arm: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trusted: Option<TrustedPrior>,
    /// For information: any planner may resume the task.
    pub planner: String,
}

/// What a run trusts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TrustedPrior {
    /// The checksum of the prior's copy.
    pub prior: String,
    /// Whether the wall at its bounds counts too.
    pub outer_wall: bool,
}

/// As much of the first line as every format shares.
#[derive(Deserialize)]
pub(super) struct Signature {
    pub(super) journal: String,
    pub(super) format: u64,
}

impl Header {
    /// `problem` comes from a checked task.
    pub fn new(problem: &Problem, planner: &str) -> Self {
        let mut source = problem.clone();
        let options = TASK_OPTIONS.iter().filter_map(|option| {
            let value = match option.field {
                Field::Switch(field) => field(&mut source).then_some(Value::Bool(true)),
                Field::Number(_, field) | Field::Angle(field) => {
                    field(&mut source).map(Value::from)
                }
                Field::Point(field) => field(&mut source).take().map(Value::from),
                Field::Pair(_, field) => field(&mut source).map(Value::from),
            };
            Some((option.name.to_owned(), value?))
        });
        let options: Map<_, _> = options.collect();
        let is_later = LATER_OPTIONS.iter().any(|&name| options.contains_key(name));
        Self {
            journal: "thigmo".to_owned(),
            format: if is_later { FORMAT } else { FIRST_FORMAT },
            task: problem.kind.name().to_owned(),
            start: problem.start.clone().unwrap_or_default(),
            target: problem.target.clone(),
            radius: problem.radius.unwrap_or_default(),
            clearance: problem.clearance.unwrap_or_default(),
            bounds: problem.bounds.clone(),
            tolerance: problem.tolerance,
            options,
            zone: None,
            arm: None,
            trusted: None,
            planner: planner.to_owned(),
        }
    }

    pub fn problem(&self) -> Result<Problem, Error> {
        let mut problem = Problem::new(self.task.parse()?)
            .with_start(self.start.clone())
            .with_body(self.radius, self.clearance);
        problem.target.clone_from(&self.target);
        problem.bounds.clone_from(&self.bounds);
        problem.tolerance = self.tolerance;
        for option in TASK_OPTIONS {
            let read = self
                .options
                .get(option.name)
                .map(|it| option.read(it, &mut problem));
            read.transpose().map_err(|kind| {
                Error::Input(format!(
                    "`{}` is no {kind}; mend it, or name a new file",
                    option.name
                ))
            })?;
        }
        Ok(problem)
    }

    pub fn trusted(&self) -> Option<&TrustedPrior> {
        self.trusted.as_ref()
    }

    /// Whether a verdict cannot be checked without the journal's copies.
    pub fn rests_on_copies(&self) -> bool {
        self.zone.is_some() || self.arm.is_some() || self.trusted.is_some()
    }

    /// For a journal that a release which reads only the first format would misread.
    pub fn need_later_format(&mut self) {
        self.format = FORMAT;
    }

    pub fn trust(&mut self, prior: TrustedPrior) {
        (self.format, self.trusted) = (FORMAT, Some(prior));
    }

    pub(super) fn is_on(&self, switch: &str) -> bool {
        self.options.get(switch) == Some(&Value::Bool(true))
    }

    /// The first thing that may never change in which this task is not the `wanted` one, in words.
    pub(super) fn difference(&self, wanted: &Self) -> Option<String> {
        let zones = [&self.zone, &wanted.zone].map(Option::is_some);
        let [found, wanted] = [self, wanted].map(|header| serde_json::json!(header));
        let fixed = TASK_OPTIONS
            .iter()
            .filter(|it| it.is_fixed)
            .map(|it| it.name);
        let keys = "task arm start target radius clearance bounds".split(' ');
        // A number may have been written without its point.
        let differs =
            |a: &Value, b: &Value| a != b && (a.as_f64().is_none() || a.as_f64() != b.as_f64());
        let key = (keys.chain(fixed).chain(["zone", "trusted"]))
            .find(|key| differs(&found[key], &wanted[key]))?;
        let (name, found, wanted) = (key.replace('_', " "), &found[key], &wanted[key]);
        let difference = match (key, zones) {
            ("arm", _) if found.is_null() => "it has no arm".to_owned(),
            ("arm", _) if wanted.is_null() => "it has an arm, and this run none".to_owned(),
            ("arm", _) => "it has another arm or choice of joints".to_owned(),
            ("trusted", _) if found.is_null() => "its run did not trust its prior".to_owned(),
            ("trusted", _) => "it trusts another prior".to_owned(),
            ("zone", [true, true]) => "it has another zone, keep-out or datum".to_owned(),
            ("zone", [true, _]) => "it has a zone, keep-out or datum, and this run none".to_owned(),
            ("zone", _) => "it has no zone, keep-out or datum".to_owned(),
            _ => format!("it has the {name} {found}, not {wanted}"),
        };
        Some(
            difference
                .replace("null", "none")
                .replace(char::is_control, " "),
        )
    }
}
