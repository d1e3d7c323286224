//! A memory's file: locked, and only ever replaced whole.

use super::encoding::{OPENING, decode};
use super::facts::Facts;
use super::receipts::Receipts;
use crate::Error;
use crate::disk::{lock, sync_folder};
use same_file::Handle;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

const LARGEST_MIB: u64 = 512;

const ATTEMPTS: usize = 8;

/// The lock is on the file itself. Each new version is locked before it takes the name.
pub(super) struct MemoryFile {
    /// As the user gave it.
    name: PathBuf,
    /// With links followed, so that replacing the file keeps them.
    path: PathBuf,
    locked: File,
}

impl MemoryFile {
    pub(super) fn open(name: &Path) -> Result<Self, Error> {
        let open = || {
            require_plain(name)?;
            for _ in 0..ATTEMPTS {
                let mut options = File::options();
                let locked = options.read(true).append(true).create(true).open(name)?;
                lock(&locked)?;
                // Another run may have replaced the file just before it let go of this one.
                if Handle::from_file(locked.try_clone()?)? == Handle::from_path(name)? {
                    let (name, path) = (name.to_owned(), fs::canonicalize(name)?);
                    return Ok(Self { name, path, locked });
                }
            }
            Err(io::Error::other(
                "something keeps replacing it; name another file",
            ))
        };
        open().map_err(|cause| Error::io("open the memory", name, &cause))
    }

    pub(super) fn read(&self) -> Result<(Facts, Receipts), Error> {
        contents(&self.name, Ok(&self.locked))
    }

    /// Finds out before the robot moves whether the folder takes a new version.
    pub(super) fn check_replaceable(&self) -> Result<(), Error> {
        let probe = self.new_draft().and_then(|_| fs::remove_file(self.draft()));
        probe.map_err(|cause| Error::io("write in the folder of the memory", &self.name, &cause))
    }

    pub(super) fn replace(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.locked = self.write(bytes).map_err(|cause| {
            let _ = fs::remove_file(self.draft());
            Error::io("add the run to the memory", &self.name, &cause)
        })?;
        sync_folder(&self.path);
        Ok(())
    }

    fn write(&self, bytes: &[u8]) -> io::Result<File> {
        if bytes.len() as u64 > LARGEST_MIB << 20 {
            return Err(too_large());
        }
        let mut draft = self.new_draft()?;
        lock(&draft)?;
        let old = self.locked.metadata()?;
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only some users may give a file away, and the others may still keep its group.
            let _ = fchown(&draft, Some(old.uid()), Some(old.gid()))
                .or_else(|_| fchown(&draft, None, Some(old.gid())));
        }
        draft.set_permissions(old.permissions())?;
        draft.write_all(bytes)?;
        draft.sync_all()?;
        fs::rename(self.draft(), &self.path)?;
        Ok(draft)
    }

    /// Only the holder of the lock writes it, so one name serves, and kills leave no heap of them.
    fn draft(&self) -> PathBuf {
        let mut name = OsString::from(".");
        name.extend([self.path.file_name().unwrap_or_default(), ".draft".as_ref()]);
        self.path.with_file_name(name)
    }

    fn new_draft(&self) -> io::Result<File> {
        let _ = fs::remove_file(self.draft());
        File::create_new(self.draft())
    }
}

impl Drop for MemoryFile {
    /// Closing is not enough while a child process shares the file.
    fn drop(&mut self) {
        let _ = self.locked.unlock();
    }
}

pub(super) fn read(path: &Path) -> Result<(Facts, Receipts), Error> {
    contents(path, open_plain(path))
}

pub(super) fn begins_as_memory(path: &Path) -> bool {
    let mut opening = [0; OPENING.len()];
    let read = open_plain(path).and_then(|mut file| file.read_exact(&mut opening));
    read.is_ok() && opening == OPENING
}

fn contents(name: &Path, file: io::Result<impl Read>) -> Result<(Facts, Receipts), Error> {
    let mut bytes = Vec::new();
    let read = file.and_then(|mut file| {
        // A foreign file may be huge.
        (&mut file)
            .take(OPENING.len() as u64)
            .read_to_end(&mut bytes)?;
        if bytes == OPENING {
            file.take(LARGEST_MIB << 20).read_to_end(&mut bytes)?;
        }
        match bytes.len() as u64 > LARGEST_MIB << 20 {
            true => Err(too_large()),
            false => Ok(()),
        }
    });
    read.map_err(|cause| Error::io("read the memory", name, &cause))?;
    decode(&bytes).map_err(|fault| Error::Input(format!("the memory {} {fault}", name.display())))
}

fn too_large() -> io::Error {
    let message = format!("it is over the limit of {LARGEST_MIB} MiB; keep a memory for each area");
    io::Error::new(io::ErrorKind::FileTooLarge, message)
}

fn open_plain(path: &Path) -> io::Result<File> {
    require_plain(path).and_then(|()| File::open(path))
}

/// Opening a pipe would wait for ever, and a device must not be replaced.
fn require_plain(path: &Path) -> io::Result<()> {
    match fs::metadata(path) {
        Ok(found) if !found.is_file() => Err(io::Error::new(
            io::ErrorKind::InvalidInput,
            "it is a folder or a device; name a file",
        )),
        _ => Ok(()),
    }
}
