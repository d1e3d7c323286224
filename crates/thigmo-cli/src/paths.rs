//! Whether a file may be written.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use thigmo::Error;

/// Links may form a ring.
const MOST_LINKS: usize = 40;

/// Refuses to write a file that is one of those `taken`, by whatever name.
pub(crate) fn check_apart(path: &Path, taken: &[&Path]) -> Result<(), Error> {
    let is_same = |other: &&Path| match path.is_file() && other.is_file() {
        true => same_file::is_same_file(path, other).unwrap_or(false),
        false => resolved(path) == resolved(other),
    };
    if taken.iter().any(is_same) {
        return Err(Error::Input(format!(
            "{} is named twice, and would be overwritten; name another file",
            path.display()
        )));
    }
    Ok(())
}

/// Where a file is, or would be made.
fn resolved(path: &Path) -> PathBuf {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    let chain = std::iter::successors(std::path::absolute(path).ok(), follow);
    let end = chain.take(MOST_LINKS).last().unwrap_or_default();
    let folder = end
        .parent()
        .and_then(|folder| fs::canonicalize(folder).ok());
    (folder
        .zip(end.file_name())
        .map(|(folder, name)| folder.join(name)))
    .unwrap_or(end)
}

/// Leaves `path` as it finds it.
pub(crate) fn check_writable(path: &Path, taken: &[&Path]) -> Result<(), Error> {
    check_apart(path, taken)?;
    let probe = match fs::metadata(path) {
        // Opening a pipe would wait for its reader, and closing it would send that away.
        Ok(found) if !found.is_file() && !found.is_dir() => Ok(()),
        Ok(_) => File::options().append(true).open(path).map(drop),
        Err(_) if path.is_symlink() => Ok(()),
        Err(_) => File::create_new(path).and_then(|_| fs::remove_file(path)),
    };
    probe.map_err(|cause| cannot_write(path, &cause))
}

pub(crate) fn cannot_write(path: &Path, cause: &io::Error) -> Error {
    let remedy = match cause.kind() {
        io::ErrorKind::NotFound => "; create its folder first",
        _ => "",
    };
    Error::Io(
        cause.kind(),
        format!("cannot write {}: {cause}{remedy}", path.display()),
    )
}
