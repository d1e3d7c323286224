//! A run that has ended.

use crate::error::{keyword, raised};
use crate::route::{self, Arrays, GivenArrays};
use crate::task::{Task, problem, task};
use crate::world::World;
use pyo3::prelude::*;
use std::path::PathBuf;
use thigmo::{Arm, Cause, Error, Outcome, PictureFormat, Point, Run, Summary, Zone};

#[derive(IntoPyObject)]
pub(crate) struct Figures {
    outcome: &'static str,
    cause: Option<&'static str>,
    reason: Option<String>,
    trusted: Vec<&'static str>,
    proved: Option<bool>,
    travel: f64,
    moves: u64,
    contacts: u64,
    turning: f64,
    seconds: Option<f64>,
    covered_area: Option<f64>,
    zone_area: Option<f64>,
    swept_area: Option<f64>,
    areas: Vec<Area>,
    outings: Option<u64>,
    planning_seconds: f64,
    optimal_bracket: Option<(f64, f64)>,
    warnings: Vec<String>,
}

#[derive(IntoPyObject)]
struct Area {
    name: String,
    covered_area: f64,
    zone_area: f64,
}

impl From<&Summary> for Figures {
    fn from(summary: &Summary) -> Self {
        let summary = summary.naming(keyword);
        Self {
            outcome: summary.outcome.name(),
            cause: summary.cause.map(Cause::name),
            reason: summary.outcome.reason().map(str::to_owned),
            trusted: summary.trusted,
            proved: summary.proved,
            travel: summary.travel,
            moves: summary.moves,
            contacts: summary.contacts,
            turning: summary.turning,
            seconds: summary.seconds,
            covered_area: summary.covered_area,
            zone_area: summary.zone_area,
            swept_area: summary.swept_area,
            areas: Vec::from_iter(summary.areas.into_iter().map(|it| Area {
                name: it.name,
                covered_area: it.covered_area,
                zone_area: it.zone_area,
            })),
            outings: summary.outings,
            planning_seconds: summary.planning_seconds,
            optimal_bracket: (summary.optimal_length).map(|length| (length.lower, length.upper)),
            warnings: summary.warnings,
        }
    }
}

/// For each blocked move of an arm, the name of its link and its point.
type Touches = Vec<(Option<String>, Option<[f64; 3]>)>;

#[pyclass(frozen, module = "thigmo._native")]
pub(crate) struct Record(pub(crate) Run);

#[pymethods]
impl Record {
    #[staticmethod]
    fn replay(py: Python<'_>, journal: PathBuf) -> PyResult<Self> {
        let run = py.detach(|| Run::from_journal(journal));
        run.map(Self).map_err(raised)
    }

    /// A record that draws like the one that gave these parts, without what its planner knew.
    #[staticmethod]
    fn restore(
        task: &Task<'_>,
        planner: &str,
        outcome: &str,
        world: Option<&World>,
        route: GivenArrays<'_>,
        zone: Option<&[u8]>,
        arm: Option<(Vec<u8>, Touches)>,
    ) -> PyResult<Self> {
        let outcome = stored(outcome, String::new());
        let world = world.map(|world| world.0.clone());
        let run = Run::from_moves(
            &problem(task)?,
            planner,
            outcome,
            world.clone().filter(|_| arm.is_none()),
            route::moves(&route),
        );
        let damaged = |what| {
            Error::Input(format!(
                "the pickle's {what} is damaged; make the run again"
            ))
        };
        let run = run.and_then(|run| match (zone.map(Zone::from_bytes), arm) {
            (Some(zone), _) => run.with_zone(zone.ok_or_else(|| damaged("zone"))?),
            (_, Some((arm, touches))) => {
                let arm = Arm::from_bytes(&arm).ok_or_else(|| damaged("arm"))?;
                let touch = |(link, point): (Option<String>, Option<_>)| {
                    (link.and_then(|it| arm.link(&it)), point.map(Point))
                };
                run.with_arm(arm.clone(), world, touches.into_iter().map(touch))
            }
            (None, None) => Ok(run),
        });
        run.map(Self).map_err(raised)
    }

    fn zone(&self) -> Option<&[u8]> {
        self.0.zone().map(Zone::as_bytes)
    }

    fn arm(&self) -> Option<(&[u8], Touches)> {
        let arm = self.0.arm()?;
        let name = |link: u16| arm.links()[usize::from(link)].clone();
        let touches =
            (self.0.arm_touches()).map(|(link, point)| (link.map(name), point.map(|it| it.0)));
        Some((arm.as_bytes(), touches.collect()))
    }

    fn task<'py>(&self, py: Python<'py>) -> PyResult<Task<'py>> {
        task(py, self.0.problem().clone())
    }

    fn planner(&self) -> &str {
        self.0.planner()
    }

    fn figures(&self) -> Figures {
        self.0.summary().into()
    }

    fn route<'py>(&self, py: Python<'py>) -> PyResult<Arrays<'py>> {
        route::arrays(py, self.0.route())
    }

    fn picture(&self, py: Python<'_>, format: &str) -> PyResult<Vec<u8>> {
        let format = format.parse::<PictureFormat>().map_err(raised)?;
        Ok(py.detach(|| self.0.picture(format)))
    }

    fn save_picture(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        py.detach(|| self.0.save_picture(path)).map_err(raised)
    }

    fn save_path(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        py.detach(|| self.0.save_path(path)).map_err(raised)
    }
}

fn stored(outcome: &str, reason: String) -> Outcome {
    match outcome {
        "reached" => Outcome::Reached,
        "covered" => Outcome::Covered,
        "unreachable" => Outcome::Unreachable(reason),
        _ => Outcome::Stopped(reason),
    }
}

/// The cause of a run that was pickled without one.
#[pyfunction]
pub(crate) fn stored_cause(
    task: &Task<'_>,
    outcome: &str,
    reason: String,
) -> PyResult<Option<&'static str>> {
    let run = Run::from_replies(&problem(task)?, "", stored(outcome, reason), None, []);
    Ok(run.map_err(raised)?.summary().cause.map(Cause::name))
}
