//! Where a journal's lines go.

use crate::disk::sync_folder;
use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// A journal in memory, for a program that has no files. Its clones share it.
#[derive(Clone, Debug, Default)]
pub struct Transcript(Arc<Mutex<Vec<u8>>>);

impl Transcript {
    pub fn bytes(&self) -> MutexGuard<'_, Vec<u8>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(super) enum Store {
    /// With the length of its whole lines, until what is torn after them has been cut off.
    File(File, Option<u64>),
    Memory(Transcript),
}

impl Store {
    /// Takes the `lines` once they are written.
    pub(super) fn append(
        &mut self,
        path: &Path,
        lines: &mut Vec<u8>,
        durably: bool,
    ) -> io::Result<()> {
        let (file, intact) = match self {
            Self::File(file, intact) => (file, intact),
            Self::Memory(transcript) => {
                transcript.bytes().append(lines);
                return Ok(());
            }
        };
        if let Some(intact) = intact.take() {
            if file.metadata()?.len() > intact {
                file.set_len(intact)?;
            }
            sync_folder(path);
        }
        file.write_all(lines)?;
        lines.clear();
        if durably { file.sync_data() } else { Ok(()) }
    }
}
