use super::row::{FORMAT, HEADER, Row};
use crate::{Error, Setting, SettingError};
use std::collections::HashMap;
use std::fs::{File, TryLockError};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

const LARGEST_FILE: u64 = 1 << 30;

/// The rows so far, and any CSV file of them, which is what an interrupted benchmark resumes from.
#[derive(Default)]
pub(super) struct Ledger {
    path: PathBuf,
    file: Option<File>,
    rows: HashMap<String, Row>,
}

impl Ledger {
    pub(super) fn open(path: &Path) -> Result<Self, SettingError> {
        Self::read(path).map_err(|error| {
            let mut refusal = SettingError::from(error);
            refusal.settings = vec![Setting::Output];
            refusal
        })
    }

    fn read(path: &Path) -> Result<Self, Error> {
        let cannot_write = |cause| Error::io("write", path, &cause);
        let (file, bytes) = open_and_read(path).map_err(cannot_write)?;
        let mut ledger = Self {
            path: path.to_owned(),
            ..Self::default()
        };
        let intact = ledger.take_rows(&bytes)?;
        let opening = match bytes[..intact].last() {
            None => format!("{HEADER}\n"),
            Some(b'\n') => String::new(),
            Some(_) => "\n".to_owned(),
        };
        if intact < bytes.len() {
            file.set_len(intact as u64).map_err(cannot_write)?;
        }
        ledger.file = Some(file);
        ledger.append(opening.as_bytes())?;
        Ok(ledger)
    }

    /// Gives the length of what is sound: all, but for a last line that was cut off.
    fn take_rows(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        let (mut intact, mut has_header) = (0, false);
        for (number, line) in (1..).zip(bytes.split_inclusive(|&byte| byte == b'\n')) {
            let text = line
                .strip_prefix(b"\xef\xbb\xbf")
                .unwrap_or(line)
                .trim_ascii();
            let may_be_torn =
                !line.ends_with(b"\n") && (has_header || HEADER.as_bytes().starts_with(text));
            match parse(text, has_header) {
                Ok(Line::Blank) => {}
                // The files of several shards may be joined, so a header can come again.
                Ok(Line::Header) => has_header = true,
                Ok(Line::Row(row)) => drop(self.rows.insert(row.key(), *row)),
                Err(_) if may_be_torn => break,
                Err(cause) => {
                    return Err(Error::Input(format!(
                        "{}, line {number}: {cause}; the file is left as it is, so mend it or \
                         name another",
                        self.path.display()
                    )));
                }
            }
            intact += line.len();
        }
        Ok(if has_header { intact } else { 0 })
    }

    pub(super) fn find(&self, like: &Row) -> Option<&Row> {
        self.rows.get(&like.key())
    }

    pub(super) fn add(&mut self, row: Row) -> Result<(), Error> {
        if self.find(&row) != Some(&row) {
            let mut line = Vec::new();
            let mut writer = csv::WriterBuilder::new()
                .has_headers(false)
                .from_writer(&mut line);
            writer
                .serialize(&row)
                .expect("plain data, written to memory");
            drop(writer);
            self.append(&line)?;
            self.rows.insert(row.key(), row);
        }
        Ok(())
    }

    fn append(&mut self, bytes: &[u8]) -> Result<(), Error> {
        let written = self
            .file
            .as_mut()
            .map_or(Ok(()), |file| file.write_all(bytes));
        written.map_err(|cause| Error::io("write", &self.path, &cause))
    }
}

fn open_and_read(path: &Path) -> io::Result<(File, Vec<u8>)> {
    let file = File::options()
        .read(true)
        .append(true)
        .create(true)
        .open(path)?;
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        return Err(io::Error::other(
            "another benchmark is writing it; give each a file of its own",
        ));
    }
    let length = file.metadata()?.len();
    if length > LARGEST_FILE {
        return Err(io::Error::other("it is over 1 GiB; name another"));
    }
    let mut bytes = Vec::new();
    (&file).take(length).read_to_end(&mut bytes)?;
    Ok((file, bytes))
}

enum Line {
    Blank,
    Header,
    Row(Box<Row>),
}

/// What a line holds, or what is wrong with it. It may have been through a spreadsheet.
fn parse(line: &[u8], has_header: bool) -> Result<Line, String> {
    let text = str::from_utf8(line).map_err(|_| "the text is not UTF-8")?;
    let mut reader = csv::ReaderBuilder::new();
    let mut reader = reader
        .has_headers(false)
        .trim(csv::Trim::All)
        .from_reader(text.as_bytes());
    let records: Result<Vec<_>, _> = reader.records().collect();
    let cells = match records.as_deref() {
        Ok([]) => return Ok(Line::Blank),
        Ok([cells]) => cells,
        _ => return Err("lines must end in a line feed".to_owned()),
    };
    let columns = Vec::from_iter(HEADER.split(','));
    if cells.iter().all(str::is_empty) {
        return Ok(Line::Blank);
    } else if *cells == columns {
        return Ok(Line::Header);
    } else if !has_header {
        return Err(format!(
            "this is not the header of a benchmark, which is {HEADER}"
        ));
    } else if cells.len() != columns.len() {
        return Err(format!(
            "there are {} columns, not {}",
            cells.len(),
            columns.len()
        ));
    }
    let row: Row = cells
        .deserialize(None)
        .map_err(|cause| match cause.kind() {
            csv::ErrorKind::Deserialize { err, .. } => {
                let column = err.field().unwrap_or_default() as usize;
                format!(
                    "the {} is {:?}: {}",
                    columns[column],
                    &cells[column],
                    err.kind()
                )
            }
            _ => cause.to_string(),
        })?;
    match row.format {
        FORMAT => Ok(Line::Row(Box::new(row))),
        other => Err(format!(
            "the format is {other}, and this release reads format {FORMAT}"
        )),
    }
}
