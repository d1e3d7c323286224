//! Ctrl-C ends a run in good order, with its route written. A second one ends the program at once.

use crate::report::{area_done, duration};
use crate::status::Status;
use crate::terminal;
use indicatif::ProgressBar;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use thigmo::render::readable;
use thigmo::{Budget, Options, Progress, TaskKind, Watcher, Zone};

/// A run that is over sooner than this shows no progress.
const QUIET: Duration = Duration::from_millis(400);

static REQUESTED: AtomicBool = AtomicBool::new(false);

pub(crate) fn listen() {
    let installed = ctrlc::set_handler(|| {
        if REQUESTED.swap(true, Ordering::Relaxed) {
            std::process::exit(Status::Stopped as i32);
        }
    });
    if let Err(cause) = installed {
        terminal::note(
            "warning",
            &format!("Ctrl-C will end the run without a summary: {cause}"),
        );
    }
}

pub(crate) fn requested() -> bool {
    REQUESTED.load(Ordering::Relaxed)
}

pub(crate) fn watcher() -> Watcher {
    Watcher::new(|_| !requested())
}

/// A progress bar, and a watcher that also keeps it current. It fills as a budget is used up or,
/// if the run has a zone to cover, as that is done.
pub(crate) fn watcher_with_bar(options: &Options, kind: TaskKind) -> (Watcher, ProgressBar) {
    const FULL: u64 = 1000;
    let (budget, zone) = (options.budget, options.zone.as_ref());
    let has_area = kind == TaskKind::Cover && zone.and_then(Zone::area).is_some();
    let has_end = budget.travel.or(budget.seconds).is_some() || budget.moves.is_some();
    let bar = terminal::progress_bar((has_end || has_area).then_some(FULL));
    let shown = bar.clone();
    let watcher = Watcher::new(move |progress| {
        if !shown.is_hidden() && shown.elapsed() > QUIET {
            let used = share_used(&budget, progress, shown.elapsed());
            shown.set_position((used * FULL as f64) as u64);
            shown.set_message(message(progress));
            shown.tick();
        }
        !requested()
    });
    (watcher, bar)
}

/// What matters most comes first, since a narrow terminal cuts off the end.
fn message(progress: Progress) -> String {
    let time = |seconds: f64| duration(seconds.round());
    let parts = [
        (progress.seconds_left).map(|left| format!("at least {} left", time(left))),
        area_done(
            progress.swept_area.or(progress.covered_area),
            progress.zone_area,
        )
        .map(|done| format!("area {done}")),
        (progress.seconds).map(|seconds| format!("time {}", time(seconds))),
        Some(format!("travel {}", readable(progress.travel))),
        Some(format!("{} moves", readable(progress.moves as f64))),
        Some(format!("{} contacts", readable(progress.contacts as f64))),
    ];
    Vec::from_iter(parts.into_iter().flatten()).join(", ")
}

fn share_used(budget: &Budget, progress: Progress, elapsed: Duration) -> f64 {
    let shares = [
        (progress.covered_area.zip(progress.zone_area)).map(|(done, all)| done / all),
        budget.travel.map(|most| progress.travel / most),
        budget.moves.map(|most| progress.moves as f64 / most as f64),
        budget.seconds.map(|most| elapsed.as_secs_f64() / most),
    ];
    shares.into_iter().flatten().fold(0.0, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bar_begins_with_the_time_left() {
        let mut progress = Progress::default();
        assert_eq!(message(progress), "travel 0, 0 moves, 0 contacts");
        (progress.seconds, progress.seconds_left) = (Some(119.7), Some(20.2));
        assert!(message(progress).starts_with("at least 20 s left, time 2 min 0 s, travel"));
        (progress.covered_area, progress.seconds_left) = (Some(3.0), Some(7500.0));
        assert!(message(progress).starts_with("at least 2 h 5 min left, area 3, time"));
    }
}
