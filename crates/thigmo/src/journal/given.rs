//! The zone, the arm and a trusted prior of a journal: a checksum in its header, and a copy on the lines after.

use crate::extensions::Given;
use crate::extensions::trust::Trusted;
use crate::{Error, Prior};
use std::path::Path;
use thigmo_records::journal::{Copies, Header, Subject};

/// Those that can be read, and an error for each that cannot.
#[cfg_attr(not(any(feature = "zones", feature = "arms")), expect(unused_mut))]
pub(super) fn given(
    path: &Path,
    header: &Header,
    copies: &Copies,
    dimension: usize,
) -> (Given, Vec<Error>) {
    let mut given = Given::default();
    let mut lost = [(Subject::Zone, &header.zone), (Subject::Arm, &header.arm)];
    let is_sealed =
        |copy: &[u8], sum: &Option<String>| *sum == Some(thigmo_records::journal::checksum(copy));
    #[cfg(feature = "zones")]
    if let Some(copy) = copies
        .unpack(Subject::Zone)
        .filter(|it| is_sealed(it, &header.zone))
    {
        given.zone = crate::Zone::from_bytes(&copy).filter(|it| it.dimension() == dimension);
        given.zone.as_ref().inspect(|_| lost[0].1 = &None);
    }
    // The arm is taken as it was last read.
    #[cfg(feature = "arms")]
    if let Some(copy) = copies.unpack(Subject::Arm) {
        let is_its_own = |arm: &crate::Arm| {
            is_sealed(&copy, &header.arm) || arm.rereading(header, copies).is_some()
        };
        given.arm = crate::Arm::from_bytes(&copy)
            .filter(|it| it.dimension() == dimension && is_its_own(it));
        given.arm.as_ref().inspect(|_| lost[1].1 = &None);
    }
    let lost = lost.into_iter().filter(|(_, sum)| sum.is_some());
    let mut faults = Vec::from_iter(lost.map(|(subject, _)| unreadable(path, subject)));
    if let Some(trusted) = header.trusted() {
        given.trusted = (copies.unpack(Subject::Prior))
            .filter(|copy| is_sealed(copy, &Some(trusted.prior.clone())))
            .and_then(|copy| Prior::from_copy(&copy))
            .filter(|prior| prior.world().dimension() == dimension)
            .and_then(|prior| Trusted::new(&prior, trusted.outer_wall).ok());
        faults.extend((given.trusted.is_none()).then(|| unreadable(path, Subject::Prior)));
    }
    (given, faults)
}

fn unreadable(path: &Path, subject: Subject) -> Error {
    let is_built_in = match subject {
        Subject::Zone => cfg!(feature = "zones"),
        _ => subject != Subject::Arm || cfg!(feature = "arms"),
    };
    let name = subject.name();
    let fault = match is_built_in {
        true => format!(
            "its copy of the {name} is missing or damaged; resume its run, which writes a new one"
        ),
        false => format!("this build cannot read the {name}; turn on the cargo feature `{name}s`"),
    };
    Error::Input(format!("in the journal {}, {fault}", path.display()))
}
