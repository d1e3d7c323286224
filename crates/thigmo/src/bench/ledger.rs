use super::layout::Layout;
use super::row::Row;
use crate::{Error, Setting, SettingError};
use std::collections::HashMap;
use std::fs::{self, File, TryLockError};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

const LARGEST_FILE: u64 = 1 << 30;

/// The rows so far, and any CSV file of them, which is what an interrupted benchmark resumes from.
#[derive(Default)]
pub(super) struct Ledger {
    path: PathBuf,
    file: Option<File>,
    /// That of the last header, which new rows follow.
    layout: Layout,
    rows: HashMap<String, Row>,
}

impl Ledger {
    /// One with no file.
    pub(super) fn new(layout: Layout) -> Self {
        Self {
            layout,
            ..Self::default()
        }
    }

    /// A file in an earlier layout than the one that is `needed` is written anew in that.
    pub(super) fn open(path: &Path, needed: Layout) -> Result<Self, SettingError> {
        Self::read(path, needed).map_err(|error| {
            let mut refusal = SettingError::from(error);
            refusal.settings = vec![Setting::Output];
            refusal
        })
    }

    fn read(path: &Path, needed: Layout) -> Result<Self, Error> {
        let cannot_write = |cause| Error::io("write", path, &cause);
        let (file, bytes) = open_and_read(path).map_err(cannot_write)?;
        let mut ledger = Self {
            path: path.to_owned(),
            layout: needed,
            ..Self::default()
        };
        let (intact, rows) = ledger.read_rows(&bytes)?;
        if ledger.layout < needed {
            ledger.layout = needed;
            ledger.file = Some(rewrite(path, needed, &rows).map_err(cannot_write)?);
            rows.into_iter().for_each(|row| ledger.keep(row));
            return Ok(ledger);
        }
        rows.into_iter().for_each(|row| ledger.keep(row));
        let opening = match bytes[..intact].last() {
            None => needed.header() + "\n",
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

    /// Gives the length of what is sound: all, but for a last line that was cut off. Also gives its rows.
    fn read_rows(&mut self, bytes: &[u8]) -> Result<(usize, Vec<Row>), Error> {
        let (mut intact, mut layout, mut rows) = (0, None, Vec::new());
        for (number, line) in (1..).zip(bytes.split_inclusive(|&byte| byte == b'\n')) {
            let text = line
                .strip_prefix(b"\xef\xbb\xbf")
                .unwrap_or(line)
                .trim_ascii();
            let begins = |it: &Layout| it.header().as_bytes().starts_with(text);
            let may_be_torn =
                !line.ends_with(b"\n") && (layout.is_some() || Layout::ALL.iter().any(begins));
            match parse(text, layout) {
                Ok(Line::Blank) => {}
                // The files of several shards may be joined, so a header can come again.
                Ok(Line::Header(found)) => layout = Some(found),
                Ok(Line::Row(row)) => rows.push(*row),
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
        self.layout = layout.unwrap_or(self.layout);
        Ok((layout.map_or(0, |_| intact), rows))
    }

    fn keep(&mut self, mut row: Row) {
        row.format = self.layout.format();
        self.rows.insert(row.key(), row);
    }

    pub(super) fn find(&self, like: &Row) -> Option<&Row> {
        self.rows.get(&like.key())
    }

    pub(super) fn add(&mut self, mut row: Row) -> Result<(), Error> {
        row.format = self.layout.format();
        if self.find(&row) != Some(&row) {
            let mut line = Vec::new();
            self.layout.push(&row, &mut line);
            self.append(&line)?;
            self.keep(row);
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

/// Replaces the file in one step, so that a crash loses no row, and gives the new one, locked.
fn rewrite(path: &Path, layout: Layout, rows: &[Row]) -> io::Result<File> {
    let mut bytes = Vec::from(layout.header() + "\n");
    rows.iter().for_each(|row| layout.push(row, &mut bytes));
    let path = path.canonicalize()?;
    let draft = path.with_added_extension(format!("{}.new", std::process::id()));
    let mut file = File::options().append(true).create_new(true).open(&draft)?;
    // As in `open_and_read`, a file system with no locks is no error.
    let _ = file.try_lock();
    let replaced = (file.write_all(&bytes))
        .and_then(|()| file.set_permissions(path.metadata()?.permissions()))
        .and_then(|()| file.sync_all())
        .and_then(|()| fs::rename(&draft, &path));
    replaced.inspect_err(|_| drop(fs::remove_file(&draft)))?;
    Ok(file)
}

enum Line {
    Blank,
    Header(Layout),
    Row(Box<Row>),
}

/// What a line holds, or what is wrong with it. It may have been through a spreadsheet.
fn parse(line: &[u8], layout: Option<Layout>) -> Result<Line, String> {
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
    let is_header = |it: &Layout| cells.iter().eq(it.header().split(','));
    if cells.iter().all(str::is_empty) {
        return Ok(Line::Blank);
    } else if let Some(found) = Layout::ALL.into_iter().find(is_header) {
        return Ok(Line::Header(found));
    }
    let Some(layout) = layout else {
        let header = Layout::Plain.header();
        return Err(format!(
            "this is not the header of a benchmark, which is {header}"
        ));
    };
    let columns = csv::StringRecord::from_iter(layout.header().split(','));
    if cells.len() != columns.len() {
        return Err(format!(
            "there are {} columns, not {}",
            cells.len(),
            columns.len()
        ));
    }
    let row: Row = cells
        .deserialize(Some(&columns))
        .map_err(|cause| match cause.kind() {
            csv::ErrorKind::Deserialize { err, .. } => {
                let column = err.field().unwrap_or_default() as usize;
                format!(
                    "the {} is {:?}: {}",
                    &columns[column],
                    &cells[column],
                    err.kind()
                )
            }
            _ => cause.to_string(),
        })?;
    match (row.format, layout.format()) {
        (own, wanted) if own == wanted => Ok(Line::Row(Box::new(row))),
        (own, wanted) => Err(format!(
            "the format is {own}, and the header is of format {wanted}"
        )),
    }
}
