use crate::{Error, Problem};
use serde::{Deserialize, Serialize};

pub(super) const FORMAT: u64 = 1;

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
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) changing: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    tool_radius: Option<f64>,
    /// In radians. It only steers, so a run may be resumed with another.
    #[serde(skip_serializing_if = "Option::is_none")]
    lane_angle: Option<f64>,
    /// The checksum of the zone's copy.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub zone: Option<String>,
    /// That of the arm's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub arm: Option<String>,
    /// For information: any planner may resume the task.
    pub planner: String,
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
        Self {
            journal: "thigmo".to_owned(),
            format: FORMAT,
            task: problem.kind.name().to_owned(),
            start: problem.start.clone().unwrap_or_default(),
            target: problem.target.clone(),
            radius: problem.radius.unwrap_or_default(),
            clearance: problem.clearance.unwrap_or_default(),
            bounds: problem.bounds.clone(),
            tolerance: problem.tolerance,
            changing: problem.changing,
            tool_radius: problem.tool_radius,
            lane_angle: problem.lane_angle,
            zone: None,
            arm: None,
            planner: planner.to_owned(),
        }
    }

    pub fn problem(&self) -> Result<Problem, Error> {
        let mut problem = Problem::new(self.task.parse()?)
            .with_start(self.start.clone())
            .with_body(self.radius, self.clearance);
        problem.target.clone_from(&self.target);
        problem.bounds.clone_from(&self.bounds);
        (problem.tolerance, problem.changing) = (self.tolerance, self.changing);
        (problem.tool_radius, problem.lane_angle) = (self.tool_radius, self.lane_angle);
        Ok(problem)
    }

    /// The first thing that may never change in which this task is not the `wanted` one, in words.
    pub(super) fn difference(&self, wanted: &Self) -> Option<String> {
        let zones = [&self.zone, &wanted.zone].map(Option::is_some);
        let [found, wanted] = [self, wanted].map(|header| serde_json::json!(header));
        let keys = "task arm start target radius clearance bounds tool_radius zone";
        let key = keys.split(' ').find(|key| found[key] != wanted[key])?;
        let (name, found, wanted) = (key.replace('_', " "), &found[key], &wanted[key]);
        let difference = match (key, zones) {
            ("arm", _) if found.is_null() => "it has no arm".to_owned(),
            ("arm", _) if wanted.is_null() => "it has an arm, and this run none".to_owned(),
            ("arm", _) => "it has another arm or choice of joints".to_owned(),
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
