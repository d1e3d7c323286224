//! Finds the public maps in the reader's folder.

use super::tasks::Map;
use crate::shell::Result;
use std::fs;
use std::path::{Path, PathBuf};

pub(super) struct Maps {
    folder: PathBuf,
    /// Sorted, and from the folder.
    files: Vec<PathBuf>,
}

impl Maps {
    pub(super) fn under(folder: &Path) -> Result<Self> {
        let unread = |cause| format!("cannot read the folder {}: {cause}", folder.display());
        let folder = folder.canonicalize().map_err(unread)?;
        let (mut files, mut folders) = (Vec::new(), vec![folder.clone()]);
        while let Some(inner) = folders.pop() {
            for entry in fs::read_dir(inner).map_err(unread)? {
                let entry = entry?;
                if entry.file_type()?.is_dir() {
                    folders.push(entry.path());
                } else {
                    files.push(entry.path().strip_prefix(&folder)?.to_owned());
                }
            }
        }
        files.sort();
        Ok(Self { folder, files })
    }

    pub(super) fn find(&self, (word, end): Map) -> Result<PathBuf> {
        self.find_by(&[word], end)
    }

    /// The first file whose path has all the `words`, and ends so.
    pub(super) fn find_by(&self, words: &[&str], end: &str) -> Result<PathBuf> {
        let fits = |file: &&PathBuf| {
            file.ends_with(end) && words.iter().all(|it| file.to_string_lossy().contains(it))
        };
        let file = self.files.iter().find(fits).ok_or_else(|| {
            let (folder, words) = (self.folder.display(), words.join(" "));
            format!("{folder} has no {end} ({words}); docs/figures.md says where to get it")
        })?;
        Ok(self.folder.join(file))
    }
}
