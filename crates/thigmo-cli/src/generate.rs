//! `thigmo generate`: a seeded world, as a world file.

use crate::args::GenerateArgs;
use crate::paths::{cannot_write, check_writable};
use crate::status::Status;
use crate::terminal;
use std::path::Path;
use thigmo::worlds::{Kind, Recipe};
use thigmo::{Body, Error};

/// The corridors' length, unless one is given, as a multiple of r + ε.
const CORRIDOR_LENGTH: f64 = 8.0;

fn kind_named(name: &str) -> Option<Kind> {
    Kind::ALL
        .iter()
        .copied()
        .find(|kind| kind.name().eq_ignore_ascii_case(name))
}

pub(crate) fn run(args: &GenerateArgs) -> Result<Status, Error> {
    write_world(args.output.as_deref(), &[], || world_file(args))
}

/// Writes a world file to `output`, which is none of the `inputs`, or else to standard output.
pub(crate) fn write_world(
    output: Option<&Path>,
    inputs: &[&Path],
    text: impl FnOnce() -> Result<String, Error>,
) -> Result<Status, Error> {
    if let Some(output) = output {
        if output
            .extension()
            .is_some_and(|extension| !extension.eq_ignore_ascii_case("json"))
        {
            return Err(Error::Input(
                "a world is written as JSON; end --output in .json".into(),
            ));
        }
        check_writable(output, inputs)?;
    }
    let text = text()?;
    match output {
        Some(output) => {
            std::fs::write(output, text).map_err(|cause| cannot_write(output, &cause))?
        }
        None => terminal::print(text.trim_end())?,
    }
    Ok(Status::Done)
}

fn world_file(args: &GenerateArgs) -> Result<String, Error> {
    let body = Body::new(args.radius, args.clearance)?;
    match kind_named(&args.kind) {
        Some(kind) => {
            let mut recipe = Recipe::new(body, args.seed);
            (recipe.size, recipe.count) = (args.length, args.count);
            thigmo::generated_world_file(kind, args.dimension, &recipe)
        }
        None if args.count.is_some() => Err(Error::Input(
            "the number of corridors follows from --length; leave out --count".into(),
        )),
        None => {
            let length = args.length.unwrap_or(CORRIDOR_LENGTH * body.wide_radius());
            thigmo::corridors_world_file(args.dimension, length, body, args.seed)
        }
    }
}
