//! The maps that mowers keep, as features. They are in metres, in the mower's own frame.

use crate::ZoneError;
use serde_json::{Value, json};

/// Whether JSON `text` is meant as one.
pub(crate) fn is_map(text: &str) -> bool {
    let has = |key: &str| text.contains(&format!(r#""{key}""#));
    (has("areas") && (has("outline") || has("docking_stations")))
        || has("perimeter")
        || has("WorkingArea")
}

/// Also gives a warning, if there is one.
pub(crate) fn features(map: &Value) -> Result<(Vec<Value>, Option<String>), ZoneError> {
    match map {
        Value::Array(maps) => of_sunray(maps),
        _ if map.get("perimeter").is_some() => of_sunray(std::slice::from_ref(map)),
        _ if map.get("areas").is_some() => Ok((of_open_mower(map)?, None)),
        _ => Err(ZoneError::Input(
            "this is no map of OpenMower's or Sunray's, though it may be a backup; give the mower's own map.json, or GeoJSON".to_owned(),
        )),
    }
}

fn of_open_mower(map: &Value) -> Result<Vec<Value>, ZoneError> {
    let typed = |item: &Value, kind: &str| {
        let mut properties = item["properties"].as_object().cloned().unwrap_or_default();
        properties.entry("type").or_insert(kind.into());
        properties.into()
    };
    // The mower too takes an area with no type for a draft.
    let areas = list(map, "areas")?
        .iter()
        .map(|it| polygon(typed(it, "draft"), list(it, "outline")?));
    let docks = list(map, "docking_stations")?
        .iter()
        .map(|it| point(typed(it, "docking_station"), &it["position"]));
    areas.chain(docks).collect()
}

fn of_sunray(maps: &[Value]) -> Result<(Vec<Value>, Option<String>), ZoneError> {
    let (mut features, mut count) = (Vec::new(), 0);
    for (number, map) in (1..).zip(maps) {
        let perimeter = list(map, "perimeter")?;
        if perimeter.is_empty() {
            continue;
        }
        count += 1;
        features.push(polygon(
            json!({"type": "mow", "name": format!("map {number}")}),
            perimeter,
        )?);
        for exclusion in list(map, "exclusions")? {
            let corners = exclusion
                .as_array()
                .ok_or_else(|| unsound("an exclusion is no list"))?;
            features.extend(
                (!corners.is_empty())
                    .then(|| polygon(json!({"type": "obstacle"}), corners))
                    .transpose()?,
            );
        }
        // They lead from the lawn to the charger.
        let dock = list(map, "dockpoints")?.last();
        features.extend(
            dock.map(|it| point(json!({"type": "docking_station"}), it))
                .transpose()?,
        );
    }
    let warning = format!(
        r#"there are {count} maps, and all are joined; to cover one, choose its area, as in "map 1""#
    );
    Ok((features, (count > 1).then_some(warning)))
}

fn list<'a>(item: &'a Value, key: &str) -> Result<&'a [Value], ZoneError> {
    match &item[key] {
        Value::Null => Ok(&[]),
        Value::Array(all) => Ok(all),
        _ => Err(unsound(&format!("`{key}` is no list"))),
    }
}

fn polygon(properties: Value, corners: &[Value]) -> Result<Value, ZoneError> {
    let ring = corners.iter().map(corner).collect::<Result<Value, _>>()?;
    Ok(
        json!({"type": "Feature", "properties": properties, "geometry": {"type": "Polygon", "coordinates": [ring]}}),
    )
}

fn point(properties: Value, place: &Value) -> Result<Value, ZoneError> {
    Ok(
        json!({"type": "Feature", "properties": properties, "geometry": {"type": "Point", "coordinates": corner(place)?}}),
    )
}

fn corner(place: &Value) -> Result<Value, ZoneError> {
    let numbers =
        [["x", "X"], ["y", "Y"]].map(|keys| keys.into_iter().find_map(|key| place[key].as_f64()));
    numbers
        .into_iter()
        .collect::<Option<Value>>()
        .ok_or_else(|| unsound("a corner lacks the numbers `x` and `y`"))
}

fn unsound(fault: &str) -> ZoneError {
    ZoneError::Input(format!("{fault}; export the mower's map again"))
}
