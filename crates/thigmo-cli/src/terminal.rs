//! Standard output, standard error, and the progress bar.

use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, Write};
use thigmo::Error;
use tracing::Level;

/// Writes `text` and a line end. A reader that has gone, as `head` does, is no error.
pub(crate) fn print(text: &str) -> Result<(), Error> {
    let mut out = io::stdout().lock();
    match writeln!(out, "{text}").and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => Err(Error::Io(
            cause.kind(),
            format!("cannot write the output: {cause}"),
        )),
        _ => Ok(()),
    }
}

/// Writes one line to standard error.
pub(crate) fn note(label: &str, message: &str) {
    // There is nowhere left to report a failure.
    let _ = writeln!(io::stderr(), "{label}: {}", one_line(message));
}

pub(crate) fn warn(warnings: &[String]) {
    for warning in warnings {
        note("warning", warning);
    }
}

pub(crate) fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// Writes the events of drivers and planners to standard error, one to a line.
pub(crate) fn show_events() {
    let lines = tracing_subscriber::fmt().with_writer(io::stderr);
    let lines = lines.without_time().with_level(false);
    // Reporting that standard error is closed would panic.
    lines
        .log_internal_errors(false)
        .with_max_level(Level::DEBUG)
        .init();
}

/// A bar on standard error, which is hidden unless that is a terminal with no events on it.
pub(crate) fn progress_bar(length: Option<u64>) -> ProgressBar {
    if tracing::enabled!(Level::DEBUG) {
        return ProgressBar::hidden();
    }
    let (bar, template) = match length {
        Some(length) => (
            ProgressBar::new(length),
            "{elapsed} [{bar:16}] {percent}% {wide_msg}",
        ),
        None => (ProgressBar::no_length(), "{elapsed} {spinner} {wide_msg}"),
    };
    let style = ProgressStyle::with_template(template).expect("a fixed, valid template");
    bar.with_style(style.progress_chars("=> "))
}

/// Labels and values in two columns.
pub(crate) fn facts(rows: &[(&str, String)]) -> String {
    let lines = rows
        .iter()
        .map(|(label, value)| format!("{label:<11}{}", one_line(value)));
    Vec::from_iter(lines).join("\n")
}

/// A point as the command line reads it.
pub(crate) fn point(coordinates: &[f64]) -> String {
    Vec::from_iter(coordinates.iter().map(f64::to_string)).join(",")
}
