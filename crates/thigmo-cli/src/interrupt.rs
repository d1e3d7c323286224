//! Ctrl-C ends a run in good order, with its route written. A second one ends the program at once.

use crate::{Status, terminal};
use std::sync::atomic::{AtomicBool, Ordering};
use thigmo::Watcher;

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
