//! `thigmo map`: what was felt, as a ROS map or as points.

use crate::args::MapArgs;
use crate::flags::with_flags;
use crate::status::Status;
use crate::terminal;
use thigmo::render::readable;
use thigmo::{Error, FeltMap, MapOptions, SavedMap};

pub(crate) fn run(args: &MapArgs) -> Result<Status, Error> {
    let felt = FeltMap::open(&args.input)?;
    let mut options = MapOptions::default();
    options.resolution = args.resolution;
    if let Some(prior) = &args.prior {
        options = options.with_prior_file(prior).map_err(with_flags)?;
    }
    let saved = felt.save(&args.output, &options).map_err(with_flags)?;
    terminal::warn(&saved.warnings);
    terminal::print(&text(&saved))?;
    Ok(Status::Done)
}

fn text(saved: &SavedMap) -> String {
    let mut rows = vec![("touches", readable(saved.touches as f64))];
    rows.extend(
        saved
            .unmapped
            .map(|count| ("unmapped", readable(count as f64))),
    );
    rows.extend(saved.frame.map(|frame| {
        let [columns, rows] = frame.size;
        (
            "cells",
            format!("{columns} by {rows}, of {}", frame.resolution),
        )
    }));
    let files = saved.files.iter().map(|file| file.display().to_string());
    rows.extend(["map", "image"].into_iter().zip(files));
    terminal::facts(&rows)
}
