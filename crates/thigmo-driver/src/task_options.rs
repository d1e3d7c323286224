//! The options of a task, declared once for the command, Python and the journal.
//!
//! A new one is a field of [`Problem`] and a row here.

use crate::Problem;

/// A switch, a number, a pair or a point that a task may have.
#[derive(Debug)]
pub struct TaskOption {
    /// Its keyword in Python and its key in a journal. Its flag has `-` for `_`.
    pub name: &'static str,
    /// One line for `--help`.
    pub help: &'static str,
    /// What it is, and where it goes.
    pub field: Field,
    /// Whether a journal is resumed only with the value that it began with.
    pub is_fixed: bool,
}

#[cfg(feature = "json")]
impl TaskOption {
    /// Gives `problem` this `value`, unless that is null. The error is the kind that it should be.
    pub fn read(
        &self,
        value: &serde_json::Value,
        problem: &mut Problem,
    ) -> Result<(), &'static str> {
        let numbers = || {
            value
                .as_array()?
                .iter()
                .map(|it| it.as_f64())
                .collect::<Option<Vec<_>>>()
        };
        match self.field {
            _ if value.is_null() => {}
            Field::Switch(field) => *field(problem) = value.as_bool().ok_or("truth value")?,
            Field::Number(_, field) | Field::Angle(field) => {
                *field(problem) = Some(value.as_f64().ok_or("number")?)
            }
            Field::Point(field) => *field(problem) = Some(numbers().ok_or("point")?),
            Field::Pair(_, field) => {
                let pair = numbers().and_then(|it| it.try_into().ok());
                *field(problem) = Some(pair.ok_or("pair of numbers")?);
            }
        }
        Ok(())
    }
}

/// A field of [`Problem`].
#[derive(Clone, Copy, Debug)]
pub enum Field {
    /// Off by default.
    Switch(fn(&mut Problem) -> &mut bool),
    /// With the word that stands for it in `--help`.
    Number(&'static str, fn(&mut Problem) -> &mut Option<f64>),
    /// The same for a number and a second that may be left out, for 0.
    Pair(&'static str, fn(&mut Problem) -> &mut Option<[f64; 2]>),
    /// A place.
    Point(fn(&mut Problem) -> &mut Option<Vec<f64>>),
    /// People give it in degrees, and the field has radians.
    Angle(fn(&mut Problem) -> &mut Option<f64>),
}

/// All of them, in the order of `--help`.
pub const TASK_OPTIONS: &[TaskOption] = &[
    TaskOption {
        name: "changing",
        help: "Obstacles may come and go, and the position may jump; only feeler allows for that",
        field: Field::Switch(|problem| &mut problem.changing),
        is_fixed: false,
    },
    TaskOption {
        name: "best_effort",
        help: "Take a tolerance that no proof bears, and answers that exceed it; only feeler does",
        field: Field::Switch(|problem| &mut problem.best_effort),
        is_fixed: false,
    },
    TaskOption {
        name: "tool_radius",
        help: "In a cover, the radius of what must pass over each point, such as a blade",
        field: Field::Number("R", |problem| &mut problem.tool_radius),
        is_fixed: true,
    },
    TaskOption {
        name: "edge_gap",
        help: "In a cover, how much less is owed along the walls; it saves bumps",
        field: Field::Number("LENGTH", |problem| &mut problem.edge_gap),
        is_fixed: true,
    },
    TaskOption {
        name: "lane_angle",
        help: "The direction of lanes, anticlockwise from x [default: the planner chooses]",
        field: Field::Angle(|problem| &mut problem.lane_angle),
        is_fixed: false,
    },
    TaskOption {
        name: "laps",
        help: "In a cover of a zone, the laps along each edge, made before the lanes",
        field: Field::Number("N", |problem| &mut problem.laps),
        is_fixed: false,
    },
    TaskOption {
        name: "turn_radius",
        help: "In a cover of a zone, turn in arcs of at least this radius wherever there is room",
        field: Field::Number("R", |problem| &mut problem.turn_radius),
        is_fixed: false,
    },
    TaskOption {
        name: "mark_transits",
        help: "In a cover, say which moves pass over nothing that is owed, so that a blade can stop",
        field: Field::Switch(|problem| &mut problem.mark_transits),
        is_fixed: true,
    },
    TaskOption {
        name: "within",
        help: "In navigation, end this near to a target that cannot be reached",
        field: Field::Number("LENGTH", |problem| &mut problem.within),
        is_fixed: true,
    },
    TaskOption {
        name: "range",
        help: "The most travel between two visits to the dock",
        field: Field::Number("LENGTH", |problem| &mut problem.range),
        is_fixed: true,
    },
    TaskOption {
        name: "dock",
        help: "Where the robot charges [default: the zone's docking station, or the start]",
        field: Field::Point(|problem| &mut problem.dock),
        is_fixed: true,
    },
    TaskOption {
        name: "sight_error",
        help: "Let what is seen prove: each point is within L, plus A times its range, of an obstacle",
        field: Field::Pair("L[,A]", |problem| &mut problem.sight_error),
        is_fixed: true,
    },
    TaskOption {
        name: "speed",
        help: "The length that the robot drives in a second; turns are then priced, and the route timed",
        field: Field::Number("V", |problem| &mut problem.speed),
        is_fixed: false,
    },
    TaskOption {
        name: "turn_rate",
        help: "With a speed, the radians that it turns in a second [default: 1.5]",
        field: Field::Number("W", |problem| &mut problem.turn_rate),
        is_fixed: false,
    },
    TaskOption {
        name: "bump_seconds",
        help: "With a speed, the time that a contact costs it [default: 2]",
        field: Field::Number("S", |problem| &mut problem.bump_seconds),
        is_fixed: false,
    },
];
