//! Any image as a [`Raster`].

use super::netpbm;
use super::raster::{MOST_PIXELS, Raster, check_size, shade};
use crate::unread::check_content;
use crate::{FormatError, text};
use image::{
    DynamicImage, GenericImageView, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits,
    Pixel,
};
use std::io::Cursor;

/// No format that is read packs more pixels into a byte than PNG, with 8 × 1032.
const MOST_PIXELS_PER_BYTE: u64 = 8256;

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

fn explain(error: ImageError) -> FormatError {
    FormatError::new(match error {
        ImageError::Unsupported(_) => {
            "this kind of image is not read; save it as PGM, PNG, BMP or JPEG".to_owned()
        }
        ImageError::Limits(_) => format!("the image is over the limit of {MOST_PIXELS} pixels"),
        other => format!("the image is cut off or damaged ({other}); save or copy it again"),
    })
}
