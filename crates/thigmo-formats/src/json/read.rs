use super::VERSION;
use super::obstacle::{Corners, CorridorSizes, Obstacle, wrong_length};
use crate::unread::IS_GLTF;
use crate::{Description, FormatError, text};
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;
use serde_json::error::Category;
use std::sync::Arc;
use thigmo_errors::absent_dimension;
use thigmo_geometry::{Aabb, Body, is_built_for, rounding_slack};
use thigmo_lower_bound::Corridors;
use thigmo_worlds::{Scene, World};

/// Read first and alone, so that a newer file is not blamed for its new keys.
#[derive(Deserialize)]
#[serde(expecting = "a world file, which is one JSON object")]
struct Version {
    format: Option<f64>,
    /// The keys by which GeoJSON, glTF and OpenMower's map are known.
    #[serde(rename = "type")]
    kind: Option<Value>,
    asset: Option<IgnoredAny>,
    areas: Option<IgnoredAny>,
}

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "a world file, which is one JSON object"
)]
struct File {
    #[serde(rename = "format")]
    _format: f64,
    dimension: f64,
    bounds: Corners,
    obstacles: Vec<Obstacle>,
    start: Option<Vec<f64>>,
    target: Option<Vec<f64>>,
    radius: Option<f64>,
    clearance: Option<f64>,
}

impl Version {
    fn check(&self) -> Result<(), FormatError> {
        let kind = self
            .kind
            .as_ref()
            .and_then(Value::as_str)
            .unwrap_or_default();
        let is_geojson = [
            "Feature",
            "Geometry",
            "Polygon",
            "Multi",
            "Point",
            "LineString",
        ]
        .iter()
        .any(|known| kind.starts_with(known));
        let fault = match self.format {
            Some(format) if format != f64::from(VERSION) => format!(
                "has format {format}, and this release reads format {VERSION}; a newer thigmo may read it"
            ),
            None if is_geojson => {
                "is GeoJSON, which holds areas and no world; give it as a zone or a keep-out".into()
            }
            None if self.areas.is_some() => {
                "is a mower's map, which holds areas and no world; give it as a zone".into()
            }
            None if self.asset.is_some() => IS_GLTF.into(),
            _ => return Ok(()),
        };
        Err(FormatError::new(format!("the file {fault}")))
    }
}

pub(crate) fn read(bytes: &[u8]) -> Result<Description, FormatError> {
    let text = text::decode(bytes);
    let version: Version = serde_json::from_str(&text).map_err(|error| explain(&error, &text))?;
    version.check()?;
    let file: File = serde_json::from_str(&text)
        .map_err(|error| odd_obstacle(&error, &text).unwrap_or_else(|| explain(&error, &text)))?;
    let mut description = match file.dimension {
        2.0 if is_built_for!(2) => world::<2>(&file),
        3.0 if is_built_for!(3) => world::<3>(&file),
        4.0 if is_built_for!(4) => world::<4>(&file),
        5.0 if is_built_for!(5) => world::<5>(&file),
        6.0 if is_built_for!(6) => world::<6>(&file),
        7.0 if is_built_for!(7) => world::<7>(&file),
        8.0 if is_built_for!(8) => world::<8>(&file),
        whole @ 2.0..=8.0 if whole.fract() == 0.0 => {
            Err(FormatError::new(absent_dimension(whole as usize)))
        }
        other => Err(FormatError::new(format!(
            "the dimension is {other}; give 2 to 8"
        ))),
    }?;
    let dimension = description.dimension();
    for (name, point) in [("start", &file.start), ("target", &file.target)] {
        if let Some(point) = point.as_ref().filter(|point| point.len() != dimension) {
            return Err(FormatError::new(format!(
                "`{name}` {}",
                wrong_length(point.len(), dimension)
            )));
        }
    }
    Body::new(file.radius.unwrap_or(0.0), file.clearance.unwrap_or(1.0))
        .map_err(FormatError::new)?;
    description.start = file.start.or(description.start);
    description.target = file.target.or(description.target);
    description.radius = file.radius.or(description.radius);
    description.clearance = file.clearance.or(description.clearance);
    Ok(description)
}

fn world<const N: usize>(file: &File) -> Result<Description, FormatError> {
    let bounds = file
        .bounds
        .aabb::<N>()
        .map_err(|fault| FormatError::new(format!("`bounds` {fault}")))?;
    if let [Obstacle::Corridors(sizes)] = file.obstacles[..] {
        return corridors(sizes, bounds);
    }
    let shapes = (1..).zip(&file.obstacles).map(|(number, obstacle)| {
        obstacle
            .shape()
            .map_err(|fault| FormatError::new(format!("obstacle {number} {fault}")))
    });
    let scene = Scene::new(bounds, shapes.collect::<Result<_, _>>()?)?;
    Ok(Description::new(Arc::new(scene)))
}

fn corridors<const N: usize>(
    sizes: CorridorSizes,
    bounds: Aabb<N>,
) -> Result<Description, FormatError> {
    let body = Body::new(sizes.radius, sizes.clearance).map_err(FormatError::new)?;
    let blocked = Corridors::<N>::new(sizes.length, body).map_err(FormatError::new)?;
    let space = sizes
        .open
        .map_or(Ok(blocked), |open| blocked.with_open(open))
        .map_err(FormatError::new)?;
    let own = space.bounds();
    if own.min.distance(bounds.min) + own.max.distance(bounds.max)
        > rounding_slack(sizes.length, 0.0)
    {
        return Err(FormatError::new(format!(
            "these corridors need the bounds min [{}] and max [{}]",
            own.min, own.max
        )));
    }
    Ok(Description::from(&space))
}

/// The parser takes an obstacle that has not just one key for bad JSON, which by now it is not.
fn odd_obstacle(error: &serde_json::Error, text: &str) -> Option<FormatError> {
    const SHAPES: [&str; 7] = [
        "ball",
        "box",
        "capsule",
        "polygon",
        "triangle",
        "shell",
        "corridors",
    ];
    let file: Value = error
        .is_syntax()
        .then(|| serde_json::from_str(text).ok())??;
    let objects = file["obstacles"]
        .as_array()?
        .iter()
        .filter_map(Value::as_object);
    let mut keys = objects.flat_map(|obstacle| obstacle.keys());
    let fault = match keys.find(|key| !SHAPES.contains(&key.as_str())) {
        Some(key) => format!(
            "an obstacle has the unknown key {}; remove it",
            text::quoted(key)
        ),
        None => format!(
            "an obstacle is an object with just one of the keys {}",
            SHAPES.join(", ")
        ),
    };
    Some(FormatError::on_line(error.line().max(1), fault))
}

/// Puts the parser's complaint in the words of the file format.
fn explain(error: &serde_json::Error, text: &str) -> FormatError {
    let complaint = error.to_string();
    let complaint = complaint
        .rsplit_once(" at line ")
        .map_or(&*complaint, |(what, _)| what);
    let line = text
        .lines()
        .nth(error.line().saturating_sub(1))
        .unwrap_or_default();
    let here = &line[line.floor_char_boundary(error.column().saturating_sub(1))..];
    let message = match error.classify() {
        Category::Eof => "the file ends in the middle of the world; is it cut off?".to_owned(),
        Category::Data => complaint
            .replace("unknown variant", "unknown obstacle")
            .replace(" field `", " key `")
            .replace("expected f64", "expected a number")
            .replace("expected a sequence", "expected a list"),
        Category::Syntax if complaint.contains("out of range") => {
            format!("the number before {} is too large", text::quoted(here))
        }
        Category::Syntax | Category::Io => format!(
            "{complaint} at {}; JSON takes plain double quotes, and no comments, trailing commas or NaN",
            text::quoted(here)
        ),
    };
    FormatError::on_line(error.line().max(1), message)
}
