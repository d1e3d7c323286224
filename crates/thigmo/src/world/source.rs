//! The files that a world was read from.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use thigmo_formats::{Description, Format, LoadOptions};

/// What it takes to read a world again, without holding its bytes.
#[derive(Debug)]
pub(crate) struct Source {
    pub(crate) format: Format,
    pub(crate) options: LoadOptions,
    pub(super) files: Vec<PathBuf>,
    stamps: Option<Vec<Stamp>>,
}

type Stamp = (u64, SystemTime);

impl Source {
    /// A built-in world has none.
    pub(super) fn of(description: &Description, options: &LoadOptions) -> Option<Self> {
        let files = Some(description.files().to_vec()).filter(|files| !files.is_empty())?;
        Some(Self {
            format: description.format()?,
            options: *options,
            stamps: files.iter().map(|file| stamp(file)).collect(),
            files,
        })
    }

    /// The bytes of each file, unless one has changed or gone.
    pub(crate) fn read(&self) -> Option<Vec<Vec<u8>>> {
        let read = |(file, then): (&PathBuf, &Stamp)| {
            stamp(file).filter(|now| now == then)?;
            fs::read(file).ok()
        };
        self.files
            .iter()
            .zip(self.stamps.as_ref()?)
            .map(read)
            .collect()
    }
}

/// A pipe has none, since it cannot be read twice.
fn stamp(file: &Path) -> Option<Stamp> {
    let found = fs::metadata(file).ok().filter(fs::Metadata::is_file)?;
    Some((found.len(), found.modified().ok()?))
}
