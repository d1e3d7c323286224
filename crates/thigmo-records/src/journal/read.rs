use super::glimpses;
use super::header::{FIRST_FORMAT, FORMAT, Header, OPENING, Signature};
use crate::Error;
use crate::protocol::{content, parse, parse_answer, read_line};
use serde::Deserialize;
use serde::de::IgnoredAny;
use std::fmt::Display;
use std::fs::File;
use std::io::{BufReader, Read, Take};
use std::path::Path;
use thigmo_driver::{Ending, Entry, Taker};
use thigmo_sensing::{Cause, Outcome};

#[derive(Deserialize)]
struct Line {
    r#move: Option<Vec<f64>>,
    saw: Option<String>,
    aside: Option<u8>,
    transit: Option<bool>,
    entries: Option<Vec<Vec<f64>>>,
    repeated: Option<bool>,
    take_over: Option<bool>,
    forget: Option<bool>,
    tolerance: Option<f64>,
    changing: Option<bool>,
    best_effort: Option<bool>,
    outcome: Option<String>,
    proved: Option<bool>,
    cause: Option<String>,
    reason: Option<String>,
}

/// Reads a journal up to its last whole line.
#[derive(Debug)]
pub struct Reader<'a> {
    path: &'a Path,
    input: BufReader<Take<&'a File>>,
    line: Vec<u8>,
    number: u64,
    consumed: u64,
    /// The length of the lines that were understood.
    pub(super) intact: u64,
    /// Whether the last of those has its line end.
    pub(super) terminated: bool,
    /// Whether an outcome that this release does not know is refused, and not taken as stopped.
    pub is_strict: bool,
}

impl<'a> Reader<'a> {
    pub fn new(path: &'a Path, file: &'a File) -> Result<Self, Error> {
        let metadata = file.metadata();
        let metadata = metadata.map_err(|cause| Error::io("read the journal", path, &cause))?;
        Ok(Self {
            path,
            input: BufReader::new(file.take(metadata.len())),
            line: Vec::new(),
            number: 0,
            consumed: 0,
            intact: 0,
            terminated: true,
            is_strict: false,
        })
    }

    /// The header, or `None` if the file is empty or was cut off within it.
    pub fn header(&mut self) -> Result<Option<Header>, Error> {
        if !self.next_line()? {
            return Ok(None);
        }
        let foreign = "this is not a thigmo journal; it is left as it is, so name another file";
        match parse::<Signature>(&self.line) {
            Ok(signature) if signature.journal != "thigmo" => Err(self.error(foreign)),
            Ok(Signature { format: FIRST_FORMAT..=FORMAT, .. }) => {
                let header = parse(&self.line).map_err(|cause| self.error(cause))?;
                self.accept();
                Ok(Some(header))
            }
            Ok(Signature { format, .. }) => Err(self.error(format!(
                "the format is {format}, and this release reads formats up to {FORMAT}; upgrade thigmo"
            ))),
            Err(cause) => {
                let begun = content(&self.line).iter().zip(OPENING).all(|(a, b)| a == b);
                let error = self.error(match begun {
                    true => format!("{cause}; mend it, or name a new file"),
                    false => format!("{foreign} ({cause})"),
                });
                if begun && self.is_torn()? {
                    Ok(None)
                } else {
                    Err(error)
                }
            }
        }
    }

    /// The header of a journal that must have one.
    pub fn required_header(&mut self) -> Result<Header, Error> {
        (self.header()?).ok_or_else(|| self.error("the journal ends before its first line does"))
    }

    pub fn entries(&mut self, take: Taker<'_>) -> Result<(), Error> {
        let mut moving = false;
        while self.next_line()? {
            let entry = match self.entry() {
                Ok(entry) => entry,
                Err(cause) => {
                    let damage = self.error(format!("{cause}; mend it, or name a new file"));
                    return if self.is_torn()? { Ok(()) } else { Err(damage) };
                }
            };
            moving = match (&entry, moving) {
                (Entry::Move(_), true) => return Err(self.error("an answer is missing")),
                (
                    Entry::Answer(_) | Entry::Glimpse(_) | Entry::Aside(_) | Entry::Transit,
                    false,
                ) => {
                    return Err(self.error("a move is missing"));
                }
                (Entry::Move(_) | Entry::Answer(_) | Entry::Aside(_), _) => !moving,
                _ => moving,
            };
            take(entry).map_err(|cause| match cause {
                Error::Io(..) => cause,
                _ => self.error(cause),
            })?;
            self.accept();
        }
        Ok(())
    }

    fn entry(&self) -> Result<Entry, String> {
        let line: Line = parse(&self.line)?;
        let reason = line.reason.unwrap_or_default();
        let is_named = |cause: &&Cause| Some(cause.name()) == line.cause.as_deref();
        let end = |outcome| {
            let ending = match Cause::ALL.iter().find(is_named) {
                Some(&cause) => Ending::new(outcome, Some(cause)),
                None => Ending::inferred(outcome),
            };
            Entry::End(Ending {
                proved: line.proved,
                entries: line.entries.clone().unwrap_or_default(),
                ..ending
            })
        };
        Ok(match (line.r#move, line.outcome.as_deref()) {
            (Some(goal), _) => Entry::Move(goal),
            (_, Some("reached")) => end(Outcome::Reached),
            (_, Some("covered")) => end(Outcome::Covered),
            (_, Some("unreachable")) => end(Outcome::Unreachable(reason)),
            (_, Some(name)) if self.is_strict && name != "stopped" => {
                return Err(format!("there is no outcome {name:?}"));
            }
            (_, Some(_)) => end(Outcome::Stopped(reason)),
            _ if let Some(text) = &line.saw => {
                Entry::Glimpse(glimpses::read(text).ok_or("what was seen is damaged")?)
            }
            _ if let Some(moves) = line.aside => Entry::Aside(moves.into()),
            _ if line.transit.is_some() => Entry::Transit,
            _ if line.repeated.is_some() => Entry::Repeated,
            _ if line.forget == Some(true) => Entry::Forget,
            _ if line.take_over.is_some() => Entry::TakeOver,
            _ => match (parse_answer(&self.line), line.tolerance) {
                (Err(_), Some(tolerance)) => Entry::Tolerance(tolerance),
                (Err(_), None) if line.changing == Some(true) => Entry::Changing,
                (Err(_), None) if line.best_effort == Some(true) => Entry::BestEffort,
                (answer, _) => Entry::Answer(answer?),
            },
        })
    }

    /// Whether a crash explains the line: it is the last, and it is cut short or padded with zeros.
    fn is_torn(&mut self) -> Result<bool, Error> {
        let mut values = serde_json::Deserializer::from_slice(content(&self.line)).into_iter();
        let is_cut = match values.next() {
            Some(Ok(IgnoredAny)) | None => false,
            Some(Err(cause)) => {
                cause.is_eof() || self.line.contains(&0) || !self.line.ends_with(b"\n")
            }
        };
        Ok(is_cut && !self.next_line()?)
    }

    /// Reads the next line that is not blank, if there is one.
    fn next_line(&mut self) -> Result<bool, Error> {
        loop {
            self.number += 1;
            let length = read_line(&mut self.input, &mut self.line).map_err(|e| self.error(e))?;
            self.consumed += length as u64;
            if length == 0 || !content(&self.line).is_empty() {
                return Ok(length > 0);
            }
        }
    }

    fn accept(&mut self) {
        self.intact = self.consumed;
        self.terminated = self.line.ends_with(b"\n");
    }

    pub fn error(&self, cause: impl Display) -> Error {
        let (path, number) = (self.path.display(), self.number);
        Error::Input(format!("{path}, line {number}: {cause}"))
    }
}
