use crate::FormatError;
use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

const LARGEST_FILE_MIB: u64 = 512;

/// The whole file, unless it is too large. Errors name it.
pub fn read(path: &Path) -> Result<Vec<u8>, FormatError> {
    let limit = LARGEST_FILE_MIB << 20;
    let read_all = || {
        let file = File::open(path)?;
        let length = file.metadata()?.len();
        let mut bytes = Vec::new();
        if length <= limit {
            bytes.reserve(length as usize);
            file.take(limit + 1).read_to_end(&mut bytes)?;
        }
        if length.max(bytes.len() as u64) > limit {
            return Err(ErrorKind::FileTooLarge.into());
        }
        Ok(bytes)
    };
    read_all().map_err(|error: std::io::Error| {
        let message = match error.kind() {
            ErrorKind::NotFound => "there is no such file; check the path".to_owned(),
            ErrorKind::IsADirectory => "this is a folder; name a file in it".to_owned(),
            ErrorKind::FileTooLarge => {
                format!("the file is over the limit of {LARGEST_FILE_MIB} MiB; crop or coarsen it")
            }
            _ => format!("the file cannot be read: {error}"),
        };
        FormatError::new(message).in_file(path)
    })
}
