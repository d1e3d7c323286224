use super::cases::Case;
use crate::{PlannerBuilder, SettingError, Summary};
use serde::{Deserialize, Serialize};
use thigmo_driver::coordinates::written;

const FAILED: &str = "error";

/// One run, as a line of the CSV file has it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Row {
    /// The file, or the kind of generated world.
    pub world: String,
    /// The line of the scenario file, the seed, or the place among the tasks chosen.
    pub case: u64,
    /// `nav`, `search` or `cover`.
    pub task: String,
    /// The coordinates, with commas. Empty for a generated world's own.
    pub start: String,
    /// The same.
    pub target: String,
    /// r.
    pub radius: Option<f64>,
    /// ε.
    pub clearance: Option<f64>,
    /// The planner's name.
    pub planner: String,
    /// The other options that change a result.
    pub settings: String,
    /// The name of the outcome, or `error` for a run that could not be made.
    pub outcome: String,
    /// Why the task was not done.
    pub reason: String,
    /// The length of the route.
    pub travel: Option<f64>,
    /// The straight moves made.
    pub moves: Option<u64>,
    /// The moves that were blocked.
    pub contacts: Option<u64>,
    /// The time spent in the planner.
    pub planning_seconds: Option<f64>,
    /// The scenario's length on the grid or, if it was asked for, the shortest (r + ε)-path.
    pub reference: Option<f64>,
    /// With a pace, the time that the route takes the robot.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seconds: Option<f64>,
    /// Last, so that a row that was cut off anywhere is known by its lack.
    pub(super) format: u8,
}

impl Row {
    pub(super) fn blank(case: &Case, planner: &PlannerBuilder, settings: &str) -> Self {
        let problem = &case.problem;
        let point = |point| written(point).to_string();
        Self {
            world: as_text(&case.world_name),
            case: case.number,
            task: problem.kind.name().to_owned(),
            start: problem.start.as_deref().map(point).unwrap_or_default(),
            target: problem.target.as_deref().map(point).unwrap_or_default(),
            radius: problem.radius,
            clearance: problem.clearance,
            planner: as_text(&planner.to_string()),
            settings: settings.to_owned(),
            reference: case.reference,
            ..Self::default()
        }
    }

    pub(super) fn filled(self, result: &Result<Summary, SettingError>) -> Self {
        match result {
            Ok(summary) => Self {
                outcome: summary.outcome.name().to_owned(),
                reason: as_text(summary.outcome.reason().unwrap_or_default()),
                travel: Some(summary.travel),
                moves: Some(summary.moves),
                contacts: Some(summary.contacts),
                planning_seconds: Some(summary.planning_seconds),
                seconds: summary.seconds,
                reference: (summary.optimal_length.map(|bracket| bracket.upper))
                    .or(self.reference)
                    .filter(|length| length.is_finite()),
                ..self
            },
            Err(error) => Self {
                outcome: FAILED.to_owned(),
                reason: as_text(&error.to_string()),
                ..self
            },
        }
    }

    /// The same for two rows only if they are of the same run.
    pub(super) fn key(&self) -> String {
        let place = (
            &self.world,
            self.case,
            &self.task,
            &self.start,
            &self.target,
        );
        // Release 0.1.0 wrote this option as it was typed, even if it was the default.
        let settings = self.settings.to_lowercase().replace("; unknown solid", "");
        let robot = (self.radius, self.clearance, &self.planner, settings);
        format!("{place:?}{robot:?}")
    }

    pub(super) fn failed(&self) -> bool {
        self.outcome == FAILED
    }

    pub(super) fn succeeded(&self) -> bool {
        matches!(self.outcome.as_str(), "reached" | "covered")
    }

    pub(super) fn failure(&self) -> String {
        format!(
            "{}, case {}, {}: {}",
            self.world, self.case, self.planner, self.reason
        )
    }
}

/// One line that no spreadsheet takes for a formula.
fn as_text(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    match text.trim_start().starts_with(['=', '+', '-', '@']) {
        true => format!("'{text}"),
        false => text,
    }
}
