//! What a robot saw, as the text of a line.

use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::read::{DeflateDecoder, DeflateEncoder};
use std::io::Read;
use thigmo_driver::Glimpse;

/// More bytes than the largest glimpse has.
const LARGEST: u64 = 1 << 20;

pub(super) fn text(glimpse: &Glimpse) -> String {
    let mut packed = Vec::new();
    (DeflateEncoder::new(&glimpse.0[..], Compression::default()).read_to_end(&mut packed))
        .expect("bytes in memory");
    BASE64_STANDARD.encode(packed)
}

pub(super) fn read(text: &str) -> Option<Glimpse> {
    let (packed, mut bytes) = (BASE64_STANDARD.decode(text).ok()?, Vec::new());
    DeflateDecoder::new(&packed[..])
        .take(LARGEST)
        .read_to_end(&mut bytes)
        .ok()?;
    Some(Glimpse(bytes))
}
