//! Runs seeded cases for as long as it is told, and fails if any does.

use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};
use thigmo_soak::{Tally, Wanted, arm_trial, extra_trial, trial, variant_trial};

const USAGE: &str =
    "cargo xtask soak [SECONDS] [--runs COUNT] [--seed FIRST] [--jobs N] [--only TEXT] [--moves]";

/// How long a soak lasts that is given neither seconds nor runs, and how often it says how far it is.
const MINUTE: Duration = Duration::from_secs(60);

const MOST_JOBS: u64 = 1024;

struct Plan {
    time: Duration,
    runs: u64,
    first_seed: u64,
    jobs: u64,
    wanted: Wanted,
}

fn main() -> ExitCode {
    let plan = match parse(std::env::args().skip(1)) {
        Ok(plan) => plan,
        Err(problem) => {
            eprintln!("error: {problem}; the usage is `{USAGE}`");
            return ExitCode::from(2);
        }
    };
    let began = Instant::now();
    let mut tally = soak(&plan);
    for (seed, why) in tally.judge_costs() {
        report(seed, &why);
    }
    let (runs, failures, seconds) = (tally.runs(), tally.failures(), began.elapsed().as_secs());
    say(&format!(
        "\n{tally}\n\n{failures} of {runs} runs failed, in {seconds} s"
    ));
    ExitCode::from(u8::from(failures > 0))
}

/// If nobody reads it, the exit status still tells.
fn say(text: &str) {
    let _ = writeln!(io::stdout(), "{text}");
}

fn report(seed: u64, why: &str) {
    say(&format!("cargo xtask soak --runs 1 --seed {seed}  # {why}"));
}

fn parse(mut arguments: impl Iterator<Item = String>) -> Result<Plan, String> {
    let [mut seconds, mut runs, mut seed, mut jobs] = [None; 4];
    let mut wanted = Wanted::default();
    while let Some(argument) = arguments.next() {
        let (slot, least, value) = match argument.as_str() {
            "--runs" => (&mut runs, 1, arguments.next()),
            "--seed" => (&mut seed, 0, arguments.next()),
            "--jobs" => (&mut jobs, 1, arguments.next()),
            "--only" => {
                wanted
                    .texts
                    .push(arguments.next().ok_or("--only needs some text")?);
                continue;
            }
            "--moves" => {
                wanted.moves = true;
                continue;
            }
            word if word.starts_with('-') => return Err(format!("there is no option {word:?}")),
            _ => (&mut seconds, 1, Some(argument.clone())),
        };
        let value = value.ok_or(format!("{argument} needs a number"))?;
        let number = value.parse::<u64>().ok().filter(|&number| number >= least);
        *slot = Some(number.ok_or(format!("{value:?} is not a whole number from {least} up"))?);
    }
    let cores = || thread::available_parallelism().map_or(1, |count| count.get() as u64);
    let unlimited = if runs.is_some() {
        Duration::MAX
    } else {
        MINUTE
    };
    Ok(Plan {
        time: seconds.map_or(unlimited, Duration::from_secs),
        runs: runs.unwrap_or(u64::MAX),
        first_seed: seed.unwrap_or(0),
        jobs: jobs.unwrap_or_else(cores).min(MOST_JOBS),
        wanted,
    })
}

fn soak(plan: &Plan) -> Tally {
    let (began, taken, mut tally) = (Instant::now(), &AtomicU64::new(0), Tally::default());
    let (results, finished) = mpsc::channel();
    thread::scope(|scope| {
        for results in vec![results; plan.jobs as usize] {
            scope.spawn(move || {
                loop {
                    let number = taken.fetch_add(1, Ordering::Relaxed);
                    let seed = plan.first_seed.wrapping_add(number);
                    let is_over = number >= plan.runs || began.elapsed() >= plan.time;
                    let mut trials = [trial, variant_trial, extra_trial, arm_trial]
                        .into_iter()
                        .map(|it| it(seed, &plan.wanted));
                    if is_over || trials.any(|trial| results.send((seed, trial)).is_err()) {
                        return;
                    }
                }
            });
        }
        let mut next_report = MINUTE;
        for (seed, trial) in finished {
            let Some(trial) = trial else { continue };
            tally.add(&trial);
            let (kind, errors) = (&trial.kind, trial.errors);
            if plan.runs == 1 {
                say(&format!("{kind}, {} moves: {}", trial.moves, trial.label));
            }
            if plan.wanted.moves {
                say(&trial.listing);
            }
            if let Some(failure) = &trial.failure {
                report(seed, &format!("{kind}, {errors}, {failure}"));
            }
            if began.elapsed() >= next_report {
                next_report += MINUTE;
                eprintln!(
                    "{} of {} runs failed so far",
                    tally.failures(),
                    tally.runs()
                );
            }
        }
    });
    tally
}
