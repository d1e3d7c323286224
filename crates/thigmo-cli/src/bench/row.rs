use super::cases::Case;
use crate::terminal::{one_line, point};
use serde::{Deserialize, Serialize};
use thigmo::{Error, PlannerBuilder, Summary};

/// The columns, which are the fields of [`Row`] in order.
pub(super) const HEADER: &str = "world,case,task,start,target,radius,clearance,planner,settings,\
                                 outcome,reason,travel,moves,contacts,planning_seconds,reference,format";
pub(super) const FORMAT: u8 = 1;
const FAILED: &str = "error";

/// One run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Row {
    world: String,
    case: u64,
    task: String,
    start: String,
    target: String,
    radius: Option<f64>,
    clearance: Option<f64>,
    pub(super) planner: String,
    settings: String,
    pub(super) outcome: String,
    reason: String,
    pub(super) travel: Option<f64>,
    moves: Option<u64>,
    pub(super) contacts: Option<u64>,
    pub(super) planning_seconds: Option<f64>,
    pub(super) reference: Option<f64>,
    /// Last, so that a row that was cut off anywhere is known by its lack.
    pub(super) format: u8,
}

impl Row {
    pub(super) fn blank(case: &Case, planner: &PlannerBuilder, settings: &str) -> Self {
        let problem = &case.problem;
        Self {
            world: as_text(&case.world_name),
            case: case.number,
            task: problem.kind.name().to_owned(),
            start: problem.start.as_deref().map(point).unwrap_or_default(),
            target: problem.target.as_deref().map(point).unwrap_or_default(),
            radius: problem.radius,
            clearance: problem.clearance,
            planner: planner.to_string(),
            settings: settings.to_owned(),
            reference: case.reference,
            format: FORMAT,
            ..Self::default()
        }
    }

    pub(super) fn filled(self, result: Result<Summary, Error>) -> Self {
        match result {
            Ok(summary) => Self {
                outcome: summary.outcome.name().to_owned(),
                reason: as_text(summary.outcome.reason().unwrap_or_default()),
                travel: Some(summary.travel),
                moves: Some(summary.moves),
                contacts: Some(summary.contacts),
                planning_seconds: Some(summary.planning_seconds),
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
        let robot = (self.radius, self.clearance, &self.planner, &self.settings);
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
    let text = one_line(text);
    match text.trim_start().starts_with(['=', '+', '-', '@']) {
        true => format!("'{text}"),
        false => text,
    }
}
