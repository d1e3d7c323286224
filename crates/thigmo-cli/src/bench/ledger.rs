use super::row::{FORMAT, HEADER, Row};
use crate::report::cannot_write;
use std::collections::HashMap;
use std::fs::{File, TryLockError};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use thigmo::Error;

const LARGEST_FILE: u64 = 1 << 30;

/// The CSV file of results, which is also what an interrupted benchmark resumes from.
pub(super) struct Ledger {
    path: PathBuf,
    file: File,
    rows: HashMap<String, Row>,
}

impl Ledger {
    pub(super) fn open(path: &Path) -> Result<Self, Error> {
        let (file, bytes) = open_and_read(path).map_err(|cause| cannot_write(path, &cause))?;
        let mut ledger = Self {
            path: path.to_owned(),
            file,
            rows: HashMap::new(),
        };
        let intact = ledger.take_rows(&bytes)?;
        let opening = match bytes[..intact].last() {
            None => format!("{HEADER}\n"),
            Some(b'\n') => String::new(),
            Some(_) => "\n".to_owned(),
        };
        if intact < bytes.len() {
            (ledger.file.set_len(intact as u64)).map_err(|cause| cannot_write(path, &cause))?;
        }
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
            // The files of several shards may be joined, so a header can come again.
            if text == HEADER.as_bytes() {
                has_header = true;
            } else if let Some(row) = parse(text).filter(|_| has_header) {
                self.rows.insert(row.key(), row);
            } else if may_be_torn {
                break;
            } else if !text.is_empty() {
                return Err(Error::Input(format!(
                    "{}, line {number}: this is not as `thigmo bench` writes it, in format \
                     {FORMAT}; the file is left as it is, so give another --output",
                    self.path.display()
                )));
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
        (self.file.write_all(bytes)).map_err(|cause| cannot_write(&self.path, &cause))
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
            "another benchmark is writing it; give each its own --output",
        ));
    }
    let length = file.metadata()?.len();
    if length > LARGEST_FILE {
        return Err(io::Error::other("it is over 1 GiB; give another --output"));
    }
    let mut bytes = Vec::new();
    (&file).take(length).read_to_end(&mut bytes)?;
    Ok((file, bytes))
}

fn parse(line: &[u8]) -> Option<Row> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(line);
    reader
        .deserialize()
        .next()?
        .ok()
        .filter(|row: &Row| row.format == FORMAT)
}
