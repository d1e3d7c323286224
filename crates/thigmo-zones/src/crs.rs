//! The member `crs`, with which GIS programs name the coordinate system of their GeoJSON.

use crate::ZoneError;
use crate::kinds::quoted;
use crate::proj::{Unit, unit_in_proj};
use serde_json::Value;

/// The first code of each run in EPSG's register that has one unit.
const REGISTER: &[(u32, Unit)] = &include!(concat!(env!("OUT_DIR"), "/register.rs"));

/// Codes of Web Mercator that EPSG's register does not have.
const WEB_MERCATOR: [u32; 3] = [900_913, 102_100, 102_113];

/// Refuses a `crs` that belies how the coordinates are read, and gives a warning if it may.
pub(crate) fn check(crs: &Value, in_degrees: bool) -> Result<Option<String>, ZoneError> {
    let name = name(crs);
    let shown = format!("the `crs` {}", quoted(&name));
    let export = "export the file in WGS 84 (EPSG:4326) and give a datum, or in its zone of UTM";
    let name = name.as_str().unwrap_or_default().trim().to_lowercase();
    match (unit(&name), in_degrees) {
        (Unit::Degree, true) if is_wgs84(&name) => Ok(None),
        (Unit::Metre, false) => Ok(None),
        (Unit::NoMetre, _) => Err(ZoneError::Input(format!(
            "{shown} does not measure true metres on the ground; {export}"
        ))),
        (Unit::Degree, false) => Err(ZoneError::Datum(format!(
            "{shown} is in degrees; give the latitude and longitude of the robot's origin as the \
             datum, or remove the `crs` if the numbers are metres"
        ))),
        (Unit::Metre | Unit::RoughMetre, true) => Err(ZoneError::Datum(format!(
            "{shown} is in metres; give no datum, or export the file in WGS 84 (EPSG:4326)"
        ))),
        (Unit::Degree, true) => Ok(Some(format!(
            "{shown} is not WGS 84, and is not converted; give the datum in that same system"
        ))),
        (Unit::RoughMetre, false) => Ok(Some(format!(
            "lengths in {shown} may be off by some percent; {export}"
        ))),
        (Unit::Unknown, _) => Ok(Some(format!(
            "{shown} is not known, and is taken to be in {}; if it is not, {export}",
            if in_degrees { "degrees" } else { "metres" }
        ))),
    }
}

/// Its text, in any of the forms that GeoJSON has had, or else the whole of it.
fn name(crs: &Value) -> Value {
    let part = |key| crs.get("properties")?.get(key);
    match (part("name").or(part("href")), part("code")) {
        (Some(name), _) => name.clone(),
        (None, Some(code)) => {
            let register = crs["type"].as_str().unwrap_or_default();
            format!("{register}:{}", code.to_string().trim_matches('"')).into()
        }
        (None, None) => crs.clone(),
    }
}

fn is_wgs84(name: &str) -> bool {
    matches!(code(name, "epsg"), Some(4326 | 4979))
        || ["crs84", "crs:84", "crs84h"]
            .iter()
            .any(|end| name.ends_with(end))
}

fn unit(name: &str) -> Unit {
    match (code(name, "epsg"), code(name, "esri")) {
        _ if is_wgs84(name) => Unit::Degree,
        (Some(code), _) | (_, Some(code)) if WEB_MERCATOR.contains(&code) => Unit::NoMetre,
        (Some(code), _) => REGISTER[REGISTER.partition_point(|it| it.0 <= code) - 1].1,
        (None, _) => unit_in_proj(name),
    }
}

/// As in `epsg:28992+5709`, `urn:ogc:def:crs:epsg:6.6:3857` or a link that ends in `/epsg/0/3857`.
fn code(name: &str, register: &str) -> Option<u32> {
    let (_, rest) = name.split_once(register)?;
    let level = rest.split([',', '+']).next()?;
    (level.rsplit([':', '/'])).find_map(|part| part.trim().parse().ok())
}
