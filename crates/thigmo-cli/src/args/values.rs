//! The values of options that are more than one number.

use std::str::FromStr;

/// A point: `1.5,-2,0`.
#[derive(Clone, Debug)]
pub(crate) struct Coordinates(pub(crate) Vec<f64>);

impl FromStr for Coordinates {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let bare = text.trim().trim_matches(['(', ')', '[', ']']);
        let numbers = bare.split(',').map(|part| {
            let number = part.trim().parse().ok().filter(|x: &f64| x.is_finite());
            number
                .ok_or_else(|| format!("{part:?} is not a finite number; write a point as 1.5,-2"))
        });
        numbers.collect::<Result<_, _>>().map(Self)
    }
}

/// Two corners: `LOW:HIGH`.
#[derive(Clone, Debug)]
pub(crate) struct Bounds(pub(crate) Vec<f64>, pub(crate) Vec<f64>);

impl FromStr for Bounds {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (low, high) = text
            .split_once(':')
            .ok_or("write two corners, as in -1,0:5,8")?;
        Ok(Self(
            low.parse::<Coordinates>()?.0,
            high.parse::<Coordinates>()?.0,
        ))
    }
}

/// Part `K` of `N`, counted from 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shard {
    pub(crate) part: usize,
    pub(crate) parts: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text
            .split_once('/')
            .map(|(k, n)| (k.trim().parse(), n.trim().parse()));
        match numbers {
            Some((Ok(part), Ok(parts))) if (1..=parts).contains(&part) => Ok(Self { part, parts }),
            _ => Err("write K/N with K from 1 to N, as in 2/8"),
        }
    }
}

/// A count, which may be written as `1e6` or `1_000_000`.
pub(super) fn count(text: &str) -> Result<u64, &'static str> {
    match text.replace('_', "").parse::<f64>() {
        Ok(number) if number >= 0.0 && number.fract() == 0.0 => Ok(number as u64),
        _ => Err("give a whole number of 0 or more"),
    }
}

/// A count of things that are held in memory.
pub(super) fn size(text: &str) -> Result<usize, &'static str> {
    count(text).map(|count| count.try_into().unwrap_or(usize::MAX))
}
