//! Writing a file so that it appears whole or not at all.

use crate::Error;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

/// A finished file under a passing name, which is removed unless it is published.
pub(super) struct Draft {
    passing: PathBuf,
    path: PathBuf,
}

/// The file that `path` leads to, through any links.
pub(super) fn resolved(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

impl Draft {
    pub(super) fn write(
        path: &Path,
        write: &dyn Fn(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Self, Error> {
        static DRAFTS: AtomicU64 = AtomicU64::new(0);
        let number = DRAFTS.fetch_add(1, Ordering::Relaxed);
        let name = format!(".thigmo-{}-{number}.part", std::process::id());
        let draft = Self {
            passing: resolved(path).with_file_name(name),
            path: resolved(path),
        };
        let written = File::create(&draft.passing).and_then(|file| {
            let mut out = BufWriter::new(file);
            write(&mut out)?;
            out.into_inner()?.sync_all()
        });
        written.map_err(|cause| Error::io("write", path, &cause))?;
        Ok(draft)
    }

    pub(super) fn publish(self) -> Result<(), Error> {
        fs::rename(&self.passing, &self.path)
            .map_err(|cause| Error::io("write", &self.path, &cause))
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        // It is gone already if it was published.
        let _ = fs::remove_file(&self.passing);
    }
}
