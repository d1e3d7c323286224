//! The tasks of a benchmark.

use crate::args::{BenchArgs, Shard};
use crate::generate::{CLEARANCE, RADIUS, kind_named};
use crate::terminal;
use std::collections::HashMap;
use std::path::Path;
use thigmo::formats::{self, Description, Scenario};
use thigmo::worlds::{Kind, Recipe};
use thigmo::{Body, DynWorld, Error, Options, Problem, Simulation, Summary, TaskKind};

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
    Unusable(Error),
}

impl Case {
    pub(super) fn run(&self, options: &Options, simulation: &Simulation) -> Result<Summary, Error> {
        let world = match &self.source {
            Source::Loaded(world) => world.clone(),
            Source::Seeded(kind, dimension, recipe) => {
                DynWorld::generate(*kind, *dimension, recipe)?
            }
            Source::Unusable(error) => return Err(error.clone()),
        };
        Ok(world
            .simulate(&self.problem, options, simulation)?
            .summary()
            .clone())
    }
}

/// The tasks that `args` asks for, less those of other shards.
pub(super) fn of(args: &BenchArgs) -> Result<Vec<Case>, Error> {
    let mut cases = Vec::new();
    for path in &args.scenarios {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        cases.extend(match kind_named(&path.to_string_lossy()) {
            Some(kind) if !path.is_file() => seeded(args, kind)?,
            _ if extension == "scen" || extension == "3dscen" => listed(args, path)?,
            _ => chosen(args, path)?,
        });
    }
    if cases.is_empty() {
        return Err(Error::Input(
            "the scenario files have no rows; give one that has".into(),
        ));
    }
    let Shard { part, parts } = args.shard.unwrap_or(Shard { part: 1, parts: 1 });
    Ok(cases
        .into_iter()
        .step_by(args.every.get())
        .skip(part - 1)
        .step_by(parts)
        .collect())
}

/// The task without its start and target, and its robot.
fn template(args: &BenchArgs, world: Option<&DynWorld>) -> Result<(Problem, Body), Error> {
    let mut problem = Problem::new(args.task.parse()?);
    let own = world.map_or(problem.clone(), |world| world.complete(&problem));
    let radius = args.radius.or(own.radius).unwrap_or(RADIUS);
    let clearance = args.clearance.or(own.clearance).unwrap_or(CLEARANCE);
    problem.tolerance = args.tolerance;
    Ok((
        problem.with_body(radius, clearance),
        Body::new(radius, clearance)?,
    ))
}

fn seeded(args: &BenchArgs, kind: Kind) -> Result<Vec<Case>, Error> {
    let (problem, body) = template(args, None)?;
    let case = |seed| Case {
        world_name: format!("{}-{}d", kind.name(), args.dimension),
        number: seed,
        problem: problem.clone(),
        reference: None,
        source: Source::Seeded(kind, args.dimension, Recipe::new(body, seed)),
    };
    Ok((0..args.seeds.into()).map(case).collect())
}

fn chosen(args: &BenchArgs, path: &Path) -> Result<Vec<Case>, Error> {
    let world = args.reader.load(path)?;
    let (problem, body) = template(args, Some(&world))?;
    let tasks = world.suggest(body, args.seeds as usize);
    if tasks.is_empty() {
        return Err(Error::Input(format!(
            "no two joined places with room for r + ε were found in {}; give a smaller --radius \
             and --clearance",
            path.display()
        )));
    }
    let case = |(number, mut task): (u64, Problem)| {
        (task.kind, task.tolerance) = (problem.kind, problem.tolerance);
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

fn listed(args: &BenchArgs, path: &Path) -> Result<Vec<Case>, Error> {
    let (problem, _) = template(args, None)?;
    let mut maps = HashMap::new();
    let mut world_of = |row: &Scenario| -> Result<DynWorld, Error> {
        let map = args.map.as_ref().unwrap_or(&row.map);
        let loaded = maps
            .entry(map.clone())
            .or_insert_with(|| load_map(args, map));
        let (description, world) = loaded.as_ref().map_err(Error::clone)?;
        row.check(description)?;
        Ok(world.clone())
    };
    let case = |number: usize, problem, reference, world: Result<DynWorld, Error>| Case {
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

fn load_map(args: &BenchArgs, map: &Path) -> Result<(Description, DynWorld), Error> {
    let description = formats::load(map, &args.reader.options())
        .map_err(|cause| Error::Input(format!("{cause} (--map names the map)")))?;
    terminal::warn(description.warnings());
    let world = DynWorld::described(&map.to_string_lossy(), &description)?;
    Ok((description, world))
}
