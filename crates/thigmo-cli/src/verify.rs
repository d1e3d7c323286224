//! `thigmo verify`: whether a journal's moves and answers bear out its outcome.

use crate::args::VerifyArgs;
use crate::flags::with_flags;
use crate::report::trusted;
use crate::status::Status;
use crate::{interrupt, terminal};
use thigmo::render::readable;
use thigmo::{Error, Finding, Options, Verification, verify_journal_within};

pub(crate) fn run(args: &VerifyArgs) -> Result<Status, Error> {
    let mut options = Options::default();
    options.budget.memory_mib = args.max_memory;
    options.check().map_err(with_flags)?;
    interrupt::listen();
    let found = verify_journal_within(&args.journal, args.max_memory, Some(&interrupt::watcher()))?;
    terminal::print(&match args.json {
        true => found.to_json(),
        false => text(&found),
    })?;
    Ok(match found.finding {
        Finding::Confirmed | Finding::NoClaim => Status::Done,
        Finding::Refuted => Status::REFUTED,
        _ => Status::Stopped,
    })
}

fn text(found: &Verification) -> String {
    let finding = match found.finding {
        Finding::Confirmed => "confirmed by the moves and answers",
        Finding::NoClaim if found.outcome.reason().is_none() => "this best effort claims no proof",
        Finding::NoClaim => "a run that was stopped claims nothing",
        other => other.name(),
    };
    let mut rows = vec![
        ("outcome", found.outcome.name().to_owned()),
        ("moves", readable(found.moves as f64)),
        ("finding", finding.to_owned()),
    ];
    rows.extend(trusted(&found.trusted).map(|text| ("trusted", text)));
    rows.extend(found.reason.clone().map(|reason| ("reason", reason)));
    let lapped = |share: f64| format!("along {:.0}% of the edge", 100.0 * share);
    rows.extend(found.lapped.map(|share| ("laps", lapped(share))));
    rows.extend(found.pivots.map(|it| ("pivots", readable(it as f64))));
    terminal::facts(&rows)
}
