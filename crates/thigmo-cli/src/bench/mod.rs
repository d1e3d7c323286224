//! `thigmo bench`: every planner on every task, with a row for each run and a comparison at the end.

mod cases;
mod comparison;
mod ledger;
mod row;

use crate::args::{BenchArgs, Shard};
use crate::report::{cannot_write, check_writable};
use crate::{Status, interrupt, terminal};
use cases::Case;
use comparison::Comparison;
use ledger::Ledger;
use rayon::iter::{ParallelBridge, ParallelIterator};
use row::Row;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use thigmo::{Error, Options, PictureFormat, PlannerBuilder, Simulation};

const MOST_FAILURES_SHOWN: usize = 10;

/// One planner on one task, and its row before it has run.
struct Job<'a> {
    case: &'a Case,
    planner: &'a PlannerBuilder,
    blank: Row,
}

pub(crate) fn run(args: &BenchArgs) -> Result<Status, Error> {
    let planners = planners(args)?;
    let simulation = args.robot.simulation(args.optimal)?;
    args.budget.budget().check()?;
    let (output, plot) = output_files(args)?;
    let cases = cases::of(args)?;
    if cases.is_empty() {
        terminal::note(
            "warning",
            "there are more shards than tasks, and this one has none",
        );
        return Ok(Status::Done);
    }
    let settings = settings(args);
    let jobs = cases
        .iter()
        .flat_map(|case| planners.iter().map(move |planner| (case, planner)));
    let jobs = Vec::from_iter(jobs.map(|(case, planner)| {
        let blank = Row::blank(case, planner, &settings);
        Job {
            case,
            planner,
            blank,
        }
    }));

    let ledger = Mutex::new(Ledger::open(&output)?);
    interrupt::listen();
    work_through(&jobs, args, simulation, &ledger)?;
    let ledger = ledger.into_inner().unwrap_or_else(PoisonError::into_inner);
    let rows = Vec::from_iter(jobs.iter().filter_map(|job| ledger.find(&job.blank)));
    if rows.len() < jobs.len() {
        let (done, all) = (rows.len(), jobs.len());
        let advice = format!(
            "{done} of {all} runs are in {}; the same command resumes",
            output.display()
        );
        terminal::note("interrupted", &advice);
        return Ok(Status::Stopped);
    }
    report_failures(&rows, &output)?;
    let comparison = Comparison::new(&rows, planners.len());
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

fn work_through(
    jobs: &[Job<'_>],
    args: &BenchArgs,
    simulation: Simulation,
    ledger: &Mutex<Ledger>,
) -> Result<(), Error> {
    let ledger = || ledger.lock().unwrap_or_else(PoisonError::into_inner);
    // A run that failed is tried again, since its cause may have been mended.
    let is_due = |job: &&Job<'_>| ledger().find(&job.blank).is_none_or(Row::failed);
    let due = Vec::from_iter(jobs.iter().filter(is_due));
    let bar = terminal::progress_bar(Some(due.len() as u64));
    let run_one = |job: &Job<'_>| {
        let mut options = Options::default();
        (options.planner, options.budget) = (job.planner.clone(), args.budget.budget());
        options.watcher = Some(interrupt::watcher());
        let row = job
            .blank
            .clone()
            .filled(job.case.run(&options, &simulation));
        if !interrupt::requested() {
            bar.inc(1);
            bar.set_message(format!("{} of {} runs", bar.position(), due.len()));
            ledger().add(row)?;
        }
        Ok(())
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(args.jobs.map_or(0, usize::from));
    let pool = pool
        .build()
        .map_err(|cause| Error::Input(format!("{cause}; give fewer --jobs")))?;
    let queue = due.iter().copied().take_while(|_| !interrupt::requested());
    let result = pool.install(|| queue.par_bridge().try_for_each(run_one));
    bar.finish_and_clear();
    result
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
        names.extend((args.task == "nav").then(|| "dstar-lite".to_owned()));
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
            if !planners.contains(&planner) {
                planners.push(planner);
            }
        }
    }
    Ok(planners)
}

/// The options that change a result and have no column of their own.
fn settings(args: &BenchArgs) -> String {
    let budget = args.budget.budget();
    let options = [
        ("sensor", Some(args.robot.sensor.to_ascii_lowercase())),
        (
            "tolerance",
            (args.tolerance != 0.0).then(|| args.tolerance.to_string()),
        ),
        ("noise", args.robot.noise.map(|seed| seed.to_string())),
        ("max-travel", budget.travel.map(|most| most.to_string())),
        ("max-moves", budget.moves.map(|most| most.to_string())),
        ("max-seconds", budget.seconds.map(|most| most.to_string())),
        ("max-memory", Some(budget.memory_mib.to_string())),
        ("reference", args.optimal.then(|| "optimum".to_owned())),
    ];
    let given = options
        .into_iter()
        .filter_map(|(name, value)| Some(format!("{name} {}", value?)));
    format!(
        "{}{}",
        Vec::from_iter(given).join("; "),
        args.reader.to_string().replace(" --", "; ")
    )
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
    let mut taken = Vec::from_iter(args.scenarios.iter().chain(&args.map).map(PathBuf::as_path));
    taken.push(&output);
    check_writable(&plot, &taken)?;
    Ok((output, plot))
}

/// Names the runs that could not be made. If that is all of them, so has the command failed.
fn report_failures(rows: &[&Row], output: &Path) -> Result<(), Error> {
    let failures = Vec::from_iter(rows.iter().filter(|row| row.failed()));
    let (count, output) = (failures.len(), output.display());
    if let Some(first) = failures.first().filter(|_| count == rows.len()) {
        let first = first.failure();
        return Err(Error::Input(format!(
            "no run could be made (see {output}); the first: {first}"
        )));
    }
    for row in failures.iter().take(MOST_FAILURES_SHOWN) {
        terminal::note("warning", &row.failure());
    }
    if count > MOST_FAILURES_SHOWN {
        terminal::note(
            "warning",
            &format!("{count} runs could not be made; {output} has them all"),
        );
    }
    Ok(())
}
