//! The zone, the arm and a trusted prior of a journal: a checksum in its header, and a copy on the lines after.

use crate::extensions::Given;
use crate::extensions::trust::Trusted;
use crate::{Error, Prior};
use std::path::Path;
use thigmo_records::journal::{Copies, Header, Subject, checksum};

/// Those that can be read, and an error for each that cannot.
pub(super) fn given(
    path: &Path,
    header: &Header,
    copies: &Copies,
    dimension: usize,
) -> (Given, Vec<Error>) {
    let sealed = |subject, sum: &str| copies.unpack(subject).filter(|it| checksum(it) == sum);
    let (mut given, mut faults) = (Given::default(), Vec::new());
    let mut expect = |subject, is_named: bool, is_read: bool| {
        faults.extend((is_named && !is_read).then(|| unreadable(path, subject)));
    };
    let has_zone = cfg_select! {
        feature = "zones" => {{
            let copy = header.zone.as_ref().and_then(|sum| sealed(Subject::Zone, sum));
            let zone = copy.and_then(|copy| crate::Zone::from_bytes(&copy));
            given.zone = zone.filter(|it| it.dimension() == dimension);
            given.zone.is_some()
        }}
        _ => false,
    };
    expect(Subject::Zone, header.zone.is_some(), has_zone);
    let has_arm = cfg_select! {
        feature = "arms" => {{
            given.arm = arm(header, copies).filter(|it| it.dimension() == dimension);
            given.arm.is_some()
        }}
        _ => false,
    };
    expect(Subject::Arm, header.arm.is_some(), has_arm);
    given.trusted = header.trusted().and_then(|trusted| {
        let prior = Prior::from_copy(&sealed(Subject::Prior, &trusted.prior)?)?;
        (prior.world().dimension() == dimension).then_some(())?;
        Trusted::new(&prior, trusted.outer_wall).ok()
    });
    let is_trusted = header.trusted().is_some();
    expect(Subject::Prior, is_trusted, given.trusted.is_some());
    (given, faults)
}

/// The arm as it was last read.
#[cfg(feature = "arms")]
fn arm(header: &Header, copies: &Copies) -> Option<crate::Arm> {
    let copy = copies.unpack(Subject::Arm)?;
    crate::Arm::from_bytes(&copy).filter(|arm| {
        header.arm == Some(checksum(&copy)) || arm.rereading(header, copies).is_some()
    })
}

fn unreadable(path: &Path, subject: Subject) -> Error {
    let is_built_in = match subject {
        Subject::Zone => cfg!(feature = "zones"),
        _ => subject != Subject::Arm || cfg!(feature = "arms"),
    };
    let name = subject.name();
    let fault = match is_built_in {
        true => format!(
            "its copy of the {name} is missing or damaged, or over 1 GiB; resume its run, which writes a new one"
        ),
        false => format!("this build cannot read the {name}; turn on the cargo feature `{name}s`"),
    };
    Error::Input(format!("in the journal {}, {fault}", path.display()))
}
