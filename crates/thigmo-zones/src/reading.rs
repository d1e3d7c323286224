//! Areas from any file that has them. Each other format is read as GeoJSON's features.

use crate::geojson::{parse, read_features};
use crate::{AreaKind, Datum, Reading, ZoneError, is_geojson, kml, mowers, read_geojson};
use serde_json::json;

const LARGEST_TEXT_MIB: usize = 16;

/// Whether `text` is meant for [`read_areas`], and not as a world.
pub fn holds_areas(text: &str) -> bool {
    is_geojson(text) || is_kml(text) || is_of_a_mower(text)
}

/// As [`read_geojson`], but the text may also be KML, which needs a datum, or the map of an OpenMower
/// or a Sunray, which is in metres even if there is one.
pub fn read_areas(
    text: &str,
    usual: AreaKind,
    datum: Option<&Datum>,
) -> Result<Reading, ZoneError> {
    check_size(text)?;
    let (features, datum, warning) = if is_kml(text) {
        let message =
            "KML is in degrees; give the latitude and longitude of the robot's origin as the datum";
        let datum = datum.ok_or_else(|| ZoneError::Datum(message.to_owned()))?;
        (kml::features(text)?, Some(datum), None)
    } else if is_of_a_mower(text) {
        let (features, warning) = mowers::features(&parse(text, "JSON")?)?;
        (features, None, warning)
    } else {
        return read_geojson(text, usual, datum);
    };
    let all = json!({"type": "FeatureCollection", "features": features}).to_string();
    let mut reading = read_features(parse(&all, "geometry")?, usual, datum)?;
    reading.warnings.extend(warning);
    Ok(reading)
}

pub(crate) fn check_size(text: &str) -> Result<(), ZoneError> {
    let message =
        || format!("the file is over the limit of {LARGEST_TEXT_MIB} MiB; crop or simplify it");
    (text.len() <= LARGEST_TEXT_MIB << 20)
        .then_some(())
        .ok_or_else(|| ZoneError::Input(message()))
}

fn is_kml(text: &str) -> bool {
    thigmo_xml::root_name(text).is_some_and(|it| it == "kml")
}

fn is_of_a_mower(text: &str) -> bool {
    text.trim_start().starts_with(['{', '[']) && !is_geojson(text) && mowers::is_map(text)
}
