use super::netpbm;
use crate::format::check_content;
use crate::grids::LONGEST_SIDE;
use crate::{FormatError, text};
use image::{
    DynamicImage, GenericImageView, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits,
    Pixel,
};
use std::io::Cursor;

const MOST_PIXELS: u64 = 1 << 28;

/// No format that is read packs more pixels into a byte than PNG, with 8 × 1032.
const MOST_PIXELS_PER_BYTE: u64 = 8256;

/// Is added to the grey of a pixel that is not fully opaque.
pub(super) const SEE_THROUGH: u16 = 256;

/// An image reduced to 8 bits of grey, top row first.
pub(super) struct Raster {
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) pixels: Vec<u16>,
}

impl Raster {
    /// The format is told by the content, whatever the file is called.
    pub(super) fn decode(bytes: &[u8]) -> Result<Self, FormatError> {
        check_content(bytes)?;
        let bytes = text::without_mark(bytes);
        match text::decode(&bytes[..bytes.len().min(256)])
            .trim_start()
            .as_bytes()
        {
            [b'P' | b'p', kind @ b'4'..=b'6', ..] => netpbm::read(bytes, *kind),
            [b'P' | b'p', kind @ b'1'..=b'3', ..] => {
                netpbm::read(text::decode(bytes).as_bytes(), *kind)
            }
            _ => Self::decode_other(bytes),
        }
    }

    fn decode_other(bytes: &[u8]) -> Result<Self, FormatError> {
        let format = image::guess_format(bytes).map_err(explain)?;
        // The JPEG decoder would paint the missing part grey.
        if format == ImageFormat::Jpeg
            && !bytes
                .windows(2)
                .rev()
                .take(4096)
                .any(|pair| pair == b"\xFF\xD9")
        {
            return Err(FormatError::new(
                "the JPEG image has no end mark; is the file cut off?",
            ));
        }
        let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
        let mut limits = Limits::default();
        limits.max_alloc = Some(8 * MOST_PIXELS);
        reader.limits(limits);
        let decoder = reader.into_decoder().map_err(explain)?;
        let (width, height) = decoder.dimensions();
        let packing = if format == ImageFormat::Pnm {
            8
        } else {
            MOST_PIXELS_PER_BYTE
        };
        check_size(width.into(), height.into(), bytes.len() as u64 * packing)?;
        if format == ImageFormat::Pnm {
            netpbm::check_pam(bytes, decoder.total_bytes())?;
        }
        let image = DynamicImage::from_decoder(decoder).map_err(explain)?;
        let pixels = match &image {
            DynamicImage::ImageLuma8(greys) => greys.iter().map(|&grey| grey.into()).collect(),
            DynamicImage::ImageRgb8(colours) => colours
                .pixels()
                .map(|pixel| shade(pixel.to_rgba().0))
                .collect(),
            DynamicImage::ImageRgba8(colours) => {
                colours.pixels().map(|pixel| shade(pixel.0)).collect()
            }
            other => other.pixels().map(|(_, _, pixel)| shade(pixel.0)).collect(),
        };
        Ok(Self {
            width,
            height,
            pixels,
        })
    }
}

pub(super) fn shade(pixel: [u8; 4]) -> u16 {
    let [red, green, blue, alpha] = pixel.map(u32::from);
    let grey = (299 * red + 587 * green + 114 * blue + 500) / 1000;
    grey as u16 + SEE_THROUGH * u16::from(alpha < 255)
}

/// The stretches of equal pixels in `row`. Most are long, so they are passed in strides.
pub(super) fn runs(mut row: &[u16]) -> impl Iterator<Item = &[u16]> {
    const STRIDE: usize = 16;
    std::iter::from_fn(move || {
        let first = *row.first()?;
        let strides = row.as_chunks::<STRIDE>().0.iter();
        let whole = STRIDE
            * strides
                .take_while(|stride| **stride == [first; STRIDE])
                .count();
        let rest = row[whole..]
            .iter()
            .take_while(|&&pixel| pixel == first)
            .count();
        row.split_off(..whole + rest)
    })
}

/// Refuses a size past the limits, or with more pixels than the `room` that the file has.
pub(super) fn check_size(width: u64, height: u64, room: u64) -> Result<(), FormatError> {
    let sides = 1..=u64::from(LONGEST_SIDE);
    let fault =
        if !sides.contains(&width) || !sides.contains(&height) || width * height > MOST_PIXELS {
            format!("the limits are 1 to {LONGEST_SIDE} a side and {MOST_PIXELS} in all")
        } else if width * height > room {
            "the file is too short for that; is it cut off?".to_owned()
        } else {
            return Ok(());
        };
    Err(FormatError::new(format!(
        "the image has {width} by {height} pixels, but {fault}"
    )))
}

fn explain(error: ImageError) -> FormatError {
    FormatError::new(match error {
        ImageError::Unsupported(_) => {
            "this kind of image is not read; save it as PGM, PNG, BMP or JPEG".to_owned()
        }
        ImageError::Limits(_) => format!("the image is over the limit of {MOST_PIXELS} pixels"),
        other => format!("the image is cut off or damaged ({other}); save or copy it again"),
    })
}
