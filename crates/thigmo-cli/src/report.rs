//! What a run leaves behind: its files and its summary.

use crate::args::OutputArgs;
use crate::flags::{flag, with_flags};
use crate::paths::check_writable;
use crate::status::Status;
use crate::terminal;
use std::path::Path;
use thigmo::render::readable;
use thigmo::{Error, Memory, Options, PictureFormat, Problem, Run};

impl OutputArgs {
    /// Refuses, before any work is done, files that could not be written or would replace `inputs`.
    pub(crate) fn check(&self, inputs: &[Option<&Path>]) -> Result<(), Error> {
        for plot in &self.plot {
            PictureFormat::of_path(plot)?;
        }
        let mut taken = Vec::from_iter(inputs.iter().copied().flatten());
        for path in self.path.iter().chain(&self.plot) {
            check_writable(path, &taken)?;
            taken.push(path);
        }
        Ok(())
    }

    /// Refuses a task that does not fit its zone, or whose route could not be written.
    pub(crate) fn check_task(&self, problem: &Problem, options: &Options) -> Result<(), Error> {
        if let Some(zone) = &options.zone {
            zone.check(problem).map_err(with_flags)?;
        }
        let dimension = problem.start.as_ref().map_or(0, Vec::len);
        (self.path.iter()).try_for_each(|path| Run::check_path(path, dimension))
    }

    /// Writes every file that it can, and gives the first failure.
    pub(crate) fn write(&self, run: &Run) -> Result<(), Error> {
        let route = self
            .path
            .as_ref()
            .map_or(Ok(()), |path| run.save_path(path));
        let plots = self.plot.iter().map(|plot| run.save_picture(plot));
        Vec::from_iter(plots).into_iter().fold(route, Result::and)
    }

    /// Writes the files and prints the summary.
    pub(crate) fn report(&self, run: &Run, memory: Option<&Memory>) -> Result<Status, Error> {
        let saved = save_and_warn(memory, &run.summary().naming(flag).warnings);
        let written = self.write(run);
        let mut rows = facts(run);
        if written.is_ok() {
            rows.extend(
                self.path
                    .iter()
                    .map(|path| ("route", path.display().to_string())),
            );
            rows.extend(
                self.plot
                    .iter()
                    .map(|plot| ("picture", plot.display().to_string())),
            );
        }
        terminal::print(&match self.json {
            true => run.summary().naming(flag).to_json(),
            false => terminal::facts(&rows),
        })?;
        saved
            .and(written)
            .map(|()| Status::from(&run.summary().outcome))
    }
}

/// A memory that cannot be saved is an error of the command, and so is not also shown as a warning.
pub(crate) fn save_and_warn(memory: Option<&Memory>, warnings: &[String]) -> Result<(), Error> {
    let saved = memory.map_or(Ok(()), Memory::save);
    let error = saved.as_ref().err().map(Error::to_string);
    let others = warnings
        .iter()
        .filter(|&warning| Some(warning) != error.as_ref());
    terminal::warn(&Vec::from_iter(others.cloned()));
    saved
}

fn facts(run: &Run) -> Vec<(&'static str, String)> {
    let summary = run.summary().naming(flag);
    let optimum =
        summary.optimal_length.map(
            |bracket| match [bracket.lower, bracket.upper].map(readable) {
                _ if bracket.lower.is_infinite() => "none: there is no (r + ε)-path".to_owned(),
                [lower, _] if bracket.upper.is_infinite() => format!("{lower} or more, if any"),
                [lower, upper] if lower == upper => upper,
                [lower, upper] => format!("from {lower} to {upper}"),
            },
        );
    let ratio = summary.travel_over_optimal().map(readable);
    let seconds = Some(summary.planning_seconds).filter(|&seconds| seconds > 0.0);
    let areas = summary.areas.iter().filter_map(|it| {
        Some(format!(
            "{:?} {}",
            it.name,
            area_done(Some(it.covered_area), Some(it.zone_area))?
        ))
    });
    let areas = areas.reduce(|all, one| format!("{all}, {one}"));
    let rows = [
        ("outcome", Some(summary.outcome.name().to_owned())),
        ("cause", summary.cause.map(|cause| cause.to_string())),
        ("reason", summary.outcome.reason().map(str::to_owned)),
        ("trusted", trusted(&summary.trusted)),
        ("proved", summary.proved.map(proved)),
        ("planner", Some(run.planner().to_owned())),
        ("travel", Some(readable(summary.travel))),
        ("moves", Some(readable(summary.moves as f64))),
        ("contacts", Some(readable(summary.contacts as f64))),
        (
            "turning",
            Some(format!("{} rad", readable(summary.turning))),
        ),
        ("time", summary.seconds.map(duration)),
        (
            "area",
            area_done(
                summary.swept_area.or(summary.covered_area),
                summary.zone_area,
            ),
        ),
        ("areas", areas),
        ("outings", summary.outings.map(|count| count.to_string())),
        (
            "planning",
            seconds.map(|seconds| format!("{} s", readable(seconds))),
        ),
        (
            "corridors",
            summary.corridors.map(|count| count.to_string()),
        ),
        ("forced", summary.forced_travel.map(readable)),
        ("optimum", optimum),
        (
            "ratio",
            ratio.map(|ratio| format!("{ratio} times the optimum")),
        ),
    ];
    rows.into_iter()
        .filter_map(|(label, value)| Some((label, value?)))
        .collect()
}

fn proved(is_proved: bool) -> String {
    match is_proved {
        true => "yes: the errors were within what the guarantee bears".to_owned(),
        false => "no: the errors were larger than the guarantee bears".to_owned(),
    }
}

/// What a verdict rests on besides touches, if anything.
pub(crate) fn trusted(names: &[&str]) -> Option<String> {
    let words = names.iter().map(|&name| match name {
        "sight" => "what was seen".to_owned(),
        _ => format!("the {name}"),
    });
    let words = Vec::from_iter(words).join(" and ");
    (!names.is_empty()).then(|| format!("{words}: a verdict holds if that is right"))
}

/// The area that a cover has done, with its share of the zone.
pub(crate) fn area_done(covered: Option<f64>, zone: Option<f64>) -> Option<String> {
    let (covered, done) = (covered?, readable(covered?));
    Some(match zone {
        // Rounded down, so that 100% is all of it.
        Some(all) => {
            let percent = (1000.0 * covered / all).floor() / 10.0;
            format!("{done} of {} ({percent:.1}%)", readable(all))
        }
        None => done,
    })
}

/// A robot's time, in its two largest units.
pub(crate) fn duration(seconds: f64) -> String {
    let (whole, minutes) = (seconds.round(), (seconds / 60.0).round());
    match seconds {
        ..59.5 => format!("{} s", readable(seconds)),
        ..3599.5 => format!("{} min {} s", (whole / 60.0).floor(), whole % 60.0),
        _ => format!("{} h {} min", (minutes / 60.0).floor(), minutes % 60.0),
    }
}
