//! `thigmo info`: what a world is, and how to make a first run in it.

use crate::args::InfoArgs;
use crate::status::Status;
use crate::terminal::{self, point};
use serde_json::{Value, json};
use thigmo::render::readable;
use thigmo::{Body, DynWorld, Error, Problem, TaskKind};

struct Facts {
    world: DynWorld,
    own: Problem,
    distance: Option<f64>,
    /// The robot that a task was sought for, and the task if one was found.
    suggestion: Option<(Body, Option<Problem>)>,
}

pub(crate) fn run(args: &InfoArgs) -> Result<Status, Error> {
    let mut world = args.reader.load(&args.world)?;
    if let Some(bounds) = &args.bounds {
        world = world.widened(&bounds.0, &bounds.1)?;
    }
    let own = world.complete(&Problem::new(TaskKind::Navigate));
    let body = body(args, &world, &own)?;
    let facts = Facts {
        distance: args
            .at
            .as_ref()
            .map(|at| world.distance(&at.0))
            .transpose()?,
        suggestion: body.map(|body| (body, world.suggest(body, 1).pop())),
        world,
        own,
    };
    terminal::print(&match args.json {
        true => facts.json().to_string(),
        false => facts.text(args),
    })?;
    Ok(Status::Done)
}

/// The robot to suggest a task for. Without a clearance, a quarter of the radius serves.
fn body(args: &InfoArgs, world: &DynWorld, own: &Problem) -> Result<Option<Body>, Error> {
    let is_wanted = args.radius.or(args.clearance).is_some() || own.start.is_none();
    let Some(radius) = args.radius.or(own.radius).filter(|_| is_wanted) else {
        return Ok(None);
    };
    let (low, high) = world.bounds();
    let usual = if radius > 0.0 {
        radius / 4.0
    } else {
        (high[0] - low[0]) / 100.0
    };
    Ok(Some(Body::new(
        radius,
        args.clearance.or(own.clearance).unwrap_or(usual),
    )?))
}

fn numbers(problem: &Problem) -> Value {
    let mut numbers = json!({
        "start": problem.start,
        "target": problem.target,
        "radius": problem.radius,
        "clearance": problem.clearance,
    });
    if let Value::Object(entries) = &mut numbers {
        entries.retain(|_, value| !value.is_null());
    }
    numbers
}

fn options(problem: &Problem) -> String {
    let options = [
        ("start", problem.start.as_deref().map(point)),
        ("target", problem.target.as_deref().map(point)),
        ("radius", problem.radius.map(|x| x.to_string())),
        ("clearance", problem.clearance.map(|x| x.to_string())),
    ];
    let given = options
        .into_iter()
        .filter_map(|(name, value)| Some(format!("--{name} {}", value?)));
    Vec::from_iter(given).join(" ")
}

/// `word` as a shell must be given it.
fn quoted(word: &str) -> String {
    match word
        .chars()
        .all(|c| c.is_alphanumeric() || "/._-+,:@".contains(c))
    {
        true => word.to_owned(),
        false => format!("'{}'", word.replace('\'', r"'\''")),
    }
}

impl Facts {
    fn json(&self) -> Value {
        let (min, max) = self.world.bounds();
        let mut facts = numbers(&self.own);
        facts["format"] = 1.into();
        facts["dimension"] = min.len().into();
        facts["bounds"] = json!({ "min": min, "max": max });
        facts["warnings"] = self.world.warnings().into();
        if let Some(distance) = self.distance {
            facts["distance"] = distance.into();
        }
        if let Some((_, task)) = &self.suggestion {
            facts["suggestion"] = task.as_ref().map(numbers).into();
        }
        facts
    }

    fn text(&self, args: &InfoArgs) -> String {
        let (min, max) = self.world.bounds();
        let sides = min.iter().zip(&max).map(|(low, high)| readable(high - low));
        let rounded = |corner: &[f64]| {
            point(&Vec::from_iter(
                corner.iter().map(|x| (x * 1e9).round() / 1e9),
            ))
        };
        let mut rows = vec![
            ("world", self.world.name().to_owned()),
            ("dimension", min.len().to_string()),
            ("bounds", format!("{}:{}", rounded(&min), rounded(&max))),
            ("size", Vec::from_iter(sides).join(" × ")),
        ];
        let joints = |arm: &thigmo::Arm| Vec::from_iter(arm.joints()).join(", ");
        rows.extend(self.world.arm().map(|arm| ("joints", joints(arm))));
        let own = options(&self.own);
        rows.extend((!own.is_empty()).then_some(("own task", own)));
        rows.extend(
            self.distance
                .map(|distance| ("distance", distance.to_string())),
        );
        let world = quoted(&args.world.to_string_lossy());
        let advice = match &self.suggestion {
            Some((_, Some(task))) => {
                let bounds = (args.bounds.as_ref())
                    .map(|it| format!(" --bounds {}:{}", point(&it.0), point(&it.1)));
                let (reader, bounds) = (&args.reader, bounds.unwrap_or_default());
                format!("thigmo nav {world}{reader}{bounds} {}", options(task))
            }
            Some((body, None)) => format!(
                "a smaller --radius: no two joined places were found with room for r + ε = {}",
                readable(body.wide_radius())
            ),
            None if self.own.start.is_some() => format!("thigmo nav {world}{}", args.reader),
            None => "adding --radius R, to be given a start and a target that fit".to_owned(),
        };
        rows.push(("try", advice));
        terminal::facts(&rows)
    }
}
