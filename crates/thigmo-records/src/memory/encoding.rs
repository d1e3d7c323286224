//! A memory as bytes: a line with the format, records, and a CRC-32 of all before it.
//!
//! A record is a byte for its kind, a byte for its length in words, and that many words of eight
//! bytes, low byte first. A reader skips the kinds that it does not know, so more can be added.

use super::facts::{Bump, Facts, Leg};
use super::profile::Profile;
use super::receipts::Receipts;
use super::seen::Seen;
use super::stints::Stint;
use super::strokes::Stroke;
use crate::coordinates::{MOST_AXES, Padded};
use std::f64::consts::TAU;
use thigmo_driver::Detail;
use thigmo_geometry::{LARGEST_LENGTH, Point, SMALLEST_CLEARANCE, Segment};
use thigmo_sensing::Bearing;

/// How every memory begins. The number of its format and a line end follow.
pub(super) const OPENING: &[u8] = b"thigmo memory ";

const FORMAT: u64 = 1;

/// The number of coordinates. It comes before any point.
const DIMENSION: u8 = b'D';
/// The radius, clearance and error of the robot of the bumps and legs that follow.
const ROBOT: u8 = b'R';
/// A stop and a heading.
const BUMP: u8 = b'B';
/// The contact point of the bump before it.
const CONTACT: u8 = b'C';
/// The unit axis and the spread of the zone that the bump before it pressed.
const ZONE: u8 = b'S';
/// The two ends of a leg.
const LEG: u8 = b'L';
/// Where a sensor was, and the point of an obstacle that it saw.
const SEEN: u8 = b'V';
/// One of the [`Receipts`].
const RECEIPT: u8 = b'J';
/// The length in bytes of the arm of the moves that follow. Those bytes come next, padded to whole words.
const ARM: u8 = b'A';
/// As many of them as a record holds.
const ARM_PIECE: u8 = b'a';
/// The two ends of an arm's move, with eight joints each.
const STROKE: u8 = b'M';
/// The heading of the move before it, which was blocked.
const BLOCK: u8 = b'H';
/// The link that it touched.
const LINK: u8 = b'N';
/// The point that it touched.
const POINT: u8 = b'P';

pub(super) fn encode(facts: &Facts, receipts: &Receipts) -> Vec<u8> {
    let mut out = Writer {
        bytes: [OPENING, format!("{FORMAT}\n").as_bytes()].concat(),
        dimension: facts.dimension.unwrap_or_default(),
        profile: None,
    };
    if let Some(dimension) = facts.dimension {
        out.words(DIMENSION, &[dimension as u64]);
    }
    for bump in &facts.bumps {
        out.points(BUMP, bump.profile, &[bump.stop, bump.heading]);
        if let Some(contact) = bump.contact {
            out.points(CONTACT, bump.profile, &[contact]);
        }
        if let Some(zone) = bump.zone {
            let axis = &zone.toward.0[..out.dimension];
            out.numbers(ZONE, &[axis, &[zone.spread]].concat());
        }
    }
    for leg in &facts.legs {
        out.points(LEG, leg.profile, &[leg.path.from, leg.path.to]);
    }
    for seen in &facts.seen {
        out.points(SEEN, seen.profile, &[seen.beam.from, seen.beam.to]);
    }
    facts.stints.iter().for_each(|stint| out.stint(stint));
    for receipt in &receipts.0 {
        out.words(RECEIPT, receipt);
    }
    let checksum = crc32fast::hash(&out.bytes);
    out.bytes.extend(checksum.to_le_bytes());
    out.bytes
}

impl Facts {
    /// As bytes, for a journal.
    pub fn copy(&self) -> Vec<u8> {
        encode(self, &Receipts::default())
    }

    pub fn from_copy(copy: &[u8], dimension: usize) -> Option<Self> {
        let (facts, _) = decode(copy).ok()?;
        (facts.dimension.is_none_or(|own| own == dimension)).then_some(facts)
    }
}

struct Writer {
    bytes: Vec<u8>,
    dimension: usize,
    profile: Option<Profile>,
}

impl Writer {
    fn words(&mut self, kind: u8, words: &[u64]) {
        self.bytes.extend([kind, words.len() as u8]);
        (self.bytes).extend(words.iter().flat_map(|word| word.to_le_bytes()));
    }

    fn numbers(&mut self, kind: u8, numbers: &[f64]) {
        self.words(kind, &Vec::from_iter(numbers.iter().map(|x| x.to_bits())));
    }

    fn stint(&mut self, stint: &Stint) {
        self.words(ARM, &[stint.arm.len() as u64]);
        for piece in stint.arm.chunks(8 * usize::from(u8::MAX)) {
            let word = |bytes: &[u8]| {
                bytes
                    .iter()
                    .rev()
                    .fold(0, |word, &byte| word << 8 | u64::from(byte))
            };
            self.words(ARM_PIECE, &Vec::from_iter(piece.chunks(8).map(word)));
        }
        for stroke in &stint.strokes {
            self.numbers(STROKE, [stroke.from.0, stroke.to.0].as_flattened());
            if let Some((heading, touch)) = stroke.block {
                self.numbers(BLOCK, &heading.0);
                touch.link.inspect(|&link| self.words(LINK, &[link.into()]));
                touch.point.inspect(|point| self.numbers(POINT, &point.0));
            }
        }
    }

    fn points(&mut self, kind: u8, profile: Profile, points: &[Padded]) {
        if self.profile.replace(profile) != Some(profile) {
            self.numbers(ROBOT, &[profile.radius, profile.clearance, profile.error]);
        }
        let numbers = points.iter().flat_map(|point| &point.0[..self.dimension]);
        self.words(kind, &Vec::from_iter(numbers.map(|x| x.to_bits())));
    }
}

/// The error completes "the memory …", and ends with the remedy. No bytes are an empty memory.
pub(super) fn decode(bytes: &[u8]) -> Result<(Facts, Receipts), String> {
    if bytes.is_empty() {
        return Ok(Default::default());
    }
    let damaged = || {
        "is damaged or cut short; it is left as it is, so restore it from a copy, or name a new file".to_owned()
    };
    let Some(rest) = bytes.strip_prefix(OPENING) else {
        return Err(match OPENING.starts_with(bytes) {
            true => damaged(),
            false => "is not a thigmo memory; it is left as it is, so name another file".to_owned(),
        });
    };
    let digits = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let (format, rest) = rest.split_at(digits);
    match String::from_utf8_lossy(format).parse::<u64>() {
        Ok(format) if format > FORMAT => Err(format!(
            "has format {format}, and this release reads format {FORMAT}; it is left as it is, so \
             upgrade thigmo, or name a new file"
        )),
        Ok(FORMAT) => (rest.strip_prefix(b"\n").and_then(<[u8]>::split_last_chunk))
            .filter(|(_, sum)| crc32fast::hash(&bytes[..bytes.len() - 4]).to_le_bytes() == **sum)
            .and_then(|(records, _)| read_records(records))
            .ok_or_else(damaged),
        _ => Err(damaged()),
    }
}

fn read_records(mut bytes: &[u8]) -> Option<(Facts, Receipts)> {
    let (mut facts, mut receipts, mut profile) = (Facts::default(), Receipts::default(), None);
    while !bytes.is_empty() {
        let (&[kind, length], rest) = bytes.split_first_chunk()?;
        let (record, rest) = rest.split_at_checked(8 * usize::from(length))?;
        let words = record.as_chunks().0;
        bytes = rest;
        match kind {
            DIMENSION => {
                let [dimension] = whole(words)?.map(usize::try_from);
                let dimension = dimension.ok().filter(|n| (2..=MOST_AXES).contains(n))?;
                facts.dimension.replace(dimension).is_none().then_some(())?;
            }
            ROBOT => {
                let [radius, clearance, error] = points(words, 1)?.map(|number| number[0]);
                (radius >= 0.0 && clearance >= SMALLEST_CLEARANCE && error >= 0.0).then_some(())?;
                profile = Some(Profile {
                    radius,
                    clearance,
                    error,
                });
            }
            BUMP => {
                let [stop, heading] = points(words, facts.dimension?)?;
                ((heading.norm() - 1.0).abs() < 0.5).then_some(())?;
                facts.bumps.push(Bump {
                    stop,
                    heading,
                    contact: None,
                    zone: None,
                    profile: profile?,
                });
            }
            CONTACT => {
                let [contact] = points(words, facts.dimension?)?;
                facts.bumps.last_mut()?.contact = Some(contact);
            }
            ZONE => {
                let (spread, axis) = words.split_last()?;
                let ([axis], spread) =
                    (points(axis, facts.dimension?)?, f64::from_le_bytes(*spread));
                ((axis.norm() - 1.0).abs() < 1e-6 && (0.0..TAU).contains(&spread)).then_some(())?;
                facts.bumps.last_mut()?.zone = Some(Bearing::new(axis, spread));
            }
            LEG => {
                let [from, to] = points(words, facts.dimension?)?;
                let path = Some(Segment::new(from, to)).filter(|path| path.length() > 0.0)?;
                facts.legs.push(Leg {
                    path,
                    profile: profile?,
                });
            }
            SEEN => {
                let [from, to] = points(words, facts.dimension?)?;
                facts.seen.push(Seen {
                    beam: Segment::new(from, to),
                    profile: profile?,
                });
            }
            ARM => {
                let ([length], mut arm) = (whole(words)?, Vec::new());
                while let [ARM_PIECE, words, rest @ ..] = bytes {
                    let piece;
                    (piece, bytes) = rest.split_at_checked(8 * usize::from(*words))?;
                    arm.extend_from_slice(piece);
                }
                let (arm, strokes) = (arm.get(..usize::try_from(length).ok()?)?.into(), Vec::new());
                facts.stints.push(Stint { arm, strokes });
            }
            STROKE | BLOCK | LINK | POINT => {
                read_stroke(kind, words, &mut facts.stints.last_mut()?.strokes)?
            }
            RECEIPT => receipts.0.push(whole(words)?),
            _ => {}
        }
    }
    Some((facts, receipts))
}

fn read_stroke(kind: u8, words: &[[u8; 8]], strokes: &mut Vec<Stroke>) -> Option<()> {
    if kind == STROKE {
        let ([from, to], block) = (points(words, MOST_AXES)?, None);
        strokes.push(Stroke { from, to, block });
        return Some(());
    }
    let block = &mut strokes.last_mut()?.block;
    match kind {
        BLOCK => *block = Some((points::<1>(words, MOST_AXES)?[0], Detail::default())),
        LINK => block.as_mut()?.1.link = Some(whole::<1>(words)?[0].try_into().ok()?),
        _ => block.as_mut()?.1.point = Point::from_slice(&points::<1>(words, 3)?[0].0[..3]),
    }
    Some(())
}

fn whole<const COUNT: usize>(words: &[[u8; 8]]) -> Option<[u64; COUNT]> {
    Some(<[_; COUNT]>::try_from(words).ok()?.map(u64::from_le_bytes))
}

fn points<const COUNT: usize>(words: &[[u8; 8]], dimension: usize) -> Option<[Padded; COUNT]> {
    let is_sound = |word: &[u8; 8]| f64::from_le_bytes(*word).abs() <= 1e3 * LARGEST_LENGTH;
    (words.len() == COUNT * dimension && words.iter().all(is_sound)).then(|| {
        std::array::from_fn(|number| {
            let own = &words[number * dimension..][..dimension];
            Padded::from_fn(|axis| own.get(axis).map_or(0.0, |&word| f64::from_le_bytes(word)))
        })
    })
}
