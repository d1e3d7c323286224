//! Areas from GeoJSON.

use crate::{Area, AreaKind, Datum, ZoneError, checks, datum};
use geojson::{Feature, GeoJson, Geometry, GeometryValue, Position};

const LARGEST_TEXT_MIB: usize = 16;
const LONGEST_NAME: usize = 60;

/// What [`read_geojson`] found.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// The polygons, in metres.
    pub areas: Vec<Area>,
    /// The same with the file's own coordinates.
    pub as_written: Vec<Area>,
    /// What was left out, though its author may rely on it.
    pub warnings: Vec<String>,
}

/// Whether JSON `text` is meant as GeoJSON, and not as a world file.
pub fn is_geojson(text: &str) -> bool {
    let keys = [r#""coordinates""#, r#""features""#, r#""geometry""#];
    text.trim_start().starts_with('{') && keys.iter().any(|key| text.contains(key))
}

/// Reads the polygons of a feature collection, a feature or a bare geometry.
///
/// Each is of the `usual` kind, unless the property `type` [names](AreaKind::named) another. Where
/// that is [`AreaKind::KeepOut`], only keep-outs are read. With a `datum` the text is in degrees.
pub fn read_geojson(
    text: &str,
    usual: AreaKind,
    datum: Option<&Datum>,
) -> Result<Reading, ZoneError> {
    let mut found = Found::default();
    match parse(text)? {
        GeoJson::Geometry(geometry) => found.add(&geometry, usual, None)?,
        GeoJson::Feature(feature) => found.add_feature(&feature, usual)?,
        GeoJson::FeatureCollection(all) => {
            (all.features.iter()).try_for_each(|feature| found.add_feature(feature, usual))?;
        }
    }
    let mut reading = Reading {
        as_written: found.areas,
        ..Reading::default()
    };
    if usual == AreaKind::KeepOut {
        reading.as_written.retain(|area| area.kind == usual);
        if reading.as_written.is_empty() {
            (reading.warnings).push("there is no polygon to keep out of".to_owned());
        }
    } else if (reading.as_written.iter()).all(|area| area.kind == AreaKind::KeepOut) {
        return Err(ZoneError::Input(
            "there is no polygon to cover or to cross; points and lines bound no zone, so draw it \
             as a Polygon"
                .to_owned(),
        ));
    }
    if found.thin_keep_outs > 0 {
        reading.warnings.push(format!(
            "points and lines are not kept out of, and there are {}; draw them as polygons",
            found.thin_keep_outs
        ));
    }
    reading.areas.clone_from(&reading.as_written);
    match datum {
        Some(datum) => datum.project(&mut reading.areas)?,
        None => datum::check_in_metres(&reading.areas)?,
    }
    // Here a fault can still be told in the file's own coordinates.
    checks::check_placing(&reading.areas, &|place| match datum {
        Some(datum) => datum.to_degrees(place),
        None => place,
    })?;
    Ok(reading)
}

fn parse(text: &str) -> Result<GeoJson, ZoneError> {
    let fault = |text: String| ZoneError::Input(text.replace(char::is_control, " "));
    if text.len() > LARGEST_TEXT_MIB << 20 {
        return Err(fault(format!(
            "the GeoJSON is over the limit of {LARGEST_TEXT_MIB} MiB; crop or simplify it"
        )));
    }
    serde_json::from_str(text).map_err(|cause| {
        let remedy = match cause.is_eof() {
            true => "was it saved completely?",
            false => "mend it, or export it again",
        };
        let cause: String = cause.to_string().chars().take(300).collect();
        fault(format!("this is not valid GeoJSON: {cause}; {remedy}"))
    })
}

#[derive(Default)]
struct Found {
    areas: Vec<Area>,
    /// How many points and lines seem meant as keep-outs.
    thin_keep_outs: usize,
}

impl Found {
    fn add_feature(&mut self, feature: &Feature, usual: AreaKind) -> Result<(), ZoneError> {
        let property = |wanted: &str| {
            let mut all = feature.properties.iter().flatten();
            let (_, value) = all.find(|(key, _)| key.trim().eq_ignore_ascii_case(wanted))?;
            value.as_str().filter(|text| !text.is_empty())
        };
        let kind = property("type").and_then(AreaKind::named);
        match &feature.geometry {
            Some(geometry) if property("type") != Some("docking_station") => {
                self.add(geometry, kind.unwrap_or(usual), property("name"))
            }
            _ => Ok(()),
        }
    }

    fn add(
        &mut self,
        geometry: &Geometry,
        kind: AreaKind,
        name: Option<&str>,
    ) -> Result<(), ZoneError> {
        let polygons = match &geometry.value {
            GeometryValue::Polygon { coordinates } => std::slice::from_ref(coordinates),
            GeometryValue::MultiPolygon { coordinates } => coordinates,
            GeometryValue::GeometryCollection { geometries } => {
                return (geometries.iter()).try_for_each(|part| self.add(part, kind, name));
            }
            _ => {
                self.thin_keep_outs += usize::from(kind == AreaKind::KeepOut);
                return Ok(());
            }
        };
        for rings in polygons.iter().filter(|rings| !rings.is_empty()) {
            let rings = rings.iter().map(|ring| ring.iter().map(corner).collect());
            self.areas.push(Area {
                kind,
                name: name.map(|name| name.chars().take(LONGEST_NAME).collect()),
                rings: rings.collect::<Result<_, _>>()?,
            });
        }
        Ok(())
    }
}

fn corner(position: &Position) -> Result<[f64; 2], ZoneError> {
    match *position.as_slice() {
        // More would be two numbers with decimal commas.
        [x, y] | [x, y, _] => Ok([x, y]),
        [x, y, height, _] if x.fract() != 0.0 || y.fract() != 0.0 || height == 0.0 => Ok([x, y]),
        ref numbers => Err(ZoneError::Input(format!(
            "a corner has {} numbers; give two, or three with a height, and a point for decimals",
            numbers.len()
        ))),
    }
}
