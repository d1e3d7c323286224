//! The YAML half of a ROS map. Where loaders differ, this follows current Nav2.

use super::raster::SEE_THROUGH;
use crate::yaml::{line_of, repeated_key};
use crate::{FormatError, text};
use yaml_serde::Value;

const LARGEST_YAML_KIB: usize = 64;

/// Parsing takes quadratic time in the depth of brackets, and a map has one pair or two.
const MOST_BRACKETS: usize = 500;

const KEYS: [&str; 7] = [
    "image",
    "resolution",
    "origin",
    "negate",
    "occupied_thresh",
    "free_thresh",
    "mode",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Cell {
    Free,
    Occupied,
    Unknown,
    /// Between free and occupied, in the modes that have degrees.
    Partial,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mode {
    Trinary,
    Scale,
    Raw,
}

pub(super) struct Metadata {
    pub(super) image: String,
    pub(super) resolution: f64,
    /// x, y and yaw.
    pub(super) origin: [f64; 3],
    negate: bool,
    occupied_thresh: f64,
    pub(super) free_thresh: f64,
    mode: Mode,
    pub(super) warnings: Vec<String>,
}

impl Metadata {
    /// What ROS's map saver writes, with the lower left corner at the origin.
    pub(super) fn usual(resolution: f64) -> Self {
        Self {
            image: String::new(),
            resolution,
            origin: [0.0; 3],
            negate: false,
            occupied_thresh: 0.65,
            free_thresh: 0.196,
            mode: Mode::Trinary,
            warnings: Vec::new(),
        }
    }

    pub(super) fn parse(yaml: &[u8]) -> Result<Self, FormatError> {
        let keys = Keys::parse(yaml)?;
        let mut warnings: Vec<_> = keys
            .strangers()
            .map(|key| format!("the key {key} is not known, and is ignored"))
            .collect();
        let metadata = Self {
            image: keys.read("image", "a file name", |value| {
                value.as_str().map(|name| name.trim().to_owned())
            })?,
            resolution: keys.read("resolution", "a number above 0", |value| {
                number(value).filter(|x| *x > 0.0)
            })?,
            origin: origin(&keys, &mut warnings)?,
            negate: keys.read("negate", "0 or 1", flag)?,
            occupied_thresh: keys.read("occupied_thresh", "a number from 0 to 1", share)?,
            free_thresh: keys.read("free_thresh", "a number from 0 to 1", share)?,
            mode: match keys.get("mode") {
                Some(_) => keys.read("mode", "trinary, scale or raw", mode)?,
                None => Mode::Trinary,
            },
            warnings,
        };
        if metadata.free_thresh > metadata.occupied_thresh {
            return Err(FormatError::new(
                "`free_thresh` is above `occupied_thresh`; swap them",
            ));
        }
        Ok(metadata)
    }

    /// What a pixel of a raster stands for.
    pub(super) fn cell(&self, pixel: u16) -> Cell {
        let grey = (pixel % SEE_THROUGH) as u8;
        let occupancy = f64::from(if self.negate { grey } else { u8::MAX - grey }) / 255.0;
        let percent = match self.mode {
            Mode::Raw => grey,
            _ if pixel >= SEE_THROUGH => return Cell::Unknown,
            _ if occupancy >= self.occupied_thresh => 100,
            _ if occupancy <= self.free_thresh => 0,
            Mode::Trinary => return Cell::Unknown,
            Mode::Scale => {
                let share =
                    (occupancy - self.free_thresh) / (self.occupied_thresh - self.free_thresh);
                (share * 100.0).round() as u8
            }
        };
        match percent {
            0 => Cell::Free,
            1..100 => Cell::Partial,
            100 => Cell::Occupied,
            _ => Cell::Unknown,
        }
    }
}

/// The top-level keys, in lower case.
struct Keys(Vec<(String, Value)>);

impl Keys {
    fn parse(yaml: &[u8]) -> Result<Self, FormatError> {
        let not_a_map = |why: &str| FormatError::new(format!("this is not a ROS map: {why}"));
        if yaml.len() > LARGEST_YAML_KIB << 10 {
            return Err(not_a_map(&format!("it is over {LARGEST_YAML_KIB} KiB")));
        }
        // YAML forbids tabs as indentation, and the control characters that a comment in an Asian
        // code page decodes to. OpenCV writes a directive of its own.
        let text = text::decode(yaml)
            .replace('\t', "  ")
            .replace(|letter| ('\u{7f}'..='\u{9f}').contains(&letter), "\u{fffd}")
            .replace("%YAML:1.0", "");
        if text.matches(['[', '{', '*']).count() > MOST_BRACKETS {
            return Err(not_a_map("it has too many brackets or aliases"));
        }
        let value = yaml_serde::from_str(&text).map_err(|error| {
            let invalid = || {
                FormatError::on_line(line_of(&error), format!("this is not valid YAML: {error}"))
            };
            repeated_key(&error, &text).unwrap_or_else(invalid)
        })?;
        let Value::Mapping(mapping) = value else {
            return Err(not_a_map("expected lines such as `image: map.pgm`"));
        };
        let entries = mapping
            .into_iter()
            .filter_map(|(key, value)| Some((key.as_str()?.to_lowercase(), value)));
        Ok(Self(entries.collect()))
    }

    fn get(&self, key: &str) -> Option<&Value> {
        self.0
            .iter()
            .find(|(name, _)| name == key)
            .map(|(_, value)| value)
    }

    /// The keys that mean nothing in a map, quoted.
    fn strangers(&self) -> impl Iterator<Item = String> {
        let names = self.0.iter().map(|(name, _)| name.as_str());
        names
            .filter(|name| !KEYS.contains(name))
            .map(|name| crate::error::printable(&text::quoted(name)))
            .take(8)
    }

    fn read<T>(
        &self,
        key: &str,
        wanted: &str,
        read: impl Fn(&Value) -> Option<T>,
    ) -> Result<T, FormatError> {
        let Some(value) = self.get(key) else {
            let strangers = self.strangers().collect::<Vec<_>>().join(", ");
            let hint = if strangers.is_empty() {
                String::new()
            } else {
                format!(" (not known: {strangers})")
            };
            return Err(FormatError::new(format!(
                "the key `{key}` is missing{hint}; add it, with {wanted}"
            )));
        };
        read(value).ok_or_else(|| {
            let found = yaml_serde::to_string(value).unwrap_or_default();
            FormatError::new(format!(
                "`{key}` is {}; give {wanted}",
                text::quoted(found.trim())
            ))
        })
    }
}

fn origin(keys: &Keys, warnings: &mut Vec<String>) -> Result<[f64; 3], FormatError> {
    let [x, y, yaw] = keys.read("origin", "three numbers as [x, y, yaw]", |value| {
        let [x, y, yaw] = value.as_sequence()?.as_slice() else {
            return None;
        };
        let [x, y] = [x, y].map(|value| number(value).filter(|x| x.is_finite()));
        Some([x?, y?, number(yaw).filter(|yaw| !yaw.is_infinite())?])
    })?;
    // The map saver writes this when a mapper publishes an orientation of all zeros.
    if yaw.is_nan() {
        warnings.push("the yaw in `origin` is not a number, and is taken as 0".to_owned());
        return Ok([x, y, 0.0]);
    }
    Ok([x, y, yaw])
}

/// A number, also in a spelling that YAML takes for text, such as `-nan`.
fn number(value: &Value) -> Option<f64> {
    value
        .as_f64()
        .or_else(|| value.as_str()?.trim().parse().ok())
}

fn share(value: &Value) -> Option<f64> {
    number(value).filter(|x| (0.0..=1.0).contains(x))
}

fn flag(value: &Value) -> Option<bool> {
    match value.as_str().map(str::to_lowercase).as_deref() {
        Some("true" | "yes" | "on" | "y") => Some(true),
        Some("false" | "no" | "off" | "n") => Some(false),
        _ => value
            .as_bool()
            .or_else(|| number(value).filter(|x| x.fract() == 0.0).map(|x| x != 0.0)),
    }
}

fn mode(value: &Value) -> Option<Mode> {
    match value.as_str()?.trim().to_lowercase().as_str() {
        "trinary" => Some(Mode::Trinary),
        "scale" => Some(Mode::Scale),
        "raw" => Some(Mode::Raw),
        _ => None,
    }
}
