//! Ctrl-C ends a run in good order, with its route written. A second one ends the program at once.

use crate::report::area_done;
use crate::status::Status;
use crate::terminal;
use indicatif::ProgressBar;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use thigmo::render::readable;
use thigmo::{Budget, Progress, Watcher};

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
/// if the run `has_area` to cover, as that is done.
pub(crate) fn watcher_with_bar(budget: Budget, has_area: bool) -> (Watcher, ProgressBar) {
    const FULL: u64 = 1000;
    let has_end = budget.travel.or(budget.seconds).is_some() || budget.moves.is_some();
    let bar = terminal::progress_bar((has_end || has_area).then_some(FULL));
    let shown = bar.clone();
    let watcher = Watcher::new(move |progress| {
        if !shown.is_hidden() && shown.elapsed() > QUIET {
            let used = share_used(&budget, progress, shown.elapsed());
            shown.set_position((used * FULL as f64) as u64);
            let [travel, moves, contacts] = [
                progress.travel,
                progress.moves as f64,
                progress.contacts as f64,
            ]
            .map(readable);
            let area = area_done(progress.covered_area, progress.zone_area);
            let area = area
                .map(|done| format!("area {done}, "))
                .unwrap_or_default();
            shown.set_message(format!(
                "{area}travel {travel}, {moves} moves, {contacts} contacts"
            ));
            shown.tick();
        }
        !requested()
    });
    (watcher, bar)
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
