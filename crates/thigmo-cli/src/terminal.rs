//! Standard output, standard error, and the progress bar.

use std::io::{self, Write};
use thigmo::Error;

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
