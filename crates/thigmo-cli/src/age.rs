//! `thigmo age`: an outdated map of a world, as a world file.

use crate::args::AgeArgs;
use crate::generate::write_world;
use crate::status::Status;
use thigmo::bench::Benchmark;
use thigmo::{Ageing, Body, DynWorld, Error, Problem, TaskKind};

pub(crate) fn run(args: &AgeArgs) -> Result<Status, Error> {
    let world = args.reader.load(&args.world)?;
    let inputs = [args.world.as_path()];
    write_world(args.output.as_deref(), &inputs, || {
        Ok(aged(args, &world)?.description()?.to_json())
    })
}

fn aged(args: &AgeArgs, world: &DynWorld) -> Result<DynWorld, Error> {
    let own = world.complete(&Problem::new(TaskKind::Navigate));
    let body = Body::new(
        args.radius.or(own.radius).unwrap_or(Benchmark::RADIUS),
        args.clearance
            .or(own.clearance)
            .unwrap_or(Benchmark::CLEARANCE),
    )?;
    let ageing = if args.wrong {
        Ageing::Wrong
    } else {
        Ageing::Stale
    };
    world.aged(ageing, body, args.seed)
}
