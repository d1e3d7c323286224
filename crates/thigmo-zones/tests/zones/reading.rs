use crate::{area, limits};
use thigmo_zones::AreaKind::{Cover, Cross, KeepOut};
use thigmo_zones::{Area, Datum, Layout, ZoneError, read_geojson};

fn polygon(rings: &str) -> String {
    format!(r#"{{"type":"Polygon","coordinates":[{rings}]}}"#)
}

fn feature(kind: &str, geometry: &str) -> String {
    format!(r#"{{"type":"Feature","properties":{{"type":"{kind}","x":1}},"geometry":{geometry}}}"#)
}

#[test]
fn every_spelling_of_a_square_has_its_area() {
    let square = polygon("[[0,0],[4,0],[4,4],[0,4],[0,0]]");
    for text in [
        feature("lawn", &square),
        format!(r#"{{"type":"GeometryCollection","geometries":[{square},{square}]}}"#),
        polygon("[[0,0],[0,4],[4,4],[4,0]]"),
        polygon("[[0,0,7],[4,0,7],[4,0,7],[4,4,8],[0,4,9],[0,0,7],[0,0,7]]"),
        polygon("[[0,0],[5,0],[5,4],[0,4]],[[1,1],[3,1],[3,3],[1,3]]"),
        // It touches itself, on the way to a hole and back.
        polygon("[[0,0],[5,0],[5,4],[0,4],[0,0],[1,1],[1,3],[3,3],[3,1],[1,1]]"),
        r#"{"type":"MultiPolygon","coordinates":[[[[0,0],[2,0],[2,4],[0,4]]],[[[3,0],[5,0],[5,4],[3,4]]]]}"#.into(),
    ] {
        let areas = read_geojson(&text, Cover, None).unwrap().areas;
        assert_eq!(limits(&areas).plan().to_cover.unwrap().area(), 16.0, "{text}");
    }
}

#[test]
fn the_property_type_gives_the_kind() {
    let square = polygon("[[0,0],[4,0],[4,4],[0,4]]");
    let line = r#"{"type":"LineString","coordinates":[[0,0],[1,1]]}"#;
    let kinds = ["operation", "Navigation", "exclusion", "obstacle", "other"];
    let mut features = Vec::from(kinds.map(|kind| feature(kind, &square)));
    features.extend([
        feature("docking_station", line),
        feature("obstacle", line),
        feature("", "null"),
    ]);
    let text = format!(
        r#"{{"type":"FeatureCollection","features":[{}]}}"#,
        features.join(",")
    );
    for (usual, expected) in [
        (Cover, &[Cover, Cross, KeepOut, KeepOut, Cover, KeepOut][..]),
        (KeepOut, &[KeepOut; 4]),
    ] {
        let reading = read_geojson(&text, usual, None).unwrap();
        assert_eq!(
            Vec::from_iter(reading.areas.iter().map(|it| it.kind)),
            expected
        );
        assert!(reading.areas.last().unwrap().is_wall());
        assert!(
            reading.warnings.len() == 1 && reading.warnings[0].contains(r#""other""#),
            "{:?}",
            reading.warnings
        );
    }
}

#[test]
fn the_plane_is_that_of_proj() {
    // From its operations `cart` and `topocentric`.
    let datum = Datum::new(51.5, 6.0).unwrap();
    let [x, y] = datum.to_metres([6.02, 51.51]);
    assert!(
        (x - 1_388.506_347).hypot(y - 1_112.768_942) < 1e-5,
        "{x} {y}"
    );
    for (north, east) in [(51.5, 6.0), (-22.9, -43.2), (0.0, 180.0), (90.0, 0.0)] {
        let datum = Datum::new(north, east).unwrap();
        let [x, y] = datum.to_metres(datum.to_degrees([30e3, -20e3]));
        assert!((x - 30e3).hypot(y + 20e3) < 1e-6, "{datum}: {x} {y}");
    }
}

#[test]
fn each_fault_is_named() {
    let degrees = polygon("[[6,51],[6.001,51],[6.001,51.001],[6,51.001]]");
    let bow = polygon("[[6,51],[6.002,51.002],[6.002,51],[6,51.002]]");
    for (text, datum, cause) in [
        (degrees.clone(), None, "look like degrees"),
        (degrees.clone(), Some([6.0, 51.0]), "seem swapped"),
        (degrees, Some([52.0, 6.0]), "111 km"),
        (
            polygon("[[0,0],[400,0],[0,400]]"),
            Some([5.0, 5.0]),
            "in metres",
        ),
        (
            polygon("[[0,0],[4,0],[0,4]]"),
            Some([0.0, 0.0]),
            "more than 50 km",
        ),
        (bow, Some([51.0, 6.0]), "crosses itself at 6.00"),
        (
            polygon("[[0,0],[2,2],[4,4],[4,0],[2,2],[0,4]]"),
            None,
            "crosses itself at 2,2",
        ),
        (polygon("[[0,0],[4,0],[0,0]]"), None, "fewer than three"),
        (polygon("[]"), None, "fewer than three"),
        (polygon("[[0,0],[4,0],[2,0]]"), None, "in a line"),
        (
            polygon("[[0,0],[4,0],[0,1e300]]"),
            None,
            "give numbers between",
        ),
        (
            polygon("[[0,0],[4,0],[0,4]],[[5,5],[6,5],[5,6]]"),
            None,
            "hole outside",
        ),
        (
            polygon("[[0,5,0,5],[4,5,0,5],[0,5,4,5]]"),
            None,
            "a point for decimals",
        ),
        (
            r#"{"type":"Point","coordinates":[1,2]}"#.into(),
            None,
            "no polygon",
        ),
        (
            r#"{"type":"Polygon","coordinates":[[[1,"#.into(),
            None,
            "saved completely",
        ),
    ] {
        let datum = datum.map(|[north, east]| Datum::new(north, east).unwrap());
        let fault = read_geojson(&text, Cover, datum.as_ref()).unwrap_err();
        assert!(fault.to_string().contains(cause), "{text}: {fault}");
    }
    assert!(matches!(Datum::new(120.0, 30.0), Err(ZoneError::Datum(_))));
}

#[test]
fn too_much_is_refused() {
    let many = Vec::from_iter((0..200_001).map(|k| [f64::from(k), f64::from(k % 2)]));
    let strips = (0..250).map(f64::from).flat_map(|k| {
        let (low, high) = ([k, -1.0], [k + 0.5, 251.0]);
        [
            area(Cover, low, high),
            area(Cover, [low[1], k], [high[1], high[0]]),
        ]
    });
    let hidden = [Cover, KeepOut].map(|kind| area(kind, [0.0; 2], [1.0; 2]));
    for (areas, cause) in [
        (vec![Area::new(Cover, many)], "200001 corners"),
        (strips.collect(), "too tangled"),
        (hidden.into(), "leave nothing"),
    ] {
        let fault = Layout::new(&areas).unwrap_err().to_string();
        assert!(fault.contains(cause), "{fault}");
    }
}
