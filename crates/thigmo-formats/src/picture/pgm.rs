//! PGM, the format that map savers write. It is read here, not by the image library, so that a
//! damaged file is told apart from a cut-off one and a wrong size does not pass unnoticed.

use super::raster::{Raster, check_size};
use crate::{FormatError, text};

/// Reads the words of a header, or of a whole text file.
struct Words<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl Words<'_> {
    fn skip_while(&mut self, skip: impl Fn(&u8) -> bool) {
        self.position += self.bytes[self.position..]
            .iter()
            .take_while(|byte| skip(byte))
            .count();
    }

    /// Empty at the end of the file.
    fn word(&mut self) -> &[u8] {
        self.skip_while(u8::is_ascii_whitespace);
        while self.bytes.get(self.position) == Some(&b'#') {
            self.skip_while(|byte| !b"\r\n".contains(byte));
            self.skip_while(u8::is_ascii_whitespace);
        }
        let start = self.position;
        self.skip_while(|byte| !byte.is_ascii_whitespace() && *byte != b'#');
        &self.bytes[start..self.position]
    }

    fn number(&mut self, what: &str) -> Result<u64, FormatError> {
        let word = String::from_utf8_lossy(self.word());
        let message = match word.parse() {
            Ok(number) => return Ok(number),
            Err(_) if word.is_empty() => {
                format!("the image ends before {what}; is the file cut off?")
            }
            Err(_) => format!(
                "expected {what} as a whole number, found {}",
                text::quoted(&word)
            ),
        };
        Err(self.error(message))
    }

    fn error(&self, message: impl Into<String>) -> FormatError {
        let breaks = self.bytes[..self.position]
            .iter()
            .filter(|&&byte| byte == b'\n');
        FormatError::on_line(breaks.count() + 1, message)
    }
}

pub(super) fn read(bytes: &[u8], binary: bool) -> Result<Raster, FormatError> {
    let mut words = Words { bytes, position: 0 };
    words.word();
    let (width, height) = (words.number("the width")?, words.number("the height")?);
    let white = words.number("the value of white")?;
    if !(1..=u16::MAX.into()).contains(&white) {
        return Err(words.error(format!(
            "the value of white is {white}; it must be 1 to 65535"
        )));
    }
    check_size(width, height, bytes.len() as u64)?;
    let count = (width * height) as usize;
    let grey = |value: u64| {
        let too_bright = || {
            FormatError::new(format!(
                "a pixel has the value {value}, but white is {white}"
            ))
        };
        (value <= white)
            .then(|| ((value * 255 + white / 2) / white) as u16)
            .ok_or_else(too_bright)
    };
    let pixels = if binary && white == 255 {
        let samples = samples(&bytes[words.position..], count)?;
        samples.iter().map(|&grey| grey.into()).collect()
    } else if binary {
        let depth = if white > 255 { 2 } else { 1 };
        let samples = samples(&bytes[words.position..], count * depth)?.chunks(depth);
        let value = |sample: &[u8]| {
            sample
                .iter()
                .fold(0, |high, &low| high << 8 | u64::from(low))
        };
        samples
            .map(|sample| grey(value(sample)))
            .collect::<Result<_, _>>()?
    } else {
        let pixels = (0..count)
            .map(|_| grey(words.number("the next pixel")?))
            .collect::<Result<_, _>>()?;
        if !words.word().is_empty() {
            return Err(words.error(format!(
                "there are more than {width} by {height} pixels; correct the size"
            )));
        }
        pixels
    };
    Ok(Raster {
        width: width as u32,
        height: height as u32,
        pixels,
    })
}

/// The `length` bytes of pixels in what follows the header's last number.
fn samples(rest: &[u8], length: usize) -> Result<&[u8], FormatError> {
    // One blank ends the header. A program on Windows writes two, which only the length gives away.
    let blanks = if rest.starts_with(b"\r\n") && rest.len() >= length + 2 {
        2
    } else {
        1
    };
    let data = rest.get(blanks..).unwrap_or_default();
    let found = data.len();
    match data.split_at_checked(length) {
        Some((samples, extra))
            if extra.trim_ascii().is_empty() || extra.trim_ascii().starts_with(b"P5") =>
        {
            Ok(samples)
        }
        Some(_) => Err(FormatError::new(format!(
            "the image has {found} bytes of pixels where its size calls for {length}; \
             correct the size, or copy the file again as binary"
        ))),
        None => Err(FormatError::new(format!(
            "the image has {found} of its {length} bytes of pixels; is the file cut off?"
        ))),
    }
}
