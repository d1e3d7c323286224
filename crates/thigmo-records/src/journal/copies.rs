//! The copies of the zone, the arm, the prior and the memory that a journal keeps.
//!
//! A planner that is told something new takes over the moves so far. So a copy rides on
//! `take_over` lines, which readers that know nothing of copies understand rightly.

use crate::protocol::{parse, push_line, read_line};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::read::{ZlibDecoder, ZlibEncoder};
use serde::{Deserialize, Serialize};
use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::Path;

/// So many bytes, as text, fit the longest line.
const PART: usize = 1 << 19;

/// More is compressed in haste, since the robot waits.
const SMALL: usize = 1 << 20;

/// Room for the two largest files.
const LARGEST: u64 = (1 << 30) + (1 << 20);

/// What a copy is of.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Subject {
    Prior,
    Memory,
    Zone,
    Arm,
}

impl Subject {
    pub fn name(self) -> &'static str {
        match self {
            Self::Prior => "prior",
            Self::Memory => "memory",
            Self::Zone => "zone",
            Self::Arm => "arm",
        }
    }
}

#[derive(Serialize, Deserialize)]
struct CopyLine {
    take_over: bool,
    copy: Subject,
    /// Counted from 1.
    part: usize,
    parts: usize,
    zlib: String,
}

/// For each subject, the parts of each copy that was written whole.
#[derive(Debug, Default)]
pub struct Copies([Vec<Vec<String>>; 4]);

impl Copies {
    /// What is wrong with the journal is left for its reader to say.
    pub fn of(journal: &Path) -> Self {
        let mut copies = Self::default();
        let Some(Ok(file)) = journal.is_file().then(|| File::open(journal)) else {
            return copies;
        };
        let (mut input, mut line) = (BufReader::new(file), Vec::new());
        let mut begun: [Vec<String>; 4] = Default::default();
        while read_line(&mut input, &mut line).is_ok_and(|length| length > 0) {
            // No line of the protocol has this letter, so hardly any is parsed twice.
            let Some(Ok(line)) = (line.contains(&b'z') && !line.starts_with(br#"{"saw""#))
                .then(|| parse::<CopyLine>(&line))
            else {
                continue;
            };
            let parts = &mut begun[line.copy as usize];
            if line.part == 1 {
                parts.clear();
            }
            parts.push(line.zlib);
            if line.part == line.parts {
                copies.0[line.copy as usize].push(std::mem::take(parts));
            }
        }
        copies
    }

    pub fn has(&self, subject: Subject) -> bool {
        !self.0[subject as usize].is_empty()
    }

    /// The last copy, unless there is none, or it is damaged or too large.
    pub fn unpack(&self, subject: Subject) -> Option<Vec<u8>> {
        unpacked(self.0[subject as usize].last()?)
    }

    /// All that are not damaged, the first first.
    pub fn unpack_all(&self, subject: Subject) -> impl Iterator<Item = Vec<u8>> {
        (self.0[subject as usize].iter()).filter_map(|parts| unpacked(parts))
    }
}

fn unpacked(parts: &[String]) -> Option<Vec<u8>> {
    let (mut packed, mut copy) = (Vec::new(), Vec::new());
    for part in parts {
        BASE64_STANDARD.decode_vec(part, &mut packed).ok()?;
    }
    let decoder = |most: u64| ZlibDecoder::new(&packed[..]).take(most + 1);
    if decoder(SMALL as u64).read_to_end(&mut copy).ok()? > SMALL {
        // It is measured first, so that one which is too large takes no memory.
        let length = io::copy(&mut decoder(LARGEST), &mut io::sink())
            .ok()
            .filter(|&it| it <= LARGEST)?;
        copy = Vec::with_capacity(length as usize);
        decoder(length).read_to_end(&mut copy).ok()?;
    }
    Some(copy)
}

pub(super) fn push_copy(out: &mut Vec<u8>, subject: Subject, copy: &[u8]) {
    let level = match copy.len() {
        ..SMALL => Compression::default(),
        _ => Compression::fast(),
    };
    let mut packed = Vec::new();
    (ZlibEncoder::new(copy, level).read_to_end(&mut packed)).expect("bytes in memory");
    for (part, bytes) in (1..).zip(packed.chunks(PART)) {
        let line = CopyLine {
            take_over: true,
            copy: subject,
            part,
            parts: packed.len().div_ceil(PART),
            zlib: BASE64_STANDARD.encode(bytes),
        };
        push_line(out, &line);
    }
}

/// What a header has of a copy that a verdict rests on.
pub fn checksum(copy: &[u8]) -> String {
    format!("{:08x}", crc32fast::hash(copy))
}
