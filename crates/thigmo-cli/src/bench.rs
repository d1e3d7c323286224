//! `thigmo bench`: the library's benchmark, with a progress bar, a table and a plot.

use crate::args::{BenchArgs, Shard};
use crate::flags::{self, with_flags};
use crate::paths::{cannot_write, check_writable};
use crate::status::Status;
use crate::{interrupt, terminal};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use thigmo::bench::{Benchmark, Event, PriorSource, Results};
use thigmo::{Ageing, Error, PictureFormat, PlannerBuilder};

const MOST_FAILURES_SHOWN: usize = 10;

pub(crate) fn run(args: &BenchArgs) -> Result<Status, Error> {
    let mut benchmark = benchmark(args)?;
    let (output, plot) = output_files(args)?;
    benchmark.output = Some(output.clone());
    let results = watched(benchmark)?;
    if results.runs == 0 {
        terminal::note(
            "warning",
            "there are more shards than tasks, and this one has none",
        );
        return Ok(Status::Done);
    }
    let Some(comparison) = results.comparison() else {
        let (done, all) = (results.rows.len(), results.runs);
        let advice = format!(
            "{done} of {all} runs are in {}; the same command resumes",
            output.display()
        );
        terminal::note("interrupted", &advice);
        return Ok(Status::Stopped);
    };
    report_failures(&results, &output)?;
    let chart = match PictureFormat::of_path(&plot)? {
        PictureFormat::Png => comparison.chart().png(),
        _ => comparison.chart().svg().into_bytes(),
    };
    let files = [("rows", &output), ("picture", &plot)]
        .map(|(label, path)| (label, path.display().to_string()));
    terminal::print(&format!(
        "{}\n\n{}",
        comparison.table(),
        terminal::facts(&files)
    ))?;
    std::fs::write(&plot, chart).map_err(|cause| cannot_write(&plot, &cause))?;
    Ok(Status::Done)
}

fn benchmark(args: &BenchArgs) -> Result<Benchmark, Error> {
    let mut benchmark = Benchmark::new(&args.scenarios, planners(args)?);
    (benchmark.task, benchmark.tolerance) = (args.task.parse()?, args.tolerance);
    (benchmark.radius, benchmark.clearance) = (args.radius, args.clearance);
    (benchmark.map, benchmark.load) = (args.map.clone(), args.reader.options());
    (benchmark.dimension, benchmark.seeds) = (args.dimension, args.seeds);
    benchmark.prior = prior(args)?;
    benchmark.changing = args.changing;
    (benchmark.speed, benchmark.turn_rate) = (args.speed, args.turn_rate);
    (benchmark.bump_seconds, benchmark.look_ahead) = (args.bump_seconds, args.look_ahead);
    benchmark.every = args.every;
    benchmark.shard = args.shard.map_or((1, 1), |shard| (shard.part, shard.parts));
    benchmark.jobs = args.jobs.and_then(|jobs| NonZeroUsize::new(jobs.into()));
    benchmark.budget = args.budget.budget();
    benchmark.simulation = args.robot.simulation(args.optimal)?;
    Ok(benchmark)
}

/// A word is never taken for a file, so that the same command means the same in any folder.
fn prior(args: &BenchArgs) -> Result<Option<PriorSource>, Error> {
    let source = args.prior.as_ref().map(|path| {
        let is_named = |ageing: &&Ageing| path.as_os_str().eq_ignore_ascii_case(ageing.name());
        match Ageing::ALL.iter().find(is_named) {
            Some(&ageing) => PriorSource::Aged(ageing, args.prior_seed.unwrap_or(0)),
            None => PriorSource::File(path.clone()),
        }
    });
    if args.prior_seed.is_some() && !matches!(source, Some(PriorSource::Aged(..))) {
        let message =
            "--prior-seed ages a map; give --prior stale or --prior wrong, or leave it out";
        return Err(Error::Input(message.into()));
    }
    Ok(source)
}

/// Runs the benchmark with a progress bar, until Ctrl-C.
fn watched(mut benchmark: Benchmark) -> Result<Results, Error> {
    benchmark.watcher = Some(interrupt::watcher());
    let bar = terminal::progress_bar(Some(0));
    let results = benchmark.run(&|event| match event {
        Event::Warning(warning, setting) => flags::warn(warning, setting),
        Event::Began(due) => {
            interrupt::listen();
            bar.set_length(due as u64);
        }
        Event::Ran => {
            bar.inc(1);
            let due = bar.length().unwrap_or_default();
            bar.set_message(format!("{} of {due} runs", bar.position()));
        }
        _ => {}
    });
    bar.finish_and_clear();
    results.map_err(with_flags)
}

fn planners(args: &BenchArgs) -> Result<Vec<PlannerBuilder>, Error> {
    let mut names = args.planner.clone();
    names.extend(
        args.with
            .iter()
            .map(|set| format!("boxes+{}", set.replace(',', "+"))),
    );
    let is_boxes = |name: &String| name.trim().to_ascii_lowercase().starts_with("boxes");
    if !args.storage.is_empty() && !names.iter().any(is_boxes) {
        names.push("boxes".to_owned());
    }
    if names.is_empty() {
        names.extend((args.task == "nav" && !args.changing).then(|| "dstar-lite".to_owned()));
        names.push(PlannerBuilder::default().to_string());
    }
    let mut planners = Vec::new();
    for name in names {
        let stored = args
            .storage
            .iter()
            .map(|storage| format!("{name}@{storage}"));
        let variants = match is_boxes(&name) && !name.contains('@') && !args.storage.is_empty() {
            true => stored.collect(),
            false => vec![name],
        };
        for variant in variants {
            let planner: PlannerBuilder = variant.parse()?;
            let is_same = |known: &PlannerBuilder| known.to_string() == planner.to_string();
            if !planners.iter().any(is_same) {
                planners.push(planner);
            }
        }
    }
    Ok(planners)
}

fn output_files(args: &BenchArgs) -> Result<(PathBuf, PathBuf), Error> {
    let output = args.output.clone().unwrap_or_else(|| match args.shard {
        Some(Shard { part, parts }) => format!("bench-{part}-of-{parts}.csv").into(),
        None => "bench.csv".into(),
    });
    let plot = args
        .plot
        .clone()
        .unwrap_or_else(|| output.with_extension("svg"));
    if PictureFormat::of_path(&plot)? == PictureFormat::Html {
        return Err(Error::Input(
            "a comparison has no replay; end --plot in .svg or .png".into(),
        ));
    }
    let inputs = args.scenarios.iter().chain(&args.map).chain(&args.prior);
    let mut taken = Vec::from_iter(inputs.map(PathBuf::as_path));
    taken.push(&output);
    check_writable(&plot, &taken)?;
    Ok((output, plot))
}

/// Names the runs that could not be made. If that is all of them, so has the command failed.
fn report_failures(results: &Results, output: &Path) -> Result<(), Error> {
    let (count, output) = (results.failures.len(), output.display());
    let failures = results.failures.iter().cloned().map(with_flags);
    for failure in failures.take(MOST_FAILURES_SHOWN) {
        if count == results.runs {
            return Err(Error::Input(format!(
                "no run could be made (see {output}); the first: {failure}"
            )));
        }
        terminal::note("warning", &failure.to_string());
    }
    if count > MOST_FAILURES_SHOWN {
        terminal::note(
            "warning",
            &format!("{count} runs could not be made; {output} has them all"),
        );
    }
    Ok(())
}
