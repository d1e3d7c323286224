//! The placemarks of KML, as features.

use crate::ZoneError;
use serde_json::{Map, Value, json};
use thigmo_xml::Element;

pub(crate) fn features(text: &str) -> Result<Vec<Value>, ZoneError> {
    let root = Element::parse(text).map_err(|fault| refusal(&fault))?;
    let mut features = Vec::new();
    gather(&root, "", &mut features).map(|()| features)
}

/// People sort keep-outs into a `folder` of that name, so it is a property of each.
fn gather(element: &Element, folder: &str, features: &mut Vec<Value>) -> Result<(), ZoneError> {
    let name = element.first("name").map(|it| it.text.trim());
    match element.local_name() {
        "NetworkLink" => return Err(refusal("it links to another file, which is not followed")),
        "Placemark" => {
            let mut properties = Map::from_iter([
                ("name".to_owned(), name.into()),
                ("folder".to_owned(), folder.into()),
            ]);
            for data in element.all("ExtendedData").flat_map(Element::descendants) {
                let value = data.first("value").unwrap_or(data).text.trim();
                properties.extend(
                    data.attribute("name")
                        .map(|key| (key.to_owned(), value.into())),
                );
            }
            features.push(
                json!({"type": "Feature", "properties": properties, "geometry": shapes(element)?}),
            );
        }
        kind => {
            let folder = name.filter(|_| kind == "Folder").unwrap_or(folder);
            return element
                .children
                .iter()
                .try_for_each(|it| gather(it, folder, features));
        }
    }
    Ok(())
}

/// Those in `element`, as one geometry.
fn shapes(element: &Element) -> Result<Value, ZoneError> {
    let mut all = Vec::new();
    for shape in &element.children {
        let (kind, coordinates) = match shape.local_name() {
            "MultiGeometry" => {
                all.push(shapes(shape)?);
                continue;
            }
            "Polygon" => {
                let sides = shape
                    .all("outerBoundaryIs")
                    .chain(shape.all("innerBoundaryIs"));
                (
                    "Polygon",
                    sides
                        .flat_map(|it| it.all("LinearRing"))
                        .map(corners)
                        .collect::<Result<_, _>>()?,
                )
            }
            "LinearRing" => ("Polygon", json!([corners(shape)?])),
            "LineString" => ("LineString", corners(shape)?),
            "Point" => ("Point", corners(shape)?[0].clone()),
            _ => continue,
        };
        all.push(json!({"type": kind, "coordinates": coordinates}));
    }
    Ok(match <[_; 1]>::try_from(all) {
        Ok([one]) => one,
        Err(all) => json!({"type": "GeometryCollection", "geometries": all}),
    })
}

/// Blanks part the corners, but some writers put one after each comma too.
fn corners(shape: &Element) -> Result<Value, ZoneError> {
    let text = shape.first("coordinates").map_or("", |it| &it.text);
    let text = Vec::from_iter(text.split(',').map(str::trim)).join(",");
    let corner = |word: &str| {
        word.split(',')
            .map(|it| it.parse().ok().filter(|it: &f64| it.is_finite()))
            .collect::<Option<Vec<_>>>()
    };
    let corners = text
        .split_whitespace()
        .map(corner)
        .collect::<Option<Value>>();
    corners.ok_or_else(|| refusal("its <coordinates> are not all numbers"))
}

fn refusal(fault: &str) -> ZoneError {
    let fault = fault.replace(char::is_control, " ");
    ZoneError::Input(format!("{fault}; save the areas themselves as KML again"))
}
