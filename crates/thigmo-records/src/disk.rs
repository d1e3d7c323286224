//! What the journal and the memory both ask of the file system.

use std::fs::{File, TryLockError};
use std::io;
use std::path::Path;

/// Takes a lock that ends with this process at the latest.
pub(crate) fn lock(file: &File) -> io::Result<()> {
    match file.try_lock() {
        Err(TryLockError::WouldBlock) => Err(io::Error::new(
            io::ErrorKind::ResourceBusy,
            "another run is using it; end that one, or name a new file",
        )),
        // Some network file systems have no locks, and the file is of use without one.
        Ok(()) | Err(TryLockError::Error(_)) => Ok(()),
    }
}

/// Makes a new file's name durable, on the systems that can open a folder.
pub(crate) fn sync_folder(path: &Path) {
    let folder = path.parent().filter(|folder| *folder != Path::new(""));
    if let Ok(folder) = File::open(folder.unwrap_or(Path::new("."))) {
        let _ = folder.sync_all();
    }
}
