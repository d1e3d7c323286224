//! The zone of a journal: a checksum in its header, and a copy on the lines after.

use super::header::Header;
use super::{Copies, Subject};
use crate::Error;
use crate::zone::Zone;
use std::path::Path;

pub(super) fn checksum(copy: &[u8]) -> String {
    format!("{:08x}", crc32fast::hash(copy))
}

/// The zone that the journal at `path`, which has this header, was made in.
pub(super) fn of_journal(
    path: &Path,
    header: &Header,
    dimension: usize,
) -> Result<Option<Zone>, Error> {
    let Some(wanted) = &header.zone else {
        return Ok(None);
    };
    let copy = Copies::of(path).unpack(Subject::Zone);
    let zone = (copy.filter(|copy| checksum(copy) == *wanted))
        .and_then(|copy| Zone::from_bytes(&copy))
        .filter(|zone| zone.dimension() == dimension);
    let fault = match cfg!(feature = "zones") {
        true => {
            "its copy of the zone is missing or damaged; resume its run, which writes a new one"
        }
        false => "it has a zone, and this build reads none; turn on the cargo feature `zones`",
    };
    let refusal = || Error::Input(format!("in the journal {}, {fault}", path.display()));
    zone.map(Some).ok_or_else(refusal)
}
