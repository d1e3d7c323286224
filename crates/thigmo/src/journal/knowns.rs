//! The zone and the arm of a journal: a checksum in its header, and a copy on the lines after.

use super::header::Header;
use super::read::Reader;
use super::{Copies, Subject};
use crate::Error;
use crate::arm::Arm;
use crate::zone::Zone;
use std::fs::File;
use std::path::Path;

pub(super) fn checksum(copy: &[u8]) -> String {
    format!("{:08x}", crc32fast::hash(copy))
}

/// The zone that the journal at `path`, which has this header, was made in.
pub(super) fn zone(path: &Path, header: &Header, dimension: usize) -> Result<Option<Zone>, Error> {
    let read = |copy: &[u8]| Zone::from_bytes(copy).filter(|zone| zone.dimension() == dimension);
    let kind = (Subject::Zone, "zone", cfg!(feature = "zones"));
    (header
        .zone
        .as_deref()
        .map(|sum| unpacked(path, kind, sum, read)))
    .transpose()
}

/// `given` with its edges straight in the plane, if the journal at `path` was begun in that zone.
pub(crate) fn straightened(path: &Path, given: &Zone) -> Option<Zone> {
    let file = path.is_file().then(|| File::open(path))?.ok()?;
    let wanted = Reader::new(path, &file).ok()?.header().ok()??.zone?;
    let is_wanted = |zone: &Zone| checksum(zone.as_bytes()) == wanted;
    (!is_wanted(given))
        .then(|| given.with_straight_edges())?
        .filter(is_wanted)
}

/// The arm that made it, as it was last read.
pub(super) fn arm(path: &Path, header: &Header, dimension: usize) -> Result<Option<Arm>, Error> {
    let read = |copy: &[u8]| Arm::from_bytes(copy).filter(|arm| arm.dimension() == dimension);
    let kind = (Subject::Arm, "arm", cfg!(feature = "arms"));
    let reread = || {
        let last = read(&Copies::of(path).unpack(Subject::Arm)?);
        last.filter(|arm| began_like(path, header, arm))
    };
    let own = |sum| unpacked(path, kind, sum, read).or_else(|fault| reread().ok_or(fault));
    header.arm.as_deref().map(own).transpose()
}

/// Whether the arm that the journal began with is built like `arm`.
pub(super) fn began_like(path: &Path, header: &Header, arm: &Arm) -> bool {
    let copies = Copies::of(path);
    let first = (copies.unpack_all(Subject::Arm)).find(|copy| Some(checksum(copy)) == header.arm);
    (first.and_then(|copy| Arm::from_bytes(&copy))).is_some_and(|first| first.is_built_like(arm))
}

fn unpacked<T>(
    path: &Path,
    (subject, name, is_built_in): (Subject, &str, bool),
    wanted: &str,
    read: impl Fn(&[u8]) -> Option<T>,
) -> Result<T, Error> {
    let copy = Copies::of(path)
        .unpack(subject)
        .filter(|copy| checksum(copy) == wanted);
    copy.and_then(|copy| read(&copy)).ok_or_else(|| {
        let fault = match is_built_in {
            true => format!("its copy of the {name} is missing or damaged; resume its run, which writes a new one"),
            false => format!("this build cannot read the {name}; turn on the cargo feature `{name}s`"),
        };
        Error::Input(format!("in the journal {}, {fault}", path.display()))
    })
}
