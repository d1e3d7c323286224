//! The tasks of a benchmark.

use super::Benchmark;
use super::event::{Event, Tell};
use super::prior::Priors;
use crate::formats::{self, Description, Scenario};
use crate::worlds::{Kind, Recipe};
use crate::{Body, DynWorld, Error, Options, Problem, Simulation, Summary, TaskKind};
use crate::{Setting, SettingError};
use std::collections::HashMap;
use std::path::Path;

/// One task in one world.
pub(super) struct Case {
    pub(super) world_name: String,
    /// The line of the scenario file, the seed, or the place among the tasks chosen.
    pub(super) number: u64,
    pub(super) problem: Problem,
    pub(super) reference: Option<f64>,
    source: Source,
}

enum Source {
    Loaded(DynWorld),
    /// Made when it is needed, so that many seeds take no more memory than one.
    Seeded(Kind, usize, Recipe),
    Unusable(SettingError),
}

impl Case {
    pub(super) fn run(
        &self,
        mut options: Options,
        priors: &Priors,
        simulation: &Simulation,
    ) -> Result<Summary, SettingError> {
        let world = match &self.source {
            Source::Loaded(world) => world.clone(),
            Source::Seeded(kind, dimension, recipe) => {
                DynWorld::generate(*kind, *dimension, recipe)?
            }
            Source::Unusable(error) => return Err(error.clone()),
        };
        simulation.check(&self.problem)?;
        options.prior = priors.for_case(&world, &self.problem, self.number)?;
        Ok(world
            .simulate(&self.problem, &options, simulation)?
            .summary()
            .clone())
    }
}

/// The tasks that `benchmark` asks for, less those of other shards.
pub(super) fn of(benchmark: &Benchmark, tell: Tell<'_>) -> Result<Vec<Case>, SettingError> {
    let mut cases = Vec::new();
    for path in &benchmark.scenarios {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let is_named = |kind: &&Kind| path.as_os_str().eq_ignore_ascii_case(kind.name());
        cases.extend(match Kind::ALL.iter().find(is_named) {
            Some(&kind) if !path.is_file() => seeded(benchmark, kind)?,
            _ if extension == "scen" || extension == "3dscen" => listed(benchmark, path, tell)?,
            _ => chosen(benchmark, path, tell)?,
        });
    }
    if cases.is_empty() {
        return Err(SettingError::input(
            &[],
            "the scenario files have no rows; give one that has",
        ));
    }
    let (part, parts) = benchmark.shard;
    Ok(cases
        .into_iter()
        .step_by(benchmark.every.get())
        .skip(part - 1)
        .step_by(parts)
        .collect())
}

/// The task without its start and target, and its robot.
fn template(benchmark: &Benchmark, world: Option<&DynWorld>) -> Result<(Problem, Body), Error> {
    let problem = benchmark.problem();
    let own = world.map_or(problem.clone(), |world| world.complete(&problem));
    let radius = benchmark.radius.or(own.radius).unwrap_or(Benchmark::RADIUS);
    let clearance = benchmark
        .clearance
        .or(own.clearance)
        .unwrap_or(Benchmark::CLEARANCE);
    Ok((
        problem.with_body(radius, clearance),
        Body::new(radius, clearance)?,
    ))
}

fn seeded(benchmark: &Benchmark, kind: Kind) -> Result<Vec<Case>, SettingError> {
    let (problem, body) = template(benchmark, None)?;
    let case = |seed| Case {
        world_name: format!("{}-{}d", kind.name(), benchmark.dimension),
        number: seed,
        problem: problem.clone(),
        reference: None,
        source: Source::Seeded(kind, benchmark.dimension, Recipe::new(body, seed)),
    };
    Ok((0..benchmark.seeds.into()).map(case).collect())
}

fn chosen(benchmark: &Benchmark, path: &Path, tell: Tell<'_>) -> Result<Vec<Case>, SettingError> {
    let world = DynWorld::open(path, &benchmark.load)?;
    warn(&world, tell);
    let (problem, body) = template(benchmark, Some(&world))?;
    let tasks = world.suggest(body, benchmark.seeds as usize);
    if tasks.is_empty() {
        return Err(SettingError::input(
            &[Setting::Radius, Setting::Clearance],
            format!(
                "no two joined places with room for r + ε were found in {}; give a smaller radius \
             and clearance",
                path.display()
            ),
        ));
    }
    let case = |(number, chosen): (u64, Problem)| {
        let mut task = problem.clone();
        (task.start, task.target) = (chosen.start, chosen.target);
        Case {
            world_name: path.display().to_string(),
            number,
            problem: world.complete(&task),
            reference: None,
            source: Source::Loaded(world.clone()),
        }
    };
    Ok((0..).zip(tasks).map(case).collect())
}

fn listed(benchmark: &Benchmark, path: &Path, tell: Tell<'_>) -> Result<Vec<Case>, SettingError> {
    let (problem, _) = template(benchmark, None)?;
    let mut maps = HashMap::new();
    let mut world_of = |row: &Scenario| -> Result<DynWorld, SettingError> {
        let map = benchmark.map.as_ref().unwrap_or(&row.map);
        let loaded = maps
            .entry(map.clone())
            .or_insert_with(|| load_map(benchmark, map, tell));
        let (description, world) = loaded.as_ref().map_err(SettingError::clone)?;
        row.check(description)?;
        Ok(world.clone())
    };
    let case = |number: usize, problem, reference, world: Result<DynWorld, SettingError>| Case {
        world_name: path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into(),
        number: number as u64,
        problem,
        reference,
        source: world.map_or_else(Source::Unusable, Source::Loaded),
    };
    let cases = formats::load_scenarios(path)?
        .into_iter()
        .map(|row| match row {
            Ok(row) => {
                let world = world_of(&row);
                let has_target = problem.kind != TaskKind::Cover;
                let mut problem = problem.clone().with_start(row.start);
                problem.target = has_target.then_some(row.target);
                case(
                    row.line,
                    problem,
                    has_target.then_some(row.grid_length),
                    world,
                )
            }
            Err(error) => case(
                error.line().unwrap_or(0),
                problem.clone(),
                None,
                Err(error.into()),
            ),
        });
    Ok(cases.collect())
}

fn load_map(
    benchmark: &Benchmark,
    map: &Path,
    tell: Tell<'_>,
) -> Result<(Description, DynWorld), SettingError> {
    let description = formats::load(map, &benchmark.load).map_err(|cause| {
        let message = format!("{cause}; or name the map");
        let mut error = SettingError::from(cause);
        error.settings.push(Setting::Map);
        SettingError::input(&error.settings, message)
    })?;
    let world = DynWorld::described(&map.to_string_lossy(), &description)?;
    warn(&world, tell);
    Ok((description, world))
}

fn warn(world: &DynWorld, tell: Tell<'_>) {
    for (warning, setting) in world.warnings_with_settings() {
        tell(Event::Warning(warning, setting));
    }
}
