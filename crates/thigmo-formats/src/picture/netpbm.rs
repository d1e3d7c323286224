//! PBM, PGM and PPM. They are read here, since the crate `image` shears a map whose header has a wrong
//! size or Windows' line ends.

use super::raster::{Raster, check_size, shade};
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

    fn skip_blanks(&mut self) {
        self.skip_while(u8::is_ascii_whitespace);
        while self.bytes.get(self.position) == Some(&b'#') {
            self.skip_while(|byte| !b"\r\n".contains(byte));
            self.skip_while(u8::is_ascii_whitespace);
        }
    }

    /// A pixel of a PBM in text, which needs no blank after it.
    fn bit(&mut self) -> Result<u64, FormatError> {
        self.skip_blanks();
        let Some(digit @ (b'0' | b'1')) = self.bytes.get(self.position) else {
            return Err(self.error("expected the next pixel as 0 or 1; is the file cut off?"));
        };
        self.position += 1;
        Ok(u64::from(digit - b'0'))
    }

    /// Empty at the end of the file.
    fn word(&mut self) -> &[u8] {
        self.skip_blanks();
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

    fn error(&self, message: impl ToString) -> FormatError {
        let breaks = self.bytes[..self.position]
            .iter()
            .filter(|&&byte| byte == b'\n');
        FormatError::on_line(breaks.count() + 1, message)
    }
}

/// `kind` is the digit after the `P`.
pub(super) fn read(bytes: &[u8], kind: u8) -> Result<Raster, FormatError> {
    let mut words = Words { bytes, position: 0 };
    words.word();
    let (width, height) = (words.number("the width")?, words.number("the height")?);
    let white = match kind {
        b'1' | b'4' => 1,
        _ => words.number("the value of white")?,
    };
    if !(1..=u16::MAX.into()).contains(&white) {
        return Err(words.error(format!(
            "the value of white is {white}; it must be 1 to 65535"
        )));
    }
    let pixels_to_a_byte = if kind == b'4' { 8 } else { 1 };
    check_size(width, height, bytes.len() as u64 * pixels_to_a_byte)?;
    let channels = if matches!(kind, b'3' | b'6') { 3 } else { 1 };
    let (count, rest) = (
        (width * height) as usize * channels,
        &bytes[words.position..],
    );
    let mut pixels = match kind {
        b'4' => unpacked(rest, width as usize, height as usize)?,
        b'5' | b'6' if white == 255 => samples(rest, count)?.iter().map(|&it| it.into()).collect(),
        b'5' | b'6' => {
            let depth = if white > 255 { 2 } else { 1 };
            let value = |sample: &[u8]| {
                sample
                    .iter()
                    .fold(0, |high, &low| high << 8 | u64::from(low))
            };
            let samples = samples(rest, count * depth)?.chunks(depth);
            (samples.map(|sample| scaled(value(sample), white))).collect::<Result<_, _>>()?
        }
        _ => {
            let sample = |_| match kind {
                b'1' => scaled(1 - words.bit()?, white),
                _ => scaled(words.number("the next pixel")?, white),
            };
            let samples: Vec<_> = (0..count).map(sample).collect::<Result<_, _>>()?;
            if !words.word().is_empty() {
                return Err(words.error(format!(
                    "there are more than {width} by {height} pixels; correct the size"
                )));
            }
            samples
        }
    };
    if channels == 3 {
        let colours = pixels.as_chunks().0.iter();
        let grey =
            |&[red, green, blue]: &[u16; 3]| shade([red, green, blue, 255].map(|it| it as u8));
        pixels = colours.map(grey).collect();
    }
    Ok(Raster {
        width: width as u32,
        height: height as u32,
        pixels,
    })
}

/// Refuses a PAM, which `image` decodes, unless its pixels are `length` bytes.
pub(super) fn check_pam(bytes: &[u8], length: u64) -> Result<(), FormatError> {
    const END: &[u8] = b"\nENDHDR";
    match bytes.windows(END.len()).position(|word| word == END) {
        Some(start) => samples(&bytes[start + END.len()..], length as usize).map(drop),
        None => Ok(()),
    }
}

/// A sample in 8 bits.
fn scaled(value: u64, white: u64) -> Result<u16, FormatError> {
    match value <= white {
        true => Ok(((value * 255 + white / 2) / white) as u16),
        false => Err(FormatError::new(format!(
            "a pixel has the value {value}, but white is {white}"
        ))),
    }
}

/// The greys of a binary PBM, in which 1 is black and each row begins a new byte.
fn unpacked(rest: &[u8], width: usize, height: usize) -> Result<Vec<u16>, FormatError> {
    let rows = samples(rest, width.div_ceil(8) * height)?.chunks(width.div_ceil(8));
    let grey = |row: &[u8], x: usize| 255 * u16::from(row[x / 8] & (0x80 >> (x % 8)) == 0);
    Ok((rows.flat_map(|row| (0..width).map(move |x| grey(row, x)))).collect())
}

/// The `length` bytes of pixels in what follows the header's last number.
fn samples(rest: &[u8], length: usize) -> Result<&[u8], FormatError> {
    let mut data = after_a_blank(rest, length);
    if rest.starts_with(b"#") {
        let end = rest.iter().position(|byte| b"\r\n".contains(byte));
        data = after_a_blank(&rest[end.unwrap_or(rest.len())..], length);
        // Netpbm's manual wants a blank after the comment's line, and its programs want none.
        if data.len() > length && data[0].is_ascii_whitespace() {
            data = after_a_blank(data, length);
        }
    }
    let found = data.len();
    match data.split_at_checked(length) {
        // Another image may follow.
        Some((samples, extra)) if matches!(extra.trim_ascii(), [] | [b'P', b'4'..=b'7', ..]) => {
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

/// A program on Windows writes two bytes for a blank, which only the `length` to come gives away.
fn after_a_blank(rest: &[u8], length: usize) -> &[u8] {
    match rest.strip_prefix(b"\r\n") {
        Some(data) if data.len() >= length => data,
        _ => rest.get(1..).unwrap_or_default(),
    }
}
