use crate::FormatError;
use crate::grids::LONGEST_SIDE;

pub(super) const MOST_PIXELS: u64 = 1 << 28;

/// Is added to the grey of a pixel that is not fully opaque.
pub(super) const SEE_THROUGH: u16 = 256;

/// An image reduced to 8 bits of grey, top row first.
pub(super) struct Raster {
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) pixels: Vec<u16>,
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
